//! The error and its gradient, written plainly on one thread. The tests check this against finite
//! differences and the fast code against this; the benchmark times the two.

use crate::cell_list::CellList;
use crate::domain::Domain;
use crate::nodes::{MIDDLE, NODE_COUNT, PAIR_RADIUS, PIXELS, corners_of};
use crate::objective::{Comparison, Objective};
use crate::solver::{self, Evaluation};
use crate::target::Target;

/// Returns a function that evaluates the error and the gradient of these points on the unit torus,
/// in the plain way or the fast one.
pub fn iteration(
    target: &Target,
    points: &[[f64; 2]],
) -> impl Fn(bool) -> (f64, Vec<[f64; 2]>) + use<> {
    let domain = Domain::new(points.len(), None);
    let objective = Objective::new(target, target.neighbourhood);

    // The solver keeps its points in the order of their cells too.
    let mut points: Vec<_> = points.iter().map(|&point| domain.in_own_units(point)).collect();
    points.sort_by_key(|&[x, y]| (y as u64, x as u64));

    move |is_plain| {
        let evaluate = if is_plain { evaluate_plainly } else { evaluate_fast };
        let Evaluation { error, gradient } = evaluate(&points, &domain, &objective);
        (error, gradient)
    }
}

fn evaluate_fast(points: &[[f64; 2]], domain: &Domain<'_>, objective: &Objective) -> Evaluation {
    let list = CellList::new(points, domain, objective.reach);
    solver::evaluate(&list, points, domain, objective)
}

fn evaluate_plainly(points: &[[f64; 2]], domain: &Domain<'_>, objective: &Objective) -> Evaluation {
    let histogram = histogram(points, domain, objective.reach);
    let Comparison { error, potential } = objective.compare(&histogram, points.len());
    Evaluation { error, gradient: gradient(points, domain, objective.reach, &potential) }
}

fn histogram(points: &[[f64; 2]], domain: &Domain<'_>, reach: f64) -> Vec<f32> {
    let mut counts = vec![0.0; NODE_COUNT];

    visit_pairs(points, domain, reach, |pair| {
        let Location { corners, within: [u, v] } = locate(pair.difference);
        let shares = [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v];
        for (node, share) in corners.into_iter().zip(shares) {
            counts[node] += share;
        }
    });

    counts.into_iter().map(|count| count as f32).collect()
}

fn gradient(
    points: &[[f64; 2]],
    domain: &Domain<'_>,
    reach: f64,
    potential: &[f32],
) -> Vec<[f64; 2]> {
    let mut gradient = vec![[0.0; 2]; points.len()];

    visit_pairs(points, domain, reach, |Pair { indices, difference, scale }| {
        let Location { corners, within: [u, v] } = locate(difference);
        let [a, b, c, d] = corners.map(|node| f64::from(potential[node]));
        let slope = [(b - a) * (1.0 - v) + (d - c) * v, (c - a) * (1.0 - u) + (d - b) * u];

        // A point that moves to a wider spacing shrinks the difference, whichever end of it it is.
        let outward_slope = slope[0] * difference[0] + slope[1] * difference[1];
        let shrinking = outward_slope * scale * reach / PIXELS as f64;

        for (index, sign) in indices.into_iter().zip([-1.0, 1.0]) {
            let widening = domain.spacing_gradient_at(points[index]);
            for axis in 0..2 {
                gradient[index][axis] += sign * scale * slope[axis] - shrinking * widening[axis];
            }
        }
    });

    gradient
}

/// Where a difference is among the nodes.
struct Location {
    corners: [usize; 4],
    /// The place in the pixel along each axis, from 0 to 1.
    within: [f64; 2],
}

fn locate(difference: [f64; 2]) -> Location {
    let [x, y] = difference.map(|along| along + MIDDLE as f64);
    let column = x as usize;
    let row = y as usize;
    Location {
        corners: corners_of(row * PIXELS + column),
        within: [x - column as f64, y - row as f64],
    }
}

/// Two points that are close.
struct Pair {
    indices: [usize; 2],
    /// From the first to the second, in pixels.
    difference: [f64; 2],
    /// Pixels for each unit of length.
    scale: f64,
}

/// Visits each close pair once.
fn visit_pairs(points: &[[f64; 2]], domain: &Domain<'_>, reach: f64, mut visit: impl FnMut(Pair)) {
    let spacings: Vec<f64> = points.iter().map(|&point| domain.spacing_at(point)).collect();
    let widest_reach = reach * spacings.iter().copied().fold(0.0, f64::max);
    let grid = Grid::new(points, domain.size, widest_reach);

    let period = if domain.picture.is_some() { f64::INFINITY } else { domain.size[0] };
    let wrap = |gap: f64| if gap.abs() > period / 2.0 { gap - period.copysign(gap) } else { gap };

    for (first, &point) in points.iter().enumerate() {
        for second in grid.points_near(point).filter(|&second| second > first) {
            let scale = PIXELS as f64 / (reach * (spacings[first] + spacings[second]));
            let [x, y] = [0, 1].map(|axis| wrap(points[second][axis] - point[axis]) * scale);
            if x * x + y * y < (PAIR_RADIUS * PAIR_RADIUS) as f64 {
                visit(Pair { indices: [first, second], difference: [x, y], scale });
            }
        }
    }
}

/// Points in cells so wide that a close pair is in one cell or two that touch.
struct Grid {
    size: [f64; 2],
    shape: [usize; 2],
    cells: Vec<Vec<usize>>,
}

impl Grid {
    fn new(points: &[[f64; 2]], size: [f64; 2], reach: f64) -> Self {
        // With two cells along an axis, the one to the left would also be the one to the right.
        let shape =
            size.map(|side| (side / reach) as usize).map(|cells| if cells < 3 { 1 } else { cells });

        let mut grid = Self { size, shape, cells: vec![Vec::new(); shape[0] * shape[1]] };
        for (index, &point) in points.iter().enumerate() {
            let cell = grid.index(point, 1) * shape[0] + grid.index(point, 0);
            grid.cells[cell].push(index);
        }
        grid
    }

    /// The column or the row of a point.
    fn index(&self, point: [f64; 2], axis: usize) -> usize {
        let cells = self.shape[axis];
        ((point[axis] / self.size[axis] * cells as f64) as usize).min(cells - 1)
    }

    /// That column or row with those on either side, wrapping round.
    fn indices_near(&self, point: [f64; 2], axis: usize) -> impl Iterator<Item = usize> {
        let cells = self.shape[axis];
        let before = self.index(point, axis) + cells - 1;
        (0..cells.min(3)).map(move |step| (before + step) % cells)
    }

    fn points_near(&self, point: [f64; 2]) -> impl Iterator<Item = usize> {
        let cells_in =
            move |row| self.indices_near(point, 0).map(move |column| row * self.shape[0] + column);
        self.indices_near(point, 1).flat_map(cells_in).flat_map(|cell| &self.cells[cell]).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::density::Density;
    use crate::noise::Noise;
    use crate::start::Start;

    fn on_torus_and_picture(check: impl Fn(&[[f64; 2]], &Domain<'_>, &Objective)) {
        let wave =
            |x: usize, y: usize| 0.55 + 0.45 * (x as f32 / 4.0).sin() * (y as f32 / 5.0).cos();
        let weights = (0..40 * 30).map(|i| wave(i % 40, i / 40)).collect();
        let density = Density::new(weights, 40).unwrap();
        let objective = Objective::new(&Noise::named("green").unwrap().target().unwrap(), 6.0);

        for density in [None, Some(&density)] {
            let domain = Domain::new(400, density);
            let points = Start::White.points(400, 1, &domain).unwrap();
            check(&points, &domain, &objective);
        }
    }

    fn relative_difference(found: &[f64], expected: &[f64]) -> f64 {
        let squares: f64 = found.iter().zip(expected).map(|(a, b)| (a - b).powi(2)).sum();
        (squares / expected.iter().map(|b| b * b).sum::<f64>()).sqrt()
    }

    #[test]
    fn the_gradient_matches_finite_differences() {
        const STEP: f64 = 2e-4;

        on_torus_and_picture(|points, domain, objective| {
            let error_after = |index: usize, axis: usize, step: f64| {
                let mut moved = points.to_vec();
                moved[index][axis] += step;
                evaluate_plainly(&moved, domain, objective).error
            };
            let gradient = evaluate_plainly(points, domain, objective).gradient;

            let mut exact = Vec::new();
            let mut estimated = Vec::new();
            for index in (0..points.len()).step_by(9) {
                exact.extend(gradient[index]);
                for axis in 0..2 {
                    let rise = error_after(index, axis, STEP) - error_after(index, axis, -STEP);
                    estimated.push(rise / (2.0 * STEP) * points.len() as f64);
                }
            }

            let difference = relative_difference(&estimated, &exact);
            println!("finite differences: {difference:.4}");
            assert!(difference < 0.01, "{difference}");
        });
    }

    #[test]
    fn the_fast_code_matches_the_plain() {
        on_torus_and_picture(|points, domain, objective| {
            let plain = evaluate_plainly(points, domain, objective);
            let fast = evaluate_fast(points, domain, objective);

            assert!(
                (fast.error / plain.error - 1.0).abs() < 1e-4,
                "{} and {}",
                fast.error,
                plain.error
            );
            let difference =
                relative_difference(fast.gradient.as_flattened(), plain.gradient.as_flattened());
            assert!(difference < 2e-3, "{difference}");
        });
    }
}
