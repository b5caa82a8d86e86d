//! Every algorithm keeps the promises that it makes, on awkward boxes.

use analysis::{Frame, Verdict, verify};
use chockfull_mps::{Algorithm, Domain, Sampler};

/// Size, origin and radius.
type Case = (&'static [f64], &'static [f64], f64);

const CASES: &[Case] = &[
    (&[31.7, 18.2], &[0.0, 0.0], 1.0),
    (&[12.0, 9.0], &[-5.0, -500.0], 0.37),
    (&[1.0, 1.0], &[0.0, 0.0], 1.0),
    (&[0.3, 0.2], &[7.0, 7.0], 1.0),
    (&[1.0, 1.0], &[0.0, 0.0], 1e9),
    (&[2.0, 2.0], &[0.0, 0.0], 1.0),
    (&[2.13, 2.9], &[-1.0, -1.0], 1.0),
    (&[2.0, 150.0], &[0.0, 0.0], 1.0),
    (&[200.0, 0.05], &[0.0, 0.0], 1.0),
    (&[1e-13, 80.0], &[0.0, 0.0], 1.0),
    (&[7.0703125, 14.140625], &[0.0, 0.0], 1.0),
    (&[2e-299, 3e-299], &[0.0, -1e-299], 1e-300),
    (&[2e301, 3e301], &[-1e301, 0.0], 1e300),
    (&[20.0, 20.0], &[1e11, -1e11], 1.0),
    (&[500.0], &[-3.0], 0.9),
    (&[7.0, 5.5, 4.1], &[-1.0, 2.0, 0.0], 1.0),
    (&[2.0, 2.0, 2.0], &[0.0; 3], 1.0),
    (&[9.0, 0.01, 6.0], &[0.0; 3], 1.0),
    (&[3.0, 2.5, 2.0, 2.2], &[0.0; 4], 1.0),
    (&[2.0; 5], &[0.0; 5], 1.0),
];

fn verdict(
    algorithm: Algorithm,
    (size, origin, radius): Case,
    periodic: bool,
    seed: u64,
) -> Verdict {
    let domain = Domain::new(size).origin(origin).periodic(periodic);
    let samples = Sampler::new(domain, radius).algorithm(algorithm).seed(seed).sample().unwrap();
    for point in &samples {
        assert!(
            (0..size.len()).all(|i| (origin[i]..origin[i] + size[i]).contains(&point[i])),
            "{point:?}"
        );
    }
    verify(samples.coordinates(), &Frame::new(size).origin(origin).periodic(periodic), radius)
        .unwrap()
}

#[test]
fn output_is_inside_and_as_separated_and_maximal_as_promised() {
    for &algorithm in Algorithm::ALL {
        for &case in CASES.iter().filter(|case| algorithm.dimensions().contains(&case.0.len())) {
            let can_wrap =
                algorithm.can_be_periodic() && case.0.iter().all(|&side| side >= 2.0 * case.2);
            for (periodic, seed) in (0..if case.0.len() > 3 { 2 } else { 12 })
                .map(|seed| (can_wrap && seed % 2 == 0, seed))
            {
                let verdict = verdict(algorithm, case, periodic, seed);
                let kept = verdict.count > 0
                    && (verdict.is_separated() || !algorithm.is_separated())
                    && (verdict.is_maximal() || !algorithm.is_maximal());
                assert!(
                    kept,
                    "{algorithm} on {case:?}, periodic: {periodic}, seed {seed}: {verdict:?}"
                );
            }
        }
    }
}

#[test]
fn what_is_not_promised_is_not_true() {
    for &algorithm in Algorithm::ALL {
        let verdict = verdict(algorithm, (&[90.0, 90.0], &[0.0, 0.0], 1.0), false, 1);
        let promised = (algorithm.is_separated(), algorithm.is_maximal());
        assert_eq!((verdict.is_separated(), verdict.is_maximal()), promised, "{algorithm}");
    }
}

#[test]
fn darts_stay_apart_in_many_dimensions() {
    for periodic in [false, true] {
        let domain = Domain::new([3.5, 2.0, 2.0, 4.0, 2.0, 2.0, 2.0]).periodic(periodic);
        let size = [3.5, 2.0, 2.0, 4.0, 2.0, 2.0, 2.0];
        let samples =
            Sampler::new(domain, 1.0).algorithm(Algorithm::Dart).misses(20).sample().unwrap();
        let points = samples.as_arrays::<7>().unwrap();
        assert!(points.len() > 100);
        for (a, b) in (0..points.len()).flat_map(|a| (0..a).map(move |b| (points[a], points[b]))) {
            let gap = |i: usize| {
                f64::abs(a[i] - b[i]).min(if periodic {
                    size[i] - f64::abs(a[i] - b[i])
                } else {
                    9.0
                })
            };
            assert!((0..7).map(|i| gap(i).powi(2)).sum::<f64>() >= 1.0);
        }
    }
}

#[test]
fn counts_show_who_rejects_and_that_resampling_is_bounded() {
    for &algorithm in Algorithm::ALL {
        let samples =
            Sampler::new(Domain::new([60.0, 60.0]), 1.0).algorithm(algorithm).sample().unwrap();
        let counts = samples.counts();
        let rejects = !algorithm.has_deterministic_time() || algorithm == Algorithm::Bridson;
        assert_eq!(counts.rejections > 0, rejects, "{algorithm}");
        assert!(counts.darts >= samples.len() as u64 + counts.rejections, "{algorithm}");
        assert!(counts.most_resamplings <= 9, "{algorithm}");
    }
}

#[test]
fn the_unit_of_length_does_not_change_the_count() {
    for &algorithm in Algorithm::ALL {
        let count = |unit: f64| {
            let sampler = Sampler::new(Domain::new([30.0 * unit, 21.0 * unit]), unit);
            sampler.algorithm(algorithm).sample().unwrap().len()
        };
        assert_eq!([count(1e-3), count(0.3048), count(1e7)], [count(1.0); 3], "{algorithm}");
    }
}
