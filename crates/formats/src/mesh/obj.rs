//! Wavefront OBJ. Only its vertices and its faces matter.

use super::lines::{self, statements};
use super::triangles::{Faces, Mesh};
use crate::error::ReadError;

pub(super) fn is_in(text: &str) -> bool {
    text.lines().any(|line| matches!(line.split_whitespace().next(), Some("v" | "f")))
}

pub(super) fn read(text: &str) -> Result<Mesh, ReadError> {
    let mut file = File::default();
    for (line, statement) in statements(text) {
        file.add(line, &statement).map_err(|error| error.or_at(line))?;
    }

    // A face may name a vertex that comes after it.
    let count = file.vertices.len();
    if file.highest_index > count as i64 {
        let cause =
            format!("the index {} is out of range: there are {count} vertices", file.highest_index);
        return Err(ReadError::at(file.line_of_highest, cause));
    }
    Mesh::of(file.vertices, &file.faces)
}

#[derive(Default)]
struct File {
    vertices: Vec<[f64; 3]>,
    faces: Faces,
    highest_index: i64,
    line_of_highest: usize,
}

impl File {
    fn add(&mut self, line: usize, statement: &str) -> Result<(), ReadError> {
        let mut words = statement.split_ascii_whitespace();
        match words.next() {
            Some("v") => self.vertices.push(lines::vertex(&mut words)?),
            Some("f" | "fo") => self.add_face(line, words)?,
            Some("surf") => {
                return Err(ReadError::new(
                    "free-form surfaces cannot be read; export the model as polygons",
                ));
            }
            _ => {}
        }
        Ok(())
    }

    /// A corner is a vertex's number from 1, or back from the latest. After a slash come those of a texture and a normal.
    fn add_face<'a>(
        &mut self,
        line: usize,
        corners: impl Iterator<Item = &'a str>,
    ) -> Result<(), ReadError> {
        let so_far = self.vertices.len() as i64;
        let mut count = 0;

        for corner in corners {
            let number = lines::whole(
                &corner[..corner.bytes().position(|byte| byte == b'/').unwrap_or(corner.len())],
            )?;
            if number == 0 || number < -so_far {
                return Err(ReadError::new(format!(
                    "the index {number} is out of range: vertices count from 1, and there are {so_far} so far"
                )));
            }
            if number > self.highest_index {
                self.highest_index = number;
                self.line_of_highest = line;
            }

            self.faces.add_corner(if number > 0 { number - 1 } else { so_far + number });
            count += 1;
        }

        if count < 3 {
            return Err(ReadError::new("a face needs three corners; is the file cut short?"));
        }
        self.faces.end_face();
        Ok(())
    }
}
