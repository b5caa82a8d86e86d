//! A cell with disks scooped out of it.

use chock::Real;

use crate::loops::Loops;
use crate::outline::Vertex;
use crate::{Loop, Point};

/// What is left of a convex cell outside some unit disks.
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
        let zero = width.like(0.0);
        let corners = [(&zero, &zero), (&width, &zero), (&width, &height), (&zero, &height)];
        let positive = width > T::zero() && height > T::zero();
        Self::convex(&corners.map(|(x, y)| Point::new(x.clone(), y.clone()))).filter(|_| positive)
    }

    /// The polygon with these corners, or `None` unless, to rounding, it is convex, runs
    /// anticlockwise and has a diameter of at most 1.
    pub fn convex(corners: &[Point<T>]) -> Option<Self> {
        let slack = corners.get(2)?.x.epsilon() * T::exactly(8.0);
        let fits = |(start, end): (&Point<T>, &Point<T>)| {
            corners.iter().all(|corner| {
                (end - start).cross(&(corner - start)) >= -slack.clone()
                    && corner.distance_squared(start) <= T::one() + &slack
            })
        };
        let is_valid = corners.iter().zip(corners.iter().cycle().skip(1)).all(fits);
        let vertices: Vec<_> = corners.iter().cloned().map(Vertex::straight).collect();
        let loops = Loops { ends: vec![vertices.len()], vertices };
        is_valid.then(|| Self { buffers: [loops, Loops::new()], second_is_current: false })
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

    /// Becomes what is left of `cell` outside the disks, and takes no more of them once that is
    /// nothing. It keeps its storage, so one `Region` serves any number of cells without allocating.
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
        own.vertices.truncate(own.ends.last().copied().unwrap_or(0));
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
