//! Triangles in space, as a domain.

use std::fmt;
use std::sync::Arc;

use super::clusters::Tree;
use super::facet::Facet;
use super::vector::{Vector, length, normal};
use crate::aabb::{Aabb, power_of_two_below};
use crate::error::Error;

/// Each may become two facets, and those are numbered in 32 bits.
const MOST_TRIANGLES: usize = 1 << 30;

/// The largest coordinate. The sides of the box round a mesh, and its area, must be finite.
const LARGEST_COORDINATE: f64 = 1e150;

/// The surface of any soup of triangles. It need not be closed or a manifold, and triangles may cross or
/// coincide. It is cheap to clone.
///
/// Distances are straight through space. Darts land evenly by area, so twice as often where a triangle is
/// doubled, and never on one whose corners are exactly in line.
///
/// ```
/// use chockfull_mps::{Column, Domain, Mesh, Sampler};
///
/// let vertices = [[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [0.0, 9.0, 0.0], [0.0, 0.0, 9.0]];
/// let corner = Mesh::new(&vertices, &[[0, 1, 2], [0, 3, 1]])?;
/// let samples = Sampler::new(Domain::mesh(corner), 1.0).with(Column::Face).sample()?;
///
/// for (point, &face) in samples.iter().zip(samples.column(Column::Face).unwrap()) {
///     assert_eq!(point[if face == 0.0 { 2 } else { 1 }], 0.0);
/// }
/// # Ok::<(), chockfull_mps::Error>(())
/// ```
#[derive(Clone)]
pub struct Mesh(pub(crate) Arc<Soup>);

/// Lengths are in a unit near the size of the mesh, so that no square overflows or vanishes.
pub(crate) struct Soup {
    /// That unit in the user's units. It is a power of two, so converting rounds nothing.
    pub(crate) unit: f64,
    /// The box round the triangles that have area.
    pub(crate) bounds: Aabb<3>,
    pub(crate) tree: Tree,
    /// Each triangle's, of length 1 unless it has no area.
    pub(crate) normals: Vec<Vector>,
}

impl Mesh {
    /// Takes the vertices, and for each triangle the positions of three among them, from 0.
    ///
    /// ```
    /// use chockfull_mps::{Error, Mesh};
    ///
    /// let vertices = [[0.0f32, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 3.0, 0.0]];
    /// assert_eq!(Mesh::new(&vertices, &[[0u16, 1, 2]])?.area(), 6.0);
    /// assert_eq!(Mesh::new(&vertices, &[[0, 1, 1]]).unwrap_err(), Error::EmptyMesh);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::MeshIndex`] for a position that no vertex has, [`Error::MeshVertex`] for a corner that is not within
    /// ±10¹⁵⁰, [`Error::EmptyMesh`] if no triangle has area, and [`Error::Conflict`] for over 2³⁰ triangles.
    pub fn new<C, I>(vertices: &[[C; 3]], triangles: &[[I; 3]]) -> Result<Self, Error>
    where
        C: Copy + Into<f64>,
        I: Copy + TryInto<usize>,
    {
        if triangles.len() > MOST_TRIANGLES {
            return Err(Error::Conflict("a mesh may have at most 2^30 triangles"));
        }
        let corners = |triangle: usize| corners_of(triangle, triangles[triangle], vertices);

        let mut all = Aabb::EMPTY;
        for triangle in 0..triangles.len() {
            for corner in corners(triangle)? {
                all = all.union(&Aabb::at(corner));
            }
        }

        // Among subnormal numbers a place could not be rounded to within a share of the mesh's size.
        if !all.magnitude().is_normal() {
            return Err(Error::EmptyMesh);
        }
        let unit = power_of_two_below(all.magnitude());

        let mut bounds = Aabb::EMPTY;
        let mut facets = Vec::with_capacity(triangles.len());
        let mut normals = Vec::with_capacity(triangles.len());

        for triangle in 0..triangles.len() {
            let corners = corners(triangle)?.map(|corner| corner.map(|x| x / unit));
            let normal = normal(&corners);
            let twice_area = length(&normal);

            // Adding zero turns −0 into 0.
            normals.push(normal.map(|x| x / twice_area + 0.0));
            if twice_area.is_normal() {
                bounds =
                    corners.iter().fold(bounds, |bounds, &corner| bounds.union(&Aabb::at(corner)));
                Facet::add_all(triangle as u32, &corners, twice_area / 2.0, &mut facets);
            }
        }
        if facets.is_empty() {
            return Err(Error::EmptyMesh);
        }

        let tree = Tree::new(&facets, &bounds);
        Ok(Self(Arc::new(Soup { unit, bounds, tree, normals })))
    }

    /// The sum of the areas of its triangles.
    pub fn area(&self) -> f64 {
        let Soup { unit, tree, .. } = &*self.0;
        tree.totals(tree.root).area * unit * unit
    }

    /// The lowest and the highest corner of the box round its triangles that have area.
    pub fn bounds(&self) -> [[f64; 3]; 2] {
        let Soup { unit, bounds, .. } = &*self.0;
        [bounds.low, bounds.high].map(|corner| corner.map(|x| x * unit))
    }
}

fn corners_of<C: Copy + Into<f64>>(
    triangle: usize,
    indices: [impl TryInto<usize>; 3],
    vertices: &[[C; 3]],
) -> Result<[Vector; 3], Error> {
    let mut corners = [[0.0; 3]; 3];
    for (corner, index) in corners.iter_mut().zip(indices) {
        let Some(vertex) = index.try_into().ok().filter(|&vertex| vertex < vertices.len()) else {
            return Err(Error::MeshIndex { triangle, vertices: vertices.len() });
        };

        *corner = vertices[vertex].map(Into::into);
        if let Some(&coordinate) =
            corner.iter().find(|x| x.is_nan() || x.abs() > LARGEST_COORDINATE)
        {
            return Err(Error::MeshVertex { vertex, coordinate });
        }
    }
    Ok(corners)
}

impl fmt::Debug for Mesh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Mesh");
        fields.field("triangles", &self.0.normals.len()).field("bounds", &self.bounds());
        fields.finish_non_exhaustive()
    }
}
