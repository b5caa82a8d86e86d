//! A region as a list of pieces, and a uniform point in it.

use chock::{Chock, Real};

use crate::trim::trim;
use crate::{Piece, PlacedChock, Point, Region, clip_ears};

/// Chocks and triangles that tile one or more [`Region`]s.
///
/// [`clear`](Self::clear) keeps the storage, so one `Partition` serves any number of cells without
/// allocating.
#[derive(Clone, Debug)]
pub struct Partition<T> {
    pieces: Vec<Piece<T>>,
    /// The area of each piece and all before it.
    totals: Vec<T>,
    polygon: Vec<Point<T>>,
}

impl<T: Real> Default for Partition<T> {
    fn default() -> Self {
        Self { pieces: Vec::new(), totals: Vec::new(), polygon: Vec::new() }
    }
}

impl<T: Real> Partition<T> {
    /// The pieces of one region.
    pub fn of(region: &Region<T>) -> Self {
        let mut partition = Self::default();
        partition.add(region);
        partition
    }

    /// Removes all pieces.
    #[inline]
    pub fn clear(&mut self) {
        self.pieces.clear();
        self.totals.clear();
    }

    /// Adds the pieces of a region that overlaps none added before.
    #[inline]
    pub fn add(&mut self, region: &Region<T>) {
        let mut total = self.area();
        let mut push = |piece: Piece<T>, area: T| {
            total = area + &total;
            self.pieces.push(piece);
            self.totals.push(total.clone());
        };
        for outline in region.loops() {
            trim(&outline, &mut self.polygon, &mut |arc, tangent| {
                let area = Chock::from_tangent(tangent.clone()).area();
                for (touch, signed) in [(&arc.start, -tangent.clone()), (&arc.end, tangent)] {
                    let chock = PlacedChock::new(arc.centre.clone(), touch.clone(), signed);
                    push(Piece::Chock(chock), area.clone());
                }
            });
            clip_ears(&mut self.polygon, |triangle| {
                let area = triangle.area();
                push(Piece::Triangle(triangle), area);
            });
        }
    }

    /// The pieces. None is inverted.
    pub fn pieces(&self) -> &[Piece<T>] {
        &self.pieces
    }

    /// The area of all the pieces.
    #[inline]
    pub fn area(&self) -> T {
        self.totals.last().cloned().unwrap_or_else(T::zero)
    }

    /// Maps three uniform numbers from [0, 1] to a uniform point: the first picks a piece by area,
    /// and the others a place in it. `None` if there is no area.
    #[inline]
    pub fn point_at(&self, [pick, u, v]: &[T; 3]) -> Option<Point<T>> {
        self.piece_at(&(self.area() * pick)).map(|index| self.pieces[index].point_at(u, v))
    }

    /// The piece in which the running total reaches `area`.
    #[inline]
    fn piece_at(&self, area: &T) -> Option<usize> {
        let (_, before_last) = self.totals.split_last().filter(|(all, _)| **all > T::zero())?;
        Some(before_last.iter().filter(|total| *total <= area).count())
    }
}
