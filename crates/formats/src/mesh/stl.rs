//! STL, in text or binary. Its normals are passed over.

use super::lines;
use super::triangles::{Faces, Mesh};
use crate::error::{ReadError, quoted};

/// A binary file has a remark and a count, and then for each triangle a normal, three corners and two spare bytes.
const REMARK_BYTES: usize = 80;
const HEADER_BYTES: usize = REMARK_BYTES + 4;
const TRIANGLE_BYTES: usize = 50;

fn claimed_count(bytes: &[u8]) -> Option<u64> {
    Some(u32::from_le_bytes(*bytes.get(REMARK_BYTES..)?.first_chunk()?).into())
}

/// Whether a file has just the length that a binary one with its count would. Its remark may well start with `solid`.
pub(super) fn has_binary_length(bytes: &[u8]) -> bool {
    claimed_count(bytes)
        .is_some_and(|count| (bytes.len() - HEADER_BYTES) as u64 == count * TRIANGLE_BYTES as u64)
}

/// Whether a file that is not text looks like a binary one, whatever its count: it starts with `solid`, or is whole records.
pub(super) fn seems_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(b"solid")
        || (bytes.len() > HEADER_BYTES
            && (bytes.len() - HEADER_BYTES).is_multiple_of(TRIANGLE_BYTES))
}

pub(super) fn read_binary(bytes: &[u8]) -> Result<Mesh, ReadError> {
    let claimed = claimed_count(bytes)
        .ok_or_else(|| ReadError::new("the file is cut short: it ends in its header"))?;
    let (records, _) = bytes[HEADER_BYTES..].as_chunks::<TRIANGLE_BYTES>();

    // A few spare bytes at the end are common.
    let found = records.len() as u64;
    if found != claimed {
        let fault =
            if found < claimed { "is cut short, or is no binary STL" } else { "is damaged" };
        return Err(ReadError::new(format!(
            "the file {fault}: its header claims {claimed} triangles, and it has {found}"
        )));
    }

    let mut vertices = Vec::with_capacity(3 * records.len());
    let mut faces = Faces::default();
    for record in records {
        let (vectors, _) = record.as_chunks::<4>().0.as_chunks::<3>();
        for corner in &vectors[1..] {
            faces.add_corner(vertices.len() as i64);
            vertices.push(corner.map(|number| f32::from_le_bytes(number).into()));
        }
        faces.end_face();
    }
    Mesh::of(vertices, &faces)
}

pub(super) fn is_in(text: &str) -> bool {
    text.trim_start().get(..5).is_some_and(|start| start.eq_ignore_ascii_case("solid"))
}

/// Reads any number of solids.
pub(super) fn read_text(text: &str) -> Result<Mesh, ReadError> {
    let mut vertices = Vec::new();
    let mut faces = Faces::default();
    let mut corners = 0;
    let mut is_in_a_solid = false;

    for (line, statement) in (1..).zip(text.lines()) {
        let mut words = statement.split_ascii_whitespace();
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);

            if is("vertex") {
                faces.add_corner(vertices.len() as i64);
                vertices.push(lines::vertex(&mut words).map_err(|error| error.or_at(line))?);
                corners += 1;
            } else if is("endloop") && corners >= 3 {
                faces.end_face();
                corners = 0;
            } else if is("endloop") || (corners > 0 && (is("facet") || is("endsolid"))) {
                return Err(ReadError::at(
                    line,
                    format!("{} comes after {corners} vertices of a facet", quoted(word)),
                ));
            } else if is_in(word)
                || is("endsolid")
                || (is("end") && corners == 0 && statement.contains("solid"))
            {
                // A name follows.
                is_in_a_solid = is_in(word);
                break;
            }
        }
    }

    if is_in_a_solid {
        return Err(ReadError::new("the file is cut short: it ends before \"endsolid\""));
    }
    Mesh::of(vertices, &faces)
}
