//! What is refused at the door, and why.

use geom::Real;

use crate::error::Error;

/// The most points that a job may make unless [`max_points`](crate::Sampler::max_points) says more.
pub const DEFAULT_MAX_POINTS: u64 = 1_000_000_000;

/// A radius must span this many rounding errors of the largest coordinate, or rounding the output
/// would visibly break the separation. In f64 that allows coordinates of 2^40 radii.
const ROUNDINGS_PER_RADIUS: f64 = 4096.0;

/// The nodes of a radius map must be this many apart.
const ROUNDINGS_PER_NODE: f64 = 64.0;

/// The thinnest side, in rounding errors of the radius. The geometry's errors across a sliver are
/// of the second order, so they stay far below this.
const THINNEST_SIDE: f64 = 1.0 / 256.0;

/// For fewer bytes than this, asking the allocator costs more than the job does.
const FEW_BYTES: f64 = 1e7;

/// Limits follow the precision up to that of f64, in which cells are counted.
fn epsilon<T: Real>(radius: &T) -> f64 {
    radius.epsilon().to_f64().max(f64::EPSILON)
}

pub(super) fn check_radius<T: Real>(radius: &T) -> Result<(), Error> {
    let radius = radius.to_f64();
    if radius.is_normal() && radius > 0.0 { Ok(()) } else { Err(Error::Radius(radius)) }
}

pub(super) fn check_side<T: Real>(
    origin: &T,
    side: &T,
    radius: &T,
    periodic: bool,
) -> Result<(), Error> {
    let length = side.to_f64();
    if !(length > 0.0 && length.is_finite()) {
        return Err(Error::Size(length));
    }

    let low = origin.to_f64();
    let high = low + length;
    if !high.is_finite() {
        return Err(Error::Origin(high));
    }
    check_resolved(low.abs().max(high.abs()), radius)?;

    let epsilon = epsilon(radius);
    let least = (radius.to_f64() * epsilon * THINNEST_SIDE).max(low.abs() * epsilon);
    if length < least {
        return Err(Error::ThinSide { side: length, least });
    }

    if periodic { check_period(side, radius) } else { Ok(()) }
}

pub(super) fn check_period<T: Real>(side: &T, radius: &T) -> Result<(), Error> {
    if *side < radius.twice() {
        return Err(Error::ShortPeriod { side: side.to_f64(), least: radius.twice().to_f64() });
    }
    Ok(())
}

/// Refuses a side along which the numbers cannot tell the nodes of a map apart, at a coordinate of this size.
pub(super) fn check_nodes(side: f64, nodes: usize, coordinate: f64) -> Result<(), Error> {
    let least = (nodes - 1) as f64 * ROUNDINGS_PER_NODE * f64::EPSILON * coordinate;
    if side >= least { Ok(()) } else { Err(Error::ThinSide { side, least }) }
}

/// Refuses a radius that the numbers cannot resolve at a coordinate of this size.
pub(super) fn check_resolved<T: Real>(coordinate: f64, radius: &T) -> Result<(), Error> {
    let least = coordinate * (epsilon(radius) * ROUNDINGS_PER_RADIUS);
    let radius = radius.to_f64();
    if radius >= least { Ok(()) } else { Err(Error::Unresolved { radius, coordinate, least }) }
}

/// Refuses a job of this many bytes if it is over the caller's limit or the allocator's.
pub(crate) fn check_memory(bytes: f64, limit: u64) -> Result<(), Error> {
    let is_granted = || bytes < FEW_BYTES || Vec::<u8>::new().try_reserve(bytes as usize).is_ok();
    if bytes <= limit as f64 && is_granted() { Ok(()) } else { Err(Error::Memory { bytes }) }
}

/// The memory that the digits of one number take.
pub(crate) fn bytes_per_number(precision: u32) -> f64 {
    8.0 * f64::from(precision.div_ceil(64))
}
