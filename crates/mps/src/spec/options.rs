//! The numbers that only some algorithms take.

use crate::capabilities::Parameter;
use crate::error::Error;

/// The options as they were given.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct GivenOptions {
    pub(crate) tries: Option<u64>,
    pub(crate) misses: Option<u64>,
    pub(crate) sides: Option<u64>,
}

/// The options within their ranges, and with defaults for those that were not given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(crate) tries: u64,
    pub(crate) misses: u64,
    pub(crate) sides: usize,
}

impl GivenOptions {
    /// The parameters that have a value.
    pub(super) fn parameters(&self) -> impl Iterator<Item = Parameter> {
        let Self { tries, misses, sides } = self;
        let given = [
            tries.and(Some(Parameter::Tries)),
            misses.and(Some(Parameter::Misses)),
            sides.and(Some(Parameter::Sides)),
        ];
        given.into_iter().flatten()
    }

    pub(super) fn check(&self) -> Result<Options, Error> {
        Ok(Options {
            tries: value_of(Parameter::Tries, self.tries)?,
            misses: value_of(Parameter::Misses, self.misses)?,
            sides: value_of(Parameter::Sides, self.sides)? as usize,
        })
    }
}

fn value_of(parameter: Parameter, given: Option<u64>) -> Result<u64, Error> {
    let value = given.unwrap_or(parameter.default_value());
    let range = parameter.range();

    if range.contains(&value) {
        Ok(value)
    } else {
        Err(Error::Parameter { name: parameter.name(), value, range })
    }
}
