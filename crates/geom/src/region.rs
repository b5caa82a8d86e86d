//! A cell with disks scooped out of it.

use chock::Real;

use crate::loops::Loops;
use crate::outline::{Loop, Vertex};
use crate::point::Point;
use crate::rope;
use crate::sieve::MANY_CORNERS;

/// How many rounding errors a cell may be from convex, or over its greatest diameter.
const SLACK: f64 = 8.0;

/// What is left of a convex cell outside some unit disks.
///
/// ```
/// use chockfull_geom::{Point, Region};
///
/// // A disk that reaches across a thin cell cuts it in two.
/// let mut region = Region::rectangle(0.9, 0.05).unwrap();
/// region.subtract(&Point::new(0.45, 0.98));
/// assert_eq!(region.loops().count(), 2);
///
/// region.subtract(&Point::new(0.45, -0.5));
/// assert!(region.is_empty());
/// ```
#[derive(Clone, Debug)]
pub struct Region<T> {
    /// Each subtraction reads one of these and writes the other.
    buffers: [Loops<T>; 2],
    second_is_current: bool,
}

/// The empty region.
impl<T> Default for Region<T> {
    fn default() -> Self {
        Self { buffers: [Loops::new(), Loops::new()], second_is_current: false }
    }
}

impl<T: Real> Region<T> {
    /// The rectangle from the origin to (`width`, `height`), or `None` unless its sides are positive
    /// and its diagonal is at most 1.
    pub fn rectangle(width: T, height: T) -> Option<Self> {
        if !(width > T::zero() && height > T::zero()) {
            return None;
        }

        let zero = width.like(0.0);
        Self::convex(&[
            Point::new(zero.clone(), zero.clone()),
            Point::new(width.clone(), zero.clone()),
            Point::new(width, height.clone()),
            Point::new(zero, height),
        ])
    }

    /// The polygon with these corners, or `None` unless, to rounding, it is convex, runs
    /// anticlockwise and has a diameter of at most 1.
    ///
    /// ```
    /// use chockfull_geom::{Point, Region};
    ///
    /// let [a, b, c] = [Point::new(0.0, 0.0), Point::new(0.5, 0.0), Point::new(0.0, 0.5)];
    /// assert!(Region::convex(&[a, b, c]).is_some());
    /// assert!(Region::convex(&[a, c, b]).is_none());
    /// ```
    pub fn convex(corners: &[Point<T>]) -> Option<Self> {
        let slack = corners.get(2)?.x.epsilon() * T::exactly(SLACK);

        for (index, start) in corners.iter().enumerate() {
            let side = &corners[(index + 1) % corners.len()] - start;
            for corner in corners {
                let is_on_the_left = side.cross(&(corner - start)) >= -slack.clone();
                let is_near = corner.distance_squared(start) <= T::one() + &slack;
                if !(is_on_the_left && is_near) {
                    return None;
                }
            }
        }

        let vertices: Vec<_> = corners.iter().cloned().map(Vertex::straight).collect();
        let loops = Loops { ends: vec![vertices.len()], vertices };
        Some(Self { buffers: [loops, Loops::new()], second_is_current: false })
    }

    /// Scoops out the unit disk round `centre`, which may split a loop or remove it.
    ///
    /// Centres may be closer together than the radius, but not within √ε (1.5e-8 in f64), where
    /// rounding cannot tell on which side of one circle the other runs.
    #[inline]
    pub fn subtract(&mut self, centre: &Point<T>) {
        let [first, second] = &mut self.buffers;
        let (old, new) = if self.second_is_current { (second, first) } else { (first, second) };

        new.set_to_remainder(old, centre);
        self.second_is_current ^= true;
    }

    /// Scoops out each disk in turn, with the result of [`subtract`](Self::subtract) in every bit. The
    /// time for a disk grows only as the logarithm of the length of a loop.
    ///
    /// ```
    /// use chockfull_geom::{Point, Region};
    ///
    /// let track: Vec<_> = (0..700).map(|i| Point::new(f64::from(i) / 1000.0, -0.9)).collect();
    /// let mut region = Region::rectangle(0.7, 0.7).unwrap();
    /// region.subtract_all(&track);
    /// assert_eq!(region.loops().next().unwrap().edges().count(), 703);
    /// ```
    pub fn subtract_all(&mut self, mut centres: &[Point<T>]) {
        while let [centre, later @ ..] = centres {
            if self.current().vertex_count() > MANY_CORNERS {
                self.buffers[0] = rope::remainder(self.current(), centres);
                self.second_is_current = false;
                return;
            }
            self.subtract(centre);
            centres = later;
        }
    }

    /// Becomes what is left of `cell` outside the disks, and takes no more of them once that is
    /// nothing. It keeps its storage, so one `Region` serves any number of cells without allocating.
    ///
    /// ```
    /// use chockfull_geom::{Point, Region};
    ///
    /// let cell = Region::rectangle(0.7, 0.7).unwrap();
    /// let mut disks = [Point::new(0.3, 0.3), Point::new(1.4, 0.3)].into_iter();
    ///
    /// let mut region = Region::default();
    /// region.scoop(&cell, disks.by_ref());
    /// assert!(region.is_empty() && disks.len() == 1);
    /// ```
    #[inline(always)]
    pub fn scoop(&mut self, cell: &Self, mut centres: impl Iterator<Item = Point<T>>) {
        self.second_is_current = false;
        match centres.next() {
            Some(centre) => self.buffers[0].set_to_remainder(cell.current(), &centre),
            None => self.buffers[0].clone_from(cell.current()),
        }

        while !self.is_empty()
            && let Some(centre) = centres.next()
        {
            self.subtract(&centre);
        }
    }

    /// Adds the parts of a region that it does not overlap, and that is in the same cell.
    pub fn extend(&mut self, other: &Self) {
        let own = &mut self.buffers[usize::from(self.second_is_current)];
        own.vertices.truncate(own.vertex_count());

        for outline in other.loops() {
            own.vertices.extend_from_slice(outline.0);
            own.ends.push(own.vertices.len());
        }
    }

    /// The outlines of the connected parts.
    #[inline]
    pub fn loops(&self) -> impl Iterator<Item = Loop<'_, T>> {
        self.current().iter()
    }

    /// Whether no loop is left. Where circles meet in a point, a loop of no area may be.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.current().ends.is_empty()
    }

    #[inline]
    fn current(&self) -> &Loops<T> {
        &self.buffers[usize::from(self.second_is_current)]
    }
}
