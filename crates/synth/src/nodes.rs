//! The grid on which differences are counted.
//!
//! It is a square of pixels with the zero difference in the middle, and reaches as far as the
//! neighbourhood. Values are kept at the pixels' corners, the *nodes*, row after row.

/// The pixels along a side, and the nodes.
pub(crate) const PIXELS: usize = 128;
pub(crate) const NODES: usize = PIXELS + 1;

pub(crate) const PIXEL_COUNT: usize = PIXELS * PIXELS;
pub(crate) const NODE_COUNT: usize = NODES * NODES;

/// The column and the row of the zero difference.
pub(crate) const MIDDLE: usize = PIXELS / 2;

/// A pair is close, and counts, if its difference is shorter than this many pixels.
pub(crate) const PAIR_RADIUS: usize = MIDDLE - 1;

/// The nodes at a pixel's corners: lower left, lower right, upper left and upper right.
#[inline]
pub(crate) fn corners_of(pixel: usize) -> [usize; 4] {
    let first = pixel / PIXELS * NODES + pixel % PIXELS;
    [first, first + 1, first + NODES, first + NODES + 1]
}

/// How far a node is from the middle, in pixels.
pub(crate) fn radius_of(node: usize) -> f64 {
    let x = (node % NODES) as f64 - MIDDLE as f64;
    let y = (node / NODES) as f64 - MIDDLE as f64;
    (x * x + y * y).sqrt()
}

/// The nodes that are less than `radius` pixels from the middle.
pub(crate) fn nodes_within(radius: f64) -> impl Iterator<Item = usize> {
    (0..NODE_COUNT).filter(move |&node| radius_of(node) < radius)
}
