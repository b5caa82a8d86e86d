//! The least and the largest radius in ever larger blocks of a map.

/// The most axes that a map has. Here one with fewer has a single node along the others.
pub(crate) const MOST_AXES: usize = 3;

/// Layers of bounds on a map's radii. Each has half the entries of the one before along each axis,
/// except that an axis is left whole for as many layers as its *delay*. That keeps blocks about square
/// where the nodes are closer along one axis than along another.
pub(crate) struct Pyramid {
    pub(crate) delays: [u32; MOST_AXES],
    /// From the first that is coarser than the map to one with a single entry.
    pub(crate) layers: Vec<Layer>,
}

pub(crate) struct Layer {
    pub(crate) shape: [usize; MOST_AXES],
    /// Along each axis, a node is in the entry whose number is its own without so many low bits.
    pub(crate) shifts: [u32; MOST_AXES],
    pub(crate) least: Vec<f64>,
    pub(crate) largest: Vec<f64>,
}

impl Pyramid {
    pub(super) fn new(shape: &[usize], radii: &[f64], delays: [u32; MOST_AXES]) -> Self {
        let mut shape = std::array::from_fn(|axis| shape.get(axis).copied().unwrap_or(1));
        let mut layers: Vec<Layer> = Vec::new();

        while shape != [1; MOST_AXES] {
            let number = layers.len() as u32 + 1;
            let shifts = delays.map(|delay| number.saturating_sub(delay));

            let layer = match layers.last() {
                Some(finer) => Layer::over(shape, [&finer.least, &finer.largest], shifts),
                None => Layer::over(shape, [radii, radii], shifts),
            };
            shape = layer.shape;
            layers.push(layer);
        }
        Self { delays, layers }
    }
}

impl Layer {
    /// The layer after one with this shape and these bounds.
    fn over(
        finer_shape: [usize; MOST_AXES],
        [finer_least, finer_largest]: [&[f64]; 2],
        shifts: [u32; MOST_AXES],
    ) -> Self {
        let halvings = shifts.map(|shift| shift.min(1));
        let shape = std::array::from_fn(|axis| finer_shape[axis].div_ceil(1 << halvings[axis]));

        let entries = shape.iter().product();
        let mut least = vec![f64::INFINITY; entries];
        let mut largest = vec![0.0; entries];

        let mut from = 0;
        for i in 0..finer_shape[0] {
            for j in 0..finer_shape[1] {
                let row = ((i >> halvings[0]) * shape[1] + (j >> halvings[1])) * shape[2];
                for k in 0..finer_shape[2] {
                    let to = row + (k >> halvings[2]);
                    least[to] = finer_least[from].min(least[to]);
                    largest[to] = finer_largest[from].max(largest[to]);
                    from += 1;
                }
            }
        }
        Self { shape, shifts, least, largest }
    }
}
