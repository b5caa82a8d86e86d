//! The options of a synthesis.

use std::path::PathBuf;

use crate::error::Error;
use crate::host::Spelling;
use crate::input::image::Image;
use crate::input::place::Place;
use crate::input::points::{Part, Points};

/// The frequency at the ends of a spectrum image's longer side, unless another is given.
pub const DEFAULT_EXTENT: f64 = 2.0;

/// A spectrum to match.
#[derive(Clone, Debug)]
pub enum Spectrum {
    /// Rows of frequency and power.
    Curve(Points),
    /// The power in two dimensions.
    Image(Image),
}

impl Spectrum {
    /// The curve or the image in a file, as its name says.
    pub fn file(path: PathBuf) -> Self {
        if formats::is_picture(&path) {
            Self::Image(Image::File(path))
        } else {
            Self::Curve(Points::File(path))
        }
    }
}

/// Where the points begin.
#[derive(Clone, Debug, Default)]
pub enum Start {
    /// Independent random points.
    #[default]
    White,
    /// A square grid.
    Grid,
    /// A maximal Poisson-disk sample, which on an image is the stipple that `sample` makes.
    Sample,
    /// These points.
    Points(Points),
}

impl Start {
    /// `white`, `grid`, `sample`, or else the name of a file. A file that is called `sample` comes first.
    pub fn named(name: PathBuf) -> Self {
        match name.to_str() {
            Some("white") => Self::White,
            Some("grid") => Self::Grid,
            Some("sample") if !name.is_file() => Self::Sample,
            _ => Self::Points(Points::File(name)),
        }
    }
}

/// What to synthesize. One of `noise`, `spectrum`, `distribution` and `like` gives the target. With an
/// image, the default is the noise `ccvt`.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// How many points to make.
    pub count: usize,
    /// The name of a [`synth::Noise`].
    pub noise: Option<String>,
    /// The noise's `cutoff`.
    pub cutoff: Option<f64>,
    /// The noise's `centre`.
    pub centre: Option<f64>,
    /// The noise's `width`.
    pub width: Option<f64>,
    /// The noise's `height`.
    pub height: Option<f64>,
    /// A power spectrum.
    pub spectrum: Option<Spectrum>,
    /// The frequency at the ends of a spectrum image's longer side.
    pub extent: Option<f64>,
    /// Rows of distance and density.
    pub distribution: Option<Points>,
    /// Example points to imitate.
    pub like: Vec<Points>,
    /// The box that the examples lie in. The default is the unit torus, or else their own box.
    pub place: Place,
    /// Whether to imitate the examples' directions too.
    pub anisotropic: bool,
    /// An image to stipple.
    pub image: Option<Image>,
    /// Whether light is dense, in place of dark.
    pub invert: bool,
    /// Where the points begin.
    pub start: Start,
    /// What to take of the examples and of the starting points.
    pub part: Part,
    /// Match pairs up to this many spacings apart.
    pub neighbourhood: Option<f64>,
    /// Stop after this many iterations, converged or not.
    pub max_iterations: Option<usize>,
}

impl Request {
    /// The noise's parameters that have a value, by name.
    pub(super) fn noise_parameters(&self) -> impl Iterator<Item = (&'static str, f64)> {
        let all = [
            ("cutoff", self.cutoff),
            ("centre", self.centre),
            ("width", self.width),
            ("height", self.height),
        ];
        all.into_iter().filter_map(|(name, value)| Some((name, value?)))
    }

    fn target_count(&self) -> usize {
        let are_given = [
            self.noise.is_some(),
            self.spectrum.is_some(),
            self.distribution.is_some(),
            !self.like.is_empty(),
        ];
        are_given.into_iter().filter(|&is_given| is_given).count()
    }

    /// Gives a stipple that has no target the usual one.
    pub(super) fn choose_default_target(&mut self) {
        if self.image.is_some() && self.target_count() == 0 {
            self.noise = Some("ccvt".into());
        }
    }

    /// Refuses an option that is missing, or that would do nothing.
    pub(super) fn check(&self, spelling: Spelling) -> Result<(), Error> {
        let has_examples = !self.like.is_empty();
        if self.target_count() != 1 {
            let [a, b, c, d] =
                ["noise", "spectrum", "distribution", "like"].map(|o| spelling.of(o));
            return Err(Error::Refused(format!("give one target: {a}, {b}, {c} or {d}")));
        }

        let about_examples = [
            ("size", self.place.size.is_some()),
            ("periodic", self.place.periodic),
            ("anisotropic", self.anisotropic),
        ];
        for (option, is_given) in about_examples {
            if is_given && !has_examples {
                return Err(Error::Refused(format!(
                    "{}: it describes the example, and the result is on the unit torus",
                    spelling.needs(option, "like")
                )));
            }
        }
        self.place.check(spelling)?;

        if self.noise.is_none()
            && let Some((parameter, _)) = self.noise_parameters().next()
        {
            return Err(spelling.needs(parameter, "noise"));
        }
        if !has_examples && !matches!(self.start, Start::Points(_)) {
            let inputs = format!("{} or points as {}", spelling.of("like"), spelling.of("start"));
            self.part.check_is_empty(&inputs, spelling)?;
        }
        if self.invert && self.image.is_none() {
            return Err(spelling.needs("invert", "image"));
        }
        if self.extent.is_some() && !matches!(self.spectrum, Some(Spectrum::Image(_))) {
            let [extent, spectrum] = ["extent", "spectrum"].map(|option| spelling.of(option));
            return Err(Error::Refused(format!("{extent} needs an image as {spectrum}")));
        }
        Ok(())
    }
}
