//! With a radius map the points have the distribution of dart throwing, and the same test fails biased darts.
//!
//! Each test is a number of standard deviations, and the limit is 4.

use std::f64::consts::PI;

use chockfull_mps::{ConflictRule, Domain, RadiusMap, Sampler, Shape};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::distribution::{COVERAGE, LIMIT, VARIANCE_RATIO};

const RUNS: u64 = 1500;

/// A small domain from the origin, whose radius rises from 1 along x.
#[derive(Clone, Copy)]
struct Case<const D: usize> {
    size: [f64; D],
    largest: f64,
    periodic: bool,
    /// Whether the domain is only the band along the box's diagonal that is this share of its height.
    band: Option<f64>,
    /// Until when darts are thrown. Later gaps are so small that it does not matter where in them a point goes.
    time: f64,
}

impl<const D: usize> Case<D> {
    fn radius(&self, place: &[f64]) -> f64 {
        1.0 + (self.largest - 1.0) * place[0] / self.size[0]
    }

    fn sampler(&self, rule: ConflictRule) -> Sampler {
        let domain = match self.band {
            Some(band) => {
                let corners = [[0.0, 0.0], [1.0, 1.0 - band], [1.0, 1.0], [0.0, band]];
                let ring = corners.map(|[x, y]| [x * self.size[0], y * self.size[1]]);
                Domain::shape(Shape::new([[ring]]).unwrap())
            }
            None => Domain::new(self.size).periodic(self.periodic),
        };
        let map = RadiusMap::new(&[2, 1, 1][..D], [1.0, self.largest]).unwrap();
        Sampler::varying(domain, map).conflict(rule).times(true)
    }

    /// Dart throwing that shares nothing with the sampler. With a `bias`, darts are rarer where the radius is large.
    fn by_darts(&self, rule: ConflictRule, bias: f64, random: &mut ChaCha8Rng) -> Vec<[f64; D]> {
        let volume = self.size.iter().product::<f64>() * self.band.unwrap_or(1.0);
        let mut points: Vec<[f64; D]> = Vec::new();
        let mut time = 0.0;

        loop {
            time -= (1.0 - random.random::<f64>()).ln() / volume;
            if time > self.time {
                return points;
            }

            let mut dart = self.size.map(|side| side * random.random::<f64>());
            if let Some(band) = self.band {
                dart[1] = band * dart[1] + (1.0 - band) * dart[0] / self.size[0] * self.size[1];
            }
            let is_thrown = bias == 0.0 || random.random::<f64>() < self.radius(&dart).powf(-bias);
            if is_thrown && !points.iter().any(|point| self.conflict(rule, point, &dart)) {
                points.push(dart);
            }
        }
    }

    fn conflict(&self, rule: ConflictRule, point: &[f64; D], dart: &[f64; D]) -> bool {
        let [prior, current] = [point, dart].map(|place| self.radius(place));
        let reach = match rule.name() {
            "mean" => (prior + current) / 2.0,
            "smaller" => prior.min(current),
            "bigger" => prior.max(current),
            "prior" => prior,
            _ => current,
        };

        let gap = |axis: usize| {
            let gap = (point[axis] - dart[axis]).abs();
            if self.periodic { gap.min(self.size[axis] - gap) } else { gap }
        };
        (0..D).map(|axis| gap(axis).powi(2)).sum::<f64>() < reach * reach
    }

    /// The points in each quarter along x, in all, and in the outer thirds along y, and the square of their number.
    fn measures<'a>(&self, points: impl Iterator<Item = &'a [f64]>) -> [f64; 7] {
        let mut measures = [0.0; 7];
        for point in points {
            measures[(4.0 * point[0] / self.size[0]).min(3.0) as usize] += 1.0;
            measures[4] += 1.0;
            measures[5] += f64::from((point[1] / self.size[1] - 0.5).abs() > 1.0 / 6.0);
        }
        measures[6] = measures[4] * measures[4];
        measures
    }

    fn of_sampler(&self, rule: ConflictRule) -> Vec<[f64; 7]> {
        let sampler = self.sampler(rule);
        let run = |seed: u64| {
            let samples = sampler.clone().seed(seed).sample().unwrap();
            let timed = samples.iter().zip(samples.times().unwrap());
            self.measures(timed.filter(|&(_, &time)| time <= self.time).map(|(point, _)| point))
        };
        (0..RUNS).map(run).collect()
    }

    fn of_darts(&self, rule: ConflictRule, bias: f64) -> Vec<[f64; 7]> {
        let mut random = ChaCha8Rng::seed_from_u64(5);
        let mut run =
            || self.measures(self.by_darts(rule, bias, &mut random).iter().map(|point| &point[..]));
        (0..RUNS).map(|_| run()).collect()
    }

    fn check(&self, rule: ConflictRule) {
        let ours = self.of_sampler(rule);
        let [fair, biased] =
            [0.0, 5.0].map(|bias| worst_difference(&ours, &self.of_darts(rule, bias)));
        println!("{rule} in {:?}: {fair:.2}, and biased {biased:.2}", self.size);
        assert!(
            fair < LIMIT && biased > LIMIT,
            "{rule} in {:?}: {fair}, and biased {biased}",
            self.size
        );
    }
}

/// The greatest difference between the means of a measure over equally many runs, in its standard errors.
pub(crate) fn worst_difference<const N: usize>(one: &[[f64; N]], other: &[[f64; N]]) -> f64 {
    let difference = |measure: usize| {
        let mean = |runs: &[[f64; N]], power: i32| {
            runs.iter().map(|run| run[measure].powi(power)).sum::<f64>() / runs.len() as f64
        };
        let variance = |runs| mean(runs, 2) - mean(runs, 1).powi(2);
        (mean(one, 1) - mean(other, 1)).abs()
            / ((variance(one) + variance(other)) / one.len() as f64).sqrt()
    };
    (0..N).map(difference).fold(0.0, f64::max)
}

const IN_A_BOX: Case<2> =
    Case { size: [5.0, 4.0], largest: 4.0, periodic: false, band: None, time: 200.0 };

#[test]
fn a_small_box_matches_plain_dart_throwing_under_every_rule() {
    for &rule in ConflictRule::ALL {
        IN_A_BOX.check(rule);
    }
}

#[test]
fn so_do_a_torus_a_box_in_space_and_a_sliver() {
    Case { size: [6.0, 6.5], largest: 3.0, periodic: true, time: 60.0, ..IN_A_BOX }
        .check(ConflictRule::Mean);
    Case { size: [3.0, 2.0, 2.5], largest: 3.0, periodic: false, band: None, time: 100.0 }
        .check(ConflictRule::Prior);

    // Its first dart comes long after it is cut into pieces.
    let sliver = Case { size: [14.0, 9.0], largest: 6.0, band: Some(1e-6), time: 2e6, ..IN_A_BOX };
    sliver.check(ConflictRule::Current);
}

#[test]
fn each_rule_has_a_distribution_of_its_own() {
    let mean = IN_A_BOX.of_sampler(ConflictRule::Mean);
    for &rule in &ConflictRule::ALL[1..] {
        assert!(worst_difference(&mean, &IN_A_BOX.of_darts(rule, 0.0)) > LIMIT, "{rule}");
    }
}

#[test]
fn a_level_map_has_the_known_coverage() {
    for (size, ball) in [(vec![500.0, 410.0], PI), (vec![30.0, 33.0, 26.0], 4.0 / 3.0 * PI)] {
        let dimension = size.len();
        let map =
            RadiusMap::new(vec![3; dimension], vec![1.0; 3usize.pow(dimension as u32)]).unwrap();
        let samples =
            Sampler::varying(Domain::new(&size[..]).periodic(true), map).sample().unwrap();

        let expected =
            COVERAGE[dimension - 1] * size.iter().map(|side| 2.0 * side).product::<f64>() / ball;
        let sigmas = (samples.len() as f64 - expected) / (VARIANCE_RATIO * expected).sqrt();
        assert!(sigmas.abs() < LIMIT, "in {dimension}-D: {sigmas:.2} sigma");
    }
}
