//! The options that make the radius vary.

use std::path::{Path, PathBuf};

use formats::{Raster, Tone};
use mps::{ConflictRule, RadiusMap};

use super::files::{self, READS_FILES};
use super::image::{Image, Pixels};
use super::number::Number;
use super::place::Place;
use super::stipple::Stipple;
use crate::error::Error;
use crate::host::{Host, Spelling};
use crate::memory;

/// About the memory that a map takes for each node, with the sampler's bounds on it.
const BYTES_PER_NODE: f64 = 16.0;

/// The rule with this name.
///
/// # Errors
///
/// If there is none. The message lists the names.
pub fn rule_named(name: &str) -> Result<ConflictRule, Error> {
    ConflictRule::from_name(name).ok_or_else(|| {
        let names: Vec<_> = ConflictRule::ALL.iter().map(|rule| rule.name()).collect();
        Error::Refused(format!("there is no rule {name:?}; the names are {}", names.join(", ")))
    })
}

/// Where the radii of a map come from.
#[derive(Clone, Debug)]
pub enum Radii {
    /// A `.npy` array, a PNG or a JPEG.
    File(PathBuf),
    /// An array.
    Array {
        /// The number of nodes along each axis.
        shape: Vec<usize>,
        /// With the last axis changing fastest.
        values: Vec<f64>,
    },
    /// An image.
    Image(Image),
}

/// The options `radius-map`, `radius-range`, `radius-scale`, `conflict`, `image` and `invert`.
#[derive(Clone, Debug, Default)]
pub struct Varying {
    /// The radius at the nodes of a grid over the domain's box.
    pub map: Option<Radii>,
    /// The radii of black and of white, if the map is an image.
    pub range: Option<Vec<f64>>,
    /// What the map's radii are multiplied by. By default that is 1, or is chosen if there is a count.
    pub scale: Option<f64>,
    /// When points with different radii conflict.
    pub conflict: Option<ConflictRule>,
    /// An image to stipple, in place of a map and a domain.
    pub image: Option<Image>,
    /// Whether its light parts are dense, in place of the dark.
    pub invert: bool,
}

/// A map that has been read.
#[derive(Clone)]
pub(crate) struct ReadMap {
    pub(crate) map: RadiusMap,
    pub(crate) rule: ConflictRule,
    /// The picture, if it is the map of a stipple.
    pub(crate) stipple: Option<Stipple>,
}

impl Varying {
    /// Whether the radius varies.
    pub(crate) fn is_given(&self) -> bool {
        self.map.is_some() || self.image.is_some()
    }

    /// Refuses options that would do nothing, or that do not go with the others of a job.
    pub(crate) fn check(
        &self,
        place: &Place,
        has_radius: bool,
        spelling: Spelling,
    ) -> Result<(), Error> {
        let [map, image, radius] = ["radius-map", "image", "radius"].map(|name| spelling.of(name));
        let refuse = |message: String| Err(Error::Refused(message));

        if self.range.is_some() && self.map.is_none() {
            return Err(spelling.needs("radius-range", "radius-map"));
        }
        if self.invert && self.image.is_none() {
            return Err(spelling.needs("invert", "image"));
        }
        for (option, is_given) in
            [("conflict", self.conflict.is_some()), ("radius-scale", self.scale.is_some())]
        {
            if is_given && !self.is_given() {
                return refuse(format!("{} or {image}", spelling.needs(option, "radius-map")));
            }
        }

        if self.map.is_some() && self.image.is_some() {
            return refuse(format!("give {map} or {image}, and not both"));
        }
        if has_radius && self.is_given() {
            let given = if self.map.is_some() { &map } else { &image };
            let scale = spelling.of("radius-scale");
            return refuse(format!(
                "give {radius} or {given}, and not both; {scale} multiplies radii that vary"
            ));
        }

        let [size, domain] = ["size", "domain"].map(|name| spelling.of(name));
        let has_domain = place.size.is_some() || place.domain.is_some();
        if self.image.is_some() && has_domain {
            return refuse(format!(
                "{image} is the domain, and its longer side is 1, so it takes no {size} or {domain}"
            ));
        }
        if self.map.is_some() && !has_domain {
            return refuse(format!("{map} spans a box, so it needs {size} or {domain}"));
        }

        match self.scale {
            Some(scale) if !(scale.is_normal() && scale > 0.0) => refuse(format!(
                "{} is {scale}; it must be a finite number above zero",
                spelling.of("radius-scale")
            )),
            _ => Ok(()),
        }
    }

    /// Takes the map out and reads it. A stipple has `count` dots, and gives the place its size.
    pub(crate) fn read(
        &mut self,
        count: u64,
        place: &mut Place,
        host: &dyn Host,
    ) -> Result<Option<ReadMap>, Error> {
        if let Some(image) = self.image.take() {
            let pixels = image.read(if self.invert { Tone::Lightness } else { Tone::Darkness })?;
            let (stipple, map) = Stipple::with_map(&pixels, count, host)
                .map_err(|error| error.in_file(image.path()))?;

            place.size = Some(Number::list(stipple.size));
            let rule = self.conflict.unwrap_or(Stipple::RULE);
            return Ok(Some(ReadMap { map, rule, stipple: Some(stipple) }));
        }

        let map = match self.map.take() {
            None => return Ok(None),
            Some(Radii::Array { shape, values }) => self.of_array(shape, values, host),
            Some(Radii::Image(image)) => self.of_darkness(&image.read(Tone::Darkness)?, host),
            Some(Radii::File(_)) if !READS_FILES => Err(files::left_out()),
            Some(Radii::File(path)) => Ok(self.of_file(&path, host)?),
        }?;
        Ok(Some(ReadMap { map, rule: self.conflict.unwrap_or_default(), stipple: None }))
    }

    fn of_file(&self, path: &Path, host: &dyn Host) -> Result<RadiusMap, Error> {
        let map = match formats::read_raster(path)? {
            Raster::Array(array) => self.of_array(array.shape, array.values, host),
            Raster::Picture(picture) => self.of_darkness(&picture.into(), host),
        };
        map.map_err(|error| error.in_file(Some(path)))
    }

    fn of_array(
        &self,
        shape: Vec<usize>,
        values: Vec<f64>,
        host: &dyn Host,
    ) -> Result<RadiusMap, Error> {
        if self.range.is_some() {
            let [range, scale] =
                ["radius-range", "radius-scale"].map(|name| host.spelling().of(name));
            return Err(Error::Refused(format!(
                "{range} is for an image, and this is an array, which holds the radii themselves; {scale} multiplies them"
            )));
        }
        memory::check((BYTES_PER_NODE - 8.0) * values.len() as f64, host, "use a coarser map")?;
        Ok(RadiusMap::new(shape, values)?)
    }

    /// Each pixel is a node, so those in the corners are on the corners of the box.
    fn of_darkness(&self, darkness: &Pixels, host: &dyn Host) -> Result<RadiusMap, Error> {
        let option = host.spelling().of("radius-range");
        let [black, white] = match self.range.as_deref() {
            Some(&[black, white]) if [black, white].iter().all(|x| x.is_normal() && *x > 0.0) => {
                [black, white]
            }
            Some(_) => {
                return Err(Error::Refused(format!(
                    "{option} needs two finite numbers above zero: the radius on black, and that on white"
                )));
            }
            None => {
                return Err(Error::Refused(format!(
                    "an image needs {option}: the radius on black, and that on white"
                )));
            }
        };

        memory::check(BYTES_PER_NODE * darkness.values.len() as f64, host, "use a smaller image")?;
        let radius = |dark: f32| black * f64::from(dark) + white * (1.0 - f64::from(dark));
        Ok(RadiusMap::new(
            darkness.shape(),
            darkness.by_axes(|pixel| radius(darkness.values[pixel])),
        )?)
    }
}
