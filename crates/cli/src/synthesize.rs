//! `chockfull synthesize`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::builder::PossibleValuesParser;
use clap::{ArgGroup, Args};
use formats::{CurveKind, Tone, read_curve};
use synth::{Density, Noise, Start, Synthesizer, Target};

use crate::analyze::read_ensemble;
use crate::arguments::{BoxArguments, count};
use crate::console::{self, Console};
use crate::destination::{Medium, OutputArguments, Scene, Style, spare_inputs};
use crate::failure::Failure;

/// In a picture, the dots cover this share of what the image's ink does.
const INK: f64 = 0.6;

#[derive(Args, Debug)]
#[command(
    group(ArgGroup::new("target").required(true)),
    mut_arg("size", |size| size.help("The sides of the box that holds the --like points [default: the unit torus]")),
    mut_arg("periodic", |periodic| periodic.help("The --like points wrap round their box")),
    after_help = "Points are on the unit torus, or with --image on a picture whose longer side is 1. Frequencies are in \
                  units of √N, and a spacing is 1/√N."
)]
pub(crate) struct Synthesize {
    /// How many points to make
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = count::<1, { synth::MAX_COUNT as u64 }>)]
    count: u64,

    /// A named spectrum
    #[arg(long, group = "target", value_name = "NAME", value_parser = PossibleValuesParser::new(Noise::NAMES))]
    noise: Option<String>,

    /// A radial curve as CSV (frequency,power), or a PNG or JPEG of a 2-D spectrum
    #[arg(long, group = "target", value_name = "FILE")]
    spectrum: Option<PathBuf>,

    /// A radial differential distribution as CSV (distance,density), in the units of `analyze --curves`
    #[arg(long, group = "target", value_name = "FILE")]
    distribution: Option<PathBuf>,

    /// Example points to imitate
    #[arg(long, group = "target", value_name = "FILE", num_args = 1..)]
    like: Vec<PathBuf>,

    /// For blue: the frequency of the step [default: 0.5]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    cutoff: Option<f64>,

    /// For green and magenta: the frequency of the peak or the dip [default: 0.35, 0.5]
    #[arg(long, alias = "center", value_name = "F", allow_hyphen_values = true)]
    centre: Option<f64>,

    /// For green, magenta and pink: its standard deviation [default: 0.08, 0.1, 0.2]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    width: Option<f64>,

    /// For green, magenta and pink: its height or depth [default: 3, 1, 4]
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    height: Option<f64>,

    /// The frequency at the ends of a spectrum image's longer side [default: 2]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    extent: Option<f64>,

    /// Imitate the directions of the --like points too, which takes a large example
    #[arg(long)]
    anisotropic: bool,

    #[command(flatten)]
    bounds: BoxArguments,

    /// Stipple this PNG or JPEG: dark is dense, and white gets no dots
    #[arg(long, value_name = "FILE")]
    image: Option<PathBuf>,

    /// Make light dense instead
    #[arg(long, requires = "image")]
    invert: bool,

    /// Where the points begin: white, grid, or a file of points
    #[arg(long, value_name = "START", default_value = "white")]
    start: PathBuf,

    /// Match pairs up to this many spacings apart [default: 5 to 9, by the target]
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    neighbourhood: Option<f64>,

    /// Stop after this many iterations, converged or not [default: 4000]
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = count::<0, 10_000_000>)]
    max_iterations: Option<u64>,

    /// Chooses the point set [default: a fresh seed, which is reported]
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    seed: Option<u64>,

    #[command(flatten)]
    output: OutputArguments,
}

/// Names the file that an error is about.
fn about<T>(path: &Path, result: Result<T, synth::Error>) -> Result<T, Failure> {
    result.map_err(|error| Failure::Refused(format!("{}: {error}", path.display())))
}

impl Synthesize {
    pub(crate) fn run(&self, console: Console) -> Result<(), Failure> {
        self.check_options()?;
        let (medium, count, started) = (
            Medium::choose(self.output.format, &self.output.output)?,
            self.count as usize,
            Instant::now(),
        );
        let (density, start) = console
            .with_spinner("reading", || Ok::<_, Failure>((self.density()?, self.start()?)))?;
        let mut scene = Scene::around(
            count,
            vec![0.0; 2],
            density.as_ref().map_or([1.0; 2], Density::size).into(),
        );
        if let Some(density) = &density {
            scene.dot_radius = (INK * density.ink() / (std::f64::consts::PI * count as f64)).sqrt();
        }
        let style = Style::new(medium, &scene)?;
        let destination = style.open(&self.output.output)?;
        let target = console.with_spinner("preparing the target", || self.target())?;
        let job =
            Synthesizer::new(target, count).start(start).seed(console::seed_or_fresh(self.seed));
        let job = density.into_iter().fold(job, Synthesizer::density);
        let job = self.neighbourhood.into_iter().fold(job, Synthesizer::neighbourhood);
        let job = self
            .max_iterations
            .into_iter()
            .fold(job, |job, most| job.max_iterations(most as usize));
        let result = console.with_status("synthesizing", |progress| {
            job.run_with(|iteration, error| {
                progress.say(format!("iteration {iteration}, error {error:.2e}"));
                ControlFlow::Continue(())
            })
        })?;
        result.warning().into_iter().for_each(console::warn);
        style.write_all(destination, result.points.as_flattened(), 2)?;
        let outcome =
            if result.converged { "converged" } else { "not converged (raise --max-iterations)" };
        let error =
            result.errors.last().map_or(String::new(), |error| format!(", error {error:.2e}"));
        console.summarise(format_args!(
            "{count} points, {outcome} after {} iterations{error}, {:.2} s",
            result.errors.len(),
            started.elapsed().as_secs_f64()
        ));
        Ok(())
    }

    /// Refuses an option that would do nothing, and an output that is an input.
    fn check_options(&self) -> Result<(), Failure> {
        let of_example = [
            ("size", self.bounds.size.is_some()),
            ("periodic", self.bounds.periodic),
            ("anisotropic", self.anisotropic),
        ];
        if let Some((name, _)) = of_example.iter().find(|option| option.1 && self.like.is_empty()) {
            return Err(Failure::Refused(format!(
                "--{name} needs --like: it describes the example, and the result is on the unit torus"
            )));
        }
        if self.extent.is_some() && !self.spectrum.as_deref().is_some_and(formats::is_picture) {
            return Err(Failure::refused("--extent needs an image as --spectrum"));
        }
        let inputs = [&self.spectrum, &self.distribution, &self.image].into_iter().flatten();
        spare_inputs(&self.output.output, inputs.chain(&self.like).chain([&self.start]))
    }

    fn target(&self) -> Result<Target, Failure> {
        let parameters = [
            ("cutoff", self.cutoff),
            ("centre", self.centre),
            ("width", self.width),
            ("height", self.height),
        ];
        let mut given = parameters.into_iter().filter_map(|(name, value)| Some((name, value?)));
        if let Some(name) = &self.noise {
            return Ok(given
                .try_fold(Noise::named(name)?, |noise, (name, value)| noise.with(name, value))?
                .target()?);
        }
        if let Some((name, _)) = given.next() {
            return Err(Failure::Refused(format!("--{name} needs --noise")));
        }
        match (&self.spectrum, &self.distribution) {
            (Some(path), _) if formats::is_picture(path) => {
                let image = formats::read_picture(path, Tone::Darkness)?;
                let brightness: Vec<f32> =
                    image.values.iter().map(|darkness| 1.0 - darkness).collect();
                about(
                    path,
                    Target::from_image(&brightness, image.width, self.extent.unwrap_or(2.0)),
                )
            }
            (Some(path), _) => {
                about(path, Target::from_radial_power(&read_curve(path, CurveKind::Spectrum)?))
            }
            (_, Some(path)) => about(
                path,
                Target::from_radial_distribution(&read_curve(path, CurveKind::Distribution)?),
            ),
            _ => Ok(Target::like(
                &read_ensemble(&self.like, &self.bounds, true)?.0,
                self.anisotropic,
            )?),
        }
    }

    fn density(&self) -> Result<Option<Density>, Failure> {
        let Some(path) = &self.image else { return Ok(None) };
        let image = formats::read_picture(
            path,
            if self.invert { Tone::Lightness } else { Tone::Darkness },
        )?;
        about(path, Density::new(image.values, image.width)).map(Some)
    }

    fn start(&self) -> Result<Start, Failure> {
        Ok(match self.start.to_str() {
            Some("white") => Start::White,
            Some("grid") => Start::Grid,
            Some(name) if name != "-" && !self.start.exists() => {
                return Err(Failure::Refused(format!(
                    "--start is white, grid or a file, and there is no file {name}"
                )));
            }
            _ => Start::Points(
                formats::read_points(&self.start, Some(2))?.coordinates.as_chunks().0.to_vec(),
            ),
        })
    }
}
