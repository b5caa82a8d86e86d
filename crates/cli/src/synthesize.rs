//! `chockfull synthesize`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Instant;

use clap::builder::PossibleValuesParser;
use clap::{ArgGroup, Args};
use jobs::synthesize::{DEFAULT_EXTENT, Job, Outcome, Request, Spectrum, Start};
use jobs::{Destination, Error, Image, Paper, Points, Unit, spare_inputs};

use crate::arguments::{BoxArguments, OutputArguments, PartArguments, count};
use crate::console::{self, Console};

#[derive(Args, Debug)]
#[command(
    group(ArgGroup::new("target")),
    group(ArgGroup::new("subject").args(["noise", "spectrum", "distribution", "like", "image"]).required(true).multiple(true)),
    mut_arg("size", |size| size.help("The sides of the box that holds the --like points [default: the unit torus]")),
    mut_arg("periodic", |periodic| periodic.help("The --like points wrap round their box")),
    after_help = "Points are on the unit torus, or with --image on a picture whose longer side is 1. Frequencies are in \
                  units of √N, and a spacing is 1/√N."
)]
pub(crate) struct Options {
    /// How many points to make
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    #[arg(value_parser = count::<1, { synth::MAX_COUNT as u64 }>)]
    count: u64,

    /// A named spectrum
    #[arg(long, group = "target", value_name = "NAME")]
    #[arg(value_parser = PossibleValuesParser::new(synth::Noise::NAMES))]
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

    /// For green, magenta and pink: its standard deviation [default: 0.08, 0.1, 0.2]. With a unit, as in 210mm: the
    /// width of a page of SVG that the picture fills. It may be given once each way
    #[arg(long, value_name = "F|LENGTH", allow_hyphen_values = true)]
    width: Vec<Width>,

    /// For green, magenta and pink: its height or depth [default: 3, 1, 4]
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    height: Option<f64>,

    #[arg(help = format!(
        "The frequency at the ends of a spectrum image's longer side [default: {DEFAULT_EXTENT}]"
    ))]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    extent: Option<f64>,

    /// Imitate the directions of the --like points too, which takes a large example
    #[arg(long)]
    anisotropic: bool,

    #[command(flatten)]
    bounds: BoxArguments,

    /// Stipple this PNG or JPEG: dark is dense, and white gets no dots. The target is by default the noise ccvt
    #[arg(long, value_name = "FILE")]
    image: Option<PathBuf>,

    /// Make light dense instead
    #[arg(long, requires = "image")]
    invert: bool,

    /// Where the points begin: white, grid, sample (a maximal Poisson-disk sample), or a file of points
    #[arg(long, value_name = "START", default_value = "white")]
    start: PathBuf,

    #[command(flatten)]
    part: PartArguments,

    /// Match pairs up to this many spacings apart [default: 5 to 9, by the target]
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    neighbourhood: Option<f64>,

    /// Stop after this many iterations, converged or not [default: 4000]
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    #[arg(value_parser = count::<0, 10_000_000>)]
    max_iterations: Option<u64>,

    /// Chooses the point set [default: a fresh seed, which is reported]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    #[arg(value_parser = count::<0, { u64::MAX }>)]
    seed: Option<u64>,

    #[command(flatten)]
    output: OutputArguments,

    /// For SVG: the unit that the points are in (mm, cm, in or px). Their longer side is 1
    #[arg(long, value_name = "UNIT")]
    unit: Option<Unit>,
}

/// What `--width` is of.
#[derive(Clone, Copy, Debug)]
enum Width {
    Noise(f64),
    Page(Paper),
}

impl FromStr for Width {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let of_page = |_| {
            text.parse().map(Self::Page).map_err(|error| format!("it is no number, and {error}"))
        };
        text.parse().map(Self::Noise).or_else(of_page)
    }
}

impl Options {
    fn noise_widths(&self) -> impl Iterator<Item = f64> {
        self.width
            .iter()
            .filter_map(|&width| if let Width::Noise(width) = width { Some(width) } else { None })
    }

    fn paper(&self) -> Result<Option<Paper>, Error> {
        let pages = self
            .width
            .iter()
            .filter_map(|&width| if let Width::Page(paper) = width { Some(paper) } else { None });
        let papers: Vec<Paper> = pages.chain(self.unit.map(Paper::in_unit)).collect();

        if papers.len() > 1 || self.noise_widths().count() > 1 {
            return Err(Error::refused(
                "give --width at most once for the noise, and --width or --unit once for the page",
            ));
        }
        Ok(papers.first().copied())
    }

    fn request(&self) -> Request {
        Request {
            count: self.count as usize,
            noise: self.noise.clone(),
            cutoff: self.cutoff,
            centre: self.centre,
            width: self.noise_widths().next(),
            height: self.height,
            spectrum: self.spectrum.clone().map(Spectrum::file),
            extent: self.extent,
            distribution: self.distribution.clone().map(Points::File),
            like: self.like.iter().cloned().map(Points::File).collect(),
            place: self.bounds.place(None),
            anisotropic: self.anisotropic,
            image: self.image.clone().map(Image::File),
            invert: self.invert,
            start: Start::named(self.start.clone()),
            part: self.part.part(),
            neighbourhood: self.neighbourhood,
            max_iterations: self.max_iterations.map(|most| most as usize),
        }
    }

    /// The files that the job reads.
    fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        let optional = [&self.spectrum, &self.distribution, &self.image];
        optional.into_iter().flatten().chain(&self.like).chain([&self.start])
    }
}

pub(crate) fn run(options: &Options, console: &Console) -> Result<(), Error> {
    let path = &options.output.output;
    spare_inputs(path, options.inputs())?;
    let medium = options.output.medium(options.paper()?)?;

    let started = Instant::now();
    let job = console.with_spinner("reading", || Job::new(options.request(), console))?;
    let seed = console::seed_or_fresh(options.seed);

    let mut show = |iteration: usize, error: f64| {
        console.set_status(format!("iteration {iteration}, error {error:.2e}"));
        ControlFlow::Continue(())
    };
    let Outcome { converged, errors, .. } = console.with_spinner("synthesizing", || {
        job.write(seed, medium, Destination::File(path), &mut show, console)
    })?;

    let outcome = if converged { "converged" } else { "stopped" };
    let error = errors.last().map_or(String::new(), |error| format!(", error {error:.2e}"));
    console.summarise(format_args!(
        "{} points, {outcome} after {} iterations{error}, {:.2} s",
        options.count,
        errors.len(),
        started.elapsed().as_secs_f64()
    ));
    Ok(())
}
