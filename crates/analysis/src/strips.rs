//! Finding the close pairs of a set, and counting them into a histogram.

use crate::interrupt;
use crate::parallel;
use crate::plane::difference;

/// A strip is about this many times lower than the reach.
const STRIPS_PER_REACH: f64 = 3.0;

/// In an even set each point is compared with about this many times reach² others.
const CANDIDATES_PER_SQUARE_REACH: f64 = 3.0;

/// A set so clumped that it has this many times the usual number of close pairs, and over
/// [`MIN_PAIR_BUDGET`], is measured from an even share of its points, so that no time is quadratic.
const MAX_CROWDING: f64 = 16.0;
const MIN_PAIR_BUDGET: f64 = 1e8;

/// The number of close pairs is estimated from one point in this many.
const PROBE_STRIDE: usize = 61;

/// The work is cut into this many parts whatever the threads, so that sums have one order.
const PARTS: usize = 16;

/// Two points or more, in horizontal strips that are each sorted by x. Lengths are in spacings.
pub(crate) struct Strips {
    strips: Vec<Vec<[f64; 2]>>,
    sides: [f64; 2],
    /// Pairs are looked for up to this distance along each axis.
    reach: f64,
    periodic: bool,
}

/// Where a point is kept.
#[derive(Clone, Copy)]
struct Slot {
    strip: usize,
    index: usize,
}

/// Consecutive points of a strip that may be within reach of one point.
struct Run<'a> {
    /// That point, or its image on their side of the torus.
    from: [f64; 2],
    points: &'a [[f64; 2]],
}

impl Strips {
    /// Takes a set in a rectangle of area 1 with these sides, and scales both to a spacing of 1.
    ///
    /// The reach is cut to half the shorter side, beyond which a torus would repeat pairs.
    pub(crate) fn new(set: &[[f64; 2]], sides: [f64; 2], reach: f64, periodic: bool) -> Self {
        let scale = (set.len() as f64).sqrt();
        let [width, height] = sides.map(|side| side * scale);
        let reach = reach.min(width.min(height) / 2.0);

        let count = ((STRIPS_PER_REACH * height / reach) as usize).clamp(1, set.len());
        let mut strips = vec![Vec::new(); count];
        for point in set {
            let [x, y] = point.map(|coordinate| coordinate * scale);
            let strip = (y / height * count as f64) as usize;
            strips[strip.min(count - 1)].push([x, y]);
        }
        parallel::update_each(&mut strips, |strip| strip.sort_by(|a, b| a[0].total_cmp(&b[0])));

        Self { strips, sides: [width, height], reach, periodic }
    }

    /// The reach, after it was cut to fit.
    pub(crate) fn reach(&self) -> f64 {
        self.reach
    }

    /// The weighted number of pairs in each bin, with each pair counted in one direction only.
    ///
    /// `bin_of` takes the difference of a pair. A bin beyond the last counts as none.
    pub(crate) fn histogram(
        &self,
        bin_count: usize,
        bin_of: &(impl Fn([f64; 2]) -> Option<usize> + Sync),
    ) -> Vec<f64> {
        let slots = self.slots();
        let stride = self.sampling_stride(&slots);

        let parts = parallel::map_chunks(&slots, slots.len().div_ceil(PARTS), |part| {
            self.partial_histogram(part, stride, bin_count, bin_of)
        });

        (0..bin_count).map(|bin| parts.iter().map(|sums| sums[bin]).sum()).collect()
    }

    fn slots(&self) -> Vec<Slot> {
        let mut slots = Vec::new();
        for (strip, points) in self.strips.iter().enumerate() {
            slots.extend((0..points.len()).map(|index| Slot { strip, index }));
        }
        slots
    }

    /// The pairs of one point in this many fit the budget. It is 1 unless the set is very clumped.
    fn sampling_stride(&self, slots: &[Slot]) -> usize {
        let mut probed_pairs = 0;
        for &slot in slots.iter().step_by(PROBE_STRIDE) {
            self.visit_runs(slot, |run| probed_pairs += run.points.len());
        }
        let estimate = PROBE_STRIDE as f64 * probed_pairs as f64;

        let budget_per_point = MAX_CROWDING * CANDIDATES_PER_SQUARE_REACH * self.reach * self.reach;
        let budget = (budget_per_point * slots.len() as f64).max(MIN_PAIR_BUDGET);

        (estimate / budget).ceil().max(1.0) as usize
    }

    /// The histogram of the pairs that start at one in `stride` of these points.
    fn partial_histogram(
        &self,
        slots: &[Slot],
        stride: usize,
        bin_count: usize,
        bin_of: &impl Fn([f64; 2]) -> Option<usize>,
    ) -> Vec<f64> {
        // Each point that is taken stands for this many.
        let multiplicity = slots.len() as f64 / slots.len().div_ceil(stride) as f64;

        let mut sums = vec![0.0; bin_count];
        for &slot in slots.iter().step_by(stride) {
            interrupt::check();
            self.visit_runs(slot, |run| self.count_run(&run, multiplicity, bin_of, &mut sums));
        }
        sums
    }

    #[inline]
    fn count_run(
        &self,
        run: &Run<'_>,
        multiplicity: f64,
        bin_of: &impl Fn([f64; 2]) -> Option<usize>,
        sums: &mut [f64],
    ) {
        for &point in run.points {
            let offset = difference(point, run.from);
            if offset[1].abs() < self.reach
                && let Some(bin) = bin_of(offset)
                && let Some(sum) = sums.get_mut(bin)
            {
                *sum += self.edge_corrected(multiplicity, offset);
            }
        }
    }

    /// Divides a pair's weight by the share of a box's places from which its difference fits in the
    /// box. This is the translation correction, which a torus does not need.
    #[inline]
    fn edge_corrected(&self, weight: f64, [x, y]: [f64; 2]) -> f64 {
        if self.periodic {
            return weight;
        }
        let [width, height] = self.sides;
        weight * width * height / ((width - x.abs()) * (height - y.abs()))
    }

    /// Visits the runs of points that may be within reach of one point and come after it: to its
    /// right in its own strip, or in a strip above. So every pair comes up once.
    #[inline]
    fn visit_runs(&self, slot: Slot, mut visit: impl FnMut(Run<'_>)) {
        let [x, y] = self.strips[slot.strip][slot.index];
        let [width, height] = self.sides;
        let count = self.strips.len();

        // Where the point is for those beyond the right seam of a torus, and beyond the left.
        let left_image = self.image_within_reach(x - width);
        let right_image = self.image_within_reach(x + width);

        let strips_above = (self.reach / height * count as f64).ceil() as usize;
        for strip in slot.strip..=slot.strip + strips_above {
            if strip >= count && !self.periodic {
                break;
            }

            // Above the last strip of a torus the first comes again.
            let points = &self.strips[strip % count];
            let y = y - (strip / count) as f64 * height;
            let is_own_strip = strip == slot.strip;

            if is_own_strip {
                visit(self.run_to_the_right(&points[slot.index + 1..], [x, y]));
            } else {
                visit(self.run_around(points, [x, y]));
            }
            if let Some(x) = left_image {
                visit(self.run_around(points, [x, y]));
            }
            if !is_own_strip && let Some(x) = right_image {
                visit(self.run_around(points, [x, y]));
            }
        }
    }

    /// The x of an image, if this is a torus and the image is within reach of the rectangle.
    fn image_within_reach(&self, x: f64) -> Option<f64> {
        let half_width = self.sides[0] / 2.0;
        (self.periodic && (x - half_width).abs() < half_width + self.reach).then_some(x)
    }

    /// Those of some sorted points whose x is within reach of a place's.
    #[inline]
    fn run_around<'a>(&self, points: &'a [[f64; 2]], from: [f64; 2]) -> Run<'a> {
        let start = points.partition_point(|point| point[0] <= from[0] - self.reach);
        self.run_to_the_right(&points[start..], from)
    }

    /// Those of some sorted points that are less than the reach to the right of a place.
    #[inline]
    fn run_to_the_right<'a>(&self, points: &'a [[f64; 2]], from: [f64; 2]) -> Run<'a> {
        let end = points.partition_point(|point| point[0] < from[0] + self.reach);
        Run { from, points: &points[..end] }
    }
}
