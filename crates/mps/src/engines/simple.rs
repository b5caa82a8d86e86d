//! Simple-MPS (Ebeida et al. 2012): darts at equal boxes, all of which are then halved together.
//!
//! A dart that lands in a disk of an earlier level is a miss whenever it is thrown. So a level's darts
//! are drawn as a Poisson process along the list of boxes, and tested against those disks while they
//! are at hand. The few that are left are then thrown in random order.

use geom::Real;
use wide::f64x2;

use super::Run;
use super::grid::{Grid, covers};
use super::memory::in_huge_pages;
use crate::Error;

/// Darts for each box at each level, in 1 to 5 dimensions. Fewer make more boxes, and more are wasted.
const DARTS_PER_BOX: [f64; 5] = [0.7, 0.6, 0.6, 1.0, 1.0];

/// The most memory that the boxes take, for each cell of the grid.
pub(super) const BYTES_PER_CELL: [f64; 5] = [40.0, 70.0, 140.0, 300.0, 700.0];

/// The boxes of Simple-MPS just after a refinement, in radii.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[cfg_attr(not(feature = "history"), allow(unreachable_pub, dead_code))]
pub struct Refinement {
    /// The sides of a box.
    pub size: Vec<f64>,
    /// The lowest corner of each box, one after another.
    pub corners: Vec<f64>,
    /// How many samples there were by then.
    pub samples: usize,
}

/// A box of the current level, within one cell.
#[derive(Clone, Copy)]
struct Target<const D: usize> {
    cell: usize,
    low: [f64; D],
}

pub(super) fn fill<const D: usize>(run: &mut Run<'_>) -> Result<(), Error> {
    let mut grid = Grid::<D>::new(run);
    let mut left = (DARTS_PER_BOX[D - 1] * run.counts.cells as f64).ceil() as usize;
    while left > 0 {
        let dart = |_| run.throw().map(|()| std::array::from_fn(|i| run.uniform() * run.sides[i]));
        let darts = (0..left.min(4096)).map(dart).collect::<Result<Vec<_>, _>>()?;
        grid.take_those_free(&darts, run);
        if run.has_enough() {
            return Ok(());
        }
        left -= darts.len();
    }
    run.counts.levels = 1;
    let expected =
        (run.counts.cells as f64 * BYTES_PER_CELL[D - 1] / 2.0) as usize / size_of::<Target<D>>();
    let room = || in_huge_pages(Vec::with_capacity(expected));
    let mut level = Level::under(grid.cell_size, room(), run);
    for (cell, low) in grid.cells() {
        level.refine(&grid, &[Target { cell, low }], run)?;
    }
    // What is left of boxes that f64 cannot halve is within rounding of a disk.
    let resolution = f64::EPSILON / 4.0 * grid.size.into_iter().fold(1.0, f64::max);
    let mut spare = room();
    while !level.boxes.is_empty() && level.size.iter().any(|&side| side > resolution) {
        run.counts.levels += 1;
        let samples = run.accepted();
        let noted = || Refinement {
            size: level.size.into(),
            corners: level.boxes.iter().flat_map(|target| target.low).collect(),
            samples,
        };
        run.levels.iter_mut().for_each(|levels| levels.push(noted()));
        (1..level.darts.len()).for_each(|last| level.darts.swap(last, run.index(last + 1)));
        grid.take_those_free(&level.darts, run);
        let next = Level::under(level.size, spare, run);
        spare = std::mem::replace(&mut level, next).boxes;
        for parents in spare.chunk_by(|a, b| a.cell == b.cell) {
            level.refine(&grid, parents, run)?;
        }
    }
    Ok(())
}

struct Level<const D: usize> {
    size: [f64; D],
    /// From a parent's corner to its upper half; zero on a thin axis, which is left whole.
    steps: [f64; D],
    /// One bit for each child that a parent has.
    children: u32,
    boxes: Vec<Target<D>>,
    /// The darts that missed all disks of earlier levels.
    darts: Vec<[f64; D]>,
    /// How many boxes away the next dart is.
    until_dart: f64,
    near: Vec<[f64; D]>,
}

impl<const D: usize> Level<D> {
    /// The level below boxes of this size, with no boxes yet.
    fn under(parent: [f64; D], mut boxes: Vec<Target<D>>, run: &mut Run<'_>) -> Self {
        let longest = parent.into_iter().fold(0.0, f64::max);
        let steps = parent.map(|side| if side > longest / 2.0 { side / 2.0 } else { 0.0 });
        let exists = |child: &usize| (0..D).all(|i| child >> i & 1 == 0 || steps[i] > 0.0);
        boxes.clear();
        Self {
            size: std::array::from_fn(|i| parent[i] - steps[i]),
            children: (0..1 << D).filter(exists).map(|child| 1 << child).sum(),
            until_dart: run.uniform().exponential() / DARTS_PER_BOX[D - 1],
            darts: Vec::new(),
            near: Vec::new(),
            steps,
            boxes,
        }
    }

    /// Adds the halves of one cell's boxes that no single disk covers, and their darts.
    #[inline]
    fn refine(
        &mut self,
        grid: &Grid<D>,
        parents: &[Target<D>],
        run: &mut Run<'_>,
    ) -> Result<(), Error> {
        let Target { cell, low } = parents[0];
        if grid.is_occupied(cell) {
            return Ok(());
        }
        let (mut low, mut high, first) = (low, low, self.boxes.len());
        for (parent, i) in parents.iter().flat_map(|parent| (0..D).map(move |i| (parent, i))) {
            (low[i], high[i]) = (low[i].smaller(parent.low[i]), high[i].larger(parent.low[i]));
        }
        let (size, steps) = (self.size, self.steps);
        let near = grid.gather(
            cell,
            &low,
            &std::array::from_fn(|i| high[i] + steps[i] + size[i]),
            &mut self.near,
        );
        for Target { low, .. } in parents {
            let middles = std::array::from_fn(|i| {
                [low[i] + size[i] / 2.0, low[i] + steps[i] + size[i] / 2.0]
            });
            let mut left = near
                .iter()
                .fold(self.children, |left, centre| left & !covered(centre, &middles, &size));
            while left != 0 {
                let child = left.trailing_zeros();
                self.boxes.push(Target {
                    cell,
                    low: std::array::from_fn(|i| low[i] + steps[i] * f64::from(child >> i & 1)),
                });
                left &= left - 1;
            }
        }
        let added = &self.boxes[first..];
        while self.until_dart < added.len() as f64 {
            run.throw()?;
            let low = added[self.until_dart as u32 as usize].low;
            let dart = std::array::from_fn(|i| low[i] + run.uniform() * size[i]);
            if near.iter().fold(false, |hit, centre| hit | covers(centre, &dart)) {
                run.counts.rejections += 1;
            } else {
                self.darts.push(dart);
            }
            self.until_dart += run.uniform().exponential() * (1.0 / DARTS_PER_BOX[D - 1]);
        }
        self.until_dart -= added.len() as f64;
        Ok(())
    }
}

/// One bit for each child whose farthest corner is in the disk, given the middles of both halves.
#[inline(always)]
fn covered<const D: usize>(centre: &[f64; D], middles: &[[f64; 2]; D], size: &[f64; D]) -> u32 {
    let farthest = |i: usize| (f64x2::from_array(middles[i]) - centre[i]).abs() + size[i] / 2.0;
    let squares: [f64x2; D] = std::array::from_fn(|i| farthest(i) * farthest(i));
    if D > 3
        && squares
            .iter()
            .map(|pair| pair.to_array())
            .map(|[low, high]| low.smaller(high))
            .sum::<f64>()
            >= 1.0
    {
        return 0;
    }
    (0..1 << (D - 1)).fold(0, |covered, pair: usize| {
        let room = (1..D).fold(1.0, |room, i| room - squares[i].to_array()[pair >> (i - 1) & 1]);
        covered | squares[0].simd_lt(f64x2::splat(room)).to_bitmask() << (2 * pair)
    })
}
