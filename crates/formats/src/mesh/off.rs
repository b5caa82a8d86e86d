//! Geomview's OFF, in text. Colours, normals and texture coordinates are passed over.

use super::lines::{self, statements};
use super::triangles::{Faces, Mesh};
use crate::error::ReadError;

/// The letters before `OFF` that say what else a vertex has, and what follows it on its line. Some programs put no
/// space before the counts.
fn split_keyword(statement: &str) -> Option<(&str, &str)> {
    statement
        .split_once("OFF")
        .filter(|(letters, _)| letters.chars().all(|letter| "STCN4n".contains(letter)))
}

pub(super) fn is_in(text: &str) -> bool {
    statements(text).next().is_some_and(|(_, first)| split_keyword(&first).is_some())
}

pub(super) fn read(text: &str) -> Result<Mesh, ReadError> {
    let mut statements = statements(text);
    let (line, first) = statements.next().unwrap_or_default();
    let (letters, rest) = split_keyword(&first).unwrap_or_default();
    if letters.contains(['4', 'n']) || rest.contains("BINARY") {
        return Err(ReadError::at(
            line,
            "only OFF in text and in three dimensions can be read; save it as PLY",
        ));
    }

    let (line, counts) = match rest.trim() {
        "" => statements
            .next()
            .ok_or_else(|| ReadError::new("the file is cut short: it has no counts"))?,
        counts => (line, counts.into()),
    };
    let [vertex_count, face_count] = read_counts(&counts).map_err(|error| error.or_at(line))?;

    // Every item takes a line, so the file's length bounds the work, whatever its header claims.
    let mut next = |what: &str, number: i64, count: i64| {
        let cause = || {
            format!(
                "the file is cut short: it ends at {what} {number} of the {count} that it claims"
            )
        };
        statements.next().ok_or_else(|| ReadError::new(cause()))
    };

    let mut vertices = Vec::new();
    for number in 1..=vertex_count {
        let (line, statement) = next("vertex", number, vertex_count)?;
        vertices.push(
            lines::vertex(&mut statement.split_whitespace()).map_err(|error| error.or_at(line))?,
        );
    }

    let mut faces = Faces::default();
    for number in 1..=face_count {
        let (line, statement) = next("face", number, face_count)?;
        add_face(&statement, &mut faces).map_err(|error| error.or_at(line))?;
    }

    match statements.next() {
        Some((line, _)) => Err(ReadError::at(
            line,
            format!("there is more than the {face_count} faces that the header claims"),
        )),
        None => Mesh::of(vertices, &faces),
    }
}

fn read_counts(statement: &str) -> Result<[i64; 2], ReadError> {
    match Vec::from_iter(statement.split_whitespace())[..] {
        [vertices, faces] | [vertices, faces, _] => {
            Ok([lines::whole(vertices)?, lines::whole(faces)?])
        }
        _ => Err(ReadError::new("the numbers of vertices and of faces are expected here")),
    }
}

fn add_face(statement: &str, faces: &mut Faces) -> Result<(), ReadError> {
    let mut words = statement.split_whitespace();
    let count = lines::whole(words.next().unwrap_or_default())?;

    for _ in 0..count {
        let cause = || {
            ReadError::new(format!(
                "the face has fewer than its {count} corners; is the file cut short?"
            ))
        };
        faces.add_corner(lines::whole(words.next().ok_or_else(cause)?)?);
    }
    faces.end_face();
    Ok(())
}
