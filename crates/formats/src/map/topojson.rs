//! TopoJSON, whose polygons are lists of shared arcs.

use serde_json::Value;

use super::features::Map;
use super::values::{list, position, properties_of, unexpected};
use crate::error::ReadError;
use crate::geometry::parts::{Geometry, Polygon, Position};

/// An arc bounds two polygons of each layer. Over all, it may be used this often on average, so that a
/// small file cannot unfold into a vast one.
const MOST_USES: usize = 64;

/// Adds a feature for each geometry of each object.
pub(super) fn add_features(mut document: Value, map: &mut Map) -> Result<(), ReadError> {
    let mut topology = Topology::new(&document)?;
    let Value::Object(objects) = document["objects"].take() else {
        return Err(ReadError::new("the TopoJSON has no objects"));
    };
    let has_layers = objects.len() > 1;

    for (name, mut object) in objects {
        let first = map.features.len();
        let members = match object.get_mut("geometries").map(Value::take) {
            Some(Value::Array(members)) => members,
            _ => vec![object],
        };

        for mut member in members {
            map.add(Geometry::default(), properties_of(&mut member));
            let feature = map.features.last_mut().expect("one has just been added");
            topology
                .add_parts(&member, &mut feature.geometry)
                .map_err(|error| error.within(&*feature))?;
        }
        if has_layers {
            map.name_layer(first, &name);
        }
    }
    Ok(())
}

/// From whole numbers to coordinates.
#[derive(Clone, Copy)]
struct Transform {
    scale: [f64; 2],
    translate: [f64; 2],
}

impl Transform {
    fn apply(transform: Option<Self>, place: [f64; 2]) -> Result<[f64; 2], ReadError> {
        let Some(Self { scale, translate }) = transform else { return Ok(place) };
        let moved = [0, 1].map(|axis| place[axis] * scale[axis] + translate[axis]);

        if !moved.iter().all(|x| x.is_finite()) {
            return Err(ReadError::new(
                "the transform of the TopoJSON gives a coordinate that is not finite",
            ));
        }
        Ok(moved)
    }
}

struct Topology {
    transform: Option<Transform>,
    arcs: Vec<Vec<[f64; 2]>>,
    /// How many more vertices the polygons may have.
    vertices_left: usize,
}

impl Topology {
    fn new(document: &Value) -> Result<Self, ReadError> {
        let transform = match &document["transform"] {
            Value::Null => None,
            given => Some(Transform {
                scale: position(&given["scale"])?.place,
                translate: position(&given["translate"])?.place,
            }),
        };

        let mut arcs = Vec::new();
        for positions in document["arcs"].as_array().into_iter().flatten() {
            // With a transform, each position is a step from the one before it.
            let mut place = [0.0; 2];
            let mut arc = Vec::new();
            for value in list(positions)? {
                let [x, y] = position(value)?.place;
                place = if transform.is_some() { [place[0] + x, place[1] + y] } else { [x, y] };
                arc.push(Transform::apply(transform, place)?);
            }
            arcs.push(arc);
        }

        let vertices_left = MOST_USES * arcs.iter().map(Vec::len).sum::<usize>();
        Ok(Self { transform, arcs, vertices_left })
    }

    fn add_parts(&mut self, object: &Value, geometry: &mut Geometry) -> Result<(), ReadError> {
        match object["type"].as_str() {
            Some("GeometryCollection") => {
                for member in list(&object["geometries"])? {
                    self.add_parts(member, geometry)?;
                }
            }
            Some("Polygon") => geometry.add_polygon(self.polygon(&object["arcs"])?),
            Some("MultiPolygon") => {
                for rings in list(&object["arcs"])? {
                    geometry.add_polygon(self.polygon(rings)?);
                }
            }
            Some("Point") => geometry.points.push(self.point(&object["coordinates"])?),
            Some("MultiPoint") => {
                for value in list(&object["coordinates"])? {
                    geometry.points.push(self.point(value)?);
                }
            }
            Some("LineString" | "MultiLineString") => geometry.has_lines = true,
            None if object.is_object() => {}
            _ => return Err(unexpected(&object["type"], "the type of a TopoJSON geometry")),
        }
        Ok(())
    }

    fn point(&self, value: &Value) -> Result<Position, ReadError> {
        let Position { place, height } = position(value)?;
        Ok(Position { place: Transform::apply(self.transform, place)?, height })
    }

    fn polygon(&mut self, rings: &Value) -> Result<Polygon, ReadError> {
        list(rings)?.iter().map(|numbers| self.ring(numbers)).collect()
    }

    fn ring(&mut self, numbers: &Value) -> Result<Vec<[f64; 2]>, ReadError> {
        let mut ring = Vec::new();

        for value in list(numbers)? {
            // The complement of an arc's number stands for that arc backwards.
            let number = value.as_i64().ok_or_else(|| unexpected(value, "the number of an arc"))?;
            let Some(arc) =
                usize::try_from(number.max(!number)).ok().and_then(|index| self.arcs.get(index))
            else {
                return Err(ReadError::new(format!(
                    "it names the arc {number}, and there are {}",
                    self.arcs.len()
                )));
            };

            self.vertices_left = self.vertices_left.checked_sub(arc.len()).ok_or_else(|| {
                ReadError::new(format!("the TopoJSON uses its arcs over {MOST_USES} times each"))
            })?;

            let start = ring.len();
            ring.extend(arc);
            if number < 0 {
                ring[start..].reverse();
            }
        }

        // Each arc starts where the one before it ends.
        ring.dedup();
        Ok(ring)
    }
}
