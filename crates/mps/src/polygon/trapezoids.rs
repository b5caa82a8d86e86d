//! The inside of one cell, as trapezoids. Coordinates are in cells, so the cell is the unit square.

use super::fragment::{Fragment, Step, WindingProfile};
use super::predicates::Vertex;
use super::sweep_line::{Stretch, SweepLine};

/// Fragments that overlap by less than this do not cross.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// With no more fragments than this in a slab, it is quickest to look at all of them.
const FEW: usize = 16;

/// Anticlockwise trapezoids that tile the places of a cell whose winding number is positive.
///
/// It sweeps upwards in *slabs*, within which no fragment starts, ends or crosses another. A
/// trapezoid grows for as long as the same two fragments bound it.
pub(super) fn trapezoids(fragments: &[Fragment], left_side: &WindingProfile) -> Vec<[Vertex; 4]> {
    if fragments.len() > FEW && is_surely_all_inside(fragments, left_side) {
        return vec![[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]];
    }
    sweep(fragments, left_side, FEW)
}

/// Whether the winding number would stay positive even if every fragment that lowers it came first. That
/// spares finding all the crossings where many polygons overlap.
fn is_surely_all_inside(fragments: &[Fragment], left_side: &WindingProfile) -> bool {
    let exits: Vec<Fragment> =
        fragments.iter().copied().filter(|fragment| fragment.winding < 0).collect();
    let mut least = WindingProfile { steps: left_side.steps.clone() };
    least.pass(&exits);

    let mut winding = 0;
    let mut steps = least.steps.iter().take_while(|step| step.y < 1.0);
    least.winding_at(0.0) > 0
        && steps.all(|step| {
            winding += step.change;
            winding > 0
        })
}

fn sweep(fragments: &[Fragment], left_side: &WindingProfile, few: usize) -> Vec<[Vertex; 4]> {
    let mut fragments = fragments.to_vec();
    fragments.retain(|fragment| fragment.low[1] < fragment.high[1]);
    fragments.sort_by(|a, b| a.low[1].total_cmp(&b.low[1]));
    fragments.extend([Fragment::upright(0.0), Fragment::upright(1.0)]);

    let mut sweep = Sweep::new(&fragments, left_side, few);
    let mut tops = sweep.slab_tops();

    while let Some(mut top) = tops.pop() {
        let mut stretches = sweep.enter_slab(top);

        // Overlapping polygons have edges that cross. The slab then ends where they do.
        while let Some(y) = sweep.sort_and_find_crossing(&mut stretches, top) {
            tops.push(top);
            top = y;
        }
        sweep.leave_slab(stretches, top);
    }
    sweep.finish()
}

/// A trapezoid that has no top yet.
#[derive(Clone, Copy)]
struct Open {
    /// The numbers of the fragments on its left and right.
    sides: [usize; 2],
    bottom: f64,
}

struct Sweep<'a> {
    /// The fragments that are not level, from the lowest start up, and then the cell's two sides.
    fragments: &'a [Fragment],
    line: SweepLine<'a>,
    /// The steps on the cell's left side that are still ahead, and its winding number so far.
    steps_ahead: &'a [Step],
    left_winding: i32,
    /// The bottom of the slab.
    bottom: f64,
    /// The trapezoids that reach it from below, by the fragments on their left.
    open: Vec<Option<Open>>,
    closed: Vec<[Vertex; 4]>,
}

impl<'a> Sweep<'a> {
    fn new(fragments: &'a [Fragment], left_side: &'a WindingProfile, few: usize) -> Self {
        Self {
            fragments,
            line: SweepLine::new(&fragments[..fragments.len() - 2], few),
            steps_ahead: &left_side.steps,
            left_winding: 0,
            bottom: 0.0,
            open: vec![None; fragments.len()],
            closed: Vec::new(),
        }
    }

    /// The numbers of the cell's left and right side.
    fn walls(&self) -> [usize; 2] {
        [self.fragments.len() - 2, self.fragments.len() - 1]
    }

    /// The heights at which anything starts or ends, from the highest down.
    fn slab_tops(&self) -> Vec<f64> {
        let ends = self.fragments.iter().flat_map(|fragment| [fragment.low[1], fragment.high[1]]);
        let steps = self.steps_ahead.iter().map(|step| step.y);

        let mut tops: Vec<f64> = ends.chain(steps).filter(|&y| y > 0.0).collect();
        tops.sort_by(|a, b| b.total_cmp(a));
        tops.dedup();
        tops
    }

    /// The stretches of the line that may be different in the slab that ends at `top`.
    fn enter_slab(&mut self, top: f64) -> Vec<Stretch> {
        while let [step, rest @ ..] = self.steps_ahead
            && step.y <= self.bottom
        {
            self.left_winding += step.change;
            self.steps_ahead = rest;
        }
        self.line.changing_stretches([self.bottom, top], self.left_winding)
    }

    /// Puts each stretch in order. Returns a height strictly within the slab at which two fragments change
    /// places by more than rounding, if there is one.
    fn sort_and_find_crossing(&self, stretches: &mut [Stretch], top: f64) -> Option<f64> {
        let bottom = self.bottom;

        // Of two fragments in one place the one that enters goes first, so a shared edge leaves no gap.
        let twice_middle = |fragment: &Fragment| fragment.x_at(bottom) + fragment.x_at(top);
        for stretch in stretches.iter_mut() {
            stretch.members.sort_by(|&a, &b| {
                let [a, b] = [&self.fragments[a], &self.fragments[b]];
                twice_middle(a).total_cmp(&twice_middle(b)).then(b.winding.cmp(&a.winding))
            });
        }

        for pair in stretches.iter().flat_map(|stretch| stretch.members.windows(2)) {
            let left = &self.fragments[pair[0]];
            let right = &self.fragments[pair[1]];
            let [gap_below, gap_above] = [bottom, top].map(|y| right.x_at(y) - left.x_at(y));

            let y = bottom + (top - bottom) * (gap_below / (gap_below - gap_above));
            if gap_below.min(gap_above) < -ROUNDING && bottom < y && y < top {
                return Some(y);
            }
        }
        None
    }

    /// Carries on the trapezoids that go on through the slab, closes the others, and moves up.
    fn leave_slab(&mut self, stretches: Vec<Stretch>, top: f64) {
        let [left_wall, _] = self.walls();
        let mut from_below = Vec::new();

        for stretch in &stretches {
            let wall = (stretch.places.start == 0).then_some(&left_wall);
            for &left in self.line.old_members(stretch).iter().chain(wall) {
                from_below.extend(self.open[left].take());
            }
            self.open_inside_of(stretch);
        }

        from_below.sort_by_key(|trapezoid| trapezoid.sides);
        for trapezoid in from_below {
            match &mut self.open[trapezoid.sides[0]] {
                Some(same) if same.sides == trapezoid.sides => *same = trapezoid,
                _ => self.close(trapezoid, self.bottom),
            }
        }

        self.line.replace(stretches, top);
        self.bottom = top;
    }

    /// Opens a trapezoid wherever the winding number is positive.
    fn open_inside_of(&mut self, stretch: &Stretch) {
        let [mut entry, right_wall] = self.walls();
        let mut winding = stretch.winding_before;
        let bottom = self.bottom;

        for &number in &stretch.members {
            let was_inside = winding > 0;
            winding += self.fragments[number].winding;

            match (was_inside, winding > 0) {
                (false, true) => entry = number,
                (true, false) => self.open[entry] = Some(Open { sides: [entry, number], bottom }),
                _ => {}
            }
        }

        if winding > 0 {
            self.open[entry] = Some(Open { sides: [entry, right_wall], bottom });
        }
    }

    /// Gives a trapezoid its top, and keeps it if it has any width.
    fn close(&mut self, Open { sides, bottom }: Open, top: f64) {
        let [left, right] = sides.map(|number| &self.fragments[number]);

        // Where its sides meet, rounding may have them the wrong way round.
        let level_side = |y: f64| [left.x_at(y), right.x_at(y).max(left.x_at(y))];
        let [lower_left, lower_right] = level_side(bottom);
        let [upper_left, upper_right] = level_side(top);

        if lower_left < lower_right || upper_left < upper_right {
            self.closed.push([
                [lower_left, bottom],
                [lower_right, bottom],
                [upper_right, top],
                [upper_left, top],
            ]);
        }
    }

    fn finish(mut self) -> Vec<[Vertex; 4]> {
        for trapezoid in std::mem::take(&mut self.open).into_iter().flatten() {
            self.close(trapezoid, 1.0);
        }
        self.closed
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn a_cell_that_is_surely_all_inside_is_what_the_sweep_makes_of_it() {
        let slanted = |k: u32| [[f64::from(k) / 20.0, 0.0], [f64::from(k * 7 % 20) / 20.0, 1.0]];
        let fragments: Vec<_> =
            (0..20).map(slanted).map(|[low, high]| Fragment::new(low, high)).collect();

        for depth in [20, 21] {
            let mut left_side = WindingProfile::default();
            left_side.pass(&vec![Fragment::new([0.0, 1.0], [0.0, 0.0]); depth]);

            assert_eq!(is_surely_all_inside(&fragments, &left_side), depth == 21);
            assert_eq!(trapezoids(&fragments, &left_side), sweep(&fragments, &left_side, FEW));
        }
    }

    /// Thin triangles that cross, or on a lattice also touch and share edges.
    #[test]
    fn looking_only_at_what_changes_gives_the_same_trapezoids() {
        for seed in 0..600 {
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            let steps = [7.0, 24.0, 1e15][seed as usize % 3];
            let width = [0.01, 0.1][seed as usize % 2];

            let mut fragments = Vec::new();
            for _ in 0..30 {
                let x = random.random::<f64>() * (1.0 - width);
                let mut corner = || {
                    [x + width * random.random::<f64>(), random.random()]
                        .map(|at| (at * steps).round() / steps)
                };
                let [a, b, c] = [corner(), corner(), corner()];
                fragments
                    .extend([(a, b), (b, c), (c, a)].map(|(from, to)| Fragment::new(from, to)));
            }

            let mut left_side = WindingProfile::default();
            left_side.pass(&fragments[..seed as usize % 5]);
            assert_eq!(
                sweep(&fragments, &left_side, 0),
                sweep(&fragments, &left_side, usize::MAX),
                "{seed}"
            );
        }
    }
}
