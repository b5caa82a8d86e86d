//! The samplers by name.

use std::fmt;

/// A way to place points.
///
/// ```
/// use chockfull_mps::Algorithm;
///
/// let bridson = Algorithm::from_name("bridson").unwrap();
/// assert!(bridson.is_separated() && !bridson.is_maximal());
/// assert_eq!(bridson.dimensions(), 1..=5);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Deterministic-MPS (Mitchell 2022), made independent of the order of the work. The default in
    /// two dimensions.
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
    /// Simple-MPS, made independent of the order of the work. It is exact, and by far the fastest.
    FastSimple,
    /// Deterministic-MPS as it was published: a covered candidate is replaced at once.
    DeterministicEager,
    /// Growth from one point, by scalloped sectors (Dunbar and Humphreys 2006). Maximal, but biased.
    Scallop,
    /// Darts at squares that are quartered where they miss (White, Cline and Egbert 2007).
    Hierarchical,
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
        Self::FastSimple,
        Self::DeterministicEager,
        Self::Scallop,
        Self::Hierarchical,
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
            Self::FastSimple => "fast-simple",
            Self::DeterministicEager => "deterministic-eager",
            Self::Scallop => "scallop",
            Self::Hierarchical => "hierarchical",
        }
    }

    /// The algorithm with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
