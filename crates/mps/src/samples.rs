//! The result of a run.

use crate::Counts;

/// Points, stored one after another in a single array.
#[derive(Clone, Debug, PartialEq)]
pub struct Samples<T = f64> {
    pub(crate) dimension: usize,
    pub(crate) radius: T,
    pub(crate) coordinates: Vec<T>,
    pub(crate) times: Option<Vec<T>>,
    pub(crate) counts: Counts,
}

impl<T> Samples<T> {
    /// No points yet, in the plane.
    pub(crate) fn empty(radius: T, timed: bool) -> Self {
        let times = timed.then(Vec::new);
        Self { dimension: 2, radius, coordinates: Vec::new(), times, counts: Counts::default() }
    }

    pub(crate) fn append(&mut self, mut other: Self) {
        self.coordinates.append(&mut other.coordinates);
        if let (Some(times), Some(more)) = (&mut self.times, &mut other.times) {
            times.append(more);
        }
        self.counts += other.counts;
    }

    /// The points at these positions, with no counts.
    pub(crate) fn select(&self, positions: impl Iterator<Item = usize> + Clone) -> Self
    where
        T: Clone,
    {
        let point =
            |position: usize| &self.coordinates[position * self.dimension..][..self.dimension];
        Self {
            dimension: self.dimension,
            radius: self.radius.clone(),
            coordinates: positions.clone().flat_map(point).cloned().collect(),
            times: self
                .times
                .as_ref()
                .map(|times| positions.map(|position| times[position].clone()).collect()),
            counts: Counts::default(),
        }
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.coordinates.len() / self.dimension
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// The number of coordinates in a point.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The radius that was given, or that [`Sampler::filling`](crate::Sampler::filling) found.
    pub fn radius(&self) -> &T {
        &self.radius
    }

    /// Each point as a slice of its coordinates.
    pub fn iter(&self) -> std::slice::ChunksExact<'_, T> {
        self.coordinates.chunks_exact(self.dimension)
    }

    /// The points as arrays, or `None` unless they have `D` coordinates.
    pub fn as_arrays<const D: usize>(&self) -> Option<&[[T; D]]> {
        (D == self.dimension).then(|| self.coordinates.as_chunks().0)
    }

    /// All coordinates, point after point.
    pub fn coordinates(&self) -> &[T] {
        &self.coordinates
    }

    /// All coordinates, point after point, without a copy.
    pub fn into_coordinates(self) -> Vec<T> {
        self.coordinates
    }

    /// When each point arrived, if [`Sampler::times`](crate::Sampler::times) asked for it. Darts
    /// land at the rate of one per square radius per unit of time.
    pub fn times(&self) -> Option<&[T]> {
        self.times.as_deref()
    }

    /// The work that made these points.
    pub fn counts(&self) -> Counts {
        self.counts
    }
}

impl<'a, T> IntoIterator for &'a Samples<T> {
    type Item = &'a [T];
    type IntoIter = std::slice::ChunksExact<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
