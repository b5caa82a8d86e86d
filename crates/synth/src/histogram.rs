//! The first pass over the close pairs: counting their differences.

use wide::f32x4;

use crate::cell_list::CellList;
use crate::nodes::{MIDDLE, NODE_COUNT, PIXEL_COUNT, PIXELS, corners_of};
use crate::pairs::{SPARE_PIXEL, visit_pairs};

/// How many pairs are at each node, with each pair counted once and shared bilinearly.
///
/// A pair at (u, v) in its pixel gives the corners (1 − u)(1 − v), u(1 − v), (1 − u)v and uv. These
/// are linear in 1, u, v and uv, so a pair costs one vector addition and the sharing is done at the
/// end. The sums are in single precision.
pub(crate) fn histogram(list: &CellList) -> Vec<f32> {
    let parts = list.map_parts(|part| {
        if list.adaptive { moments::<true>(list, part) } else { moments::<false>(list, part) }
    });

    // On a torus every difference points upwards, so the lower half is empty.
    let first_pixel = if list.adaptive { SPARE_PIXEL + 1 } else { MIDDLE * PIXELS };

    let mut nodes = vec![0.0; NODE_COUNT];
    for pixel in first_pixel..PIXEL_COUNT {
        let mut total = f32x4::ZERO;
        for part in &parts {
            total += part[pixel];
        }

        let [count, u, v, uv] = total.to_array();
        let [lower_left, lower_right, upper_left, upper_right] = corners_of(pixel);
        nodes[lower_left] += count - u - v + uv;
        nodes[lower_right] += u - uv;
        nodes[upper_left] += v - uv;
        nodes[upper_right] += uv;
    }
    nodes
}

/// For each pixel, the sums of 1, u, v and uv over the pairs that belong to these entries.
fn moments<const ADAPTIVE: bool>(list: &CellList, part: &[u32]) -> Vec<f32x4> {
    let mut sums = vec![f32x4::ZERO; PIXEL_COUNT];
    // A slice of known length needs no bounds checks.
    let pixels = &mut sums[..PIXEL_COUNT];

    for &entry in part {
        visit_pairs::<ADAPTIVE>(list, entry as usize, |batch| {
            let [u, v] = batch.within;
            let by_pair = f32x4::transpose([f32x4::ONE, u, v, u * v]);
            for (lane, moments) in by_pair.into_iter().enumerate() {
                pixels[batch.pixel(lane)] += moments;
            }
        });
    }
    sums
}
