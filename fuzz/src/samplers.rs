//! Whole runs of every sampler on small odd domains, judged by `analysis`.

use analysis::{Frame, verify};
use mps::{Algorithm, Domain, Error, Sampler};

use crate::choices::Choices;

pub fn samplers(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let algorithm = choices.pick(Algorithm::ALL);
    let dimension =
        if algorithm.dimensions().contains(&3) { choices.pick(&[2, 1, 2, 3]) } else { 2 };
    let periodic = algorithm.can_be_periodic() && choices.below(2) == 1;
    let radius: f64 = choices.pick(&[1.0, 0.1, 3.7, 1e-200, 7e150]);
    let mut side = || {
        let most = if dimension == 3 { 3.0 } else { 9.0 };
        let in_radii = match choices.below(5) {
            0 => (1 + choices.below(4)) as f64,
            1 => (1 + choices.below(6)) as f64 * 181.0 / 256.0,
            2 => (1 + choices.below(5)) as f64 / (dimension as f64).sqrt(),
            3 => 0.5f64.powi(choices.below(62) as i32),
            _ => most * choices.fraction(),
        };
        choices.nudge(if periodic && in_radii < 2.0 { in_radii + 2.0 } else { in_radii } * radius)
    };
    let size: Vec<f64> = (0..dimension).map(|_| side()).collect();
    let origin: Vec<f64> = size
        .iter()
        .map(|side| {
            choices.pick(&[0.0, -side, -side / 2.0, 0.3 * radius, 1e6 * radius, -1e12 * radius])
        })
        .collect();
    let sampler =
        Sampler::new(Domain::new(&size[..]).origin(&origin[..]).periodic(periodic), radius)
            .algorithm(algorithm);
    let sampler = match algorithm {
        Algorithm::GridInner => sampler.sides(3 + choices.below(20) as u64),
        Algorithm::Dart => sampler.misses(1 + choices.below(50) as u64),
        _ => sampler,
    };
    let sampler = sampler.seed(choices.bits());
    let samples = match sampler.sample() {
        Err(Error::Size(_) | Error::ThinSide { .. } | Error::ShortPeriod { .. }) => return,
        result => result.unwrap_or_else(|error| panic!("{error}: {sampler:?}")),
    };
    let inside = |point: &[f64]| {
        (0..dimension).all(|i| (origin[i]..origin[i] + size[i]).contains(&point[i]))
    };
    let verdict = verify(
        samples.coordinates(),
        &Frame::new(&size[..]).origin(&origin[..]).periodic(periodic),
        radius,
    );
    let verdict = verdict.unwrap_or_else(|error| panic!("{error}: {sampler:?}"));
    let kept = (verdict.is_separated() || !algorithm.is_separated())
        && (verdict.is_maximal() || !algorithm.is_maximal());
    assert!(
        kept && !samples.is_empty() && samples.iter().all(inside),
        "{verdict:?} of {sampler:?}"
    );
    assert!(samples.counts().most_resamplings <= 9, "{sampler:?}");
}
