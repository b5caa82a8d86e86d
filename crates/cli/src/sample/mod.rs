//! `chockfull sample`.

mod options;

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use mps::{Counts, Domain, Sampler, Samples};
pub(crate) use options::Sample;

use crate::arguments::List;
use crate::console::{self, Console, Progress};
use crate::destination::{Medium, Scene, Style, spare_inputs};
use crate::failure::Failure;
use crate::machine;
use crate::number::Number;
use crate::outline::Outline;

/// A dot in a picture, in radii.
const DOT: f64 = 0.25;

impl Sample {
    pub(crate) fn run(&self, console: Console) -> Result<(), Failure> {
        match self.precision {
            None => Job::new(self, f64::MANTISSA_DIGITS)?.run::<f64>(console),
            #[cfg(feature = "mpfr")]
            Some(bits) => Job::new(self, bits as u32)?.run::<mps::Big>(console),
            #[cfg(not(feature = "mpfr"))]
            Some(_) => Err(Failure::refused(
                "--precision needs a build with MPFR: install m4, then run `cargo install --path crates/cli --features mpfr`",
            )),
        }
    }

    fn path(&self, run: u64) -> PathBuf {
        let name = &self.output.output;
        name.to_str()
            .map_or_else(|| name.clone(), |name| name.replace("{}", &run.to_string()).into())
    }
}

/// The options, with the files that they name read.
struct Job<'a> {
    options: &'a Sample,
    bits: u32,
    medium: Medium,
    outline: Option<Outline>,
    kept: Arc<[[f64; 2]]>,
}

impl<'a> Job<'a> {
    fn new(options: &'a Sample, bits: u32) -> Result<Self, Failure> {
        let medium = Medium::choose(options.output.format, &options.output.output)?;
        if bits > f64::MANTISSA_DIGITS
            && !matches!(medium, Medium::Points(format) if format.holds_all_digits())
        {
            return Err(Failure::Refused(format!(
                "this format cannot hold {bits} bits; use csv, tsv, dat or json"
            )));
        }
        if options.runs > 1 && options.path(0) == options.path(1) {
            return Err(Failure::refused(
                "--runs needs -o with {} in the name, as in -o 'run-{}.npy'",
            ));
        }
        let inputs = options.domain.iter().chain(&options.keep);
        (0..options.runs).try_for_each(|run| spare_inputs(&options.path(run), inputs.clone()))?;
        let radius = options.radius.as_ref().map(|radius| radius.value);
        let outline =
            options.domain.as_deref().map(|path| Outline::read(path, radius)).transpose()?;
        let kept =
            options.keep.as_deref().map(|path| formats::read_points(path, Some(2))).transpose()?;
        Ok(Self {
            options,
            bits,
            medium,
            outline,
            kept: kept.unwrap_or_default().coordinates.as_chunks().0.into(),
        })
    }

    fn run<T: Number>(&self, console: Console) -> Result<(), Failure> {
        let radius = self.options.radius.as_ref().map(|radius| T::read(radius, self.bits));
        let sampler = self.sampler(radius.clone())?;
        let (points, (low, size)) = (sampler.estimate()?, self.extent());
        let mut scene =
            Scene { timed: self.options.by_arrival, ..Scene::around(points as usize, low, size) };
        scene.dot_radius = radius.as_ref().map_or(scene.dot_radius, |radius| DOT * radius.to_f64());
        let style = Style::new(self.medium, &scene)?;
        let (seed, started, runs) =
            (console::seed_or_fresh(self.options.seed), Instant::now(), self.options.runs);
        let results = console.with_bar("sampling", |progress| {
            let run = |run: u64| {
                self.write(sampler.clone().seed(seed.wrapping_add(run)), run, &style, progress)
            };
            let named = |number: u64| {
                run(number).map_err(|failure| match failure {
                    Failure::Refused(cause) if number > 0 => Failure::Refused(format!(
                        "in run {number}, after the runs before it were written: {cause}"
                    )),
                    other => other,
                })
            };
            (0..runs).map(named).collect::<Result<Vec<_>, Failure>>()
        })?;
        let (points, seconds) =
            (results.iter().map(|run| run.0).sum::<usize>(), started.elapsed().as_secs_f64());
        let in_runs = if runs > 1 { format!(" in {runs} runs") } else { String::new() };
        console.summarise(format_args!(
            "{points} point{}{in_runs}, {seconds:.2} s",
            if points == 1 { "" } else { "s" }
        ));
        results
            .iter()
            .filter(|_| self.options.counts)
            .for_each(|(_, counts)| console::tell(counts));
        Ok(())
    }

    fn sampler<T: Number>(&self, radius: Option<T>) -> Result<Sampler<T>, Failure> {
        let (options, bounds) = (self.options, &self.options.bounds);
        let read = |list: &List| {
            list.0.iter().map(|number| T::read(number, self.bits)).collect::<Vec<T>>()
        };
        let domain = match (&bounds.size, &self.outline) {
            (Some(size), _) => bounds
                .origin
                .iter()
                .map(read)
                .fold(Domain::new(read(size)).periodic(bounds.periodic), Domain::origin),
            (_, Some(outline)) => T::inside(&outline.shape)?,
            _ if bounds.periodic => return Err(Failure::refused("--periodic needs --size")),
            _ if options.window.is_some() => Domain::plane(),
            _ => {
                return Err(Failure::refused(
                    "say where the points go, with --size, --domain or --window",
                ));
            }
        };
        let sampler = match radius {
            Some(radius) => {
                options.count.into_iter().fold(Sampler::new(domain, radius), Sampler::count)
            }
            None => Sampler::filling(domain, options.count.unwrap_or(0)),
        };
        let sampler = options.algorithm.into_iter().fold(sampler, Sampler::algorithm);
        let sampler = options.tries.into_iter().fold(sampler, Sampler::tries);
        let sampler = options.misses.into_iter().fold(sampler, Sampler::misses);
        let sampler = options.sides.into_iter().fold(sampler, Sampler::sides);
        let sampler = match options.window.as_ref().map(|window| <[T; 4]>::try_from(read(window))) {
            Some(Ok([x0, y0, x1, y1])) => sampler.window([x0, y0], [x1, y1]),
            _ => sampler,
        };
        let sampler = sampler
            .keep(self.kept.clone())
            .times(options.by_arrival)
            .in_arrival_order(options.by_arrival);
        Ok(sampler.max_points(options.max_points).max_memory(machine::available_memory()))
    }

    /// The lowest corner and the sides of what is made.
    fn extent(&self) -> (Vec<f64>, Vec<f64>) {
        match (self.options.window.as_ref().map(List::values).as_deref(), &self.outline) {
            (Some(&[x0, y0, x1, y1]), _) => (vec![x0, y0], vec![x1 - x0, y1 - y0]),
            (_, Some(outline)) => outline.extent(),
            _ => self.options.bounds.extent().unwrap_or_default(),
        }
    }

    /// Makes one run, and returns its number of points and its counts.
    fn write<T: Number>(
        &self,
        sampler: Sampler<T>,
        run: u64,
        style: &Style,
        progress: &Progress,
    ) -> Result<(usize, Counts), Failure> {
        let (path, mut points, mut counts) = (self.options.path(run), 0, Counts::default());
        let mut destination = style.open(&path)?;
        destination
            .outline(self.outline.iter().flat_map(|outline| outline.polygons.iter().flatten()))?;
        let (bar, runs) = (progress.clone(), self.options.runs as f64);
        let report = move |fraction| {
            bar.set((run as f64 + fraction) / runs);
            ControlFlow::Continue(())
        };
        let prepare = |tile: Samples<T>| {
            let batch = T::prepare(style, tile.coordinates(), tile.times().unwrap_or_default());
            (batch, tile.len(), tile.counts(), tile.radius().to_f64())
        };
        sampler.progress(report).stream(prepare, |(batch, more_points, more_counts, radius)| {
            if points == 0 && self.options.radius.is_none() {
                progress.tell(format_args!("radius {radius}"));
            }
            points += more_points;
            counts += more_counts;
            destination.write(batch?)
        })?;
        destination.finish()?;
        Ok((points, counts))
    }
}
