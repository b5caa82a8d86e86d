//! A region as a list of pieces, and a uniform point in it.

use chock::{Chock, Real};

use crate::slots::Slots;
use crate::trim::trim;
use crate::{Arc, Edge, Loop, Piece, PlacedChock, Point, Region, Segment, Triangle, clip_ears};

/// Chocks and triangles that tile a [`Region`].
#[derive(Clone, Debug)]
pub struct Partition<T> {
    /// Each part with the area of those before it, and then spare storage.
    parts: Vec<(Part<T>, T)>,
    len: usize,
    area: T,
    polygon: Vec<Point<T>>,
}

#[derive(Clone, Debug)]
enum Part<T> {
    /// The two equal chocks of an arc, and their tangent.
    Chocks(Arc<T>, T),
    Triangle(Triangle<T>),
}

impl<T: Real> Part<T> {
    #[inline(always)]
    fn piece(&self, second: bool) -> Piece<T> {
        match self.clone() {
            Self::Chocks(arc, tangent) if second => {
                Piece::Chock(PlacedChock::new(arc.centre, arc.end, tangent))
            }
            Self::Chocks(arc, tangent) => {
                Piece::Chock(PlacedChock::new(arc.centre, arc.start, -tangent))
            }
            Self::Triangle(triangle) => Piece::Triangle(triangle),
        }
    }
}

impl<T: Real> Default for Partition<T> {
    fn default() -> Self {
        Self { parts: Vec::new(), len: 0, area: T::zero(), polygon: Vec::new() }
    }
}

impl<T: Real> Partition<T> {
    /// The pieces of a region.
    pub fn of(region: &Region<T>) -> Self {
        let mut partition = Self::default();
        partition.cut(region);
        partition
    }

    /// Becomes the pieces of `region`. It keeps its storage, so one `Partition` serves any number of
    /// cells without allocating.
    #[inline]
    pub fn cut(&mut self, region: &Region<T>) {
        (self.len, self.area) = (0, T::zero());
        for outline in region.loops() {
            let mut cutter =
                Cutter::new(&mut self.parts, self.len, &self.area, 3 * outline.0.len());
            (self.len, self.area) = match cutter.fan(&outline) {
                true => (cutter.parts.len, cutter.area),
                false => self.trim_and_clip(&outline),
            };
        }
    }

    /// Cuts any loop, as the paper does. Each edge can split each arc once.
    #[cold]
    fn trim_and_clip(&mut self, outline: &Loop<'_, T>) -> (usize, T) {
        let mut cutter =
            Cutter::new(&mut self.parts, self.len, &self.area, 3 * outline.0.len().pow(2));
        trim(outline, &mut self.polygon, &mut |arc| cutter.chocks(arc));
        clip_ears(&mut self.polygon, |triangle| cutter.triangle(triangle.0));
        (cutter.parts.len, cutter.area)
    }

    /// The pieces. None is inverted.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<T>> {
        self.parts[..self.len].iter().flat_map(|(part, _)| {
            let second = matches!(part, Part::Chocks(..)).then(|| part.piece(true));
            std::iter::once(part.piece(false)).chain(second)
        })
    }

    /// The area of all the pieces.
    #[inline]
    pub fn area(&self) -> T {
        self.area.clone()
    }

    /// Maps three uniform numbers from [0, 1] to a uniform point: the first picks a piece by area,
    /// and the others a place in it. `None` if there is no area.
    #[inline]
    pub fn point_at(&self, [pick, u, v]: &[T; 3]) -> Option<Point<T>> {
        self.piece_at(pick).map(|(piece, _)| piece.point_at(u, v))
    }

    /// Like [`point_at`](Self::point_at), but a chock is split until the first number falls in a
    /// triangle, so no area is ever inverted (ChockSubdivision-MPS in the paper).
    pub fn point_by_subdivision(&self, [pick, u, v]: &[T; 3]) -> Option<Point<T>> {
        Some(match self.piece_at(pick)? {
            (Piece::Triangle(triangle), _) => triangle.point_at(u, v),
            (Piece::Chock(chock), area) => chock.triangle_at(area).point_at(u, v),
        })
    }

    /// The piece in which the running total reaches a share of the area, and how far into it.
    #[inline(always)]
    fn piece_at(&self, share: &T) -> Option<(Piece<T>, T)> {
        let (parts, reached) = (&self.parts[..self.len], self.area() * share);
        let next = parts.partition_point(|(_, before)| *before <= reached);
        let (part, before) = &parts[next.checked_sub(1).filter(|_| self.area > T::zero())?];
        let half = (parts.get(next).map_or(&self.area, |(_, after)| after).clone() - before).half();
        let into = reached - before;
        let is_second = matches!(part, Part::Chocks(..)) && into >= half;
        Some((part.piece(is_second), if is_second { into - half } else { into }))
    }
}

/// Adds the parts of one loop.
struct Cutter<'a, T> {
    parts: Slots<'a, (Part<T>, T)>,
    area: T,
    /// The least area so far, which is positive if no part is inverted.
    least: T,
}

impl<'a, T: Real> Cutter<'a, T> {
    #[inline(always)]
    fn new(parts: &'a mut Vec<(Part<T>, T)>, len: usize, area: &T, room: usize) -> Self {
        let blank = || {
            (
                Part::Triangle(Triangle([(); 3].map(|()| Point::new(T::zero(), T::zero())))),
                T::zero(),
            )
        };
        Self { parts: Slots::new(parts, len, room, blank), area: area.clone(), least: T::one() }
    }

    /// Cuts a loop in one pass: each arc gives two chocks, and the ears between two arcs are clipped
    /// towards their apexes. Returns whether that tiles the loop, as it does nine times in ten.
    ///
    /// Counted with their signs, these pieces add up to the loop whatever its shape. So if none is
    /// inverted, none can overlap another or stick out, and nothing else needs testing.
    #[inline(always)]
    fn fan(&mut self, outline: &Loop<'_, T>) -> bool {
        let mut edges = outline.edges_from_an_arc();
        let Some(Edge::Arc(first)) = edges.next() else { return false };
        let hub = self.chocks(&first);
        let (mut apex, mut arcs, mut last_side) = (hub.clone(), 1, None);
        for edge in edges {
            match edge {
                Edge::Segment(side) => {
                    if let Some(Segment { start, end }) = last_side.replace(side) {
                        self.triangle([apex.clone(), start, end]);
                    }
                }
                Edge::Arc(arc) => {
                    let next = self.chocks(&arc);
                    let corner = self.close_side(last_side.take(), &next, arc.start);
                    self.triangle([apex.clone(), corner, next.clone()]);
                    if arcs > 1 {
                        self.triangle([hub.clone(), apex, next.clone()]);
                    }
                    (apex, arcs) = (next, arcs + 1);
                }
            }
        }
        let corner = self.close_side(last_side, &hub, first.start);
        if arcs > 1 {
            self.triangle([apex, corner, hub]);
        }
        self.least > T::zero()
    }

    /// Joins the side before an arc, if there is one, to the arc's apex. Returns the corner that is
    /// left before the apex.
    #[inline(always)]
    fn close_side(
        &mut self,
        side: Option<Segment<T>>,
        apex: &Point<T>,
        arc_start: Point<T>,
    ) -> Point<T> {
        let Some(Segment { start, end }) = side else { return arc_start };
        self.triangle([apex.clone(), start.clone(), end]);
        start
    }

    /// Adds the two chocks of an arc, and returns the apex that they share.
    #[inline(always)]
    fn chocks(&mut self, arc: &Arc<T>) -> Point<T> {
        let tangent = arc.half_tangent();
        let (area, apex) =
            (Chock::from_tangent(tangent.clone()).area().twice(), arc.apex(&tangent));
        self.push(Part::Chocks(arc.clone(), tangent), area);
        apex
    }

    #[inline(always)]
    fn triangle(&mut self, corners: [Point<T>; 3]) {
        let triangle = Triangle(corners);
        let area = triangle.area();
        self.push(Part::Triangle(triangle), area);
    }

    #[inline(always)]
    fn push(&mut self, part: Part<T>, area: T) {
        let total = self.area.clone() + &area;
        self.parts.push((part, std::mem::replace(&mut self.area, total)));
        self.least = area.smaller(self.least.clone());
    }
}
