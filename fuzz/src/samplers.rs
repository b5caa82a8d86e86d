//! Whole runs of every sampler on small odd domains, judged by `analysis`.

use analysis::{Frame, verify};
use mps::{Algorithm, Domain, Error, Sampler, Samples};

use crate::choices::{CELL, Choices};

/// An input picks one of so many algorithms, so that the corpus keeps its meaning. Each later
/// algorithm runs on every input that has a dimension for it.
const PICKED: usize = 11;

pub fn samplers(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let mut case = Case::choose(choices);
    case.run(choices);

    for &algorithm in &Algorithm::ALL[PICKED..] {
        if algorithm.dimensions().contains(&case.size.len()) {
            case.algorithm = algorithm;
            case.run(choices);
        }
    }
}

/// An algorithm, and the box and the radius that it is run with.
struct Case {
    algorithm: Algorithm,
    periodic: bool,
    radius: f64,
    size: Vec<f64>,
    origin: Vec<f64>,
}

impl Case {
    fn choose(choices: &mut Choices<'_>) -> Self {
        let algorithm = choices.pick(&Algorithm::ALL[..PICKED]);
        let dimension =
            if algorithm.dimensions().contains(&3) { choices.pick(&[2, 1, 2, 3]) } else { 2 };
        let periodic = algorithm.can_be_periodic() && choices.below(2) == 1;
        let radius = choices.pick(&[1.0, 0.1, 3.7, 1e-200, 7e150]);

        let mut size = Vec::new();
        for _ in 0..dimension {
            let side = side_in_radii(choices, dimension, periodic);
            size.push(choices.nudge(side * radius));
        }

        let mut origin = Vec::new();
        for side in &size {
            let starts = [0.0, -side, -side / 2.0, 0.3 * radius, 1e6 * radius, -1e12 * radius];
            origin.push(choices.pick(&starts));
        }

        Self { algorithm, periodic, radius, size, origin }
    }

    fn run(&self, choices: &mut Choices<'_>) {
        let sampler = self.sampler(choices);
        match sampler.sample() {
            Ok(samples) => self.check(&sampler, &samples),
            Err(Error::Size(_) | Error::ThinSide { .. } | Error::ShortPeriod { .. }) => {}
            Err(error) => panic!("{error}: {sampler:?}"),
        }
    }

    /// A sampler for the case, with a choice of the algorithm's parameter and of the seed.
    fn sampler(&self, choices: &mut Choices<'_>) -> Sampler {
        let domain = Domain::new(&self.size[..]).origin(&self.origin[..]).periodic(self.periodic);
        let sampler = Sampler::new(domain, self.radius).algorithm(self.algorithm);

        let sampler = match self.algorithm {
            Algorithm::GridInner => sampler.sides(3 + choices.below(20) as u64),
            Algorithm::Dart => sampler.misses(1 + choices.below(50) as u64),
            _ => sampler,
        };
        sampler.seed(choices.bits())
    }

    fn contains(&self, point: &[f64]) -> bool {
        (0..self.size.len()).all(|axis| {
            let start = self.origin[axis];
            (start..start + self.size[axis]).contains(&point[axis])
        })
    }

    /// Checks that the samples are in the box, and are all that the algorithm promises.
    fn check(&self, sampler: &Sampler, samples: &Samples) {
        let frame = Frame::new(&self.size[..]).origin(&self.origin[..]).periodic(self.periodic);
        let verdict = verify(samples.coordinates(), &frame, self.radius)
            .unwrap_or_else(|error| panic!("{error}: {sampler:?}"));

        let keeps_promises = (verdict.is_separated() || !self.algorithm.is_separated())
            && (verdict.is_maximal() || !self.algorithm.is_maximal());
        let is_inside = samples.iter().all(|point| self.contains(point));
        assert!(keeps_promises && is_inside && !samples.is_empty(), "{verdict:?} of {sampler:?}");

        assert!(samples.counts().most_resamplings <= 9, "{sampler:?}");
    }
}

/// A side that is often a whole number of radii or of cells, or is very thin.
fn side_in_radii(choices: &mut Choices<'_>, dimension: usize, periodic: bool) -> f64 {
    let longest = if dimension == 3 { 3.0 } else { 9.0 };
    let side = match choices.below(5) {
        0 => (1 + choices.below(4)) as f64,
        1 => (1 + choices.below(6)) as f64 * CELL,
        2 => (1 + choices.below(5)) as f64 / (dimension as f64).sqrt(),
        3 => 0.5f64.powi(choices.below(62) as i32),
        _ => longest * choices.fraction(),
    };

    if periodic && side < 2.0 { side + 2.0 } else { side }
}
