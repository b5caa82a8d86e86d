//! From a request to a sampler, in f64 or at a chosen precision.

use mps::{Algorithm, Domain, Mesh, Real, Sampler, Shape};

use super::request::Request;
use crate::error::Error;
use crate::input::number::Number;
use crate::input::varying::ReadMap;

/// A sampler in the numbers that were asked for.
pub(super) enum AnySampler {
    Double(Sampler),
    #[cfg(feature = "mpfr")]
    Big(Sampler<mps::Big>),
}

/// What a request's files held, and what its host allows.
pub(super) struct Inputs<'a> {
    pub(super) shape: Option<&'a Shape>,
    pub(super) mesh: Option<&'a Mesh>,
    pub(super) map: Option<&'a ReadMap>,
    /// The radius, or what the map is multiplied by. None if it is to be chosen.
    pub(super) radius: Option<&'a Number>,
    /// The coordinates of the kept points.
    pub(super) kept: Vec<f64>,
    pub(super) dimension: usize,
    pub(super) max_memory: u64,
}

impl AnySampler {
    pub(super) fn new(request: &Request, inputs: Inputs<'_>) -> Result<Self, Error> {
        let Some(bits) = request.precision else {
            let domain = match (inputs.shape, inputs.mesh) {
                (Some(shape), _) => Domain::shape(shape.clone()),
                (_, Some(mesh)) => Domain::mesh(mesh.clone()),
                (None, None) => box_or_space(request, &Number::value),
            };

            let map = inputs.map;
            let sampler = sampler(request, domain, inputs, &Number::value);
            return Ok(Self::Double(match map {
                Some(ReadMap { map, rule, .. }) => sampler.radius_map(map.clone()).conflict(*rule),
                None => sampler,
            }));
        };
        Self::with_precision(request, inputs, bits)
    }

    #[cfg(feature = "mpfr")]
    fn with_precision(request: &Request, inputs: Inputs<'_>, bits: u32) -> Result<Self, Error> {
        if inputs.shape.is_some() {
            return Err(Error::refused(
                "shapes are in f64, so they cannot go with a chosen precision",
            ));
        }
        let read = |number: &Number| number.to_big(bits);
        Ok(Self::Big(sampler(request, box_or_space(request, &read), inputs, &read)))
    }

    #[cfg(not(feature = "mpfr"))]
    fn with_precision(_: &Request, _: Inputs<'_>, _: u32) -> Result<Self, Error> {
        Err(Error::refused(
            "a chosen precision needs a build with MPFR: install m4, then run \
             `cargo install --path crates/cli --features mpfr`, or for Python \
             `pip install . -C build-args='--features extension,mpfr'`",
        ))
    }

    pub(super) fn algorithm(&self) -> Result<Algorithm, mps::Error> {
        match self {
            Self::Double(sampler) => sampler.algorithm_used(),
            #[cfg(feature = "mpfr")]
            Self::Big(sampler) => sampler.algorithm_used(),
        }
    }

    pub(super) fn estimate(&self) -> Result<f64, mps::Error> {
        match self {
            Self::Double(sampler) => sampler.estimate(),
            #[cfg(feature = "mpfr")]
            Self::Big(sampler) => sampler.estimate(),
        }
    }
}

fn box_or_space<T: Real>(request: &Request, read: &impl Fn(&Number) -> T) -> Domain<T> {
    let read_all = |numbers: &[Number]| numbers.iter().map(read).collect::<Vec<T>>();
    let Some(size) = &request.place.size else { return Domain::space(request.dimension()) };

    let domain = Domain::new(read_all(size)).periodic(request.place.periodic);
    match &request.place.origin {
        Some(origin) => domain.origin(read_all(origin)),
        None => domain,
    }
}

fn sampler<T: Real>(
    request: &Request,
    domain: Domain<T>,
    inputs: Inputs<'_>,
    read: &impl Fn(&Number) -> T,
) -> Sampler<T> {
    let mut sampler = match (inputs.radius, request.count) {
        (Some(radius), Some(count)) => Sampler::new(domain, read(radius)).count(count),
        (Some(radius), None) => Sampler::new(domain, read(radius)),
        (None, count) => Sampler::filling(domain, count.unwrap_or(0)),
    };

    if let Some(corners) = &request.window {
        let mut low: Vec<T> = corners.iter().map(read).collect();
        let high = low.split_off(inputs.dimension);
        sampler = sampler.window_in_space(low, high);
    }
    if let Some(algorithm) = request.algorithm {
        sampler = sampler.algorithm(algorithm);
    }
    if let Some(tries) = request.tries {
        sampler = sampler.tries(tries);
    }
    if let Some(misses) = request.misses {
        sampler = sampler.misses(misses);
    }
    if let Some(sides) = request.sides {
        sampler = sampler.sides(sides);
    }
    if let Some(max_points) = request.max_points {
        sampler = sampler.max_points(max_points);
    }

    for column in request.columns() {
        sampler = sampler.with(column.of_sampler());
    }

    sampler
        .keep_in_space(inputs.kept.chunks(inputs.dimension.max(1)))
        .in_arrival_order(request.by_arrival)
        .max_memory(inputs.max_memory)
}
