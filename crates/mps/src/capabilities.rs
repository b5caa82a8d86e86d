//! What each algorithm promises, and what it can be asked for. The help and the refusals both come
//! from this one table.

use std::ops::RangeInclusive;

use crate::algorithm::Algorithm;

/// The most dimensions that any algorithm takes.
pub(crate) const MAX_DIMENSION: usize = 32;

/// Something that a job may ask for, and that only some algorithms can do.
///
/// ```
/// use chockfull_mps::{Algorithm, Capability};
///
/// assert!(Algorithm::Deterministic.can(Capability::Window));
/// assert!(!Algorithm::Voronoi.can(Capability::Torus));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Capability {
    /// A [periodic](crate::Domain::periodic) domain.
    Torus,
    /// A [window](crate::Sampler::window) of a domain.
    Window,
    /// Arrival [times](crate::Sampler::times), and the points in their order.
    ArrivalTimes,
    /// A [shape](crate::Domain::shape) as the domain.
    Shape,
    /// Filling round [given points](crate::Sampler::keep).
    KeptPoints,
    /// Numbers other than f64.
    Precision,
    /// A radius that [varies](crate::Sampler::radius_map).
    RadiusMap,
    /// A [mesh](crate::Domain::mesh) as the domain.
    Mesh,
}

impl Capability {
    /// What an algorithm that lacks it cannot do.
    pub(crate) fn action(self) -> &'static str {
        match self {
            Self::Torus => "work on a periodic domain",
            Self::Window => "make a window",
            Self::ArrivalTimes => "give arrival times",
            Self::Shape => "fill a shape",
            Self::KeptPoints => "keep given points",
            Self::Precision => "run at a chosen precision",
            Self::RadiusMap => "vary the radius",
            Self::Mesh => "work on a mesh",
        }
    }
}

/// A number that only some algorithms take.
///
/// ```
/// use chockfull_mps::{Algorithm, Parameter};
///
/// assert!(Algorithm::Bridson.takes(Parameter::Tries));
/// assert_eq!(Parameter::Tries.default_value(), 30);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Parameter {
    /// See [`Sampler::tries`](crate::Sampler::tries).
    Tries,
    /// See [`Sampler::misses`](crate::Sampler::misses).
    Misses,
    /// See [`Sampler::sides`](crate::Sampler::sides).
    Sides,
}

impl Parameter {
    /// The value that it has unless another is given.
    pub fn default_value(self) -> u64 {
        match self {
            Self::Tries => 30,
            Self::Misses => 1000,
            Self::Sides => 64,
        }
    }

    pub(crate) fn range(self) -> RangeInclusive<u64> {
        match self {
            Self::Tries => 1..=10_000,
            Self::Misses => 1..=1_000_000_000,
            Self::Sides => 3..=65_536,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Tries => "tries",
            Self::Misses => "misses",
            Self::Sides => "sides",
        }
    }
}

/// Which of the three properties of an exact sampler the points have.
#[derive(Clone, Copy)]
struct Promises {
    separated: bool,
    maximal: bool,
    unbiased: bool,
}

const EXACT: Promises = Promises { separated: true, maximal: true, unbiased: true };
const UNFINISHED: Promises = Promises { separated: true, maximal: false, unbiased: true };
const BIASED: Promises = Promises { separated: true, maximal: true, unbiased: false };
const SEPARATED: Promises = Promises { separated: true, maximal: false, unbiased: false };
const NOTHING: Promises = Promises { separated: false, maximal: false, unbiased: false };

/// How the running time is bounded.
#[derive(Clone, Copy, PartialEq)]
enum Time {
    /// Whatever the random numbers are.
    Deterministic,
    /// On average.
    Expected,
}

/// One algorithm's row of the table. It has no defaults, so nothing is claimed by accident.
struct Row {
    promises: Promises,
    time: Time,
    dimensions: RangeInclusive<usize>,
    capabilities: &'static [Capability],
    parameters: &'static [Parameter],
}

fn row(algorithm: Algorithm) -> Row {
    use Capability::{ArrivalTimes, KeptPoints, Mesh, Precision, RadiusMap, Shape, Torus, Window};

    match algorithm {
        Algorithm::Deterministic | Algorithm::ChockSubdivision => Row {
            promises: EXACT,
            time: Time::Deterministic,
            dimensions: 2..=2,
            capabilities: &[Torus, Window, ArrivalTimes, Shape, KeptPoints, Precision],
            parameters: &[],
        },
        Algorithm::Sequential | Algorithm::DeterministicEager => Row {
            promises: EXACT,
            time: Time::Deterministic,
            dimensions: 2..=2,
            capabilities: &[Torus],
            parameters: &[],
        },
        Algorithm::Simple => Row {
            promises: EXACT,
            time: Time::Expected,
            dimensions: 1..=5,
            capabilities: &[Torus],
            parameters: &[],
        },
        Algorithm::FastSimple => Row {
            promises: EXACT,
            time: Time::Expected,
            dimensions: 1..=5,
            capabilities: &[Torus, Window, ArrivalTimes, Shape, KeptPoints, RadiusMap, Mesh],
            parameters: &[],
        },
        Algorithm::GridOuter | Algorithm::Hierarchical => Row {
            promises: EXACT,
            time: Time::Expected,
            dimensions: 2..=2,
            capabilities: &[Torus],
            parameters: &[],
        },
        Algorithm::Voronoi => Row {
            promises: EXACT,
            time: Time::Expected,
            dimensions: 2..=2,
            capabilities: &[],
            parameters: &[],
        },
        Algorithm::Scallop => Row {
            promises: BIASED,
            time: Time::Deterministic,
            dimensions: 2..=2,
            capabilities: &[Torus],
            parameters: &[],
        },
        Algorithm::GridInner => Row {
            promises: SEPARATED,
            time: Time::Deterministic,
            dimensions: 2..=2,
            capabilities: &[Torus],
            parameters: &[Parameter::Sides],
        },
        Algorithm::Dart => Row {
            promises: UNFINISHED,
            time: Time::Expected,
            dimensions: 1..=MAX_DIMENSION,
            capabilities: &[Torus],
            parameters: &[Parameter::Misses],
        },
        Algorithm::Bridson => Row {
            promises: SEPARATED,
            time: Time::Deterministic,
            dimensions: 1..=5,
            capabilities: &[Torus],
            parameters: &[Parameter::Tries],
        },
        Algorithm::Jittered | Algorithm::White => Row {
            promises: NOTHING,
            time: Time::Deterministic,
            dimensions: 1..=MAX_DIMENSION,
            capabilities: &[Torus],
            parameters: &[],
        },
    }
}

impl Algorithm {
    /// The numbers of dimensions that it works in.
    pub fn dimensions(self) -> RangeInclusive<usize> {
        row(self).dimensions
    }

    /// Whether a job may ask this of it.
    pub fn can(self, capability: Capability) -> bool {
        row(self).capabilities.contains(&capability)
    }

    /// Whether a job may give it this number.
    pub fn takes(self, parameter: Parameter) -> bool {
        row(self).parameters.contains(&parameter)
    }

    /// Whether it works on a torus.
    pub fn can_be_periodic(self) -> bool {
        self.can(Capability::Torus)
    }

    /// Whether no two points are closer than the radius.
    pub fn is_separated(self) -> bool {
        row(self).promises.separated
    }

    /// Whether each point is uniform in the space that the earlier ones leave, as in dart throwing.
    pub fn is_unbiased(self) -> bool {
        row(self).promises.unbiased
    }

    /// Whether no room is left for another point.
    pub fn is_maximal(self) -> bool {
        row(self).promises.maximal
    }

    /// Whether its running time has a bound that holds whatever the random numbers are.
    pub fn has_deterministic_time(self) -> bool {
        row(self).time == Time::Deterministic
    }
}
