//! A cell with disks scooped out of it.

use chock::Real;

use crate::{Arc, Point, Segment};

/// One edge of a [`Loop`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge<T> {
    /// A part of the cell's outline.
    Segment(Segment<T>),
    /// A part of a subtracted disk's circle.
    Arc(Arc<T>),
}

impl<T: Real> Edge<T> {
    #[inline]
    fn is_bitten_by(&self, disk: &Point<T>) -> bool {
        match self {
            Self::Segment(segment) => segment.is_bitten_by(disk),
            Self::Arc(arc) => arc.is_bitten_by(disk),
        }
    }

    #[inline]
    fn crossing(&self, disk: &Point<T>, side: f64) -> Point<T> {
        match self {
            Self::Segment(segment) => segment.crossing(disk, T::exactly(side)),
            Self::Arc(arc) => arc.crossing(disk, T::exactly(side)),
        }
    }
}

const ENTERING: f64 = -1.0;
const LEAVING: f64 = 1.0;

/// A corner of a loop, and the edge that starts there: an arc round `centre`, or else straight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex<T> {
    pub(crate) at: Point<T>,
    pub(crate) centre: Option<Point<T>>,
}

impl<T: Real> Vertex<T> {
    #[inline]
    fn edge_to(&self, next: &Self) -> Edge<T> {
        let (start, end) = (self.at.clone(), next.at.clone());
        match self.centre.clone() {
            None => Edge::Segment(Segment { start, end }),
            Some(centre) => Edge::Arc(Arc { centre, start, end }),
        }
    }
}

/// The anticlockwise outline of one connected part of a [`Region`].
#[derive(Clone, Copy, Debug)]
pub struct Loop<'a, T>(pub(crate) &'a [Vertex<T>]);

impl<'a, T: Real> Loop<'a, T> {
    /// The edges in order. Each starts where the one before it ends.
    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = Edge<T>> + use<'a, T> {
        self.corners().map(|(vertex, next)| vertex.edge_to(next))
    }

    #[inline]
    fn corners(&self) -> impl Iterator<Item = (&'a Vertex<T>, &'a Vertex<T>)> + use<'a, T> {
        let ring = self.0;
        (0..ring.len()).map(move |i| (&ring[i], &ring[if i + 1 < ring.len() { i + 1 } else { 0 }]))
    }
}

/// Loops stored end to end.
#[derive(Clone, Debug)]
struct Loops<T> {
    vertices: Vec<Vertex<T>>,
    ends: Vec<usize>,
}

impl<T> Loops<T> {
    fn new() -> Self {
        Self { vertices: Vec::new(), ends: Vec::new() }
    }
}

impl<T: Real> Loops<T> {
    #[inline]
    fn clear(&mut self) {
        self.vertices.clear();
        self.ends.clear();
    }

    #[inline]
    fn iter(&self) -> impl Iterator<Item = Loop<'_, T>> {
        let mut start = 0;
        self.ends
            .iter()
            .map(move |&end| Loop(&self.vertices[std::mem::replace(&mut start, end)..end]))
    }

    /// Adds what is left of `outline` outside the disk.
    ///
    /// A disk bounds a component along one arc at most, since nothing as large as another disk or
    /// the cell's outside fits between two such arcs. So each stretch of the outline that is outside
    /// the disk closes into a loop of its own, and no crossings need sorting.
    #[inline]
    fn add_remainder(&mut self, outline: &Loop<'_, T>, disk: &Point<T>) {
        let (first_vertex, first_loop) = (self.vertices.len(), self.ends.len());
        let mut from_inside = outline.0[0].at.is_in_disk(disk);
        for (vertex, next) in outline.corners() {
            let (edge, to_inside) = (vertex.edge_to(next), next.at.is_in_disk(disk));
            let bitten = !from_inside && !to_inside && edge.is_bitten_by(disk);
            if !from_inside {
                self.vertices.push(vertex.clone());
            }
            if bitten || (to_inside && !from_inside) {
                let at = edge.crossing(disk, ENTERING);
                self.vertices.push(Vertex { at, centre: Some(disk.clone()) });
                self.ends.push(self.vertices.len());
            }
            if bitten || (from_inside && !to_inside) {
                let at = edge.crossing(disk, LEAVING);
                self.vertices.push(Vertex { at, centre: vertex.centre.clone() });
            }
            from_inside = to_inside;
        }
        self.join_last_stretch_to_first(first_vertex, first_loop);
    }

    /// The walk began at an arbitrary vertex, so the vertices after its last entry into the disk
    /// belong to the first of the new loops.
    #[inline]
    fn join_last_stretch_to_first(&mut self, first_vertex: usize, first_loop: usize) {
        let total = self.vertices.len();
        match &mut self.ends[first_loop..] {
            [] if total > first_vertex => self.ends.push(total),
            [] => {}
            [only] => *only = total,
            ends => {
                let tail = total - ends[ends.len() - 1];
                self.vertices[first_vertex..].rotate_right(tail);
                ends.iter_mut().for_each(|end| *end += tail);
            }
        }
    }
}

/// What is left of a convex cell outside some unit disks.
///
/// [`clone_from`](Clone::clone_from) keeps the storage, so one `Region` serves any number of cells
/// without allocating.
#[derive(Debug)]
pub struct Region<T> {
    loops: Loops<T>,
    spare: Loops<T>,
}

impl<T: Real> Region<T> {
    /// The rectangle from the origin to (`width`, `height`), or `None` unless its sides are positive
    /// and its diagonal is at most 1.
    pub fn rectangle(width: T, height: T) -> Option<Self> {
        let zero = width.like(0.0);
        let corners = [(&zero, &zero), (&width, &zero), (&width, &height), (&zero, &height)];
        let positive = width > T::zero() && height > T::zero();
        Self::convex(&corners.map(|(x, y)| Point::new(x.clone(), y.clone()))).filter(|_| positive)
    }

    /// The polygon with these corners, or `None` unless, to rounding, it is convex, runs
    /// anticlockwise and has a diameter of at most 1.
    pub fn convex(corners: &[Point<T>]) -> Option<Self> {
        let slack = corners.get(2)?.x.epsilon() * T::exactly(8.0);
        let vertices: Vec<_> =
            corners.iter().map(|at| Vertex { at: at.clone(), centre: None }).collect();
        let fits = |(vertex, next): (&Vertex<T>, &Vertex<T>)| {
            corners.iter().all(|corner| {
                (&next.at - &vertex.at).cross(&(corner - &vertex.at)) >= -slack.clone()
                    && corner.distance_squared(&vertex.at) <= T::one() + &slack
            })
        };
        Loop(&vertices).corners().all(fits).then(|| Self {
            loops: Loops { ends: vec![vertices.len()], vertices: vertices.clone() },
            spare: Loops::new(),
        })
    }

    /// Scoops out the unit disk round `centre`, which may split a loop or remove it.
    ///
    /// Centres may be closer together than the radius, but not within √ε (1.5e-8 in f64), where
    /// rounding cannot tell on which side of one circle the other runs.
    #[inline]
    pub fn subtract(&mut self, centre: &Point<T>) {
        self.spare.clear();
        for outline in self.loops.iter() {
            self.spare.add_remainder(&outline, centre);
        }
        std::mem::swap(&mut self.loops, &mut self.spare);
    }

    /// The outlines of the connected parts.
    #[inline]
    pub fn loops(&self) -> impl Iterator<Item = Loop<'_, T>> {
        self.loops.iter()
    }

    /// Whether no loop is left. Where circles meet in a point, a loop of no area may be.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.loops.ends.is_empty()
    }
}

impl<T: Clone> Clone for Region<T> {
    fn clone(&self) -> Self {
        Self { loops: self.loops.clone(), spare: Loops::new() }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.loops.vertices.clone_from(&source.loops.vertices);
        self.loops.ends.clone_from(&source.loops.ends);
    }
}
