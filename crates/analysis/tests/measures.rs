//! The ensemble's measures, on sets whose answers are known.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use chockfull_analysis::{Curve, Ensemble, Error, Frame};
use rand::{RngExt, SeedableRng};

fn white(count: usize, size: [f64; 2], seed: u64) -> Vec<f64> {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    (0..2 * count).map(|i| size[i % 2] * random.random::<f64>()).collect()
}

fn unit_torus() -> Frame {
    Frame::new([1.0, 1.0]).periodic(true)
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn mean_between(curve: &Curve, from: f64, to: f64) -> f64 {
    let values: Vec<f64> =
        curve.points().filter(|[x, _]| (from..to).contains(x)).map(|[_, y]| y).collect();
    mean(&values)
}

#[test]
fn white_noise_of_any_counts_is_flat_on_a_torus_and_in_a_box() {
    for (size, periodic) in [([1.0, 1.0], true), ([30.0, 8.0], true), ([30.0, 8.0], false)] {
        let sets: Vec<_> = (0..10).map(|seed| white(1500 + 20 * seed, size, seed as u64)).collect();
        let frame = Frame::new(size).periodic(periodic);
        let report = Ensemble::new(&sets, &frame).unwrap().report().unwrap();
        assert_eq!(report.sets, 10);
        assert_eq!(report.count, 1590.0);

        let power = mean_between(&report.spectrum.radial_power, 0.3, 5.0);
        let anisotropy = mean_between(&report.spectrum.anisotropy, 1.0, 5.0);
        assert_abs_diff_eq!(power, 1.0, epsilon = 0.01);
        assert_abs_diff_eq!(anisotropy, -10.0, epsilon = 0.2);

        // Without the edge correction the box would give 0.7 here.
        let far_density = mean_between(&report.radial_distribution, 6.0, 8.0);
        assert_abs_diff_eq!(far_density, 1.0, epsilon = 0.015);
        assert_abs_diff_eq!(mean(&report.differential_distribution.values), 1.0, epsilon = 0.015);

        let nearest = report.figure("mean_nearest_distance").unwrap();
        assert_abs_diff_eq!(nearest, 0.5 / 1.0746, epsilon = 0.015);
        assert_eq!(report.figure("effective_nyquist"), Some(0.0));
    }
}

#[test]
fn a_hexagonal_lattice_has_the_extreme_figures() {
    let height = 0.75f64.sqrt();
    let mut points = Vec::new();
    for row in 0..20 {
        let shift = f64::from(row % 2) / 2.0;
        for column in 0..20 {
            points.extend([f64::from(column) + shift - 7.0, f64::from(row) * height]);
        }
    }

    let frame = Frame::new([20.0, 20.0 * height]).origin([-7.0, 0.0]).periodic(true);
    let report = Ensemble::new(&[points], &frame).unwrap().report().unwrap();

    for (key, value) in [
        ("min_distance", 1.0),
        ("covering_radius", 3f64.sqrt().recip()),
        ("coverage", PI / 12f64.sqrt()),
        ("bond_orientational_order", 1.0),
        ("hexagonal_spacing", 1.0),
    ] {
        assert_abs_diff_eq!(report.figure(key).unwrap(), value, epsilon = 1e-12);
    }
    assert!(mean_between(&report.spectrum.radial_power, 0.0, 0.95) < 1e-12);
}

#[test]
fn pairs_are_counted_as_by_brute_force() {
    for count in [2, 9, 300] {
        let set = white(count, [1.0, 1.0], 4);
        let side = (count as f64).sqrt();
        let ensemble = Ensemble::new(&[&set], &unit_torus()).unwrap();
        let curve = ensemble.radial_distribution(side / 20.0, side / 2.0).unwrap();

        let mut shares = [0.0; 15];
        for a in 0..count {
            for b in 0..a {
                let gaps = [0, 1].map(|axis| (set[2 * a + axis] - set[2 * b + axis]).abs());
                let [x, y] = gaps.map(|gap| 0.5 - (gap - 0.5).abs());
                shares[(x.hypot(y) * 20.0) as usize] += 2.0 / (count * (count - 1)) as f64;
            }
        }

        for (bin, value) in curve.values.iter().enumerate() {
            let area = PI * (2 * bin + 1) as f64 / 400.0;
            assert_abs_diff_eq!(value * area, shares[bin], epsilon = 1e-12);
        }
    }
}

#[test]
fn a_clump_is_measured_from_a_share_of_its_points() {
    let clump = white(60_000, [1e-4, 1e-4], 1);
    let ensemble = Ensemble::new(&[clump], &Frame::new([1.0, 1.0])).unwrap();
    let curve = ensemble.radial_distribution(1.0, 2.0).unwrap();
    assert_abs_diff_eq!(curve.values[0] * PI / 60_000.0, 1.0, epsilon = 0.02);
}

#[test]
fn tiny_sets_and_duplicates_get_an_answer_and_strays_an_error() {
    let report = |set: &[f64]| Ensemble::new(&[set], &unit_torus())?.report();

    for set in [&[][..], &[0.5, 0.5]] {
        let report = report(set).unwrap();
        assert!(report.figures.iter().all(|figure| figure.value.is_none()));
        assert_eq!(report.count, set.len() as f64 / 2.0);
    }

    assert_eq!(report(&[0.25; 6]).unwrap().figure("min_distance"), Some(0.0));
    assert_eq!(report(&[0.5, 0.5, 0.5, 1.1]), Err(Error::Outside { set: 0, point: 1 }));
}
