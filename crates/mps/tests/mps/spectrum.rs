//! An ensemble like that of the paper's Figure 19 has the curves of the paper's own program.

use analysis::{Curve, Ensemble, Frame};
use chockfull_mps::{Algorithm, Domain, Sampler};

/// The relative r.m.s. difference from a reference.
fn misfit(curve: &Curve, reference: &str) -> f64 {
    let rows = reference.lines().skip(1).filter_map(|line| line.split_once(','));
    let difference = |(x, y): (&str, &str)| {
        curve.values[(x.parse::<f64>().unwrap() / curve.step) as usize] / y.parse::<f64>().unwrap()
            - 1.0
    };
    let squares: Vec<f64> = rows.map(|row| difference(row).powi(2)).collect();
    (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
}

fn misfits(algorithm: Algorithm) -> [f64; 2] {
    let size = [100.0 * 0.5f64.sqrt(); 2];
    let sampler = Sampler::new(Domain::new(size).periodic(true), 1.0).algorithm(algorithm);
    let sets: Vec<_> = (0..100)
        .map(|seed| sampler.clone().seed(seed).sample().unwrap().into_coordinates())
        .collect();
    let frame = Frame::new(size).periodic(true);
    let power = Ensemble::new(&sets, &frame).unwrap().spectrum(0.025, 3.0).unwrap().radial_power;
    // The reference's distances are in radii, which each set's own spacing turns into its own bins.
    let mut correlation = power.clone();
    (correlation.step, correlation.values) = (0.05, vec![0.0; 80]);
    for set in &sets {
        let radius = (set.len() as f64 / 2.0).sqrt() / size[0];
        let own = Ensemble::new(&[set], &frame)
            .unwrap()
            .radial_distribution(0.05 * radius, 4.0 * radius)
            .unwrap();
        for (mean, value) in correlation.values.iter_mut().zip(own.values) {
            *mean += value / 100.0;
        }
    }
    [
        misfit(&power, include_str!("../data/mps-radial-power.csv")),
        misfit(&correlation, include_str!("../data/mps-pair-correlation.csv")),
    ]
}

/// Two ensembles of 100 differ by chance: by 1% in the power and 0.4% in the correlation.
#[test]
fn ours_matches_and_bridson_does_not() {
    for algorithm in
        [Algorithm::Deterministic, Algorithm::DeterministicEager, Algorithm::FastSimple]
    {
        let ours = misfits(algorithm);
        assert!(ours[0] < 0.02 && ours[1] < 0.007, "{algorithm}: {ours:?}");
    }

    let bridson = misfits(Algorithm::Bridson);
    assert!(bridson[0] > 0.06 && bridson[1] > 0.05, "{bridson:?}");
}
