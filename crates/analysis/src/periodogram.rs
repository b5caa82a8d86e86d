//! The powers of an ensemble's sets, block by block, so that the whole plane is never in memory.

use std::ops::Range;

use crate::ensemble::Ensemble;
use crate::nufft::{self, Block};
use crate::parallel;

/// A block has about this many frequencies for each point, which bounds the memory. The number of
/// blocks then does not grow with the points.
const MODES_PER_POINT: f64 = 3.0;
const FEWEST_MODES: f64 = 1e5;

/// How many grids are in memory at once, at most.
const MAX_GRIDS: usize = 8;

/// One set's powers in one block of frequencies.
pub(crate) struct Periodogram<'a> {
    pub(crate) block: &'a Block,
    /// The number of points in the set.
    pub(crate) point_count: usize,
    /// Row after row.
    pub(crate) powers: &'a [f64],
    /// The mean powers of all sets, which come with the last of them.
    pub(crate) mean: Option<&'a [f64]>,
}

/// A transform that is to be done.
struct Transform<'a> {
    block: &'a Block,
    set: usize,
}

/// Visits each block of the upper half plane with each set, up to `limit` cycles per spacing. The
/// order is fixed, so sums do not depend on the threads.
pub(crate) fn visit_periodograms(
    ensemble: &Ensemble,
    limit: f64,
    mut visit: impl FnMut(&Periodogram<'_>),
) {
    let mut sets = ensemble.sets.clone();
    parallel::update_each(&mut sets, |set| set.sort_by(|a, b| a[1].total_cmp(&b[1])));

    let most_points = sets.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let highest = ensemble.sides.map(|side| (limit * most_points.sqrt() * side) as i64);
    let blocks = cover_half_plane(highest, (MODES_PER_POINT * most_points).max(FEWEST_MODES));

    let mut transforms = Vec::new();
    for block in &blocks {
        transforms.extend((0..sets.len()).map(|set| Transform { block, set }));
    }

    let mut mean = Vec::new();
    for batch in transforms.chunks(parallel::thread_count().min(MAX_GRIDS)) {
        let results = parallel::map(batch, |transform| {
            nufft::power(&sets[transform.set], ensemble.sides, transform.block)
        });

        for (&Transform { block, set }, powers) in batch.iter().zip(results) {
            if set == 0 {
                mean = vec![0.0; powers.len()];
            }
            for (mean, power) in mean.iter_mut().zip(&powers) {
                *mean += power / sets.len() as f64;
            }

            let is_last_set = set + 1 == sets.len();
            visit(&Periodogram {
                block,
                point_count: sets[set].len(),
                powers: &powers,
                mean: is_last_set.then_some(&mean),
            });
        }
    }
}

/// Equal blocks of about `modes` frequencies that cover the upper half plane up to `highest`.
fn cover_half_plane(highest: [i64; 2], modes: f64) -> Vec<Block> {
    let width = 2 * highest[0] + 1;
    let height = highest[1] + 1;

    // Blocks are square, unless the plane is too narrow for that.
    let longest_side = |other_side: i64| modes / (other_side as f64).min(modes.sqrt());
    let column_ranges = split_evenly(-highest[0], width, longest_side(height));
    let row_ranges = split_evenly(0, height, longest_side(width));

    let mut blocks = Vec::new();
    for rows in &row_ranges {
        for columns in &column_ranges {
            blocks.push(Block { columns: columns.clone(), rows: rows.clone() });
        }
    }
    blocks
}

/// Cuts `length` integers from `start` into ranges of nearly equal length, about `longest` at most.
fn split_evenly(start: i64, length: i64, longest: f64) -> Vec<Range<i64>> {
    let parts = (length as f64 / longest).ceil() as i64;
    let cut = |part: i64| start + length * part / parts;
    (0..parts).map(|part| cut(part)..cut(part + 1)).collect()
}
