//! The result of a run.

use std::slice::ChunksExact;

use crate::counts::Counts;

/// Something that a run can record for each point, beside its coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// When the point arrived. Darts land at the rate of one per square radius per unit of time. With
    /// a map, that is its least radius.
    Time,
    /// The point's own radius.
    Radius,
    /// On a mesh, the position of the point's triangle, from 0. For a kept point, this and the next two are those
    /// of the nearest place on the mesh.
    Face,
    /// On a mesh, that triangle's normal by the right-hand rule: three numbers, of length 1.
    Normal,
    /// On a mesh, the weights of that triangle's three corners that give the point.
    Barycentric,
}

impl Column {
    /// The name that it has in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::Radius => "radius",
            Self::Face => "face",
            Self::Normal => "normal",
            Self::Barycentric => "barycentric",
        }
    }

    /// How many numbers it has for each point.
    pub fn width(self) -> usize {
        match self {
            Self::Time | Self::Radius | Self::Face => 1,
            Self::Normal | Self::Barycentric => 3,
        }
    }

    /// Whether only points on a mesh have it.
    pub fn needs_a_mesh(self) -> bool {
        matches!(self, Self::Face | Self::Normal | Self::Barycentric)
    }
}

/// A column's numbers, point after point.
#[derive(Clone, Debug, PartialEq)]
struct Series<T> {
    column: Column,
    values: Vec<T>,
}

/// Points in any dimension, stored one after another in a single array, and their [`Column`]s.
///
/// ```
/// use chockfull_mps::{Column, Domain, Sampler};
///
/// let samples = Sampler::new(Domain::new([9.0, 6.0]), 1.0).times(true).sample()?;
/// assert_eq!(samples.coordinates().len(), 2 * samples.len());
///
/// let points: &[[f64; 2]] = samples.as_arrays().unwrap();
/// let times = samples.column(Column::Time).unwrap();
/// assert_eq!(points.len(), times.len());
/// # Ok::<(), chockfull_mps::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Samples<T = f64> {
    dimension: usize,
    radius: T,
    pub(crate) coordinates: Vec<T>,
    series: Vec<Series<T>>,
    pub(crate) counts: Counts,
    pub(crate) left_out: u64,
}

impl<T> Samples<T> {
    /// No points yet.
    pub(crate) fn empty(dimension: usize, radius: T, columns: &[Column]) -> Self {
        let series = columns.iter().map(|&column| Series { column, values: Vec::new() }).collect();
        Self {
            dimension,
            radius,
            coordinates: Vec::new(),
            series,
            counts: Counts::default(),
            left_out: 0,
        }
    }

    pub(crate) fn column_mut(&mut self, column: Column) -> Option<&mut Vec<T>> {
        let series = self.series.iter_mut().find(|series| series.column == column)?;
        Some(&mut series.values)
    }

    /// Adds a point's numbers to a column, if there is that column.
    #[inline]
    pub(crate) fn record<const N: usize>(
        &mut self,
        column: Column,
        numbers: impl FnOnce() -> [T; N],
    ) {
        if let Some(values) = self.column_mut(column) {
            values.extend(numbers());
        }
    }

    /// Gives each point the radius of the run as its own.
    pub(crate) fn add_level_radii(&mut self)
    where
        T: Clone,
    {
        let values = vec![self.radius.clone(); self.len()];
        match self.column_mut(Column::Radius) {
            Some(radii) => *radii = values,
            None => self.series.push(Series { column: Column::Radius, values }),
        }
    }

    pub(crate) fn remove_column(&mut self, column: Column) {
        self.series.retain(|series| series.column != column);
    }

    /// How many numbers a point has, with its columns.
    pub(crate) fn width(&self) -> usize {
        self.dimension + self.series.iter().map(|series| series.column.width()).sum::<usize>()
    }

    /// Adds points that have the same columns.
    pub(crate) fn append(&mut self, mut other: Self) {
        self.coordinates.append(&mut other.coordinates);
        for (own, more) in self.series.iter_mut().zip(&mut other.series) {
            own.values.append(&mut more.values);
        }
        self.counts += other.counts;
        self.left_out += other.left_out;
    }

    /// Keeps the first `count` points.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.coordinates.truncate(count.saturating_mul(self.dimension));
        for series in &mut self.series {
            series.values.truncate(count.saturating_mul(series.column.width()));
        }
    }

    /// The points at these positions, with the counts of the whole.
    pub(crate) fn select(&self, positions: impl Iterator<Item = usize> + Clone) -> Self
    where
        T: Clone,
    {
        let rows = |values: &[T], width: usize| -> Vec<T> {
            positions.clone().flat_map(|row| &values[row * width..][..width]).cloned().collect()
        };
        let select_series = |Series { column, values }: &Series<T>| Series {
            column: *column,
            values: rows(values, column.width()),
        };

        Self {
            dimension: self.dimension,
            radius: self.radius.clone(),
            coordinates: rows(&self.coordinates, self.dimension),
            series: self.series.iter().map(select_series).collect(),
            counts: self.counts,
            left_out: self.left_out,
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

    /// The radius that was given, or that [`Sampler::filling`](crate::Sampler::filling) found. With a
    /// [map](crate::Sampler::radius_map), it is what the map's radii were multiplied by.
    pub fn radius(&self) -> &T {
        &self.radius
    }

    /// Each point as a slice of its coordinates.
    pub fn iter(&self) -> ChunksExact<'_, T> {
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

    /// Each column that was asked for, with its numbers, point after point.
    pub fn columns(&self) -> impl Iterator<Item = (Column, &[T])> {
        self.series.iter().map(|series| (series.column, &series.values[..]))
    }

    /// The numbers of one column, if it was asked for.
    pub fn column(&self, column: Column) -> Option<&[T]> {
        let series = self.series.iter().find(|series| series.column == column)?;
        Some(&series.values)
    }

    /// When each point arrived, if [`Sampler::times`](crate::Sampler::times) asked for it. Darts
    /// land at the rate of one per square radius per unit of time.
    pub fn times(&self) -> Option<&[T]> {
        self.column(Column::Time)
    }

    /// With a map or a mesh, how many later arrivals a count cut off. Otherwise it is zero. Of a job's tiles, the
    /// first has them all.
    pub fn left_out(&self) -> u64 {
        self.left_out
    }

    /// The work that made these points.
    pub fn counts(&self) -> Counts {
        self.counts
    }
}

impl<'a, T> IntoIterator for &'a Samples<T> {
    type Item = &'a [T];
    type IntoIter = ChunksExact<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
