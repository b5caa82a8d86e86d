//! The error and its gradient, written plainly on one thread. The tests check this against finite
//! differences and the fast code against this; the benchmark times the two.

use crate::domain::Domain;
use crate::nodes::{NODES, PIXELS};
use crate::objective::Objective;
use crate::solver;
use crate::target::Target;

/// Returns a function that evaluates the error and the gradient of these points on the unit torus,
/// in the plain way or the fast one.
pub fn iteration(
    target: &Target,
    points: &[[f64; 2]],
) -> impl Fn(bool) -> (f64, Vec<[f64; 2]>) + use<> {
    let domain = Domain::new(points.len(), None);
    let mut points: Vec<_> = points.iter().map(|point| point.map(|x| x * domain.scale)).collect();
    points.sort_by_key(|point| (point[1] as u64, point[0] as u64));
    let objective = Objective::new(target, target.neighbourhood);
    move |is_plain| match is_plain {
        true => evaluate(&points, &domain, &objective),
        false => solver::evaluate(&points, &domain, &objective).0,
    }
}

/// Calls `visit` for each close pair, once, with its difference in pixels and the scale to them.
fn for_each_pair(
    points: &[[f64; 2]],
    domain: &Domain<'_>,
    reach: f64,
    mut visit: impl FnMut([usize; 2], [f64; 2], f64),
) {
    let spacings: Vec<f64> = points.iter().map(|&point| domain.spacing(point).0).collect();
    let widest = reach * spacings.iter().copied().fold(0.0, f64::max);
    let shape = domain
        .size
        .map(|side| Some((side / widest) as usize).filter(|&cells| cells >= 3).unwrap_or(1));
    let place = |point: [f64; 2]| {
        [0, 1].map(|i| ((point[i] / domain.size[i] * shape[i] as f64) as usize).min(shape[i] - 1))
    };
    let mut cells = vec![Vec::new(); shape[0] * shape[1]];
    for (index, [x, y]) in points.iter().map(|&point| place(point)).enumerate() {
        cells[y * shape[0] + x].push(index);
    }
    let (period, middle) = (
        if domain.picture.is_some() { f64::INFINITY } else { domain.size[0] },
        (PIXELS / 2) as f64,
    );
    let wrapped =
        |gap: f64| if gap.abs() > period / 2.0 { gap - period.copysign(gap) } else { gap };
    for (first, &point) in points.iter().enumerate() {
        let near = |i: usize| {
            (0..shape[i].min(3)).map(move |step| (place(point)[i] + shape[i] + step - 1) % shape[i])
        };
        for &second in near(1)
            .flat_map(|y| near(0).map(move |x| y * shape[0] + x))
            .flat_map(|cell| &cells[cell])
            .filter(|&&second| second > first)
        {
            let scale = 2.0 * middle / (reach * (spacings[first] + spacings[second]));
            let [x, y] = [0, 1].map(|i| wrapped(points[second][i] - point[i]) * scale);
            if x * x + y * y < (middle - 1.0).powi(2) {
                visit([first, second], [x, y], scale);
            }
        }
    }
}

/// The first of the four nodes round a difference, and the place between them.
fn locate(difference: [f64; 2]) -> (usize, [f64; 2]) {
    let [x, y] = difference.map(|along| along + (PIXELS / 2) as f64);
    (y as usize * NODES + x as usize, [x - (x as usize) as f64, y - (y as usize) as f64])
}

/// The error, and N times its gradient.
fn evaluate(
    points: &[[f64; 2]],
    domain: &Domain<'_>,
    objective: &Objective,
) -> (f64, Vec<[f64; 2]>) {
    let mut histogram = vec![0.0; NODES * NODES];
    for_each_pair(points, domain, objective.reach, |_, difference, _| {
        let (node, [u, v]) = locate(difference);
        for (step, share) in [
            (0, (1.0 - u) * (1.0 - v)),
            (1, u * (1.0 - v)),
            (NODES, (1.0 - u) * v),
            (NODES + 1, u * v),
        ] {
            histogram[node + step] += share;
        }
    });
    let (error, potential) = objective
        .compare(&histogram.iter().map(|&count| count as f32).collect::<Vec<_>>(), points.len());
    let mut gradient = vec![[0.0; 2]; points.len()];
    for_each_pair(points, domain, objective.reach, |pair, difference, scale| {
        let (node, [u, v]) = locate(difference);
        let [a, b, c, d] = [0, 1, NODES, NODES + 1].map(|step| f64::from(potential[node + step]));
        let slope = [(b - a) * (1.0 - v) + (d - c) * v, (c - a) * (1.0 - u) + (d - b) * u];
        // A point that moves to a wider spacing shrinks the difference, whichever end of it it is.
        let shrinking =
            (slope[0] * difference[0] + slope[1] * difference[1]) * scale * objective.reach
                / PIXELS as f64;
        for (index, sign) in pair.into_iter().zip([-1.0, 1.0]) {
            let widening = domain.spacing(points[index]).1;
            (0..2).for_each(|i| {
                gradient[index][i] += sign * scale * slope[i] - shrinking * widening[i]
            });
        }
    });
    (error, gradient)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::density::Density;
    use crate::noise::Noise;
    use crate::start::Start;

    fn for_both_media(check: impl Fn(&[[f64; 2]], &Domain<'_>, &Objective)) {
        let waves = (0..40 * 30)
            .map(|i| 0.55 + 0.45 * ((i % 40) as f32 / 4.0).sin() * ((i / 40) as f32 / 5.0).cos());
        let density = Density::new(waves.collect(), 40).unwrap();
        let objective = Objective::new(&Noise::named("green").unwrap().target().unwrap(), 6.0);
        for density in [None, Some(&density)] {
            let domain = Domain::new(400, density);
            check(&Start::White.points(400, 1, density, &domain).unwrap(), &domain, &objective);
        }
    }

    fn relative_difference(found: &[f64], expected: &[f64]) -> f64 {
        let squares: f64 = found.iter().zip(expected).map(|(a, b)| (a - b).powi(2)).sum();
        (squares / expected.iter().map(|b| b * b).sum::<f64>()).sqrt()
    }

    #[test]
    fn the_gradient_matches_finite_differences() {
        for_both_media(|points, domain, objective| {
            let slope = |index: usize| {
                let error = |step: f64| {
                    let mut moved = points.to_vec();
                    moved[index / 2 * 9][index % 2] += step;
                    evaluate(&moved, domain, objective).0
                };
                (error(2e-4) - error(-2e-4)) / 4e-4 * points.len() as f64
            };
            let exact: Vec<f64> =
                evaluate(points, domain, objective).1.into_iter().step_by(9).flatten().collect();
            let difference =
                relative_difference(&(0..exact.len()).map(slope).collect::<Vec<_>>(), &exact);
            println!("finite differences: {difference:.4}");
            assert!(difference < 0.01, "{difference}");
        });
    }

    #[test]
    fn the_fast_code_matches_the_plain() {
        for_both_media(|points, domain, objective| {
            let (plain, (fast, _)) =
                (evaluate(points, domain, objective), solver::evaluate(points, domain, objective));
            assert!((fast.0 / plain.0 - 1.0).abs() < 1e-4, "{} and {}", fast.0, plain.0);
            assert!(relative_difference(fast.1.as_flattened(), plain.1.as_flattened()) < 2e-3);
        });
    }
}
