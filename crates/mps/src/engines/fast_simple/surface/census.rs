//! About how many points each part of a mesh will hold.
//!
//! The search for a count starts from the total, so changing this changes the points of such jobs.

use std::array::from_fn;

use super::super::adaptive::balls::Balls;
use super::super::adaptive::ground::{Ground, Surroundings};
use super::super::adaptive::tiles::{Share, total};
use super::super::vector::portable::Portable;
use super::skin::{Part, Skin};
use crate::aabb::Aabb;
use crate::spec::density::{density, points_in_box};

/// Parts are refined until there are so many, or they are no longer than so many radii.
const ENOUGH_PARTS: usize = 500;
const SMALL_ENOUGH: f64 = 8.0;

/// After so many epochs the parts are as small as rounding.
const MOST_EPOCHS: u32 = 64;

#[derive(Default)]
pub(super) struct Census {
    /// Boxes that hold the wanted part of a mesh, each with about its number of points.
    pub(super) shares: Vec<Share<3>>,
    /// The points that its area would hold if it were spread out, over those.
    pub(super) layers: f64,
}

pub(super) fn take(skin: &Skin, wanted: &Aabb<3>) -> Census {
    let no_balls = Surroundings { balls: &Balls::default(), radii: skin.radii(wanted) };
    let is_large = |part: &Part| part.bounds.longest_side() > SMALL_ENOUGH * skin.radius;

    let mut scratch = Vec::new();
    let mut small = Vec::new();
    let mut large = skin.roots(Portable);

    for epoch in 1..MOST_EPOCHS {
        large.retain(|part| part.bounds.meets(wanted));
        small.extend(large.extract_if(.., |part| !is_large(part)));
        if large.is_empty() || small.len() + large.len() >= ENOUGH_PARTS {
            break;
        }

        for part in std::mem::take(&mut large) {
            skin.refine(Portable, &part, epoch, no_balls, &mut scratch, &mut large);
        }
    }

    let share =
        |part: &Part| Share { bounds: part.bounds, points: points(skin, part) }.within(wanted);
    let mut shares: Vec<_> = small.iter().chain(&large).filter_map(share).collect();

    // Parts that overlap would be counted more than once.
    let excess = (total(&shares) / room_in(skin, wanted)).max(1.0);
    for share in &mut shares {
        share.points /= excess;
    }

    let spread_out =
        |part: &Part| Share { bounds: part.bounds, points: by_area(skin, part) }.within(wanted);
    let spread_out: Vec<_> = small.iter().chain(&large).filter_map(spread_out).collect();
    Census { layers: total(&spread_out) / total(&shares).max(1.0), shares }
}

fn by_area(skin: &Skin, part: &Part) -> f64 {
    density(2) * (part.area / skin.radius / skin.radius)
}

/// A sliver holds as many points as a line does, and a crumpled part no more than its box.
fn points(skin: &Skin, part: &Part) -> f64 {
    let by_length = density(1) * skin.length(part) / skin.radius;
    by_area(skin, part).max(by_length).min(room_in(skin, &part.bounds))
}

/// The points that would fill a box.
fn room_in(skin: &Skin, bounds: &Aabb<3>) -> f64 {
    points_in_box(&from_fn::<_, 3, _>(|axis| bounds.side(axis) / skin.radius), true)
}
