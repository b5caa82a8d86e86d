//! The grid on which differences are counted.

/// The histogram has this many pixels along a side, and one more node.
pub(crate) const PIXELS: usize = 128;
pub(crate) const NODES: usize = PIXELS + 1;

/// How far a node is from the middle, in pixels.
pub(crate) fn radius_of(node: usize) -> f64 {
    let [x, y] = [node % NODES, node / NODES].map(|index| index as f64 - (PIXELS / 2) as f64);
    (x * x + y * y).sqrt()
}
