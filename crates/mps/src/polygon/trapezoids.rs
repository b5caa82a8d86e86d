//! The inside of one cell, as trapezoids. Coordinates are in cells, so the cell is the unit square.

use super::predicates::Vertex;

/// Fragments that overlap by less than this do not cross.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A part of an edge within the cell, from its lower end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fragment {
    low: Vertex,
    high: Vertex,
    /// What it adds to the winding number of the places on its right.
    winding: i32,
}

impl Fragment {
    /// The part of an edge that has the inside on its left.
    pub(super) fn new(from: Vertex, to: Vertex) -> Self {
        if from[1] > to[1] {
            Self { low: to, high: from, winding: 1 }
        } else {
            Self { low: from, high: to, winding: -1 }
        }
    }

    /// A side of the cell.
    fn upright(x: f64) -> Self {
        Self { low: [x, 0.0], high: [x, 1.0], winding: 0 }
    }

    fn x_at(&self, y: f64) -> f64 {
        let share = (y - self.low[1]) / (self.high[1] - self.low[1]);
        if share < 1.0 { self.low[0] + (self.high[0] - self.low[0]) * share } else { self.high[0] }
    }
}

/// A height at which the winding number changes.
#[derive(Clone, Copy)]
struct Step {
    y: f64,
    change: i32,
}

/// The winding number along an upright side of a cell, as its steps from the bottom up.
#[derive(Default)]
pub(super) struct WindingProfile {
    steps: Vec<Step>,
}

impl WindingProfile {
    pub(super) fn winding_at(&self, y: f64) -> i32 {
        self.steps.iter().take_while(|step| step.y <= y).map(|step| step.change).sum()
    }

    /// Moves from the left side to the right side of a cell with these fragments.
    pub(super) fn pass(&mut self, fragments: &[Fragment]) {
        let mut steps = std::mem::take(&mut self.steps);
        for fragment in fragments {
            steps.push(Step { y: fragment.low[1], change: fragment.winding });
            steps.push(Step { y: fragment.high[1], change: -fragment.winding });
        }
        steps.sort_by(|a, b| a.y.total_cmp(&b.y));

        // Where fragments join, their steps cancel.
        for at_one_height in steps.chunk_by(|a, b| a.y == b.y) {
            let change = at_one_height.iter().map(|step| step.change).sum();
            if change != 0 {
                self.steps.push(Step { y: at_one_height[0].y, change });
            }
        }
    }
}

/// Anticlockwise trapezoids that tile the places of a cell whose winding number is positive.
///
/// It sweeps upwards in *slabs*, within which no fragment starts, ends or crosses another. A
/// trapezoid grows for as long as the same two fragments bound it.
pub(super) fn trapezoids(fragments: &[Fragment], left_side: &WindingProfile) -> Vec<[Vertex; 4]> {
    let mut sweep = Sweep::new(fragments, left_side);
    let mut tops = sweep.slab_tops();

    while let Some(&top) = tops.last() {
        sweep.enter_slab(top);

        // Overlapping polygons have edges that cross. The slab then ends where they do.
        if let Some(y) = sweep.crossing_below(top) {
            tops.push(y);
            continue;
        }

        sweep.leave_slab(top);
        tops.pop();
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
    fragments: Vec<Fragment>,
    /// How many of them are not sides, and how many of those the sweep has reached.
    count: usize,
    reached: usize,
    /// The steps on the cell's left side that are still ahead, and its winding number so far.
    steps_ahead: &'a [Step],
    left_winding: i32,
    /// The bottom of the slab, and the fragments in it from left to right.
    bottom: f64,
    active: Vec<usize>,
    /// The trapezoids that reach the bottom of the slab from below, in order of their sides.
    open: Vec<Open>,
    closed: Vec<[Vertex; 4]>,
}

impl<'a> Sweep<'a> {
    fn new(fragments: &[Fragment], left_side: &'a WindingProfile) -> Self {
        let mut fragments = fragments.to_vec();
        fragments.retain(|fragment| fragment.low[1] < fragment.high[1]);
        fragments.sort_by(|a, b| a.low[1].total_cmp(&b.low[1]));

        let count = fragments.len();
        fragments.extend([Fragment::upright(0.0), Fragment::upright(1.0)]);

        Self {
            fragments,
            count,
            reached: 0,
            steps_ahead: &left_side.steps,
            left_winding: 0,
            bottom: 0.0,
            active: Vec::new(),
            open: Vec::new(),
            closed: Vec::new(),
        }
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

    /// Finds the fragments of the slab that ends at `top`, and its winding number on the left.
    fn enter_slab(&mut self, top: f64) {
        let bottom = self.bottom;
        let fragments = &self.fragments;

        self.active.retain(|&number| fragments[number].high[1] > bottom);
        while self.reached < self.count && fragments[self.reached].low[1] <= bottom {
            self.active.push(self.reached);
            self.reached += 1;
        }

        while let [step, rest @ ..] = self.steps_ahead
            && step.y <= bottom
        {
            self.left_winding += step.change;
            self.steps_ahead = rest;
        }

        // Of two fragments in one place the one that enters goes first, so a shared edge leaves no gap.
        let twice_middle = |fragment: &Fragment| fragment.x_at(bottom) + fragment.x_at(top);
        self.active.sort_by(|&a, &b| {
            let [a, b] = [&fragments[a], &fragments[b]];
            twice_middle(a).total_cmp(&twice_middle(b)).then(b.winding.cmp(&a.winding))
        });
    }

    /// A height strictly within the slab at which two fragments change places by more than rounding.
    fn crossing_below(&self, top: f64) -> Option<f64> {
        let bottom = self.bottom;
        for pair in self.active.windows(2) {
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
    fn leave_slab(&mut self, top: f64) {
        let mut in_slab = self.inside_of_slab();
        in_slab.sort_by_key(|trapezoid| trapezoid.sides);

        for from_below in std::mem::take(&mut self.open) {
            match in_slab.binary_search_by_key(&from_below.sides, |trapezoid| trapezoid.sides) {
                Ok(same) => in_slab[same] = from_below,
                Err(_) => self.close(from_below, self.bottom),
            }
        }

        self.open = in_slab;
        self.bottom = top;
    }

    /// The stretches of the slab in which the winding number is positive.
    fn inside_of_slab(&self) -> Vec<Open> {
        let [left_side, right_side] = [self.count, self.count + 1];
        let mut inside = Vec::new();
        let mut winding = self.left_winding;
        let mut entry = left_side;

        for &number in &self.active {
            let was_inside = winding > 0;
            winding += self.fragments[number].winding;

            match (was_inside, winding > 0) {
                (false, true) => entry = number,
                (true, false) => inside.push(Open { sides: [entry, number], bottom: self.bottom }),
                _ => {}
            }
        }

        if winding > 0 {
            inside.push(Open { sides: [entry, right_side], bottom: self.bottom });
        }
        inside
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
        for trapezoid in std::mem::take(&mut self.open) {
            self.close(trapezoid, 1.0);
        }
        self.closed
    }
}
