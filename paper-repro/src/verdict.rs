//! What a measurement says of a claim.

use std::fmt;

use measure::Estimate;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Agrees,
    Disagrees,
    /// The measurement is too uncertain to say.
    Undecided,
    /// What we measure is not what the claim is about.
    NotComparable,
}

impl Verdict {
    pub(crate) fn from_fact(agrees: bool) -> Self {
        if agrees { Self::Agrees } else { Self::Disagrees }
    }

    /// On the claim that a timing is in a range.
    pub(crate) fn from_interval(estimate: Estimate, range: [f64; 2]) -> Self {
        estimate.is_within(range).map_or(Self::Undecided, Self::from_fact)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Agrees => "agrees",
            Self::Disagrees => "disagrees",
            Self::Undecided => "undecided",
            Self::NotComparable => "not comparable",
        })
    }
}
