//! The arguments that make the radius vary.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use jobs::{Image, Number, Radii, Varying, rule_named};
use mps::ConflictRule;

use crate::arguments::List;

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "A radius that varies")]
pub(crate) struct VaryingArguments {
    /// The radii at the nodes of a grid that spans the box from corner to corner: a .npy array whose axis i is
    /// for coordinate i, or an upright PNG or JPEG
    #[arg(long, value_name = "FILE")]
    radius_map: Option<PathBuf>,

    /// For a map that is an image: the radius on black, and that on white
    #[arg(long, value_name = "MIN,MAX", allow_hyphen_values = true)]
    radius_range: Option<List>,

    /// What the radii are multiplied by [default: 1, or with --count one that is chosen and reported]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    radius_scale: Option<Number>,

    /// Two points conflict within the mean of their radii, the smaller, the bigger, that of the prior point or
    /// that of the current one. With the last two, points are in order of arrival [default: mean, or current for --image]
    #[arg(long, value_name = "RULE", value_parser = rules())]
    conflict: Option<ConflictRule>,

    /// The PNG or JPEG of a stipple: dark is dense, and white gets no dots. Its longer side is 1
    #[arg(long, value_name = "FILE")]
    image: Option<PathBuf>,

    /// Make light dense instead
    #[arg(long)]
    invert: bool,
}

impl VaryingArguments {
    pub(crate) fn varying(&self) -> Varying {
        Varying {
            map: self.radius_map.clone().map(Radii::File),
            range: self
                .radius_range
                .as_ref()
                .map(|list| list.0.iter().map(Number::value).collect()),
            scale: self.radius_scale.as_ref().map(Number::value),
            conflict: self.conflict,
            image: self.image.clone().map(Image::File),
            invert: self.invert,
        }
    }

    /// The files that they name.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.radius_map.iter().chain(&self.image)
    }
}

fn rules() -> impl TypedValueParser<Value = ConflictRule> {
    PossibleValuesParser::new(ConflictRule::ALL.iter().map(|rule| rule.name()))
        .try_map(|name| rule_named(&name))
}
