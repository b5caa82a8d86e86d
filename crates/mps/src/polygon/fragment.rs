//! The parts of edges in one cell. Coordinates are in cells, so the cell is the unit square.

use super::predicates::Vertex;

/// A part of an edge within the cell, from its lower end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fragment {
    pub(super) low: Vertex,
    pub(super) high: Vertex,
    /// What it adds to the winding number of the places on its right.
    pub(super) winding: i32,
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
    pub(super) fn upright(x: f64) -> Self {
        Self { low: [x, 0.0], high: [x, 1.0], winding: 0 }
    }

    pub(super) fn x_at(&self, y: f64) -> f64 {
        let share = (y - self.low[1]) / (self.high[1] - self.low[1]);
        if share < 1.0 { self.low[0] + (self.high[0] - self.low[0]) * share } else { self.high[0] }
    }
}

/// A height at which the winding number changes.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) y: f64,
    pub(super) change: i32,
}

/// The winding number along an upright side of a cell, as its steps from the bottom up.
#[derive(Default)]
pub(super) struct WindingProfile {
    pub(super) steps: Vec<Step>,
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
