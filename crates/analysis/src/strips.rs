//! Finding the close pairs of a set.

use crate::parallel;

/// A set so clumped that it has this many times the usual number of close pairs, and over
/// [`FEWEST_PAIRS`], is measured from an even share of its points, so that no time is quadratic.
const MOST_CROWDING: f64 = 16.0;
const FEWEST_PAIRS: f64 = 1e8;

/// The work is cut into this many parts whatever the threads, so that sums have one order.
const PARTS: usize = 16;

/// Points in rows as high as a third of the reach, each sorted by x, in units of the spacing.
pub(crate) struct Strips {
    rows: Vec<Vec<[f64; 2]>>,
    sides: [f64; 2],
    reach: f64,
    periodic: bool,
}

impl Strips {
    pub(crate) fn new(
        set: &[[f64; 2]],
        scale: f64,
        sides: [f64; 2],
        reach: f64,
        periodic: bool,
    ) -> Self {
        let mut rows = vec![Vec::new(); ((3.0 * sides[1] / reach) as usize).clamp(1, set.len())];
        let last = rows.len() - 1;
        for point in set.iter().map(|point| point.map(|x| x * scale)) {
            rows[((point[1] / sides[1] * (last + 1) as f64) as usize).min(last)].push(point);
        }
        parallel::update_each(&mut rows, |row| row.sort_by(|a, b| a[0].total_cmp(&b[0])));
        Self { rows, sides, reach, periodic }
    }

    /// The runs of points that may be within reach of one point and come after it, each with where
    /// that point is from their side of the torus. Every pair comes up once.
    fn runs(&self, row: usize, index: usize) -> impl Iterator<Item = (&[[f64; 2]], [f64; 2])> {
        let ([x, y], count) = (self.rows[row][index], self.rows.len());
        let above = (self.reach / self.sides[1] * count as f64).ceil() as usize;
        let rows = (row..=row + above).filter(move |&other| self.periodic || other < count);
        rows.flat_map(move |other| {
            let (points, y) =
                (&self.rows[other % count], y - (other / count) as f64 * self.sides[1]);
            let is_near = move |&turn: &f64| {
                turn == 0.0
                    || (self.periodic
                        && (x + turn * self.sides[0] - self.sides[0] / 2.0).abs()
                            < self.sides[0] / 2.0 + self.reach)
            };
            [0.0, -1.0, 1.0]
                .into_iter()
                .filter(move |turn| is_near(turn) && (other > row || *turn <= 0.0))
                .map(move |turn| {
                    let x = x + turn * self.sides[0];
                    let end = points.partition_point(|point| point[0] < x + self.reach);
                    let start = if other == row && turn == 0.0 {
                        index + 1
                    } else {
                        points.partition_point(|point| point[0] <= x - self.reach)
                    };
                    (&points[start.min(end)..end], [x, y])
                })
        })
    }

    pub(crate) fn histogram(
        &self,
        bins: usize,
        bin: &(impl Fn([f64; 2]) -> Option<usize> + Sync),
    ) -> Vec<f64> {
        let all: Vec<(usize, usize)> = self
            .rows
            .iter()
            .enumerate()
            .flat_map(|(row, points)| (0..points.len()).map(move |i| (row, i)))
            .collect();
        let probes = all
            .iter()
            .step_by(61)
            .map(|&(row, index)| self.runs(row, index).map(|run| run.0.len()).sum::<usize>());
        let budget =
            (MOST_CROWDING * 3.0 * self.reach * self.reach * all.len() as f64).max(FEWEST_PAIRS);
        let stride = (61.0 * probes.sum::<usize>() as f64 / budget).ceil().max(1.0) as usize;
        let [width, height] = self.sides;
        let part = |part: &[(usize, usize)]| {
            let mut sums = vec![0.0; bins];
            let share = part.len() as f64 / part.len().div_ceil(stride) as f64;
            for (run, from) in
                part.iter().step_by(stride).flat_map(|&(row, index)| self.runs(row, index))
            {
                for [x, y] in run
                    .iter()
                    .map(|to| [to[0] - from[0], to[1] - from[1]])
                    .filter(|[_, y]| y.abs() < self.reach)
                {
                    let weight = if self.periodic {
                        share
                    } else {
                        share * width * height / ((width - x.abs()) * (height - y.abs()))
                    };
                    bin([x, y])
                        .and_then(|bin| sums.get_mut(bin))
                        .into_iter()
                        .for_each(|sum| *sum += weight);
                }
            }
            sums
        };
        let parts: Vec<Vec<f64>> = parallel::map_chunks(&all, all.len().div_ceil(PARTS), part);
        (0..bins).map(|bin| parts.iter().map(|sums| sums[bin]).sum()).collect()
    }
}
