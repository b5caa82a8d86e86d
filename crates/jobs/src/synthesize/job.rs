//! A synthesis whose options have been checked.

use std::ops::ControlFlow;
use std::path::Path;

use formats::Tone;
use mps::{Domain, Sampler};
use synth::{Density, Synthesizer};

use super::request::{Request, Start};
use super::target;
use crate::error::Error;
use crate::host::Host;
use crate::input::extent::Extent;
use crate::input::points::{Part, Points};
use crate::input::stipple::{self, Stipple};
use crate::output::destination::Destination;
use crate::output::export::{Export, Scene};
use crate::output::medium::Medium;
use crate::value::Table;

/// Hears each iteration's number and error. `Break` cancels the job.
pub type Progress<'a> = &'a mut dyn FnMut(usize, f64) -> ControlFlow<()>;

/// What a synthesis made.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    /// A row for each point.
    pub points: Table,
    /// Whether the error had stopped falling. If not, the host has had a warning.
    pub converged: bool,
    /// The error before each iteration.
    pub errors: Vec<f64>,
    /// The file, if it went to [`Destination::Memory`].
    pub bytes: Vec<u8>,
}

/// A request with its image and its start read. The target, which may take seconds to measure, is
/// prepared when it runs.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use chockfull_jobs::synthesize::{Job, Request};
/// use chockfull_jobs::{Recorder, Spelling};
///
/// let host = Recorder::new(Spelling::Keywords);
/// let request =
///     Request { count: 99, noise: Some("pink".into()), max_iterations: Some(3), ..Request::default() };
///
/// let outcome = Job::new(request, &host)?.run(7, &mut |_, _| ControlFlow::Continue(()), &host)?;
/// assert_eq!(outcome.points.values.len(), 2 * 99);
/// assert_eq!(host.take_warnings(), ["not converged; raise max_iterations"]);
/// # Ok::<(), chockfull_jobs::Error>(())
/// ```
pub struct Job {
    request: Request,
    density: Option<Density>,
    start: ReadyStart,
}

/// A start, or the sampler that makes one once the seed is known.
enum ReadyStart {
    Given(synth::Start),
    Sampled(Box<Sampler>),
}

impl Job {
    /// Checks a request, and reads its image and its start.
    ///
    /// # Errors
    ///
    /// If options do not go together, or one of those inputs cannot be read or used.
    pub fn new(mut request: Request, host: &dyn Host) -> Result<Self, Error> {
        request.choose_default_target();
        request.check(host.spelling())?;

        let count = request.count as u64;
        let mut sampler = Sampler::filling(Domain::new([1.0, 1.0]).periodic(true), count);

        let density = match request.image.take() {
            Some(image) => {
                let pixels =
                    image.read(if request.invert { Tone::Lightness } else { Tone::Darkness })?;
                if matches!(request.start, Start::Sample) {
                    let (Stipple { size, .. }, map) = Stipple::with_map(&pixels, count, host)
                        .map_err(|error| error.in_file(image.path()))?;
                    sampler = Sampler::filling(Domain::new(size), count)
                        .radius_map(map)
                        .conflict(Stipple::RULE);
                }

                let density = Density::new(pixels.values, pixels.width);
                Some(density.map_err(|error| Error::about(image.path(), error))?)
            }
            None => None,
        };
        let start = read_start(std::mem::take(&mut request.start), sampler, &request.part, host)?;

        Ok(Self { request, density, start })
    }

    /// Makes the points. It warns if the target had to be repaired, or the solver did not converge.
    ///
    /// # Errors
    ///
    /// If the target cannot be read or used, a number is out of range, or the job is cancelled.
    pub fn run(self, seed: u64, progress: Progress<'_>, host: &dyn Host) -> Result<Outcome, Error> {
        let Self { request, density, start } = self;
        let Request { count, neighbourhood, max_iterations, .. } = request;

        let target = target::prepare(request, host)?;
        let start = match start {
            ReadyStart::Given(start) => start,
            ReadyStart::Sampled(sampler) => synth::Start::Points(
                sampler.seed(seed).sample()?.coordinates().as_chunks().0.to_vec(),
            ),
        };

        let mut synthesizer = Synthesizer::new(target, count).start(start).seed(seed);
        if let Some(density) = density {
            synthesizer = synthesizer.density(density);
        }
        if let Some(spacings) = neighbourhood {
            synthesizer = synthesizer.neighbourhood(spacings);
        }
        if let Some(iterations) = max_iterations {
            synthesizer = synthesizer.max_iterations(iterations);
        }

        let synthesis = synthesizer.run_with(progress)?;
        if let Some(warning) = synthesis.warning() {
            host.warn(warning);
        }
        if !synthesis.converged {
            host.warn(format!("not converged; raise {}", host.spelling().of("max-iterations")));
        }

        Ok(Outcome {
            points: Table { width: 2, values: synthesis.points.into_flattened() },
            converged: synthesis.converged,
            errors: synthesis.errors,
            bytes: Vec::new(),
        })
    }

    /// Like [`run`](Self::run), and writes the points. The file is opened before the work.
    ///
    /// # Errors
    ///
    /// Those of [`run`](Self::run), and a failure to write. No part of a file is then left.
    pub fn write(
        self,
        seed: u64,
        medium: Medium,
        destination: Destination<'_>,
        progress: Progress<'_>,
        host: &dyn Host,
    ) -> Result<Outcome, Error> {
        let export = Export::new(medium, self.scene(), host)?;
        let sink = export.open(destination)?;

        let outcome = self.run(seed, progress, host)?;
        Ok(Outcome { bytes: export.write_all(sink, &outcome.points.values, &[])?, ..outcome })
    }

    fn scene(&self) -> Scene {
        let count = self.request.count;
        let extent = self
            .density
            .as_ref()
            .map_or(Extent::unit(2), |density| Extent::between(&[0.0; 2], &density.size()));

        let mut scene = Scene {
            cell: Some(extent.cell(self.density.is_none())),
            ..Scene::around(count, extent)
        };
        if let Some(density) = &self.density {
            scene.dot_radius = stipple::dot_radius(density.ink(), count as f64);
        }
        scene
    }
}

fn read_start(
    start: Start,
    sampler: Sampler,
    part: &Part,
    host: &dyn Host,
) -> Result<ReadyStart, Error> {
    let given = match start {
        Start::White => synth::Start::White,
        Start::Grid => synth::Start::Grid,
        Start::Sample => return Ok(ReadyStart::Sampled(sampler.into())),
        Start::Points(Points::File(path)) if path != Path::new("-") && !path.exists() => {
            let option = host.spelling().of("start");
            let name = path.display();
            return Err(Error::Refused(format!(
                "{option} is white, grid, sample or a file, and there is no file {name}"
            )));
        }
        Start::Points(points) => {
            synth::Start::Points(points.read(2, part, host)?.as_chunks().0.to_vec())
        }
    };
    Ok(ReadyStart::Given(given))
}
