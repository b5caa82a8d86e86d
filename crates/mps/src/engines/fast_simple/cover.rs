//! Seeing in f64 that every dart of a box or a piece would be rejected.

use std::array::from_fn;

use geom::Point;

use super::piece::Piece;
use super::space::{LAST_LEVEL, Offset, Space, conflicts};

/// A piece whose corners are all at a squared distance under this is covered, although its darts may
/// round to just outside it.
const PIECE_COVERED: f64 = 1.0 - 8.0 * f64::EPSILON;

/// How many times the weights of several balls are improved.
const WEIGHING_STEPS: usize = 24;

/// A mean of squared distances under this is under 1, although each step rounds it a few times.
const COVERED_TOGETHER: f64 = 1.0 - 512.0 * f64::EPSILON;

/// The lowest and the highest place at which a dart of a box can land.
pub(super) struct Extent<const D: usize> {
    first: Offset<D>,
    last: Offset<D>,
}

impl<const D: usize> Extent<D> {
    pub(super) fn of_box(space: &Space<D>, halvings: &[u32; D], index: &[u64; D]) -> Self {
        let bits = |position: u64, axis: usize| position << (LAST_LEVEL - halvings[axis]);
        Self {
            first: from_fn(|i| space.offset(i, bits(index[i], i))),
            last: from_fn(|i| space.offset(i, bits(index[i] + 1, i) - 1)),
        }
    }

    /// Whether any dart would conflict with a centre.
    #[inline]
    pub(super) fn is_reached_by(&self, centre: &Offset<D>) -> bool {
        let nearest = from_fn(|i| centre[i].max(self.first[i]).min(self.last[i]));
        conflicts(&nearest, centre)
    }

    /// Whether every dart would conflict with a centre.
    ///
    /// This needs no margin for rounding. Rounding never reverses an order, so the computed distance
    /// is greatest at the farthest corner, just as the true one is.
    #[inline]
    pub(super) fn is_covered_by(&self, centre: &Offset<D>) -> bool {
        let Self { first, last } = self;
        let farthest = from_fn(|i| {
            let is_first_farther = (centre[i] - first[i]).abs() > (centre[i] - last[i]).abs();
            if is_first_farther { first[i] } else { last[i] }
        });
        conflicts(&farthest, centre)
    }

    /// Whether every dart would surely conflict with one centre or another.
    ///
    /// Where balls barely overlap in a thin domain, no one of them covers a box at their seam until it
    /// is as small as the overlap, and there would be a vast number of such boxes.
    ///
    /// If a weighted mean of a place's squared distances to some centres is under 1, then so is one of
    /// them. Measured from the middle of the box, that mean at a place y is
    ///
    /// ```text
    /// |y|² − 2 y · (the mean of the centres) + (the mean of their squared lengths).
    /// ```
    ///
    /// Any weights give a safe answer. The best make the middle term vanish, so Gilbert's method moves
    /// the mean of the centres towards the middle.
    pub(super) fn is_covered_together(&self, centres: &[Offset<D>]) -> bool {
        let Self { first, last } = self;
        let half_sides: Offset<D> = from_fn(|i| (last[i] - first[i]) / 2.0);

        let from_middle = |centre: &Offset<D>| from_fn(|i| centre[i] - first[i] - half_sides[i]);
        let reaching = centres.iter().filter(|centre| self.is_reached_by(centre));
        let centres: Vec<Offset<D>> = reaching.map(from_middle).collect();

        let [mut mean, _, ..] = centres[..] else { return false };
        let mut mean_square = dot(&mean, &mean);

        for _ in 0..WEIGHING_STEPS {
            let along_mean =
                |a: &&Offset<D>, b: &&Offset<D>| dot(a, &mean).total_cmp(&dot(b, &mean));
            let opposite = centres.iter().min_by(along_mean).expect("there are two or more");
            let step = from_fn(|i| opposite[i] - mean[i]);

            let gain = -dot(&mean, &step);
            if gain <= 0.0 {
                return false;
            }
            let weight = (gain / dot(&step, &step)).min(1.0);
            mean = from_fn(|i| mean[i] + weight * step[i]);
            mean_square += weight * (dot(opposite, opposite) - mean_square);

            let at_worst_corner = from_fn(|i| half_sides[i] + 2.0 * mean[i].abs());
            if dot(&half_sides, &at_worst_corner) + mean_square < COVERED_TOGETHER {
                return true;
            }
        }
        false
    }
}

fn dot<const D: usize>(a: &Offset<D>, b: &Offset<D>) -> f64 {
    (0..D).map(|i| a[i] * b[i]).sum()
}

/// A disk is convex, so it covers a polygon whose corners it holds.
pub(super) fn covers_piece<const D: usize>(centre: &Offset<D>, piece: &Piece<D>) -> bool {
    let centre = Point::new(centre[0], centre[D - 1]);
    piece.corners.iter().all(|corner| corner.distance_squared(&centre) < PIECE_COVERED)
}
