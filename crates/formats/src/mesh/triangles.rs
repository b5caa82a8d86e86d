//! A mesh as triangles that remember the faces which they were cut from.

use std::array::from_fn;
use std::ops::Range;

use earcut::Earcut;

use crate::error::ReadError;

/// The most corners that a face may have, unless it can be cut as a fan. Ear clipping may take time in proportion to
/// their square.
const MOST_CONCAVE_CORNERS: usize = 100_000;

/// More than rounding changes the area of a face that is scaled to about 1.
const AREA_TOLERANCE: f64 = 1e-9;

/// Triangles in space. Faces with more corners have been cut into triangles.
///
/// # Examples
///
/// ```
/// use chockfull_formats::Mesh;
///
/// let mesh = Mesh::parse(b"v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n")?;
/// assert_eq!(mesh.triangles, [[0, 1, 2], [0, 2, 3]]);
/// assert_eq!(mesh.sources[1].face, 0);
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// Those that triangles use are finite.
    pub vertices: Vec<[f64; 3]>,
    /// For each, the positions of three vertices. They go round as the face's do.
    pub triangles: Vec<[u32; 3]>,
    /// Where each triangle comes from.
    pub sources: Vec<Source>,
    /// What was doubtful, in sentences for the user.
    pub notes: Vec<String>,
}

/// Where a triangle of a [`Mesh`] comes from. That has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// The position of its face in the file, from 0.
    pub face: u32,
    /// The positions of its corners among those of the face.
    pub corners: [u32; 3],
}

/// Faces with any number of corners, as a reader finds them.
#[derive(Default)]
pub(super) struct Faces {
    /// Each face's positions among the vertices, one face after another. They have not been checked.
    indices: Vec<i64>,
    ends: Vec<usize>,
}

impl Faces {
    pub(super) fn add_corner(&mut self, index: i64) {
        self.indices.push(index);
    }

    pub(super) fn end_face(&mut self) {
        self.ends.push(self.indices.len());
    }

    pub(super) fn add(&mut self, indices: impl IntoIterator<Item = i64>) {
        self.indices.extend(indices);
        self.end_face();
    }

    /// Adds a triangle for each three indices in a row. Every other one is turned, so that all face the same way.
    pub(super) fn add_strip(&mut self, indices: &[i64]) {
        for (number, three) in indices.windows(3).enumerate() {
            let turned = number % 2;
            self.add([three[0], three[1 + turned], three[2 - turned]]);
        }
    }

    /// Makes the faces from this one on go round the other way.
    pub(super) fn reverse_from(&mut self, first: usize) {
        for face in first..self.len() {
            let range = self.range(face);
            self.indices[range].reverse();
        }
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    fn range(&self, face: usize) -> Range<usize> {
        face.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[face]
    }
}

impl Mesh {
    /// Takes faces with any number of corners, each as the positions of its vertices from 0. They may be concave. One
    /// with under three corners keeps its number, and has no triangle.
    ///
    /// # Errors
    ///
    /// If there is no face, a position is out of range, or a vertex that is used is not finite.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_formats::Mesh;
    ///
    /// let arrow = vec![[0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [2.0, 0.0, 0.0], [1.0, 3.0, 0.0]];
    /// let mesh = Mesh::from_faces(arrow, [[0, 1, 2, 3]])?;
    ///
    /// // It is cut from its notch to its tip.
    /// assert!(mesh.triangles.iter().all(|triangle| triangle.contains(&1) && triangle.contains(&3)));
    /// # Ok::<(), chockfull_formats::ReadError>(())
    /// ```
    pub fn from_faces(
        vertices: Vec<[f64; 3]>,
        faces: impl IntoIterator<Item: IntoIterator<Item = i64>>,
    ) -> Result<Self, ReadError> {
        let mut all = Faces::default();
        for face in faces {
            all.add(face);
        }
        Self::of(vertices, &all)
    }

    pub(super) fn of(vertices: Vec<[f64; 3]>, faces: &Faces) -> Result<Self, ReadError> {
        if faces.len() == 0 {
            return Err(ReadError::new("there are no faces, so this is no surface"));
        }
        if u32::try_from(faces.len().max(vertices.len())).is_err() {
            return Err(ReadError::new("a mesh must have under 2^32 vertices and faces"));
        }

        let mut mesh = Self { vertices, ..Self::default() };
        let mut places = Vec::new();
        let mut earcut = Earcut::new();
        let mut crossed = Vec::new();

        for face in 0..faces.len() {
            let within = |error: ReadError| error.within(format!("face {face} (counting from 0)"));
            let indices = &faces.indices[faces.range(face)];

            places.clear();
            for &index in indices {
                places.push(mesh.vertex(index).map_err(within)?);
            }

            let mut add = |corners: [u32; 3]| {
                mesh.triangles.push(corners.map(|corner| indices[corner as usize] as u32));
                mesh.sources.push(Source { face: face as u32, corners });
            };
            if triangulate(&places, &mut earcut, &mut add).map_err(within)? == Outline::Crossed {
                crossed.push(face);
            }
        }

        if let Some(first) = crossed.first() {
            mesh.notes.push(format!(
                "the edges of face {first} (counting from 0) cross, so its triangles may not follow them; faces like that: {}",
                crossed.len()
            ));
        }
        Ok(mesh)
    }

    fn vertex(&self, index: i64) -> Result<[f64; 3], ReadError> {
        let count = self.vertices.len();
        match usize::try_from(index).ok().and_then(|index| self.vertices.get(index)) {
            Some(vertex) if vertex.iter().all(|x| x.is_finite()) => Ok(*vertex),
            Some([x, y, z]) => Err(ReadError::new(format!(
                "its vertex {index} is not finite: it is at ({x}, {y}, {z})"
            ))),
            None => Err(ReadError::new(format!(
                "the index {index} is out of range: there are {count} vertices"
            ))),
        }
    }
}

#[derive(PartialEq)]
enum Outline {
    Filled,
    /// The triangles do not have the area that it encloses.
    Crossed,
}

/// Cuts a face into triangles: as a fan from its first corner if it can, and otherwise by clipping ears.
fn triangulate(
    places: &[[f64; 3]],
    earcut: &mut Earcut<f64>,
    add: &mut impl FnMut([u32; 3]),
) -> Result<Outline, ReadError> {
    let fan = (2..places.len() as u32).map(|last| [0, last - 1, last]);
    let flat = if places.len() > 3 { flattened(places) } else { Vec::new() };
    let turn = |corners: [u32; 3]| {
        let [a, b, c] = corners.map(|corner| flat[corner as usize]);
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };

    if flat.is_empty() || fan.clone().all(|corners| turn(corners) >= 0.0) {
        for corners in fan {
            add(corners);
        }
        return Ok(Outline::Filled);
    }
    if places.len() > MOST_CONCAVE_CORNERS {
        return Err(ReadError::new(format!(
            "it is concave and has over {MOST_CONCAVE_CORNERS} corners; triangulate it"
        )));
    }

    let mut corners: Vec<u32> = Vec::new();
    earcut.earcut(flat.iter().copied(), &[], &mut corners);
    let mut filled = 0.0;
    for &[a, b, c] in corners.as_chunks().0 {
        add(if turn([a, b, c]) >= 0.0 { [a, b, c] } else { [a, c, b] });
        filled += turn([a, b, c]).abs();
    }

    let enclosed: f64 = fan.map(turn).sum();
    Ok(if (filled - enclosed).abs() > AREA_TOLERANCE { Outline::Crossed } else { Outline::Filled })
}

/// The corners of a face as seen along the axis that is nearest to its normal, from the side where they run
/// anticlockwise. They are scaled to about 1, and there are none if that cannot be done.
fn flattened(places: &[[f64; 3]]) -> Vec<[f64; 2]> {
    let offsets = places.iter().map(|place| from_fn::<_, 3, _>(|i| place[i] - places[0][i]));
    let size = offsets.clone().flatten().fold(0.0, |size, x| x.abs().max(size));
    if !size.is_normal() {
        return Vec::new();
    }

    // A power of two, so that corners that are in line stay so.
    let unit = f64::from_bits(size.to_bits() & f64::INFINITY.to_bits());
    let offsets: Vec<[f64; 3]> = offsets.map(|offset| offset.map(|x| x / unit)).collect();

    let fan_areas = |axis: usize| {
        let [u, v] = [1, 2].map(|step| (axis + step) % 3);
        offsets.windows(2).map(move |edge| edge[0][u] * edge[1][v] - edge[0][v] * edge[1][u])
    };
    let areas = [0, 1, 2].map(|axis| fan_areas(axis).sum::<f64>());

    // The lobes of a face that crosses itself may cancel along every axis.
    let extent = |axis: usize| (areas[axis].abs(), fan_areas(axis).map(f64::abs).sum::<f64>());
    let axis = (1..3).fold(0, |best, axis| if extent(axis) > extent(best) { axis } else { best });

    let steps = if areas[axis] >= 0.0 { [1, 2] } else { [2, 1] };
    offsets.iter().map(|offset| steps.map(|step| offset[(axis + step) % 3])).collect()
}
