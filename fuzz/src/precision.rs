//! Whole runs of one seed in f64 and at 256 bits, on boxes whose sides are degenerate.
//!
//! The two must have the same points, up to the time of the first decision that is within rounding of
//! going the other way. Such decisions are looked for in the history of the run, and a difference that
//! none of them comes before is a finding.

use analysis::{Frame, verify};
use geom::Point;
use mps::{Algorithm, Big, Candidate, Domain, Error, Real, Sampler, Samples};

use crate::choices::{CELL, Choices};

const FINE_BITS: u32 = 256;

/// How far apart the two may put a point, in radii, beside the rounding of its coordinates. The crossing
/// of two circles that nearly touch magnifies rounding, so this is far above the usual error.
const BOUND: f64 = 1.0 / (1u64 << 36) as f64;

/// A decision is within rounding if a length, or a ratio of times, is this near to its threshold.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

pub fn precision(data: &[u8]) {
    let case = Case::choose(&mut Choices::new(data));
    if let Err(fault) = case.compare_with(FINE_BITS) {
        panic!("{fault}: {case:?}");
    }
}

#[derive(Clone, Copy, Debug)]
struct Case {
    algorithm: Algorithm,
    size: [f64; 2],
    origin: [f64; 2],
    periodic: bool,
    radius: f64,
    seed: u64,
}

/// A sample, rounded to f64.
#[derive(Debug)]
struct Arrival {
    point: [f64; 2],
    time: f64,
}

impl Case {
    fn choose(choices: &mut Choices<'_>) -> Self {
        let algorithm = choices.pick(&[Algorithm::Deterministic, Algorithm::ChockSubdivision]);
        let periodic = choices.below(2) == 1;
        let radius = choices.pick(&[1.0, 0.1, 3.7, 1e-200, 7e150]);

        let size = [(); 2].map(|()| {
            let side = side_in_radii(choices, periodic);
            choices.nudge(side * radius)
        });
        let origin = size.map(|side| {
            choices.pick(&[0.0, -side, -side / 2.0, 0.3 * radius, 1e3 * radius, -1e12 * radius])
        });

        Self { algorithm, size, origin, periodic, radius, seed: choices.bits() }
    }

    fn sampler<T: Real>(&self, number: impl Fn(f64) -> T) -> Sampler<T> {
        let domain = Domain::new(self.size.map(&number)).origin(self.origin.map(&number));
        Sampler::new(domain.periodic(self.periodic), number(self.radius))
            .algorithm(self.algorithm)
            .seed(self.seed)
            .times(true)
    }

    /// Runs the case in f64 and with this many bits, and says what is wrong if anything is.
    fn compare_with(&self, bits: u32) -> Result<(), String> {
        let zero = Big::parse("0", bits).expect("the precision is in range");
        let double = self.sampler(|x| x);

        let ours = double.sample();
        let theirs = self.sampler(|x| zero.like(x)).sample();
        if ours.as_ref().is_err_and(is_about_the_box)
            && theirs.as_ref().is_err_and(is_about_the_box)
        {
            return Ok(());
        }

        let ours = arrivals(&ours.map_err(|error| error.to_string())?);
        let theirs = arrivals(&theirs.map_err(|error| error.to_string())?);

        let history = double.history().map_err(|error| error.to_string())?;
        let horizon = first_close_call(&history);
        self.match_before(horizon, &ours, &theirs)?;
        self.match_before(horizon, &theirs, &ours)?;

        // Whatever was decided, both must be exact.
        self.judge(&ours)?;
        self.judge(&theirs)
    }

    /// Checks that each point of one run that arrives before a time is in the other too.
    fn match_before(&self, time: f64, one: &[Arrival], other: &[Arrival]) -> Result<(), String> {
        let allowed = [0, 1].map(|axis| {
            let largest = self.origin[axis].abs() + self.size[axis];
            BOUND * self.radius + 2.0 * f64::EPSILON * largest
        });

        for arrival in one.iter().filter(|arrival| arrival.time < time) {
            let is_twin = |twin: &Arrival| {
                (0..2).all(|axis| (twin.point[axis] - arrival.point[axis]).abs() <= allowed[axis])
            };
            if !other.iter().any(is_twin) {
                return Err(format!("{arrival:?} is in one run only"));
            }
        }
        Ok(())
    }

    fn judge(&self, run: &[Arrival]) -> Result<(), String> {
        let coordinates: Vec<f64> = run.iter().flat_map(|arrival| arrival.point).collect();
        let frame = Frame::new(self.size).origin(self.origin).periodic(self.periodic);

        let verdict =
            verify(&coordinates, &frame, self.radius).map_err(|error| error.to_string())?;
        if verdict.passes() { Ok(()) } else { Err(format!("{verdict:?}")) }
    }
}

/// A side that is often a whole number of radii or of cells, is near that, or is very thin.
fn side_in_radii(choices: &mut Choices<'_>, periodic: bool) -> f64 {
    let side = match choices.below(5) {
        0 => (1 + choices.below(5)) as f64,
        1 => (1 + choices.below(7)) as f64 * CELL,
        2 => ((1 + choices.below(16)) as f64).sqrt(),
        3 => 0.5f64.powi(choices.below(61) as i32),
        _ => 6.0 * choices.fraction(),
    };

    let side = if side > 0.1 { choices.disturb(side) } else { side };
    if periodic && side < 1.9 { side + 2.0 } else { side }
}

fn is_about_the_box(error: &Error) -> bool {
    matches!(error, Error::Size(_) | Error::ThinSide { .. } | Error::ShortPeriod { .. })
}

fn arrivals<T: Real>(samples: &Samples<T>) -> Vec<Arrival> {
    let times = samples.times().expect("the sampler asked for times");
    let arrival = |(point, time): (&[T], &T)| Arrival {
        point: [point[0].to_f64(), point[1].to_f64()],
        time: time.to_f64(),
    };
    samples.iter().zip(times).map(arrival).collect()
}

/// The time of the first decision that is within rounding, or infinity. The history is in order of time.
fn first_close_call(history: &[Candidate]) -> f64 {
    let mut first = f64::INFINITY;

    for candidate in history {
        if has_touching_disks(candidate) {
            first = first.min(candidate.drawn);
        }
    }
    for pair in history.windows(2) {
        if pair[1].time - pair[0].time <= ROUNDING * pair[0].time {
            first = first.min(pair[0].time);
        }
    }
    first
}

/// Whether two of the disks that were scooped from a candidate's cell touch there, to rounding. They do
/// round every sample of a torus whose side is two radii.
fn has_touching_disks(candidate: &Candidate) -> bool {
    let is_in_cell = |point: Point<f64>| {
        (-ROUNDING..=candidate.sides.x + ROUNDING).contains(&point.x)
            && (-ROUNDING..=candidate.sides.y + ROUNDING).contains(&point.y)
    };

    candidate.disks.iter().enumerate().any(|(index, one)| {
        candidate.disks[..index].iter().any(|other| {
            let gap = one.distance_squared(other).sqrt() - 2.0;
            gap.abs() <= ROUNDING && is_in_cell((one + other) * 0.5)
        })
    })
}

#[cfg(test)]
mod tests {
    use mps::{Algorithm, Big, Real};

    use super::{Case, FINE_BITS, arrivals};

    fn torus(size: [f64; 2], seed: u64) -> Case {
        let algorithm = Algorithm::Deterministic;
        Case { algorithm, size, origin: [0.0; 2], periodic: true, radius: 1.0, seed }
    }

    #[test]
    fn a_run_with_too_few_bits_is_a_finding() {
        let case = torus([5.0, 4.0], 0);
        assert_eq!(case.compare_with(FINE_BITS), Ok(()));
        assert!(case.compare_with(32).unwrap_err().contains("in one run only"));
    }

    #[test]
    fn disks_that_touch_their_own_images_do_change_the_points_and_are_excused() {
        let zero = Big::parse("0", FINE_BITS).unwrap();

        let mut changed = 0;
        for case in (0..20).map(|seed| torus([2.0, 5.0], seed)) {
            let ours = arrivals(&case.sampler(|x| x).sample().unwrap());
            let theirs = arrivals(&case.sampler(|x| zero.like(x)).sample().unwrap());
            changed += u32::from(case.match_before(f64::INFINITY, &ours, &theirs).is_err());
            assert_eq!(case.compare_with(FINE_BITS), Ok(()));
        }
        assert!(changed > 0);
    }
}
