//! `chockfull sample`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use mps::{Algorithm, Counts, Domain, Sampler, Samples};

use crate::arguments::{BoxArguments, Decimal, List, count};
use crate::console::{self, Console};
use crate::destination::{Medium, OutputArguments, Scene, Style};
use crate::failure::Failure;
use crate::machine;
use crate::number::Number;

/// A dot in a picture, in radii.
const DOT: f64 = 0.25;

#[derive(Args, Debug)]
pub(crate) struct Sample {
    #[command(flatten)]
    bounds: BoxArguments,

    /// The least distance between two points
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    radius: Decimal,

    /// How to place the points [default: deterministic in 2-D, otherwise simple]
    #[arg(long, value_name = "NAME", value_parser = algorithms())]
    algorithm: Option<Algorithm>,

    /// For bridson, the tries round a point before it is given up [default: 30]
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    tries: Option<u64>,

    /// For dart, the misses in a row that end the run [default: 1000]
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    misses: Option<u64>,

    /// For grid-inner, the sides of the polygon that stands for a disk [default: 64]
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    sides: Option<u64>,

    /// Only this half-open part of the box or, without --size, of the infinite plane
    #[arg(long, value_name = "X0,Y0,X1,Y1", allow_hyphen_values = true, value_parser = window)]
    window: Option<List>,

    /// Chooses the point set [default: a fresh seed, which is reported]
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    seed: Option<u64>,

    /// Make K sets with the seeds S, S+1, …; {} in the file's name stands for the run, from 0
    #[arg(long, value_name = "K", default_value = "1", allow_hyphen_values = true, value_parser = count::<1, 1_000_000>)]
    runs: u64,

    /// Refuse a job that would make more points than this in a run
    #[arg(long, value_name = "N", default_value_t = mps::DEFAULT_MAX_POINTS, allow_hyphen_values = true, value_parser = count::<1, { u64::MAX }>)]
    max_points: u64,

    /// Work with this many bits in place of f64, and print all the digits
    #[arg(long, value_name = "BITS", allow_hyphen_values = true, value_parser = count::<24, { 1 << 20 }>)]
    precision: Option<u64>,

    /// Report the operation counts of each run
    #[arg(long)]
    counts: bool,

    #[command(flatten)]
    output: OutputArguments,
}

/// The algorithms, each with what it promises.
fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let described = |algorithm: &Algorithm| {
        let (least, most) = algorithm.dimensions().into_inner();
        let promises = [
            if algorithm.is_unbiased() {
                "unbiased"
            } else if algorithm.is_separated() {
                "biased"
            } else {
                "biased, not separated"
            },
            if algorithm.is_maximal() { "maximal" } else { "not maximal" },
            if algorithm.has_deterministic_time() { "deterministic time" } else { "expected time" },
        ];
        let dimensions =
            if least == most { format!("{least}-D") } else { format!("{least}-D to {most}-D") };
        let bounded = if algorithm.can_be_periodic() { "" } else { ", not periodic" };
        PossibleValue::new(algorithm.name())
            .help(format!("{}; {dimensions}{bounded}", promises.join(", ")))
    };
    PossibleValuesParser::new(Algorithm::ALL.iter().map(described))
        .try_map(|name| Algorithm::from_name(&name).ok_or("unknown"))
}

fn window(text: &str) -> Result<List, String> {
    Some(text.parse::<List>()?)
        .filter(|list| list.0.len() == 4)
        .ok_or("it needs four numbers, X0,Y0,X1,Y1".into())
}

impl Sample {
    pub(crate) fn run(&self, console: Console) -> Result<(), Failure> {
        match self.precision {
            None => self.run_in::<f64>(f64::MANTISSA_DIGITS, console),
            #[cfg(feature = "mpfr")]
            Some(bits) => self.run_in::<mps::Big>(bits as u32, console),
            #[cfg(not(feature = "mpfr"))]
            Some(_) => Err(Failure::refused(
                "--precision needs a build with MPFR: install m4, then run `cargo install --path crates/cli --features mpfr`",
            )),
        }
    }

    fn run_in<T: Number>(&self, bits: u32, console: Console) -> Result<(), Failure> {
        let sampler = self.sampler::<T>(bits)?;
        sampler.estimate()?;
        let medium = Medium::choose(self.output.format, &self.output.output)?;
        if bits > f64::MANTISSA_DIGITS
            && !matches!(medium, Medium::Points(format) if format.holds_all_digits())
        {
            return Err(Failure::Refused(format!(
                "this format cannot hold {bits} bits; use csv, tsv, dat or json"
            )));
        }
        if self.runs > 1 && self.path(0) == self.path(1) {
            return Err(Failure::refused(
                "--runs needs -o with {} in the name, as in -o 'run-{}.npy'",
            ));
        }
        let style = Style::new(medium, &self.scene())?;
        let (seed, started) = (console::seed_or_fresh(self.seed), Instant::now());
        let runs = console.with_bar("sampling", |progress| {
            let run = |run: u64| {
                let (progress, runs) = (progress.clone(), self.runs as f64);
                let sampler =
                    sampler.clone().seed(seed.wrapping_add(run)).progress(move |fraction| {
                        progress.set((run as f64 + fraction) / runs);
                        ControlFlow::Continue(())
                    });
                self.write(&sampler, &style, run)
            };
            (0..self.runs).map(run).collect::<Result<Vec<_>, Failure>>()
        })?;
        let (points, seconds) =
            (runs.iter().map(|run| run.0).sum::<usize>(), started.elapsed().as_secs_f64());
        let in_runs = if self.runs > 1 { format!(" in {} runs", self.runs) } else { String::new() };
        console.summarise(format_args!(
            "{points} point{}{in_runs}, {seconds:.2} s",
            if points == 1 { "" } else { "s" }
        ));
        runs.iter().filter(|_| self.counts).for_each(|(_, counts)| console::tell(counts));
        Ok(())
    }

    fn sampler<T: Number>(&self, bits: u32) -> Result<Sampler<T>, Failure> {
        let read =
            |list: &List| list.0.iter().map(|number| T::read(number, bits)).collect::<Vec<T>>();
        let domain = match &self.bounds.size {
            Some(size) => {
                let domain = Domain::new(read(size)).periodic(self.bounds.periodic);
                self.bounds.origin.iter().map(read).fold(domain, Domain::origin)
            }
            None if self.bounds.periodic => {
                return Err(Failure::refused("--periodic needs --size"));
            }
            None if self.window.is_some() => Domain::plane(),
            None => {
                return Err(Failure::refused("say where the points go, with --size or --window"));
            }
        };
        let sampler = Sampler::new(domain, T::read(&self.radius, bits))
            .max_points(self.max_points)
            .max_memory(machine::available_memory());
        let sampler = self.algorithm.into_iter().fold(sampler, Sampler::algorithm);
        let sampler = self.tries.into_iter().fold(sampler, Sampler::tries);
        let sampler = self.misses.into_iter().fold(sampler, Sampler::misses);
        let sampler = self.sides.into_iter().fold(sampler, Sampler::sides);
        Ok(match self.window.as_ref().map(|window| <[T; 4]>::try_from(read(window))) {
            Some(Ok([x0, y0, x1, y1])) => sampler.window([x0, y0], [x1, y1]),
            _ => sampler,
        })
    }

    fn scene(&self) -> Scene {
        let (low, size) = match self.window.as_ref().map(List::values).as_deref() {
            Some(&[x0, y0, x1, y1]) => (vec![x0, y0], vec![x1 - x0, y1 - y0]),
            _ => self.bounds.extent().unwrap_or_default(),
        };
        Scene { low, size, dot_radius: DOT * self.radius.value, timed: false }
    }

    fn path(&self, run: u64) -> PathBuf {
        let name = &self.output.output;
        name.to_str()
            .map_or_else(|| name.clone(), |name| name.replace("{}", &run.to_string()).into())
    }

    /// Makes one run, and returns its number of points and its counts.
    fn write<T: Number>(
        &self,
        sampler: &Sampler<T>,
        style: &Style,
        run: u64,
    ) -> Result<(usize, Counts), Failure> {
        let (path, mut points, mut counts) = (self.path(run), 0, Counts::default());
        let mut destination = style.open(&path)?;
        let prepare = |tile: Samples<T>| {
            (
                T::prepare(style, tile.coordinates(), tile.times().unwrap_or_default()),
                tile.len(),
                tile.counts(),
            )
        };
        sampler.stream(prepare, |(batch, more_points, more_counts)| {
            points += more_points;
            counts += more_counts;
            destination.write(batch?)
        })?;
        destination.finish()?;
        Ok((points, counts))
    }
}
