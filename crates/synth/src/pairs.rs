//! The close pairs of a cell list, four at a time.
//!
//! Each pair belongs to one of its points, so that it comes up once. On a torus that is the lower
//! point, or of two at one height the left. On a picture it is the point with the wider spacing,
//! whose neighbourhood is sure to hold the other, or of two with one spacing the earlier entry.
//!
//! The parameter `ADAPTIVE` must be the list's `adaptive`. `plain` has a scalar twin of this code.

use wide::{f32x4, i32x4};

use crate::cell_list::{CellList, LANES};
use crate::nodes::{MIDDLE, PAIR_RADIUS, PIXEL_COUNT, PIXELS};

/// Lanes that hold no close pair get this pixel, in a corner where nothing counts.
pub(crate) const SPARE_PIXEL: usize = 0;

/// Four pairs that share their first point.
pub(crate) struct Batch {
    /// The entry of the first of the four others.
    pub(crate) others: usize,
    pixels: [i32; LANES],
    /// The place in the pixel along each axis, from 0 to 1.
    pub(crate) within: [f32x4; 2],
    /// The difference, in pixels.
    pub(crate) difference: [f32x4; 2],
    /// Pixels for each unit of length.
    pub(crate) scale: f32x4,
}

impl Batch {
    /// The pixel of a lane's difference.
    #[inline(always)]
    pub(crate) fn pixel(&self, lane: usize) -> usize {
        // The remainder changes nothing, but spares the caller a bounds check.
        self.pixels[lane] as usize % PIXEL_COUNT
    }
}

/// The entry whose pairs are being visited.
struct Centre {
    entry: usize,
    x: f32,
    y: f32,
    spacing: f32,
}

/// Visits the pairs that belong to an entry.
#[inline(always)]
pub(crate) fn visit_pairs<const ADAPTIVE: bool>(
    list: &CellList,
    entry: usize,
    mut visit: impl FnMut(&Batch),
) {
    let centre = Centre { entry, x: list.x[entry], y: list.y[entry], spacing: list.spacing[entry] };
    let radius = list.reach * centre.spacing;
    let lowest = if ADAPTIVE { centre.y - radius } else { centre.y };

    for row in list.row_at(lowest)..=list.row_at(centre.y + radius) {
        let run = list.run_in_disk(row, [centre.x, centre.y], radius);
        let end = run.end;
        for others in run.step_by(LANES) {
            visit(&batch::<ADAPTIVE>(list, &centre, others, end));
        }
    }
}

/// The pairs of the centre with four entries from `others` on, of which those before `end` count.
#[inline(always)]
fn batch<const ADAPTIVE: bool>(
    list: &CellList,
    centre: &Centre,
    others: usize,
    end: usize,
) -> Batch {
    let entries = i32x4::splat(others as i32) + i32x4::from_array([0, 1, 2, 3]);
    let spacings = load(&list.spacing, others);
    let dx = load(&list.x, others) - centre.x;
    let dy = load(&list.y, others) - centre.y;

    // A difference is measured in the mean of its two points' spacings.
    let scale = if ADAPTIVE {
        f32x4::splat(2.0 * MIDDLE as f32 / list.reach) / (spacings + centre.spacing)
    } else {
        f32x4::splat(MIDDLE as f32 / list.reach)
    };
    let difference = [dx * scale, dy * scale];

    let belongs = if ADAPTIVE {
        let is_later = as_mask(entries.simd_gt(i32x4::splat(centre.entry as i32)));
        is_positive_or_wins_tie(centre.spacing - spacings, is_later)
    } else {
        is_positive_or_wins_tie(dy, dx.simd_gt(f32x4::ZERO))
    };
    let is_in_run = as_mask(entries.simd_lt(i32x4::splat(end as i32)));
    let counts = is_close(difference) & belongs & is_in_run;

    // The mask sends the other lanes to (0, 0), in the spare pixel.
    let x = (difference[0] + MIDDLE as f32) & counts;
    let y = (difference[1] + MIDDLE as f32) & counts;
    let column = x.fast_trunc_int();
    let row = y.fast_trunc_int();
    let pixels: i32x4 = (row << PIXELS.ilog2()) + column;
    let within = [x - column.round_float(), y - row.round_float()];

    Batch { others, pixels: pixels.to_array(), within, difference, scale }
}

#[inline(always)]
fn is_close([x, y]: [f32x4; 2]) -> f32x4 {
    (x * x + y * y).simd_lt(f32x4::splat((PAIR_RADIUS * PAIR_RADIUS) as f32))
}

/// The lanes where `value` is positive, or is zero and the mask `wins_tie` is set.
#[inline(always)]
fn is_positive_or_wins_tie(value: f32x4, wins_tie: f32x4) -> f32x4 {
    value.simd_gt(f32x4::ZERO) | (value.simd_eq(f32x4::ZERO) & wins_tie)
}

/// The result of comparing integers, as a mask for floats.
#[inline(always)]
fn as_mask(comparison: i32x4) -> f32x4 {
    wide::bytemuck::cast(comparison)
}

/// Four values from `first` on.
#[inline(always)]
pub(crate) fn load(values: &[f32], first: usize) -> f32x4 {
    f32x4::from_array(*values[first..].first_chunk().expect("the arrays are padded"))
}
