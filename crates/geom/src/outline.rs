//! Loops of edges.

use chock::Real;

use crate::arc::Arc;
use crate::point::Point;
use crate::segment::{Crossing, Segment};

/// One edge of a [`Loop`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge<T> {
    /// A part of the cell's outline.
    Segment(Segment<T>),
    /// A part of a subtracted disk's circle.
    Arc(Arc<T>),
}

impl<T: Real> Edge<T> {
    #[inline(always)]
    pub(crate) fn is_bitten_by(&self, disk: &Point<T>) -> bool {
        match self {
            Self::Segment(segment) => segment.is_bitten_by(disk),
            Self::Arc(arc) => arc.is_bitten_by(disk),
        }
    }

    #[inline(always)]
    pub(crate) fn crossing(&self, disk: &Point<T>, crossing: Crossing) -> Point<T> {
        match self {
            Self::Segment(segment) => segment.crossing(disk, crossing),
            Self::Arc(arc) => arc.crossing(disk, crossing),
        }
    }
}

/// A corner of a loop, and the edge that starts there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex<T> {
    pub(crate) at: Point<T>,
    /// Unused on a straight edge. An `Option` would cost a branch in every copy.
    centre: Point<T>,
    pub(crate) is_arc: bool,
}

impl<T: Real> Vertex<T> {
    /// The start of a straight edge.
    pub(crate) fn straight(at: Point<T>) -> Self {
        Self { at, centre: Point::origin(), is_arc: false }
    }

    /// The start of an arc round `centre`.
    #[inline(always)]
    pub(crate) fn on_circle(centre: &Point<T>, at: Point<T>) -> Self {
        Self { at, centre: centre.clone(), is_arc: true }
    }

    /// Whether its edge runs along the rim of this disk.
    pub(crate) fn follows(&self, disk: &Point<T>) -> bool {
        self.is_arc && self.centre == *disk
    }

    /// A later place on the same edge.
    #[inline(always)]
    pub(crate) fn moved_to(&self, at: Point<T>) -> Self {
        Self { at, centre: self.centre.clone(), is_arc: self.is_arc }
    }

    #[inline(always)]
    pub(crate) fn edge_to(&self, next: &Self) -> Edge<T> {
        let start = self.at.clone();
        let end = next.at.clone();
        if self.is_arc {
            Edge::Arc(Arc { centre: self.centre.clone(), start, end })
        } else {
            Edge::Segment(Segment { start, end })
        }
    }
}

/// The anticlockwise outline of one connected part of a [`Region`](crate::Region).
///
/// ```
/// use chockfull_geom::{Edge, Point, Region};
///
/// let mut region = Region::rectangle(0.7, 0.7).unwrap();
/// region.subtract(&Point::new(-0.5, -0.5));
///
/// let outline = region.loops().next().unwrap();
/// let arcs = outline.edges().filter(|edge| matches!(edge, Edge::Arc(_)));
/// assert_eq!((outline.edges().count(), arcs.count()), (5, 1));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Loop<'a, T>(pub(crate) &'a [Vertex<T>]);

impl<'a, T: Real> Loop<'a, T> {
    /// The edges in order. Each starts where the one before it ends.
    pub fn edges(&self) -> impl Iterator<Item = Edge<T>> + Clone + use<'a, T> {
        self.edges_from(0)
    }

    /// The edges in order from an arc, if there is one.
    #[inline(always)]
    pub(crate) fn edges_from_an_arc(&self) -> impl Iterator<Item = Edge<T>> + use<'a, T> {
        let first_arc = self.0.iter().position(|vertex| vertex.is_arc);
        self.edges_from(first_arc.unwrap_or(0))
    }

    #[inline(always)]
    fn edges_from(&self, mut index: usize) -> impl Iterator<Item = Edge<T>> + Clone + use<'a, T> {
        let ring = self.0;
        (0..ring.len()).map(move |_| {
            let vertex = &ring[index];
            index = if index + 1 < ring.len() { index + 1 } else { 0 };
            vertex.edge_to(&ring[index])
        })
    }
}
