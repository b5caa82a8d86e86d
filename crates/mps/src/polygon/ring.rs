//! Closed chains of vertices.

use super::predicates::{Edge, Vertex, twice_area};
use crate::error::Error;

/// Products of two coordinates must not overflow.
const MAX_COORDINATE: f64 = 1e150;

/// A closed chain with no vertex twice in a row. The last vertex is joined to the first.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Ring(Vec<Vertex>);

/// The position of a ring in its polygon, and of an edge in that ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct EdgeId {
    pub(super) ring: usize,
    pub(super) edge: usize,
}

/// Where two rings of a polygon cross by more than rounding, or one crosses itself.
pub(super) struct Crossing {
    pub(super) at: Vertex,
    pub(super) rings: [usize; 2],
}

impl Ring {
    /// Takes vertices that may repeat, and whose last may be the first again.
    pub(super) fn new(vertices: &[Vertex]) -> Result<Self, Error> {
        let is_usable = |x: f64| x.abs() <= MAX_COORDINATE;
        if let Some(&x) = vertices.as_flattened().iter().find(|&&x| !is_usable(x)) {
            return Err(Error::Vertex(x));
        }

        let mut vertices = vertices.to_vec();
        vertices.dedup();
        if vertices.len() > 1 && vertices.first() == vertices.last() {
            vertices.pop();
        }
        Ok(Self(vertices))
    }

    pub(super) fn vertices(&self) -> &[Vertex] {
        &self.0
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The vertex with this number, counting round and round.
    pub(super) fn vertex(&self, index: usize) -> Vertex {
        // Dividing is slow, and is needed only at the end.
        self.0.get(index).copied().unwrap_or_else(|| self.0[index % self.0.len()])
    }

    pub(super) fn edge(&self, index: usize) -> Edge {
        [self.vertex(index), self.vertex(index + 1)]
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        (0..self.len()).map(|index| self.edge(index))
    }

    /// The area, which is positive if the ring runs anticlockwise.
    pub(super) fn signed_area(&self) -> f64 {
        self.edges().map(|[a, b]| twice_area(self.0[0], a, b)).sum::<f64>() / 2.0
    }

    pub(super) fn reverse(&mut self) {
        self.0.reverse();
    }
}

/// The smallest upright rectangle round some vertices. Round none, it holds nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct BoundingBox {
    pub(super) low: Vertex,
    pub(super) high: Vertex,
}

impl BoundingBox {
    pub(super) fn round<'a>(vertices: impl IntoIterator<Item = &'a Vertex>) -> Self {
        Self::round_places(vertices.into_iter().copied())
    }

    pub(super) fn round_places(vertices: impl Iterator<Item = Vertex>) -> Self {
        let mut low = [f64::INFINITY; 2];
        let mut high = [f64::NEG_INFINITY; 2];
        for vertex in vertices {
            for i in 0..2 {
                low[i] = low[i].min(vertex[i]);
                high[i] = high[i].max(vertex[i]);
            }
        }
        Self { low, high }
    }

    pub(super) fn round_rings(rings: &[Ring]) -> Self {
        Self::round(rings.iter().flat_map(Ring::vertices))
    }

    pub(super) fn contains(&self, other: &Self) -> bool {
        (0..2).all(|i| self.low[i] <= other.low[i] && other.high[i] <= self.high[i])
    }

    pub(super) fn side(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    /// The size of the largest coordinate, which decides how coarse rounding is.
    pub(super) fn magnitude(&self) -> f64 {
        self.low.iter().chain(&self.high).fold(0.0, |most, x| x.abs().max(most))
    }
}
