//! Dart throwing for a count that leaves most of the domain free, at a cost that follows the count.
//!
//! The first arrivals of every unbiased sampler are those of plain dart throwing. In a box these darts
//! are the very ones that `simple` and `dart` begin with, so it gives their points.

use std::collections::HashMap;
use std::sync::Arc;

use geom::{Point, Real};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::whole_box::run::{Run, Task};
use crate::engine::{Engine, Estimate, Output};
use crate::error::Error;
use crate::polygon::cutting::{self, EVERYWHERE};
use crate::polygon::shape::Shape;
use crate::progress::Progress;
use crate::samples::Column;
use crate::spec::checked::Spec;

/// The disks may cover at most this share of the domain, so that most darts are accepted.
const MOST_COVERED: f64 = 0.25;

/// Samples are sorted into buckets by this many of their coordinates.
const BUCKET_AXES: usize = 5;

/// The least side of a bucket, in radii. It is well over 2, so a disk reaches two along an axis at most.
const BUCKET_SIDE: f64 = 2.5;

/// About the memory that the buckets take for each point, beside its coordinates.
const BUCKET_BYTES: f64 = 64.0;

/// A shape is cut into triangles along a grid with this many cells each way.
const SHAPE_CELLS: f64 = 64.0;

pub(crate) struct Scatter<T> {
    spec: Arc<Spec<T>>,
    task: Task,
    /// The volume that the count needs, in radii.
    least_volume: f64,
}

impl<T: Real> Scatter<T> {
    /// The engine, if a job has a count that is so small.
    pub(crate) fn new(spec: &Arc<Spec<T>>) -> Option<Self> {
        let count = spec.count.filter(|_| spec.window.is_none())? as f64;
        let mut task = Task::new(spec);
        task.expected_points = count;

        let radius = spec.radius.to_f64();
        let volume = match &spec.shape {
            Some(shape) => shape.area() / radius / radius,
            None => task.sides.iter().product(),
        };
        let round_a_disk: f64 = task.sides.iter().map(|side| side.min(2.0)).product();
        let least_volume = count * round_a_disk.min(ball_volume(task.dimension())) / MOST_COVERED;

        (volume >= least_volume).then(|| Self { spec: spec.clone(), task, least_volume })
    }

    /// The kept points, in radii from the box's lowest corner.
    fn kept_places(&self) -> impl Iterator<Item = Vec<f64>> {
        let origin = &self.spec.bounds.as_ref().expect("a job without a window has a box").origin;
        let in_radii = move |(axis, x): (usize, &f64)| {
            let place = (x - origin[axis].to_f64()) / self.spec.radius.to_f64();
            if self.task.periodic { place.rem_euclid(self.task.sides[axis]) } else { place }
        };
        self.spec.kept.iter().map(move |point| point.iter().enumerate().map(in_radii).collect())
    }
}

fn ball_volume(dimension: usize) -> f64 {
    match dimension {
        0 => 1.0,
        1 => 2.0,
        _ => ball_volume(dimension - 2) * std::f64::consts::TAU / dimension as f64,
    }
}

impl<T: Real> Engine<T> for Scatter<T> {
    fn estimate(&self) -> Estimate {
        let points = self.task.expected_points;
        let shared_bytes = points * (3.0 * self.task.bytes_per_point() + BUCKET_BYTES);
        Estimate { points, tiles_at_once: 1, shared_bytes, bytes_per_worker: 0.0 }
    }

    fn start(&self, progress: &Progress) -> Result<Output<T>, Error> {
        let Self { spec, task, .. } = self;
        let triangles = spec.shape.as_deref().map(|shape| Triangles::new(shape, &task.sides));
        let volume = triangles.as_ref().map_or(task.sides.iter().product(), Triangles::area);
        if triangles.is_some() && volume < self.least_volume / 2.0 {
            return Err(Error::Conflict(
                "the polygons overlap so much that the count needs all of them filled; raise the limit on points",
            ));
        }

        let mut buckets = Buckets::new(task);
        for place in self.kept_places() {
            buckets.add(&place);
        }

        // The times have a stream of their own, so that the points do not depend on them.
        let mut waits = ChaCha8Rng::seed_from_u64(spec.seed);
        waits.set_stream(1);
        let mut times = vec![0.0; spec.kept.len()];
        let mut time = 0.0;

        let mut run = Run::new(task, progress);
        let mut dart = vec![0.0; task.dimension()];
        while times.len() < task.enough {
            run.throw()?;
            time += f64::uniform(f64::MANTISSA_DIGITS, waits.next_u64(), std::iter::empty)
                .exponential()
                / volume;
            match &triangles {
                Some(triangles) => dart.copy_from_slice(&triangles.place(run.uniforms())),
                None => run.aim(&mut dart),
            }

            if buckets.cover(&dart) {
                run.counts.rejections += 1;
                continue;
            }
            buckets.add(&dart);
            run.accept(&dart);
            times.push(time);
        }

        let mut samples = spec.empty_tile();
        samples.coordinates.extend(spec.kept.iter().flatten().copied().map(T::exactly));
        samples.append(run.finish());
        if let Some(column) = samples.column_mut(Column::Time) {
            column.extend(times.into_iter().map(T::exactly));
        }
        Ok(Output::Whole(samples))
    }
}

/// Triangles that tile a shape, in radii from the lowest corner of its box.
struct Triangles {
    corners: Vec<[Point<f64>; 3]>,
    /// The area of each, with that of all before it.
    totals: Vec<f64>,
}

impl Triangles {
    fn new(shape: &Shape, sides: &[f64]) -> Self {
        let [low, _] = shape.bounds();
        let size = shape.size();
        let in_cells =
            |vertex: [f64; 2]| [0, 1].map(|i| (vertex[i] - low[i]) / size[i] * SHAPE_CELLS);
        let cell = Point::new(sides[0] / SHAPE_CELLS, sides[1] / SHAPE_CELLS);
        let cut =
            cutting::cut(shape.edges().map(|edge| edge.map(in_cells)), &EVERYWHERE, &cell, 0.0);

        let whole_cell =
            [[Point::new(0.0, 0.0), Point::new(cell.x, 0.0), cell, Point::new(0.0, cell.y)]];
        let mut triangles = Self { corners: Vec::new(), totals: Vec::new() };
        for row in cut.rows() {
            for column in cut.spans(row, EVERYWHERE[0].clone()).flatten() {
                let corner = Point::new(column as f64 * cell.x, row as f64 * cell.y);
                let pieces = cut
                    .cut_cells(row, column..column + 1)
                    .next()
                    .map_or(&whole_cell[..], |(_, pieces)| pieces);

                for [a, b, c, d] in pieces {
                    triangles.add(corner, [*a, *b, *c]);
                    triangles.add(corner, [*a, *c, *d]);
                }
            }
        }
        triangles
    }

    fn add(&mut self, corner: Point<f64>, offsets @ [a, b, c]: [Point<f64>; 3]) {
        let area = ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2.0;
        if area > 0.0 {
            self.totals.push(self.area() + area);
            self.corners.push(offsets.map(|offset| corner + offset));
        }
    }

    fn area(&self) -> f64 {
        self.totals.last().copied().unwrap_or(0.0)
    }

    /// The uniform place that three uniform numbers choose.
    fn place(&self, [pick, u, v]: [f64; 3]) -> [f64; 2] {
        let [a, b, c] =
            self.corners[self.totals.partition_point(|&total| total < pick * self.area())];

        // The far half of the parallelogram is turned onto the triangle.
        let [u, v] = if u + v > 1.0 { [1.0 - u, 1.0 - v] } else { [u, v] };
        let Point { x, y } = a + ((b - a) * u + (c - a) * v);
        [x, y]
    }
}

/// Samples by their buckets, of which only those that have any take room.
struct Buckets<'a> {
    task: &'a Task,
    /// The longest axes of the box.
    axes: Vec<usize>,
    /// The latest sample in each bucket, and for each sample the one before it there.
    latest: HashMap<[i64; BUCKET_AXES], usize>,
    earlier: Vec<Option<usize>>,
    coordinates: Vec<f64>,
}

impl<'a> Buckets<'a> {
    fn new(task: &'a Task) -> Self {
        let mut axes: Vec<usize> = (0..task.dimension()).collect();
        axes.sort_by(|&a, &b| task.sides[b].total_cmp(&task.sides[a]));
        axes.truncate(BUCKET_AXES);
        Self { task, axes, latest: HashMap::new(), earlier: Vec::new(), coordinates: Vec::new() }
    }

    /// The bucket of a place, once that is moved this far along each of the axes.
    fn bucket(&self, place: &[f64], shift: f64) -> [i64; BUCKET_AXES] {
        let mut bucket = [0; BUCKET_AXES];
        for (slab, &axis) in bucket.iter_mut().zip(&self.axes) {
            let side = self.task.sides[axis];
            let slabs = (side / BUCKET_SIDE).floor().max(1.0);

            let number = ((place[axis] + shift) / side * slabs).floor();
            *slab = if self.task.periodic {
                number.rem_euclid(slabs)
            } else {
                number.clamp(0.0, slabs - 1.0)
            } as i64;
        }
        bucket
    }

    fn add(&mut self, place: &[f64]) {
        let number = self.earlier.len();
        self.earlier.push(self.latest.insert(self.bucket(place, 0.0), number));
        self.coordinates.extend(place);
    }

    /// Whether a sample is within a radius of a place.
    fn cover(&self, place: &[f64]) -> bool {
        let ends = [-1.125, 1.125].map(|reach| self.bucket(place, reach));
        let differing: usize =
            (0..BUCKET_AXES).map(|i| usize::from(ends[0][i] != ends[1][i]) << i).sum();

        // Each bit of a corner says which end to take along an axis.
        (0..=differing).filter(|corner| corner & !differing == 0).any(|corner| {
            let bucket = std::array::from_fn(|i| ends[corner >> i & 1][i]);
            let mut samples = std::iter::successors(self.latest.get(&bucket).copied(), |&sample| {
                self.earlier[sample]
            });
            samples.any(|sample| {
                self.task.distance_squared(place, &self.coordinates[sample * place.len()..]) < 1.0
            })
        })
    }
}
