//! From a request to the target that its points should match.

use std::path::Path;

use formats::CurveKind;
use synth::{Noise, Target};

use super::request::{DEFAULT_EXTENT, Request, Spectrum};
use crate::error::Error;
use crate::host::Host;
use crate::input::points::Points;
use crate::input::sets::{Sets, WithoutBox};
use crate::value::Table;

/// Reads or measures the one target of a request that has passed its checks.
pub(super) fn prepare(request: Request, host: &dyn Host) -> Result<Target, Error> {
    if let Some(name) = &request.noise {
        let mut noise = Noise::named(name)?;
        for (parameter, value) in request.noise_parameters() {
            noise = noise.with(parameter, value)?;
        }
        return Ok(noise.target()?);
    }

    match (request.spectrum, request.distribution) {
        (Some(Spectrum::Image(image)), _) => {
            let brightness = image.read_on_white()?;
            let extent = request.extent.unwrap_or(DEFAULT_EXTENT);
            Target::from_image(&brightness.values, brightness.width, extent)
                .map_err(|error| Error::about(image.path(), error))
        }
        (Some(Spectrum::Curve(rows)), _) => {
            from_curve(rows, CurveKind::Spectrum, Target::from_radial_power)
        }
        (None, Some(rows)) => {
            from_curve(rows, CurveKind::Distribution, Target::from_radial_distribution)
        }
        (None, None) => {
            let examples =
                Sets::read(request.like, &request.part, &request.place, WithoutBox::Enclose, host)?;
            Ok(Target::like(&examples.ensemble, request.anisotropic)?)
        }
    }
}

fn from_curve(
    curve: Points,
    kind: CurveKind,
    target: impl Fn(&[[f64; 2]]) -> Result<Target, synth::Error>,
) -> Result<Target, Error> {
    let path = curve.path().map(Path::to_owned);
    let rows = match curve {
        Points::File(path) => formats::read_curve(&path, kind)?,
        Points::Text(text) | Points::Frame(text) => formats::parse_curve(text.as_bytes(), kind)?,
        Points::Rows(Table { width: 2, values }) => values.as_chunks().0.to_vec(),
        Points::Rows(Table { width, .. }) => {
            return Err(Error::Refused(format!(
                "the rows have {width} numbers where 2 are needed"
            )));
        }
    };
    target(&rows).map_err(|error| Error::about(path.as_deref(), error))
}
