//! What points are held to: a domain, and a radius or a map.

use analysis::{Frame, MeshVerdict, Rule, VaryingRadius, Verdict};
use formats::Polygon;

use crate::error::Error;
use crate::host::Host;
use crate::input::place::Place;
use crate::input::varying::ReadMap;

/// A box, or polygons and the box round them.
pub(super) struct Region {
    frame: Frame,
    polygons: Option<Vec<Polygon>>,
}

pub(super) enum Standard {
    Radius { region: Region, radius: f64 },
    Map { region: Region, map: ReadMap, scale: f64 },
    Mesh { triangles: Vec<[[f64; 3]; 3]>, radius: f64 },
}

/// A verdict, and on a mesh how far from it each point is that is outside.
pub(super) struct Judgement {
    pub(super) verdict: Verdict,
    pub(super) distances: Option<Vec<f64>>,
}

impl Region {
    pub(super) fn read(place: &Place, radius: Option<f64>, host: &dyn Host) -> Result<Self, Error> {
        let spelling = host.spelling();
        match (place.frame(), &place.domain) {
            (Some(frame), _) => Ok(Self { frame, polygons: None }),
            (None, Some(_)) if place.periodic => Err(spelling.needs("periodic", "size")),
            (None, Some(outline)) => {
                let polygons = outline.read(radius, host)?;
                Ok(Self { frame: polygons.extent().frame(false), polygons: Some(polygons.given) })
            }
            (None, None) => {
                let [size, domain, mesh] =
                    ["size", "domain", "mesh"].map(|option| spelling.of(option));
                Err(Error::Refused(format!(
                    "say where the points are, with {size} or {domain}, or with {mesh}"
                )))
            }
        }
    }
}

impl Standard {
    pub(super) fn judge(&self, coordinates: &[f64]) -> Result<Judgement, analysis::Error> {
        let verdict = match self {
            Self::Radius { region: Region { frame, polygons }, radius } => match polygons {
                Some(polygons) => analysis::verify_in_polygons(coordinates, polygons, *radius),
                None => analysis::verify(coordinates, frame, *radius),
            },
            Self::Map { region: Region { frame, polygons }, map, scale } => match polygons {
                Some(polygons) => {
                    varying_radius(map, *scale).verify_in_polygons(coordinates, frame, polygons)
                }
                None => varying_radius(map, *scale).verify(coordinates, frame),
            },
            Self::Mesh { triangles, radius } => {
                let MeshVerdict { verdict, distances, .. } =
                    analysis::verify_on_mesh(coordinates, triangles, *radius)?;
                return Ok(Judgement { verdict, distances: Some(distances) });
            }
        };
        Ok(Judgement { verdict: verdict?, distances: None })
    }
}

fn varying_radius(ReadMap { map, rule, stipple }: &ReadMap, scale: f64) -> VaryingRadius<'_> {
    let radius = match stipple {
        Some(_) => VaryingRadius::in_cells(map.shape(), map.radii()),
        None => VaryingRadius::at_nodes(map.shape(), map.radii()),
    };
    radius.scale(scale).rule(Rule::from_name(rule.name()).expect("the judge knows every rule"))
}
