//! On a mesh the points have the distribution of dart throwing by area, so its triangles do not show.
//!
//! Each test is a number of standard deviations, and the limit is 4.

use analysis::{Frame, spacing};
use chockfull_mps::{Algorithm, Domain, Sampler};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::distribution::{LIMIT, VARIANCE_RATIO};
use crate::meshes::{Triangle, domain, patch, sphere};
use crate::varying_distribution::worst_difference;

/// Two perpendicular vectors of length 1.
const TURNED: [[f64; 3]; 2] = [[0.8, 0.6, 0.0], [-0.36, 0.48, 0.8]];

const SIZE: [f64; 2] = [24.0, 15.0];

/// The count, that in the left fifth and the lowest third, and how many nearest distances are under each of three.
fn sheet_measures(points: &[[f64; 2]]) -> [f64; 6] {
    let nearest = spacing(points.as_flattened(), &Frame::new(SIZE)).unwrap().nearest;
    let under = |bound: f64| nearest.iter().filter(|&&distance| distance < bound).count();
    let before =
        |axis: usize, bound: f64| points.iter().filter(|point| point[axis] < bound).count();
    [points.len(), before(0, 4.8), before(1, 5.0), under(1.02), under(1.1), under(1.25)]
        .map(|count| count as f64)
}

#[test]
fn a_sheet_that_is_cut_unevenly_and_turned_gives_the_counts_and_distances_of_its_box() {
    const RUNS: u64 = 600;
    let sheet = domain(&patch([40, 9], |u, v| {
        let [x, y] = [SIZE[0] * u.powi(5), SIZE[1] * v.powi(3)];
        [0, 1, 2].map(|i| 100.0 + x * TURNED[0][i] + y * TURNED[1][i])
    }));
    let on_the_sheet = |seed: u64| {
        let samples = Sampler::new(sheet.clone(), 1.0).seed(seed).sample().unwrap();
        let along =
            |point: &[f64], axis: [f64; 3]| (0..3).map(|i| (point[i] - 100.0) * axis[i]).sum();
        sheet_measures(&Vec::from_iter(
            samples.iter().map(|point| TURNED.map(|axis| along(point, axis))),
        ))
    };
    let ours = Vec::from_iter((0..RUNS).map(on_the_sheet));

    let sigmas = |sampler: Sampler| {
        let in_the_box = |seed: u64| {
            sheet_measures(sampler.clone().seed(seed).sample().unwrap().as_arrays().unwrap())
        };
        worst_difference(&ours, &Vec::from_iter((0..RUNS).map(in_the_box)))
    };
    let in_a_box = Sampler::new(Domain::new(SIZE), 1.0);
    let fair = sigmas(in_a_box.clone().algorithm(Algorithm::Deterministic));
    let biased = sigmas(in_a_box.algorithm(Algorithm::GridInner).sides(16));
    assert!(fair < LIMIT && biased > LIMIT, "{fair}, and biased {biased}");
}

/// Uniform darts at a triangle that is picked by its weight, until the time is up. It shares nothing with the sampler.
fn by_darts(
    triangles: &[Triangle],
    weight: impl Fn(f64) -> f64,
    time: f64,
    random: &mut ChaCha8Rng,
) -> Vec<[f64; 3]> {
    let distance =
        |a: &[f64; 3], b: &[f64; 3]| (0..3).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>().sqrt();
    let herons_area = |[a, b, c]: &Triangle| {
        let [x, y, z] = [distance(a, b), distance(b, c), distance(c, a)];
        ((x + y + z) * (y + z - x) * (x + z - y) * (x + y - z)).max(0.0).sqrt() / 4.0
    };
    let area: f64 = triangles.iter().map(herons_area).sum();

    let mut totals = Vec::from_iter(triangles.iter().map(|triangle| weight(herons_area(triangle))));
    for next in 1..totals.len() {
        totals[next] += totals[next - 1];
    }

    let mut points: Vec<[f64; 3]> = Vec::new();
    let mut now = 0.0;
    loop {
        now -= (1.0 - random.random::<f64>()).ln() / area;
        if now > time {
            return points;
        }

        let pick = random.random::<f64>() * totals[totals.len() - 1];
        let [a, b, c] = triangles[totals.partition_point(|&total| total < pick)];
        let [u, v]: [f64; 2] = random.random();
        let [u, v] = if u + v > 1.0 { [1.0 - u, 1.0 - v] } else { [u, v] };

        let dart = [0, 1, 2].map(|i| a[i] + u * (b[i] - a[i]) + v * (c[i] - a[i]));
        if points.iter().all(|point| distance(point, &dart) >= 1.0) {
            points.push(dart);
        }
    }
}

#[test]
fn small_meshes_match_plain_dart_throwing_and_not_darts_that_favour_small_triangles() {
    const RUNS: u64 = 2000;
    const TIME: f64 = 100.0;

    let folded = patch([9, 2], |u, v| [3.0 * u.powi(4), 2.0 * v, (3.0 * u.powi(4) - 1.0).abs()]);
    let crossed = vec![
        [[0.0; 3], [4.0, 0.0, 0.0], [0.0, 3.0, 0.0]],
        [[0.0; 3], [5.0, 2.0, 0.5], [2.0, 0.9, 0.4]],
        [[1.0, 0.0, -1.0], [1.0, 0.0, 1.0], [1.0, 0.3, 0.0]],
    ];
    let measures = |points: &mut dyn Iterator<Item = &[f64]>| {
        let mut measures = [0.0; 5];
        for point in points {
            let marks = [true, point[0] < 0.3, point[0] < 1.5, point[1] < 0.6, point[2] > 0.2];
            measures = std::array::from_fn(|i| measures[i] + f64::from(marks[i]));
        }
        measures
    };

    for triangles in [folded, crossed] {
        let sampler = Sampler::new(domain(&triangles), 1.0).times(true);
        let ours = Vec::from_iter((0..RUNS).map(|seed| {
            let samples = sampler.clone().seed(seed).sample().unwrap();
            measures(
                &mut samples
                    .iter()
                    .zip(samples.times().unwrap())
                    .filter(|&(_, &time)| time <= TIME)
                    .map(|(point, _)| point),
            )
        }));

        let [fair, biased] = [1.0, 0.5].map(|power: f64| {
            let mut random = ChaCha8Rng::seed_from_u64(3);
            let run = |_| {
                measures(
                    &mut by_darts(&triangles, |area| area.powf(power), TIME, &mut random)
                        .iter()
                        .map(|point| &point[..]),
                )
            };
            worst_difference(&ours, &Vec::from_iter((0..RUNS).map(run)))
        });
        assert!(fair < LIMIT && biased > LIMIT, "{fair}, and biased {biased}");
    }
}

#[test]
fn a_finely_cut_sphere_is_as_dense_at_its_poles_as_at_its_equator() {
    const RADIUS: f64 = 60.0;
    let triangles = sphere(RADIUS, [240, 120]);

    // Slices of equal thickness have equal areas. The weights rise slowly, so that their edges add no variance.
    let sigmas = |heights: &mut dyn Iterator<Item = f64>, variance_ratio: f64| {
        let weight = |from_edge: f64| (1.0 - from_edge / (0.3 * RADIUS)).max(0.0);
        let sums = heights.fold([0.0; 2], |[poles, equator], z| {
            [poles + weight(RADIUS - z.abs()), equator + weight(z.abs())]
        });
        (sums[0] - sums[1]).abs() / (variance_ratio * (sums[0] + sums[1])).sqrt()
    };

    // A bias in the darts shows most among the first arrivals, whose count varies as much as it is large.
    let samples = Sampler::new(domain(&triangles), 1.0).times(true).sample().unwrap();
    let early = samples.iter().zip(samples.times().unwrap()).filter(|&(_, &time)| time < 0.1);
    assert!(sigmas(&mut samples.iter().map(|point| point[2]), VARIANCE_RATIO) < LIMIT);
    assert!(sigmas(&mut early.map(|(point, _)| point[2]), 1.0) < LIMIT);

    let biased = by_darts(&triangles, f64::sqrt, 0.1, &mut ChaCha8Rng::seed_from_u64(4));
    assert!(sigmas(&mut biased.iter().map(|point| point[2]), 1.0) > LIMIT);
}
