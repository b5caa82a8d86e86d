//! Plain dart throwing (Dippé and Wold 1985), until too many darts in a row have missed.

use super::Run;
use super::grid::Grid;
use crate::Error;

/// In many dimensions, samples are sorted into buckets by this many of their coordinates.
const BUCKET_AXES: usize = 4;

/// `place` takes a dart if it is free.
fn throw_darts(
    run: &mut Run<'_>,
    mut place: impl FnMut(&[f64], &mut Run<'_>) -> bool,
) -> Result<(), Error> {
    let (mut misses, mut dart) = (0, run.sides.clone());
    while misses < run.parameter && !run.has_enough() {
        run.throw()?;
        (0..dart.len()).for_each(|axis| dart[axis] = run.uniform() * run.sides[axis]);
        misses = if place(&dart, run) { 0 } else { misses + 1 };
    }
    Ok(())
}

pub(super) fn fill<const D: usize>(run: &mut Run<'_>) -> Result<(), Error> {
    let mut grid = Grid::<D>::new(run);
    throw_darts(run, |dart, run| grid.take_if_free(std::array::from_fn(|axis| dart[axis]), run))
}

/// Beyond five dimensions a grid of one sample to a cell is nearly all empty cells.
pub(super) fn fill_many_dimensions(run: &mut Run<'_>) -> Result<(), Error> {
    let (sides, periodic) = (run.sides.clone(), run.periodic);
    let mut axes: Vec<usize> = (0..sides.len()).collect();
    axes.sort_by(|&a, &b| sides[b].total_cmp(&sides[a]));
    let axes: Vec<(usize, usize)> =
        axes[..BUCKET_AXES].iter().map(|&axis| (axis, (sides[axis] as usize).max(1))).collect();
    let mut buckets: Vec<Vec<f64>> =
        vec![Vec::new(); axes.iter().map(|(_, count)| count).product()];
    let gap = |axis: usize, a: f64, b: f64| {
        if periodic { (a - b).abs().min(sides[axis] - (a - b).abs()) } else { a - b }
    };
    throw_darts(run, |dart, run| {
        // The digits of `step` in base 3 say how far to go on each axis: 0, 1 or −1 buckets.
        let bucket = |mut step: usize| {
            axes.iter().fold(0, |bucket, &(axis, count)| {
                let own = ((dart[axis] / sides[axis] * count as f64) as usize).min(count - 1);
                let moved = (own + [0, 1, count - 1][step % 3]) % count;
                step /= 3;
                bucket * count + moved
            })
        };
        let covers = |sample: &[f64]| {
            (0..dart.len()).map(|i| gap(i, dart[i], sample[i]).powi(2)).sum::<f64>() < 1.0
        };
        let is_free = !(0..3usize.pow(BUCKET_AXES as u32))
            .any(|step| buckets[bucket(step)].chunks(dart.len()).any(covers));
        if is_free {
            buckets[bucket(0)].extend(dart);
            run.accept(dart);
        }
        run.counts.rejections += u64::from(!is_free);
        is_free
    })
}
