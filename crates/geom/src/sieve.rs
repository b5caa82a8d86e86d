//! Finding the few points of a long chain that may be in a convex zone.
//!
//! It only saves work: it errs on the side of finding too many, and the caller tests each of them.

use chock::Real;

use crate::point::Point;

/// A loop or a polygon with more corners than this is worth an index.
pub(crate) const MANY_CORNERS: usize = 48;

/// The points in a leaf of the tree.
const LEAF: usize = 8;

/// A zone is widened by this many rounding errors, which is far more than any test in it makes.
const LEEWAY: f64 = 256.0;

type Place = Point<f64>;

pub(crate) fn in_f64<T: Real>(point: &Point<T>) -> Place {
    Point::new(point.x.to_f64(), point.y.to_f64())
}

/// How far rounding may move a test of a point like this one, with room to spare.
pub(crate) fn leeway<T: Real>(point: &Point<T>) -> f64 {
    LEEWAY * rounding_error(point)
}

/// One rounding error at the precision of a point, or at that of f64 if that is more.
pub(crate) fn rounding_error<T: Real>(point: &Point<T>) -> f64 {
    point.x.epsilon().to_f64().max(f64::EPSILON)
}

#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    low: Place,
    high: Place,
}

impl Bounds {
    const EMPTY: Self = Self {
        low: Point { x: f64::INFINITY, y: f64::INFINITY },
        high: Point { x: f64::NEG_INFINITY, y: f64::NEG_INFINITY },
    };
    pub(crate) const ALL: Self = Self { low: Self::EMPTY.high, high: Self::EMPTY.low };

    /// The box round some places, and this far beyond them.
    pub(crate) fn round(places: impl IntoIterator<Item = Place>, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        let each = places.into_iter().map(|at| Self { low: at - margin, high: at + margin });
        each.fold(Self::EMPTY, Self::union)
    }

    fn union(self, other: Self) -> Self {
        Self {
            low: Point::new(self.low.x.min(other.low.x), self.low.y.min(other.low.y)),
            high: Point::new(self.high.x.max(other.high.x), self.high.y.max(other.high.y)),
        }
    }

    fn meets(&self, other: &Self) -> bool {
        self.low.x <= other.high.x
            && other.low.x <= self.high.x
            && self.low.y <= other.high.y
            && other.low.y <= self.high.y
    }
}

/// The places on the left of a directed line.
pub(crate) struct HalfPlane {
    pub(crate) through: Place,
    pub(crate) direction: Place,
}

/// The places in a box and in three half-planes, each widened by the leeway.
pub(crate) struct Zone {
    pub(crate) bounds: Bounds,
    pub(crate) sides: [HalfPlane; 3],
    pub(crate) leeway: f64,
}

impl Zone {
    fn may_meet(&self, bounds: &Bounds) -> bool {
        let reaches_left_of = |HalfPlane { through, direction }: &HalfPlane| {
            let x = if direction.y < 0.0 { bounds.high.x } else { bounds.low.x };
            let y = if direction.x > 0.0 { bounds.high.y } else { bounds.low.y };
            direction.cross(&(Point::new(x, y) - through))
                >= -self.leeway * direction.taxicab_length()
        };

        let is_empty = bounds.low.x > bounds.high.x;
        !is_empty && bounds.meets(&self.bounds) && self.sides.iter().all(reaches_left_of)
    }
}

/// Numbered points, of which neighbours tend to be close, under a binary tree of boxes.
pub(crate) struct Sieve {
    places: Vec<Option<Place>>,
    /// Node k has the children 2k and 2k + 1. The second half are the leaves.
    boxes: Vec<Bounds>,
}

impl Sieve {
    pub(crate) fn new(places: Vec<Option<Place>>) -> Self {
        let leaves = places.len().div_ceil(LEAF).next_power_of_two();
        let mut sieve = Self { places, boxes: vec![Bounds::EMPTY; 2 * leaves] };

        for node in (1..2 * leaves).rev() {
            sieve.refit(node);
        }
        sieve
    }

    pub(crate) fn remove(&mut self, number: usize) {
        self.places[number] = None;

        let mut node = self.boxes.len() / 2 + number / LEAF;
        while node > 0 {
            self.refit(node);
            node /= 2;
        }
    }

    /// The first point that passes a test, of those that may be in a zone.
    pub(crate) fn find(&self, zone: &Zone, mut test: impl FnMut(usize) -> bool) -> Option<usize> {
        self.find_under(1, zone, &mut test)
    }

    fn find_under(
        &self,
        node: usize,
        zone: &Zone,
        test: &mut impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        if !zone.may_meet(&self.boxes[node]) {
            return None;
        }

        match self.in_leaf(node) {
            Some(mut numbers) => {
                numbers.find(|&number| self.places[number].is_some() && test(number))
            }
            None => self
                .find_under(2 * node, zone, test)
                .or_else(|| self.find_under(2 * node + 1, zone, test)),
        }
    }

    fn refit(&mut self, node: usize) {
        self.boxes[node] = match self.in_leaf(node) {
            Some(numbers) => Bounds::round(numbers.filter_map(|number| self.places[number]), 0.0),
            None => self.boxes[2 * node].union(self.boxes[2 * node + 1]),
        };
    }

    /// The numbers of a node's points, if it is a leaf.
    fn in_leaf(&self, node: usize) -> Option<std::ops::Range<usize>> {
        let first = node.checked_sub(self.boxes.len() / 2)? * LEAF;
        Some(first..self.places.len().min(first + LEAF))
    }
}
