//! Cutting one loop into chocks and triangles.

use chock::{Chock, Real};

use crate::arc::Arc;
use crate::ear::clip_ears;
use crate::outline::{Edge, Loop};
use crate::piece::{Piece, PlacedChock};
use crate::point::Point;
use crate::segment::Segment;
use crate::sieve::MANY_CORNERS;
use crate::slots::Slots;
use crate::triangle::Triangle;
use crate::trim::trim;

/// A triangle, or the two equal chocks between an arc and the tangents at its ends.
#[derive(Clone, Debug)]
pub(crate) enum Part<T> {
    Chocks { arc: Arc<T>, tangent: T },
    Triangle(Triangle<T>),
}

impl<T: Real> Part<T> {
    #[inline(always)]
    pub(crate) fn is_pair(&self) -> bool {
        matches!(self, Self::Chocks { .. })
    }

    /// The triangle, or the first or the second of the chocks.
    #[inline(always)]
    pub(crate) fn piece(&self, is_second: bool) -> Piece<T> {
        match self.clone() {
            Self::Chocks { arc, tangent } if is_second => {
                Piece::Chock(PlacedChock::new(arc.centre, arc.end, tangent))
            }
            Self::Chocks { arc, tangent } => {
                Piece::Chock(PlacedChock::new(arc.centre, arc.start, -tangent))
            }
            Self::Triangle(triangle) => Piece::Triangle(triangle),
        }
    }
}

/// A part in a list, with the running total by which it is picked.
#[derive(Clone, Debug)]
pub(crate) struct Entry<T> {
    pub(crate) part: Part<T>,
    pub(crate) area_before: T,
}

impl<T: Real> Entry<T> {
    fn blank() -> Self {
        let corners = std::array::from_fn(|_| Point::origin());
        Self { part: Part::Triangle(Triangle(corners)), area_before: T::zero() }
    }
}

/// How many entries of a list are in use, and their area.
#[derive(Clone, Debug)]
pub(crate) struct Total<T> {
    pub(crate) len: usize,
    pub(crate) area: T,
}

/// Adds the parts of a loop in one pass, and returns the new total if they tile it. Nine times in
/// ten they do.
///
/// Each arc gives two chocks, which meet at its apex. The straight sides between two arcs are
/// joined to their apexes, and the apexes to the first of them.
///
/// **Why it is enough that every area is positive.** Each diagonal is a side of two parts, which run
/// along it in opposite directions. So whatever the loop's shape, the parts' outlines add up to the
/// loop, and their winding numbers round any place add up to the loop's: 1 inside and 0 outside. A
/// part winds once round its own inside, with the sign of its area. If no sign is negative, a place
/// inside the loop is in exactly one part and a place outside it is in none. Rounding can give a
/// wrong sign only to a part whose area is within rounding of nothing.
#[inline(always)]
pub(crate) fn fan<T: Real>(
    outline: &Loop<'_, T>,
    entries: &mut Vec<Entry<T>>,
    total: &Total<T>,
) -> Option<Total<T>> {
    // An arc adds its chocks and two triangles, and a segment adds one triangle.
    let mut cutter = Cutter::new(entries, total, 3 * outline.0.len());

    let mut edges = outline.edges_from_an_arc();
    let Some(Edge::Arc(first_arc)) = edges.next() else { return None };
    let first_apex = cutter.add_chocks(&first_arc);

    let mut last_apex = first_apex.clone();
    let mut arcs = 1;
    // A side is held back until it is known whether an arc follows it.
    let mut held_side = None;

    for edge in edges {
        match edge {
            Edge::Segment(side) => {
                if let Some(Segment { start, end }) = held_side.replace(side) {
                    cutter.add_triangle([last_apex.clone(), start, end]);
                }
            }
            Edge::Arc(arc) => {
                let apex = cutter.add_chocks(&arc);
                let corner = cutter.join_side(held_side.take(), &apex, arc.start);
                cutter.add_triangle([last_apex.clone(), corner, apex.clone()]);
                if arcs > 1 {
                    cutter.add_triangle([first_apex.clone(), last_apex, apex.clone()]);
                }

                last_apex = apex;
                arcs += 1;
            }
        }
    }

    let corner = cutter.join_side(held_side, &first_apex, first_arc.start);
    if arcs > 1 {
        cutter.add_triangle([last_apex, corner, first_apex]);
    }

    (cutter.least_area > T::zero()).then(|| cutter.total())
}

/// Adds the parts of any loop as the paper does: it trims off the chocks, and clips the ears of the
/// polygon that is left. `polygon` is storage for that.
#[cold]
pub(crate) fn trim_and_clip<T: Real>(
    outline: &Loop<'_, T>,
    entries: &mut Vec<Entry<T>>,
    total: &Total<T>,
    polygon: &mut Vec<Point<T>>,
) -> Total<T> {
    // Each edge can split each arc once. In a long loop far fewer do, so there they are counted.
    let mut room = 3 * outline.0.len().min(MANY_CORNERS).pow(2);
    if outline.0.len() > MANY_CORNERS {
        trim(outline, polygon, &mut |arc| arc.apex(&arc.half_tangent()));
        room = 2 * polygon.len();
    }
    let mut cutter = Cutter::new(entries, total, room);

    trim(outline, polygon, &mut |arc| cutter.add_chocks(arc));
    clip_ears(polygon, |triangle| cutter.add_triangle(triangle.0));
    cutter.total()
}

/// A list of parts that is being added to.
struct Cutter<'a, T> {
    entries: Slots<'a, Entry<T>>,
    area: T,
    /// The least area of a part that it added, which is positive if none is inverted.
    least_area: T,
}

impl<'a, T: Real> Cutter<'a, T> {
    #[inline(always)]
    fn new(entries: &'a mut Vec<Entry<T>>, total: &Total<T>, room: usize) -> Self {
        Self {
            entries: Slots::new(entries, total.len, room, Entry::blank),
            area: total.area.clone(),
            least_area: T::one(),
        }
    }

    #[inline(always)]
    fn total(self) -> Total<T> {
        Total { len: self.entries.len, area: self.area }
    }

    /// Joins the side before an arc, if there is one, to the arc's apex. Returns the corner that is
    /// left before the apex.
    #[inline(always)]
    fn join_side(
        &mut self,
        side: Option<Segment<T>>,
        apex: &Point<T>,
        arc_start: Point<T>,
    ) -> Point<T> {
        let Some(Segment { start, end }) = side else { return arc_start };
        self.add_triangle([apex.clone(), start.clone(), end]);
        start
    }

    /// Adds the two chocks of an arc, and returns the apex that they share.
    #[inline(always)]
    fn add_chocks(&mut self, arc: &Arc<T>) -> Point<T> {
        let tangent = arc.half_tangent();
        let area = Chock::from_tangent(tangent.clone()).area().twice();
        let apex = arc.apex(&tangent);

        self.add(Part::Chocks { arc: arc.clone(), tangent }, area);
        apex
    }

    #[inline(always)]
    fn add_triangle(&mut self, corners: [Point<T>; 3]) {
        let triangle = Triangle(corners);
        let area = triangle.area();
        self.add(Part::Triangle(triangle), area);
    }

    #[inline(always)]
    fn add(&mut self, part: Part<T>, area: T) {
        let area_after = self.area.clone() + &area;
        let area_before = std::mem::replace(&mut self.area, area_after);

        self.entries.push(Entry { part, area_before });
        self.least_area = area.smaller(self.least_area.clone());
    }
}
