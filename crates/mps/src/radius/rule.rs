//! When two points with different radii conflict.

use std::fmt;

/// The distance within which a dart conflicts with an earlier sample, given the radius of each.
///
/// ```
/// use chockfull_mps::ConflictRule;
///
/// assert_eq!(ConflictRule::default().name(), "mean");
/// assert!(ConflictRule::from_name("prior").unwrap().depends_on_order());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConflictRule {
    /// The mean of the radii. Disks with half of each radius never overlap.
    #[default]
    Mean,
    /// The smaller of the radii.
    Smaller,
    /// The bigger of the radii.
    Bigger,
    /// The radius of the sample.
    Prior,
    /// The radius of the dart.
    Current,
}

impl ConflictRule {
    /// Every rule.
    pub const ALL: &[Self] = &[Self::Mean, Self::Smaller, Self::Bigger, Self::Prior, Self::Current];

    /// The name that the command uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mean => "mean",
            Self::Smaller => "smaller",
            Self::Bigger => "bigger",
            Self::Prior => "prior",
            Self::Current => "current",
        }
    }

    /// The rule with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }

    /// Whether it matters which of two points came first. If so, points are given in order of arrival.
    pub fn depends_on_order(self) -> bool {
        matches!(self, Self::Prior | Self::Current)
    }

    /// How near a sample must be to reject a dart of this radius.
    #[inline(always)]
    pub(crate) fn for_dart(self, radius: f64) -> Blend {
        match self {
            Self::Mean => Blend { weight: 0.5, offset: 0.5 * radius, ..Blend::OTHER_RADIUS },
            Self::Smaller => Blend { most: radius, ..Blend::OTHER_RADIUS },
            Self::Bigger => Blend { least: radius, ..Blend::OTHER_RADIUS },
            Self::Prior => Blend::OTHER_RADIUS,
            Self::Current => Blend { weight: 0.0, offset: radius, ..Blend::OTHER_RADIUS },
        }
    }

    /// How near a dart must be for a sample of this radius to reject it. It gives the same bits as
    /// [`for_dart`](Self::for_dart).
    #[inline(always)]
    pub(crate) fn for_sample(self, radius: f64) -> Blend {
        match self {
            Self::Prior => Self::Current.for_dart(radius),
            Self::Current => Self::Prior.for_dart(radius),
            _ => self.for_dart(radius),
        }
    }

    /// A dart at this distance from a sample is rejected if its radius is over the result.
    #[inline(always)]
    pub(crate) fn largest_tolerated(self, distance: f64, sample_radius: f64) -> f64 {
        let is_in_its_disk = distance < sample_radius;
        match self {
            Self::Mean => 2.0 * distance - sample_radius,
            Self::Bigger | Self::Prior if is_in_its_disk => 0.0,
            Self::Smaller if is_in_its_disk => distance,
            Self::Bigger | Self::Current => distance,
            Self::Smaller | Self::Prior => f64::INFINITY,
        }
    }
}

impl fmt::Display for ConflictRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The distance within which one point conflicts with another, as a function of the other's radius. Even as rounded,
/// it never falls as either radius grows.
pub(crate) trait Reach: Copy {
    fn to(&self, other_radius: f64) -> f64;

    /// How far a squared distance is outside it. A conflict makes that negative.
    #[inline(always)]
    fn clearance(&self, distance_squared: f64, other_radius: f64) -> f64 {
        let reach = self.to(other_radius);
        distance_squared - reach * reach
    }
}

/// One distance, whatever the other's radius.
impl Reach for f64 {
    #[inline(always)]
    fn to(&self, _: f64) -> f64 {
        *self
    }
}

/// The one form that every rule's reach has, so that a loop needs no branch on the rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blend {
    weight: f64,
    offset: f64,
    least: f64,
    most: f64,
}

impl Blend {
    const OTHER_RADIUS: Self = Self { weight: 1.0, offset: 0.0, least: 0.0, most: f64::INFINITY };
}

impl Reach for Blend {
    #[inline(always)]
    fn to(&self, other_radius: f64) -> f64 {
        let blend = self.weight * other_radius + self.offset;
        let capped = if blend < self.most { blend } else { self.most };
        if capped > self.least { capped } else { self.least }
    }
}

#[cfg(test)]
mod tests {
    use super::{ConflictRule, Reach};

    #[test]
    fn each_rule_has_its_distance_from_either_side() {
        let expected = [[3.5, 3.5], [2.0, 2.0], [5.0, 5.0], [5.0, 2.0], [2.0, 5.0]];

        for (rule, distances) in ConflictRule::ALL.iter().zip(expected) {
            for ([dart, sample], distance) in [[2.0, 5.0], [5.0, 2.0]].into_iter().zip(distances) {
                assert_eq!(rule.for_dart(dart).to(sample), distance, "{rule}");
                assert_eq!(rule.for_sample(sample).to(dart), distance, "{rule}");
            }
        }
    }

    #[test]
    fn a_dart_conflicts_if_and_only_if_its_radius_is_over_what_is_tolerated() {
        for rule in ConflictRule::ALL {
            for distance in [0.3, 1.1, 1.9, 2.3, 7.7] {
                for dart in [0.25, 1.0, 1.5, 2.0, 3.0, 20.0] {
                    let conflicts = distance < rule.for_dart(dart).to(2.0);
                    assert_eq!(conflicts, dart > rule.largest_tolerated(distance, 2.0), "{rule}");
                }
            }
        }
    }
}
