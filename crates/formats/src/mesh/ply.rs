//! The vertices and the faces of PLY.

use super::triangles::{Faces, Mesh};
use crate::error::ReadError;
use crate::ply::body::{self, Body, Element};

/// In a strip of triangles, this index starts the next strip.
const RESTART: i64 = -1;

pub(super) fn read(bytes: &[u8]) -> Result<Mesh, ReadError> {
    let (header, mut body) = body::split(bytes)?;
    let mut vertices = Vec::new();
    let mut faces = Faces::default();

    for element in &header.elements {
        match &element.name[..] {
            "vertex" => vertices = read_vertices(element, &mut body)?,
            "face" => read_lists(element, &mut body, |indices| faces.add(indices.iter().copied()))?,
            "tristrips" => {
                read_lists(element, &mut body, |indices| add_strips(indices, &mut faces))?
            }
            _ => element.read(&mut body, |_, _| Ok(()))?,
        }
    }

    if !body.is_used_up() {
        return Err(ReadError::new("there is more data than the PLY header's counts claim"));
    }
    Mesh::of(vertices, &faces)
}

fn read_vertices(element: &Element, body: &mut Body<'_>) -> Result<Vec<[f64; 3]>, ReadError> {
    let position = |axis: &str| {
        element
            .properties
            .iter()
            .position(|property| !property.is_list() && property.name.eq_ignore_ascii_case(axis))
    };
    let [Some(x), Some(y), Some(z)] = ["x", "y", "z"].map(position) else {
        return Err(ReadError::new("the vertices of the PLY need the properties x, y and z"));
    };

    let mut vertices = Vec::new();
    let mut vertex = [0.0; 3];
    element.read(body, |property, values| {
        if let Some(axis) = [x, y, z].iter().position(|&own| own == property) {
            vertex[axis] = values[0];
        }
        if property == x.max(y).max(z) {
            vertices.push(vertex);
        }
        Ok(())
    })?;
    Ok(vertices)
}

/// Visits each item's list of indices.
fn read_lists(
    element: &Element,
    body: &mut Body<'_>,
    mut visit: impl FnMut(&[i64]),
) -> Result<(), ReadError> {
    let is_of_indices = |name: &str| {
        ["vertex_indices", "vertex_index"].iter().any(|known| name.eq_ignore_ascii_case(known))
    };
    let wanted = element
        .properties
        .iter()
        .position(|property| property.is_list() && is_of_indices(&property.name));
    if wanted.is_none() && element.count > 0 {
        return Err(ReadError::new("the faces of the PLY have no list \"vertex_indices\""));
    }

    let mut indices = Vec::new();
    element.read(body, |property, values| {
        if Some(property) == wanted {
            if let Some(value) = values.iter().find(|value| value.fract() != 0.0) {
                return Err(ReadError::new(format!("the index {value} is not a whole number")));
            }
            indices.clear();
            indices.extend(values.iter().map(|&value| value as i64));
            visit(&indices);
        }
        Ok(())
    })
}

fn add_strips(indices: &[i64], faces: &mut Faces) {
    for strip in indices.split(|&index| index == RESTART) {
        faces.add_strip(strip);
    }
}
