//! The inside of one cell, as trapezoids.

/// Strokes that overlap by less than this, in cells, do not cross.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A part of an edge within the unit square, from its lower end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fragment {
    low: [f64; 2],
    high: [f64; 2],
    /// What it adds to the winding of the places on its right.
    winding: i32,
}

impl Fragment {
    pub(super) fn new(from: [f64; 2], to: [f64; 2]) -> Self {
        if from[1] > to[1] {
            Self { low: to, high: from, winding: 1 }
        } else {
            Self { low: from, high: to, winding: -1 }
        }
    }

    fn upright(x: f64) -> Self {
        Self { low: [x, 0.0], high: [x, 1.0], winding: 0 }
    }

    fn x_at(&self, y: f64) -> f64 {
        let share = (y - self.low[1]) / (self.high[1] - self.low[1]);
        if share < 1.0 { self.low[0] + (self.high[0] - self.low[0]) * share } else { self.high[0] }
    }
}

/// The winding along a cell's left side, as the heights at which it changes.
#[derive(Default)]
pub(super) struct WindingProfile(Vec<(f64, i32)>);

impl WindingProfile {
    pub(super) fn winding(&self, y: f64) -> i32 {
        self.0.iter().take_while(|step| step.0 <= y).map(|step| step.1).sum()
    }

    /// Moves to the right side of a cell with these strokes.
    pub(super) fn pass(&mut self, strokes: &[Fragment]) {
        self.0.extend(strokes.iter().flat_map(|stroke| {
            [(stroke.low[1], stroke.winding), (stroke.high[1], -stroke.winding)]
        }));
        self.0.sort_by(|a, b| a.0.total_cmp(&b.0));
        let merged = self
            .0
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0, same.iter().map(|step| step.1).sum()));
        self.0 = merged.filter(|step| step.1 != 0).collect();
    }
}

/// Anticlockwise trapezoids that tile the places of the unit square whose winding is positive.
///
/// It sweeps upwards in slabs within which no stroke starts, ends or crosses another. A trapezoid
/// grows for as long as the same two strokes bound it.
pub(super) fn trapezoids(strokes: &[Fragment], wall: &WindingProfile) -> Vec<[[f64; 2]; 4]> {
    let mut all: Vec<Fragment> =
        strokes.iter().copied().filter(|stroke| stroke.low[1] < stroke.high[1]).collect();
    all.sort_by(|a, b| a.low[1].total_cmp(&b.low[1]));
    let ends = all.iter().flat_map(|stroke| [stroke.low[1], stroke.high[1]]);
    let mut tops: Vec<f64> =
        ends.chain(wall.0.iter().map(|step| step.0)).chain([1.0]).filter(|&y| y > 0.0).collect();
    tops.sort_by(|a, b| b.total_cmp(a));
    tops.dedup();
    let (left_side, right_side) = (all.len(), all.len() + 1);
    all.extend([Fragment::upright(0.0), Fragment::upright(1.0)]);
    let (mut found, mut active, mut open, mut bottom) =
        (Vec::new(), Vec::<usize>::new(), Vec::<([usize; 2], f64)>::new(), 0.0);
    let (mut unborn, mut steps, mut wall_winding) =
        ((0..left_side).peekable(), wall.0.iter().peekable(), 0);
    let mut close = |([left, right], from): ([usize; 2], f64), to: f64| {
        let [low, high] =
            [from, to].map(|y| (all[left].x_at(y), all[right].x_at(y).max(all[left].x_at(y))));
        found.extend((low.0 < low.1 || high.0 < high.1).then_some([
            [low.0, from],
            [low.1, from],
            [high.1, to],
            [high.0, to],
        ]));
    };
    while let Some(&top) = tops.last() {
        active.retain(|&stroke| all[stroke].high[1] > bottom);
        active
            .extend(std::iter::from_fn(|| unborn.next_if(|&stroke| all[stroke].low[1] <= bottom)));
        wall_winding += std::iter::from_fn(|| steps.next_if(|step| step.0 <= bottom))
            .map(|step| step.1)
            .sum::<i32>();
        let middle = |&stroke: &usize| all[stroke].x_at(bottom) + all[stroke].x_at(top);
        // Of two strokes in one place the one that enters goes first, so a shared edge leaves no gap.
        active.sort_by(|a, b| {
            middle(a).total_cmp(&middle(b)).then(all[*b].winding.cmp(&all[*a].winding))
        });
        if let Some(y) =
            active.windows(2).find_map(|pair| crossing(&all[pair[0]], &all[pair[1]], bottom, top))
        {
            tops.push(y);
            continue;
        }
        let (mut inside, mut winding, mut left) = (Vec::new(), wall_winding, left_side);
        for &stroke in &active {
            let was_inside = winding > 0;
            winding += all[stroke].winding;
            match (was_inside, winding > 0) {
                (false, true) => left = stroke,
                (true, false) => inside.push(([left, stroke], bottom)),
                _ => {}
            }
        }
        inside.extend((winding > 0).then_some(([left, right_side], bottom)));
        inside.sort_by_key(|trapezoid| trapezoid.0);
        for trapezoid in open {
            match inside.binary_search_by_key(&trapezoid.0, |next| next.0) {
                Ok(same) => inside[same] = trapezoid,
                Err(_) => close(trapezoid, bottom),
            }
        }
        (open, bottom) = (inside, top);
        tops.pop();
    }
    open.into_iter().for_each(|trapezoid| close(trapezoid, 1.0));
    found
}

/// The height strictly within a slab at which two strokes change places by more than rounding.
fn crossing(left: &Fragment, right: &Fragment, bottom: f64, top: f64) -> Option<f64> {
    let [below, above] = [bottom, top].map(|y| right.x_at(y) - left.x_at(y));
    let y = bottom + (top - bottom) * (below / (below - above));
    (below.min(above) < -ROUNDING && y > bottom && y < top).then_some(y)
}
