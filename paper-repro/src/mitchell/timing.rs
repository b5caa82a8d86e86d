//! Timing the samplers. They take turns, round after round, so that the machine's drift falls on all
//! alike, and a ratio is taken within each round.

use std::process::{Command, Stdio};

use measure::{Estimate, median, timed, with_peak_memory};
use mps::{Algorithm, Sampler};

use super::{side_for, square};
use crate::lab::{Lab, Result, on_one_thread, parse_row, slope};

/// How fast a sampler is on one thread.
pub(super) struct Rate {
    /// The number of samples in one run.
    pub(super) samples: f64,
    pub(super) samples_per_second: f64,
}

/// Times a sampler, and repeats it until `least_seconds` have been spent.
pub(super) fn rate(sampler: &Sampler, least_seconds: f64) -> Result<Rate> {
    on_one_thread(|| {
        let mut total_samples = 0.0;
        let mut total_seconds = 0.0;

        loop {
            let (result, seconds) = timed(|| sampler.sample());
            let samples = result?.len() as f64;
            total_samples += samples;
            total_seconds += seconds;

            if total_seconds >= least_seconds {
                return Ok(Rate { samples, samples_per_second: total_samples / total_seconds });
            }
        }
    })?
}

/// The side in radii of the square of Table 2.
pub(super) fn race_side(lab: &Lab) -> f64 {
    side_for(lab.size(1e6, 1e4))
}

/// One run of an algorithm at Table 2's size.
struct Lap {
    algorithm: Algorithm,
    rate: Rate,
    bytes_per_sample: f64,
}

/// Every algorithm at Table 2's size.
pub(super) struct Race {
    /// Round after round.
    laps: Vec<Lap>,
}

impl Race {
    pub(super) fn run(lab: &Lab) -> Result<Self> {
        let mut laps = Vec::new();

        for seed in 0..lab.rounds() {
            let rows = lab.measured(&format!("race-{seed}"), || race_once(race_side(lab), seed))?;
            for (&algorithm, row) in Algorithm::ALL.iter().zip(rows) {
                let rate = Rate { samples: row[0], samples_per_second: row[1] };
                laps.push(Lap { algorithm, rate, bytes_per_sample: row[2] });
            }
        }
        Ok(Self { laps })
    }

    fn laps_of(&self, algorithm: Algorithm) -> impl Iterator<Item = &Lap> {
        self.laps.iter().filter(move |lap| lap.algorithm == algorithm)
    }

    fn rates_of(&self, algorithm: Algorithm) -> impl Iterator<Item = f64> {
        self.laps_of(algorithm).map(|lap| lap.rate.samples_per_second)
    }

    pub(super) fn samples(&self, algorithm: Algorithm) -> f64 {
        median(self.laps_of(algorithm).map(|lap| lap.rate.samples).collect())
    }

    pub(super) fn samples_per_second(&self, algorithm: Algorithm) -> f64 {
        median(self.rates_of(algorithm).collect())
    }

    /// How many times as fast one algorithm is as another.
    pub(super) fn ratio(&self, one: Algorithm, other: Algorithm) -> Estimate {
        Estimate::of(self.rates_of(one).zip(self.rates_of(other)).map(|(one, other)| one / other))
    }

    pub(super) fn most_bytes_per_sample(&self, algorithm: Algorithm) -> f64 {
        self.laps_of(algorithm).map(|lap| lap.bytes_per_sample).fold(f64::NAN, f64::max)
    }
}

/// For each of [`Algorithm::ALL`], the three numbers that [`measure_alone`] prints.
fn race_once(side: f64, seed: usize) -> Result<Vec<Vec<f64>>> {
    let mut rows = Vec::new();

    for algorithm in Algorithm::ALL {
        let output = Command::new(std::env::current_exe()?)
            .arg("--measure")
            .args([algorithm.to_string(), side.to_string(), seed.to_string()])
            .stderr(Stdio::inherit())
            .output()?;
        if !output.status.success() {
            return Err(format!("the run of {algorithm} ended with {}", output.status).into());
        }
        rows.push(parse_row(&String::from_utf8(output.stdout)?)?);
    }
    Ok(rows)
}

/// Prints the samples, the rate and the bytes per sample of one run. It has a process of its own, since
/// one that has freed memory would use that again without growing.
pub(crate) fn measure_alone(arguments: &[String]) -> Result<()> {
    let [name, side, seed] = arguments else {
        return Err("--measure takes an algorithm, a side and a seed".into());
    };
    let algorithm = Algorithm::from_name(name).ok_or("no such algorithm")?;
    let sampler = square(algorithm, side.parse()?).seed(seed.parse()?);

    let (result, bytes) = with_peak_memory(|| rate(&sampler, 0.0));
    let Rate { samples, samples_per_second } = result?;
    let bytes_per_sample = bytes.unwrap_or(f64::NAN) / samples;

    println!("{samples} {samples_per_second} {bytes_per_sample}");
    Ok(())
}

/// The numbers of samples over which an exponent is fitted. Each is twice the one before.
pub(super) fn fitted_counts(lab: &Lab) -> Vec<f64> {
    let least = lab.size(2000.0, 100.0);
    (0..lab.size(7, 4)).map(|doublings| least * 2f64.powi(doublings)).collect()
}

/// The exponent of an algorithm's time against n. Each round runs every size, and fits a line to them.
pub(super) fn time_exponent(lab: &Lab, algorithm: Algorithm) -> Result<Estimate> {
    let rows = lab.measured(&format!("exponent-{algorithm}"), || {
        let mut slopes = Vec::new();
        for seed in 0..lab.rounds() as u64 {
            let mut times = Vec::new();
            for count in fitted_counts(lab) {
                let sampler = square(algorithm, side_for(count)).seed(seed);
                let Rate { samples, samples_per_second } = rate(&sampler, lab.size(0.03, 0.0))?;
                times.push([samples, samples / samples_per_second]);
            }
            slopes.push(slope(&times));
        }
        Ok(vec![slopes])
    })?;
    Ok(Estimate::of(rows.concat()))
}
