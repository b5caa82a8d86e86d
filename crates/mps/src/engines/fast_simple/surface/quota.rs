//! How large a part of a mesh may be in each epoch.
//!
//! All of this decides the points, so none of it can ever change.

use super::super::adaptive::dice::share;
use crate::mesh::clusters::Totals;

/// By this epoch, a part with the least area that f64 can hold has had its darts.
const MOST_EPOCHS: i32 = 600;

/// A part may get so many darts on average.
const MOST_DARTS: f64 = 2.0;

/// A part may be so many times as long as a square with the epoch's area.
const LENGTH_IN_SQUARES: f64 = 3.0;

/// No part is split for its length alone once that is under so many radii. A sliver is then short enough for a
/// ball to cover, and cutting it further would only multiply its pieces while it waits for a dart.
const SHORT: f64 = 0.4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Quota {
    /// A part with this area gets one dart on average.
    area: f64,
    length: f64,
    /// When the epoch starts and ends. Darts land at a rate of one per square radius.
    start: f64,
    end: f64,
}

impl Quota {
    /// That of each epoch, for a mesh with these totals.
    pub(super) fn all(whole: &Totals, radius: f64) -> Vec<Self> {
        let mut quotas = Vec::new();
        let mut start = 0.0;

        for epoch in 0..MOST_EPOCHS {
            let area = libm::scalbn(whole.area, -2 * epoch);

            // The second term keeps the parts of a mesh of slivers from outnumbering its darts by much.
            let length =
                (LENGTH_IN_SQUARES * area.sqrt()).max(libm::scalbn(whole.length, -2 * epoch - 2));
            let end = start + radius / area * radius;

            quotas.push(Self { area, length: length.max(SHORT * radius), start, end });
            start = end;
        }
        quotas
    }

    /// Whether a part with this area and length may stay whole.
    #[inline(always)]
    pub(super) fn allows(&self, area: f64, length: f64) -> bool {
        (area <= MOST_DARTS * self.area) & (length <= self.length)
    }

    #[inline(always)]
    pub(super) fn mean_darts(&self, area: f64) -> f64 {
        area / self.area
    }

    /// When a dart with this uniform number arrives.
    pub(super) fn time(&self, uniform: u64) -> f64 {
        (self.start + share(uniform) * (self.end - self.start)).min(self.end)
    }
}
