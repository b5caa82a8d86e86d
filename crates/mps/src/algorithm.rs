//! The samplers by name, and what each promises.

use std::fmt;
use std::ops::RangeInclusive;

/// The most dimensions that any algorithm takes.
pub(crate) const MAX_DIMENSION: usize = 32;

/// A way to place points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Deterministic-MPS (Mitchell 2022). The default in two dimensions.
    Deterministic,
    /// Deterministic-MPS, splitting chocks recursively in place of inverting their area.
    ChockSubdivision,
    /// Sequential-MPS (Mitchell 2022): scooped cells picked by area, with no arrival times.
    Sequential,
    /// Simple-MPS (Ebeida et al. 2012): darts on a flat quadtree. The default outside two dimensions.
    Simple,
    /// Darts, and then darts at polygons round the gaps (Ebeida et al. 2011).
    GridOuter,
    /// Darts at the free parts of Voronoi cells (Jones 2006).
    Voronoi,
    /// Arrival times, with each disk replaced by a polygon round it (Jones and Karger 2011).
    GridInner,
    /// Plain dart throwing, until too many darts in a row have missed.
    Dart,
    /// Growth from one point, by tries in the shell round each sample (Bridson 2007).
    Bridson,
    /// One point in each cell of a grid, about as many as a maximal sampling has. Not separated.
    Jittered,
    /// Independent uniform points, about as many as a maximal sampling has. Not separated.
    White,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Deterministic,
        Self::ChockSubdivision,
        Self::Sequential,
        Self::Simple,
        Self::GridOuter,
        Self::Voronoi,
        Self::GridInner,
        Self::Dart,
        Self::Bridson,
        Self::Jittered,
        Self::White,
    ];

    /// The name that the command uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Deterministic => "deterministic",
            Self::ChockSubdivision => "chock-subdivision",
            Self::Sequential => "sequential",
            Self::Simple => "simple",
            Self::GridOuter => "grid-outer",
            Self::Voronoi => "voronoi",
            Self::GridInner => "grid-inner",
            Self::Dart => "dart",
            Self::Bridson => "bridson",
            Self::Jittered => "jittered",
            Self::White => "white",
        }
    }

    /// The algorithm with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name)
    }

    /// The numbers of dimensions that it works in.
    pub fn dimensions(self) -> RangeInclusive<usize> {
        match self {
            Self::Simple | Self::Bridson => 1..=5,
            Self::Dart | Self::Jittered | Self::White => 1..=MAX_DIMENSION,
            _ => 2..=2,
        }
    }

    /// Whether it works on a torus.
    pub fn can_be_periodic(self) -> bool {
        self != Self::Voronoi
    }

    /// Whether no two points are closer than the radius.
    pub fn is_separated(self) -> bool {
        !matches!(self, Self::Jittered | Self::White)
    }

    /// Whether each point is uniform in the space that the earlier ones leave, as in dart throwing.
    pub fn is_unbiased(self) -> bool {
        self.is_maximal() || self == Self::Dart
    }

    /// Whether no room is left for another point.
    pub fn is_maximal(self) -> bool {
        self.is_separated() && !matches!(self, Self::GridInner | Self::Dart | Self::Bridson)
    }

    /// Whether its running time has a bound that holds whatever the random numbers are.
    pub fn has_deterministic_time(self) -> bool {
        !matches!(self, Self::Simple | Self::GridOuter | Self::Voronoi | Self::Dart)
    }

    /// Whether it follows the rule that gives windows, arrival times and any precision.
    pub(crate) fn is_tiled(self) -> bool {
        matches!(self, Self::Deterministic | Self::ChockSubdivision)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A number that one algorithm takes.
#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    pub(crate) owner: Algorithm,
    pub(crate) default: u64,
    pub(crate) range: RangeInclusive<u64>,
}

pub(crate) const TRIES: Parameter =
    Parameter { name: "tries", owner: Algorithm::Bridson, default: 30, range: 1..=10_000 };
pub(crate) const MISSES: Parameter =
    Parameter { name: "misses", owner: Algorithm::Dart, default: 1000, range: 1..=1_000_000_000 };
pub(crate) const SIDES: Parameter =
    Parameter { name: "sides", owner: Algorithm::GridInner, default: 64, range: 3..=65_536 };
