//! A region as a list of pieces, and a uniform point in it.

use chock::Real;

use crate::cutter::{Entry, Total, fan, trim_and_clip};
use crate::piece::Piece;
use crate::point::Point;
use crate::region::Region;

/// Chocks and triangles that tile a [`Region`].
///
/// ```
/// use chockfull_geom::{Partition, Piece, Point, Region};
///
/// // A disk takes one corner off a square.
/// let mut region = Region::rectangle(0.7_f64, 0.7).unwrap();
/// region.subtract(&Point::new(-0.5, -0.5));
/// let partition = Partition::of(&region);
///
/// let chocks = partition.pieces().filter(|piece| matches!(piece, Piece::Chock(_)));
/// assert_eq!(chocks.count(), 2);
///
/// let area: f64 = partition.pieces().map(|piece| piece.area()).sum();
/// assert!((area - partition.area()).abs() < 1e-15);
/// ```
#[derive(Clone, Debug)]
pub struct Partition<T> {
    /// The parts, and then spare storage.
    entries: Vec<Entry<T>>,
    total: Total<T>,
    /// Storage for ear clipping.
    polygon: Vec<Point<T>>,
}

/// The piece in which a running total of area ends.
struct Pick<T> {
    piece: Piece<T>,
    /// How much of the piece's area the total takes in.
    area_within: T,
}

impl<T: Real> Default for Partition<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), total: Total { len: 0, area: T::zero() }, polygon: Vec::new() }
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
        let Self { entries, total, polygon } = self;
        *total = Total { len: 0, area: T::zero() };

        for outline in region.loops() {
            *total = match fan(&outline, entries, total) {
                Some(with_fan) => with_fan,
                None => trim_and_clip(&outline, entries, total, polygon),
            };
        }
    }

    /// The pieces. None is inverted.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<T>> {
        self.entries[..self.total.len].iter().flat_map(|Entry { part, .. }| {
            let second = part.is_pair().then(|| part.piece(true));
            std::iter::once(part.piece(false)).chain(second)
        })
    }

    /// The area of all the pieces.
    #[inline]
    pub fn area(&self) -> T {
        self.total.area.clone()
    }

    /// Maps three uniform numbers from [0, 1] to a uniform point: the first picks a piece by area,
    /// and the others a place in it. `None` if there is no area.
    ///
    /// ```
    /// use chockfull_geom::{Partition, Point, Region};
    ///
    /// let disk = Point::new(-0.4, 0.1);
    /// let mut region = Region::rectangle(0.7, 0.7).unwrap();
    /// region.subtract(&disk);
    /// let point = Partition::of(&region).point_at(&[0.01, 0.5, 0.5]).unwrap();
    /// assert!(!point.is_in_disk(&disk));
    ///
    /// region.subtract(&Point::new(0.6, 0.4));
    /// assert_eq!(Partition::of(&region).point_at(&[0.01, 0.5, 0.5]), None);
    /// ```
    #[inline]
    pub fn point_at(&self, [pick, u, v]: &[T; 3]) -> Option<Point<T>> {
        Some(self.pick(pick)?.piece.point_at(u, v))
    }

    /// Like [`point_at`](Self::point_at), but a chock is split until the first number falls in a
    /// triangle, so no area is ever inverted (ChockSubdivision-MPS in the paper).
    pub fn point_by_subdivision(&self, [pick, u, v]: &[T; 3]) -> Option<Point<T>> {
        let Pick { piece, area_within } = self.pick(pick)?;
        let triangle = match piece {
            Piece::Triangle(triangle) => triangle,
            Piece::Chock(chock) => chock.triangle_at(area_within),
        };
        Some(triangle.point_at(u, v))
    }

    /// The piece in which the running total reaches a share of the area.
    #[inline(always)]
    fn pick(&self, share: &T) -> Option<Pick<T>> {
        let entries = &self.entries[..self.total.len];
        let reached = self.area() * share;

        let next = entries.partition_point(|entry| entry.area_before <= reached);
        let index = next.checked_sub(1).filter(|_| self.total.area > T::zero())?;
        let Entry { part, area_before } = &entries[index];

        // The second half of a pair's area is its second chock.
        let area_after = entries.get(next).map_or(&self.total.area, |entry| &entry.area_before);
        let half = (area_after.clone() - area_before).half();
        let within_part = reached - area_before;
        let is_second = part.is_pair() && within_part >= half;

        let area_within = if is_second { within_part - half } else { within_part };
        Some(Pick { piece: part.piece(is_second), area_within })
    }
}
