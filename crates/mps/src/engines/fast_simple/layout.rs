//! Where the cells of a patch are: a tile, a margin round it, and padding as wide as a disk reaches.
//!
//! A *place* is a cell's position along each axis of the patch, padding included, and a *cell* is its
//! index in memory.

use std::array::from_fn;
use std::ops::Range;

use super::space::Space;
use crate::engines::lattice::axis::{Axis, intersection, length};
use crate::engines::stencil::RANGE;

/// What lies beyond one end of a patch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum End {
    /// Nothing: the domain ends there.
    Wall,
    /// The patch's own other end. The padding holds copies of the cells there.
    Seam,
    /// More of the domain, of which nothing is known.
    Open,
}

/// A patch along one axis.
#[derive(Clone, Debug)]
pub(super) struct Span {
    /// The cells of the grid that get darts. Round a torus they may run past its end.
    pub(super) cells: Range<i64>,
    /// The places of those cells, and of the tile's own.
    pub(super) live: Range<usize>,
    pub(super) tile: Range<usize>,
    pub(super) padding: usize,
    pub(super) ends: [End; 2],
}

impl Span {
    fn new(axis: &Axis<f64>, tile: &Range<i64>, margin: i64) -> Self {
        let widened = tile.start - margin..tile.end + margin;
        let all = axis.cells();

        let (cells, ends) = match axis.period() {
            Some(period) if length(&widened) >= period => (all, [End::Seam; 2]),
            Some(_) => (widened, [End::Open; 2]),
            None => {
                let cells = intersection(&widened, &all);
                let end = |is_at_wall: bool| if is_at_wall { End::Wall } else { End::Open };
                let ends = [end(cells.start == all.start), end(cells.end == all.end)];
                (cells, ends)
            }
        };

        // Between two walls, no sample is further away than the last cell.
        let reach = (RANGE / axis.side).ceil();
        let farthest = if ends == [End::Wall; 2] { (length(&cells) - 1) as f64 } else { reach };
        let padding = reach.min(farthest) as usize;

        let place = |cell: i64| (cell - cells.start) as usize + padding;
        Self {
            live: place(cells.start)..place(cells.end),
            tile: place(tile.start)..place(tile.end),
            cells,
            padding,
            ends,
        }
    }

    /// The number of places, padding included.
    pub(super) fn len(&self) -> usize {
        self.live.end + self.padding
    }

    /// The cell of the grid at a place, before any wrapping round a torus.
    #[inline]
    pub(super) fn cell_at(&self, place: usize) -> i64 {
        self.cells.start + place as i64 - self.padding as i64
    }

    fn interior(&self) -> Range<usize> {
        let rim = if self.ends[0] == End::Seam { self.padding } else { 0 };
        let start = self.live.start + rim;
        start..start.max(self.live.end - rim)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Layout<const D: usize> {
    pub(super) spans: [Span; D],
    pub(super) strides: [usize; D],
    pub(super) has_seam: bool,
    /// The places along each axis at which a sample needs no copy.
    pub(super) interiors: [Range<usize>; D],
}

impl<const D: usize> Layout<D> {
    pub(super) fn new(space: &Space<D>, tile: &[Range<i64>; D], margin: i64) -> Self {
        let spans: [Span; D] = from_fn(|i| Span::new(&space.axes[i], &tile[i], margin));
        let strides =
            from_fn(|axis| spans[..axis].iter().map(Span::len).fold(1, usize::saturating_mul));
        let has_seam = spans.iter().any(|span| span.ends[0] == End::Seam);
        let interiors = spans.each_ref().map(Span::interior);
        Self { spans, strides, has_seam, interiors }
    }

    /// The number of cells, padding included. It is counted in f64, since it may be only an estimate
    /// of a job that is far too large.
    pub(super) fn cell_count(&self) -> f64 {
        self.spans.iter().map(|span| span.len() as f64).product()
    }

    /// The number of cells that get darts.
    pub(super) fn live_cell_count(&self) -> f64 {
        self.spans.iter().map(|span| span.live.len() as f64).product()
    }

    #[inline(always)]
    pub(super) fn cell(&self, place: &[usize; D]) -> u32 {
        (0..D).map(|i| place[i] * self.strides[i]).sum::<usize>() as u32
    }

    #[inline(always)]
    pub(super) fn place(&self, mut cell: u32) -> [usize; D] {
        let mut place = [0; D];
        for axis in (1..D).rev() {
            let stride = self.strides[axis] as u32;
            place[axis] = (cell / stride) as usize;
            cell %= stride;
        }
        place[0] = cell as usize;
        place
    }

    /// The cell of the whole grid that is at a place.
    #[inline(always)]
    pub(super) fn in_grid(&self, space: &Space<D>, place: &[usize; D]) -> [i64; D] {
        from_fn(|i| space.axes[i].wrap(self.spans[i].cell_at(place[i])))
    }

    pub(super) fn is_in_tile(&self, cell: u32) -> bool {
        let place = self.place(cell);
        (0..D).all(|i| self.spans[i].tile.contains(&place[i]))
    }

    /// Calls `visit` for a cell, and for each of its copies beyond the seams.
    #[inline(always)]
    pub(super) fn for_each_copy(&self, cell: u32, mut visit: impl FnMut(u32)) {
        visit(cell);
        if self.has_seam {
            self.for_other_copies(&self.place(cell), |place| visit(self.cell(place)));
        }
    }

    /// The same with their places.
    #[inline(always)]
    pub(super) fn for_each_place(&self, cell: u32, mut visit: impl FnMut(&[usize; D])) {
        let place = self.place(cell);
        visit(&place);
        if self.has_seam {
            self.for_other_copies(&place, visit);
        }
    }

    #[inline(always)]
    fn for_other_copies(&self, place: &[usize; D], mut visit: impl FnMut(&[usize; D])) {
        if !(0..D).all(|axis| self.interiors[axis].contains(&place[axis])) {
            self.visit_copies(place, 0, &mut visit);
        }
    }

    fn visit_copies(
        &self,
        place: &[usize; D],
        first_axis: usize,
        visit: &mut impl FnMut(&[usize; D]),
    ) {
        for axis in first_axis..D {
            let Span { live, padding, ends: [End::Seam, _], .. } = &self.spans[axis] else {
                continue;
            };
            let along = place[axis];
            let above = (along < live.start + padding).then(|| along + live.len());
            let below = (along + padding >= live.end).then(|| along - live.len());

            for moved in above.into_iter().chain(below) {
                let mut copy = *place;
                copy[axis] = moved;
                visit(&copy);
                self.visit_copies(&copy, axis + 1, visit);
            }
        }
    }

    /// The first place of each row of a block of places, in the order of memory.
    pub(super) fn rows(
        &self,
        block: impl Fn(&Span) -> Range<usize>,
    ) -> impl Iterator<Item = [usize; D]> {
        let ranges = self.spans.each_ref().map(block);
        let first = ranges.each_ref().map(|range| range.start);

        std::iter::successors(Some(first), move |&(mut place)| {
            for axis in 1..D {
                place[axis] += 1;
                if place[axis] < ranges[axis].end {
                    return Some(place);
                }
                place[axis] = ranges[axis].start;
            }
            None
        })
    }
}
