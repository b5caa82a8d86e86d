//! Bridson 2007: grow from one point, by tries that are uniform in the shell from r to 2r.

use rand::RngExt;

use super::Run;
use super::grid::Grid;
use crate::Error;

pub(super) fn fill<const D: usize>(run: &mut Run<'_>) -> Result<(), Error> {
    let (mut grid, mut steps) = (Grid::<D>::new(run), Vec::<[f64; D]>::new());
    let first = std::array::from_fn(|i| run.uniform() * grid.size[i]);
    run.throw()?;
    grid.take_if_free(first, run);
    let mut active = vec![first];
    'growing: while !active.is_empty() {
        let index = run.index(active.len());
        for _ in 0..run.parameter {
            run.throw()?;
            let step = in_shell(&mut steps, run);
            match into_box(
                std::array::from_fn(|i| active[index][i] + step[i]),
                &grid.size,
                run.periodic,
            ) {
                Some(dart) if grid.take_if_free(dart, run) => {
                    active.push(dart);
                    continue 'growing;
                }
                Some(_) => {}
                None => run.counts.rejections += 1,
            }
        }
        active.swap_remove(index);
    }
    Ok(())
}

/// The next point of the cube round the shell that is in the shell. They are sifted in batches, so
/// that no branch depends on one of them.
#[inline]
fn in_shell<const D: usize>(steps: &mut Vec<[f64; D]>, run: &mut Run<'_>) -> [f64; D] {
    loop {
        if let Some(step) = steps.pop() {
            return step;
        }
        let (mut words, mut kept) = ([[0u32; D]; 64], 0);
        run.random.fill(words.as_flattened_mut());
        steps.resize(words.len(), [0.0; D]);
        for words in words {
            let step = words.map(|word| (f64::from(word as i32) + 0.5) / f64::from(1 << 30));
            steps[kept] = step;
            kept += usize::from((step.iter().map(|x| x * x).sum::<f64>() - 2.5).abs() < 1.5);
        }
        steps.truncate(kept);
    }
}

#[inline]
fn into_box<const D: usize>(
    mut point: [f64; D],
    size: &[f64; D],
    periodic: bool,
) -> Option<[f64; D]> {
    for (x, side) in point.iter_mut().zip(size).filter(|(x, side)| !(0.0..**side).contains(*x)) {
        *x = periodic.then(|| *x - side.copysign(*x))?;
    }
    Some(point)
}
