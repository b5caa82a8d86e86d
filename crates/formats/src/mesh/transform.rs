//! The affine maps that place the nodes of glTF.

use std::array::from_fn;

use serde_json::Value;

use crate::error::ReadError;

/// The images of the three axes, and then that of the origin.
#[derive(Clone, Copy)]
pub(super) struct Transform([[f64; 3]; 4]);

impl Transform {
    pub(super) const IDENTITY: Self =
        Self([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [0.0; 3]]);

    /// That of a node. It is read from the JSON, since the crate's types would round it to f32.
    pub(super) fn of_node(node: &Value) -> Result<Self, ReadError> {
        if let Some(matrix) = numbers::<16>(node, "matrix")? {
            return Ok(Self(from_fn(|column| from_fn(|row| matrix[4 * column + row]))));
        }
        Ok(Self::of_parts(
            numbers(node, "translation")?,
            numbers(node, "rotation")?,
            numbers(node, "scale")?,
        ))
    }

    /// Scales, turns by a quaternion, and then moves.
    pub(super) fn of_parts(
        translation: Option<[f64; 3]>,
        rotation: Option<[f64; 4]>,
        scale: Option<[f64; 3]>,
    ) -> Self {
        let [x, y, z, w] = rotation.unwrap_or_default();
        let norm = x * x + y * y + z * z + w * w;
        let k = if norm > 0.0 { 2.0 / norm } else { 0.0 };

        let axes = [
            [1.0 - k * (y * y + z * z), k * (x * y + z * w), k * (x * z - y * w)],
            [k * (x * y - z * w), 1.0 - k * (x * x + z * z), k * (y * z + x * w)],
            [k * (x * z + y * w), k * (y * z - x * w), 1.0 - k * (x * x + y * y)],
        ];
        let scale = scale.unwrap_or([1.0; 3]);
        let [a, b, c] = from_fn(|axis| axes[axis].map(|along| along * scale[axis]));
        Self([a, b, c, translation.unwrap_or_default()])
    }

    fn turn(&self, vector: [f64; 3]) -> [f64; 3] {
        from_fn(|i| (0..3).map(|axis| self.0[axis][i] * vector[axis]).sum())
    }

    pub(super) fn apply(&self, place: [f64; 3]) -> [f64; 3] {
        let turned = self.turn(place);
        from_fn(|i| turned[i] + self.0[3][i])
    }

    /// Does `first`, and then this.
    pub(super) fn after(&self, Self([a, b, c, origin]): &Self) -> Self {
        Self([self.turn(*a), self.turn(*b), self.turn(*c), self.apply(*origin)])
    }

    /// Whether it turns a right hand into a left.
    pub(super) fn mirrors(&self) -> bool {
        let [a, b, c, _] = self.0;
        let cross = |i: usize| b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3];
        (0..3).map(|i| a[i] * cross(i)).sum::<f64>() < 0.0
    }
}

fn numbers<const N: usize>(node: &Value, key: &str) -> Result<Option<[f64; N]>, ReadError> {
    let Some(value) = node.get(key).filter(|value| !value.is_null()) else { return Ok(None) };
    let numbers = value
        .as_array()
        .and_then(|items| items.iter().map(Value::as_f64).collect::<Option<Vec<f64>>>());

    match numbers.map(<[f64; N]>::try_from) {
        Some(Ok(numbers)) => Ok(Some(numbers)),
        _ => Err(ReadError::new(format!("its {key} is not {N} numbers"))),
    }
}
