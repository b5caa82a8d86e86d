//! When two points with different radii conflict.

/// The distance within which a point conflicts with an earlier one, given the radius of each.
///
/// [`VaryingRadius`](crate::VaryingRadius) has an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The mean of the radii.
    #[default]
    Mean,
    /// The smaller of the radii.
    Smaller,
    /// The bigger of the radii.
    Bigger,
    /// The radius of the earlier point.
    Prior,
    /// The radius of the later point.
    Current,
}

impl Rule {
    /// The rule with this name, in lower case.
    pub fn from_name(name: &str) -> Option<Self> {
        match name {
            "mean" => Some(Self::Mean),
            "smaller" => Some(Self::Smaller),
            "bigger" => Some(Self::Bigger),
            "prior" => Some(Self::Prior),
            "current" => Some(Self::Current),
            _ => None,
        }
    }

    /// It never falls as either radius grows.
    #[inline]
    pub(super) fn distance(self, earlier: f64, later: f64) -> f64 {
        match self {
            Self::Mean => (earlier + later) / 2.0,
            Self::Smaller => earlier.min(later),
            Self::Bigger => earlier.max(later),
            Self::Prior => earlier,
            Self::Current => later,
        }
    }
}
