//! What a job says of the sampler's refusals and results, where only it knows the names of the options.

use mps::ConflictRule;

use super::request::Request;
use crate::error::Error;
use crate::host::Spelling;
use crate::input::varying::ReadMap;

/// A chosen radius gets a warning if it leaves room for this share of the count, and for more than a few points.
const NOTABLE_SURPLUS: f64 = 0.02;
const FEW: f64 = 10.0;

/// A map gets one if it holds under this share of the points that its radii suggest.
const NOTABLE_SHORTFALL: f64 = 0.25;

pub(super) struct Remarks<'a> {
    pub(super) request: &'a Request,
    pub(super) map: Option<&'a ReadMap>,
    pub(super) spelling: Spelling,
}

impl Remarks<'_> {
    /// Adds the option that is the way out.
    pub(super) fn explained(&self, error: mps::Error) -> Error {
        let Self { request, map, spelling } = *self;
        let [limit, algorithm, scale] =
            ["max-points", "algorithm", "radius-scale"].map(|option| spelling.of(option));
        let could_scatter =
            request.count.is_some() && request.radius.is_some() && request.window.is_none();

        Error::Refused(match error {
            mps::Error::TooManyPoints { .. } if could_scatter && request.algorithm.is_some() => {
                format!(
                    "{error} with {limit}; without {algorithm}, a small count need not fill the domain"
                )
            }
            mps::Error::TooManyPoints { .. } => format!("{error} with {limit}"),
            mps::Error::ShortPeriod { .. } if map.is_some() => {
                format!("{error}; it is the map's largest radius that counts")
            }
            mps::Error::Radius(_) | mps::Error::TooFew { .. } if map.is_some() => {
                format!("{error}; the radius here is the map's times {scale}")
            }
            _ => error.to_string(),
        })
    }

    /// A warning if a run that was to fill its domain has far fewer points than would fit, or than were expected.
    pub(super) fn warning(&self, points: f64, left_out: f64, estimate: f64) -> Option<String> {
        let Self { request, map, spelling } = *self;
        let fills_dense_parts =
            |map: &ReadMap| matches!(map.rule, ConflictRule::Smaller | ConflictRule::Current);
        let other_rules = format!(
            "a point with a large radius keeps the dense parts round it empty, which {} and {} avoid",
            spelling.with_text("conflict", "smaller"),
            spelling.with_text("conflict", "current")
        );

        let is_chosen =
            request.count.is_some() && request.radius.is_none() && request.varying.scale.is_none();
        if is_chosen && left_out > FEW.max(NOTABLE_SURPLUS * points) {
            let cause = match map {
                Some(_) if request.place.periodic => "; a torus limits the largest radius".into(),
                Some(map) if !fills_dense_parts(map) => format!("; {other_rules}"),
                _ => String::new(),
            };
            let fit = points + left_out;
            return Some(format!(
                "no radius was found at which the count fills the domain: these are the first {points} of {fit} points{cause}"
            ));
        }

        let is_whole = request.count.is_none() && request.window.is_none();
        let falls_short = points + FEW < NOTABLE_SHORTFALL * estimate;
        (is_whole && falls_short && map.is_some_and(|map| !fills_dense_parts(map))).then(|| {
            format!(
                "the map suggests about {estimate:.0} points, and it holds {points}: {other_rules}"
            )
        })
    }
}
