//! Where points go, or where they are.

use super::extent::Extent;
use super::number::Number;
use super::outline::Outline;
use crate::error::Error;
use crate::host::Spelling;

/// The options `size`, `origin`, `periodic` and `domain`.
#[derive(Clone, Debug, Default)]
pub struct Place {
    /// The sides of a box.
    pub size: Option<Vec<Number>>,
    /// The box's lowest corner. The default is zero.
    pub origin: Option<Vec<Number>>,
    /// Whether the box's opposite sides are joined.
    pub periodic: bool,
    /// Polygons, in place of a box.
    pub domain: Option<Outline>,
}

impl Place {
    /// Refuses options that do not go together.
    pub(crate) fn check(&self, spelling: Spelling) -> Result<(), Error> {
        if self.size.is_some() && self.domain.is_some() {
            let [size, domain] = ["size", "domain"].map(|option| spelling.of(option));
            return Err(Error::Refused(format!("give {size} or {domain}, and not both")));
        }
        if self.origin.is_some() && self.size.is_none() {
            return Err(spelling.needs("origin", "size"));
        }
        Ok(())
    }

    /// The same, for a job in which only a box that is given can wrap round.
    pub(crate) fn check_with_period(&self, spelling: Spelling) -> Result<(), Error> {
        self.check(spelling)?;
        if self.periodic && self.size.is_none() {
            return Err(spelling.needs("periodic", "size"));
        }
        Ok(())
    }

    /// The box, if one was given.
    pub(crate) fn extent(&self) -> Option<Extent> {
        let size = Number::values(self.size.as_ref()?);
        let low = self.origin.as_deref().map_or_else(|| vec![0.0; size.len()], Number::values);
        Some(Extent { low, size })
    }

    pub(crate) fn frame(&self) -> Option<analysis::Frame> {
        Some(self.extent()?.frame(self.periodic))
    }
}
