//! Polygons that a job is given.

use std::path::{Path, PathBuf};

use formats::{Feature, Map, Polygon, Projection};
use mps::Shape;

use super::extent::Extent;
use super::files::{self, READS_FILES};
use super::mending;
use crate::error::{Error, about};
use crate::host::Host;
use crate::memory;

/// How far a longitude or a latitude may be out of range by rounding.
const ROUNDING: f64 = 1e-3;

/// About the most memory that checking an outline takes.
const BYTES_PER_VERTEX: f64 = 250.0;

/// A map, with the options `where` and `repair`.
#[derive(Clone, Debug)]
pub struct Outline {
    /// Where the map is.
    pub source: MapSource,
    /// The features to take. With none, all are taken.
    pub conditions: Vec<Condition>,
    /// Whether to mend invalid polygons however much of their area is in doubt.
    pub repair: bool,
}

/// Where a map is.
#[derive(Clone, Debug)]
pub enum MapSource {
    /// A file.
    File(PathBuf),
    /// What a file would hold.
    Bytes(Vec<u8>),
}

/// A value that a feature must have under a key, or else another that is given for the same key.
#[derive(Clone, Debug)]
pub struct Condition {
    key: String,
    value: String,
}

/// Reads `KEY=VALUE`.
impl std::str::FromStr for Condition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.split_once('=') {
            Some((key, value)) if !key.trim().is_empty() => {
                Ok(Self { key: key.into(), value: value.into() })
            }
            _ => Err(Error::Refused(format!(
                "{text:?} is no condition; it must be KEY=VALUE, as in NAME=Chad"
            ))),
        }
    }
}

/// An outline that has been read, and mended if it had to be.
pub(crate) struct Polygons {
    /// For the judge and for pictures. Those that were valid are as they were given.
    pub(crate) given: Vec<Polygon>,
    pub(crate) shape: Shape,
    pub(crate) projection: Option<Projection>,
}

impl Outline {
    /// The valid polygons, and the lowest and the highest corner of the box round them. It gives the warnings
    /// of a job at this radius.
    ///
    /// # Errors
    ///
    /// If the map cannot be read, or has too much in doubt.
    pub fn polygons(
        &self,
        radius: f64,
        host: &dyn Host,
    ) -> Result<(Vec<Polygon>, [f64; 4]), Error> {
        let Polygons { given, shape, .. } = self.read(Some(radius), host)?;
        let [[left, bottom], [right, top]] = shape.bounds();
        Ok((given, [left, bottom, right, top]))
    }

    /// Reads and checks the polygons, and warns of what seems to be a mistake.
    pub(crate) fn read(&self, radius: Option<f64>, host: &dyn Host) -> Result<Polygons, Error> {
        let path = match &self.source {
            MapSource::File(path) => Some(path.as_path()),
            MapSource::Bytes(_) => None,
        };
        let map = self.chosen_features(path, host)?;

        let vertices: usize =
            map.features.iter().flat_map(Feature::polygons).flatten().map(Vec::len).sum();
        memory::check(
            BYTES_PER_VERTEX * vertices as f64,
            host,
            "take fewer features, or simplify them",
        )?;

        let mending::Valid { polygons, shape, warning } =
            mending::valid_polygons(&map.features, self.repair, host.spelling())
                .map_err(|cause| Error::about(path, cause))?;
        for warning in warning.into_iter().chain(dateline_warning(&map, &shape)) {
            host.warn(about(path, warning));
        }
        let polygons = Polygons { given: polygons, shape, projection: map.projection };

        let size = polygons.extent().size;
        let [width, height] = [size[0], size[1]];
        if let Some(radius) = radius.filter(|&r| r.is_finite() && r > width.hypot(height)) {
            host.warn(format!(
                "the radius exceeds the whole shape: it is {radius}, and the shape is {width:.4} by \
                 {height:.4}; coordinates are planar, so a shape in degrees needs a radius in \
                 degrees, or projecting first"
            ));
        }
        Ok(polygons)
    }

    fn chosen_features(&self, path: Option<&Path>, host: &dyn Host) -> Result<Map, Error> {
        let spelling = host.spelling();
        let read = match &self.source {
            MapSource::File(_) if !READS_FILES => return Err(files::left_out()),
            MapSource::File(path) => Map::read_within(path, host.available_memory()),
            MapSource::Bytes(bytes) => Map::parse(bytes),
        };
        let map = read.map_err(|error| spelling.explain(&error))?;

        let conditions: Vec<_> =
            self.conditions.iter().map(|Condition { key, value }| (key, value)).collect();
        let map = map.select(&conditions).map_err(|error| Error::about(path, error))?;
        map.check_has_polygons().map_err(|error| Error::about(path, error))?;

        if let layers @ [first, _, ..] = &map.layers()[..] {
            let count = layers.len();
            let names: Vec<String> =
                layers.iter().take(10).map(|layer| format!("{layer:?}")).collect();
            let option = spelling.with_text("where", &format!("layer={}", first.escape_debug()));
            host.note(about(
                path,
                format!(
                    "took the union of {count} layers ({}); {option} takes one",
                    names.join(", ")
                ),
            ));
        }
        Ok(map)
    }
}

impl Polygons {
    pub(crate) fn extent(&self) -> Extent {
        let [low, high] = self.shape.bounds();
        Extent::between(&low, &high)
    }
}

/// A warning if the map may be in degrees, and an edge may be meant to cross the date line.
fn dateline_warning(map: &Map, shape: &Shape) -> Option<String> {
    let is_on_the_globe =
        |[x, y]: &[f64; 2]| x.abs() <= 180.0 + ROUNDING && y.abs() <= 90.0 + ROUNDING;
    if !shape.bounds().iter().all(is_on_the_globe)
        || !map.projection.as_ref().is_none_or(Projection::may_be_in_degrees)
    {
        return None;
    }

    let (feature, [from, to]) =
        map.features.iter().find_map(|feature| Some((feature, long_edge(feature)?)))?;
    Some(format!(
        "an edge of {feature} spans over 180°, from x = {from} to {to}; coordinates are planar, so it goes \
         the long way round; if it should cross the date line, add 360 to the longitudes west of it"
    ))
}

/// The longitudes at the ends of an edge that spans over 180°. One that runs along a pole, or from one
/// end of the map to the other, is meant to.
fn long_edge(feature: &Feature) -> Option<[f64; 2]> {
    let is_meant = |[from, to]: [&[f64; 2]; 2]| {
        (from[0] - to[0]).abs() >= 360.0 - ROUNDING
            || from[1].abs().min(to[1].abs()) >= 90.0 - ROUNDING
    };

    let rings = feature.polygons().iter().flatten();
    let mut edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let (from, to) =
        edges.find(|&(from, to)| (from[0] - to[0]).abs() > 180.0 && !is_meant([from, to]))?;
    Some([from[0], to[0]])
}
