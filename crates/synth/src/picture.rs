//! A density on a mesh: how many points belong at each node, and how far apart they are there.

use std::ops::Range;

use crate::density::Density;
use crate::mesh::Mesh;

/// The local spacing is at most this many times the typical one, which bounds a neighbourhood.
const MAX_SPACING: f64 = 4.0;

/// The meshes have about this many cells for each point, and this many more, at most.
const CELLS_PER_POINT: f64 = 8.0;
const EXTRA_CELLS: f64 = 1e4;

/// A density with a number of points on it. Lengths are in the *typical spacing*, that of the
/// density which the average point finds itself in.
pub(crate) struct Picture<'a> {
    pub(crate) density: &'a Density,
    pub(crate) size: [f64; 2],
    /// How many units make the user's 1.
    pub(crate) scale: f64,
    /// How many points each node stands for.
    pub(crate) counts: Mesh,
    /// The local spacing.
    pub(crate) spacings: Mesh,
}

impl<'a> Picture<'a> {
    pub(crate) fn new(density: &'a Density, count: f64) -> Self {
        let mut total_weight = 0.0;
        let mut squares = 0.0;
        for &weight in &density.weights {
            let weight = f64::from(weight);
            total_weight += weight;
            squares += weight * weight;
        }

        // The average point is on a weight of Σw² / Σw.
        let scale = (count / density.ink() * squares / total_weight).sqrt();
        let size = density.size().map(|side| side * scale);

        let mut counts = Mesh::covering(size, cell_side(size, count));
        let pixel_side = scale / density.longest();
        let [columns, _] = density.shape;
        for (index, &weight) in density.weights.iter().enumerate() {
            if weight > 0.0 {
                let points = f64::from(weight) / total_weight * count;
                add_pixel(&mut counts, [index % columns, index / columns], pixel_side, points);
            }
        }

        let spacings = local_spacings(&counts, size);
        Self { density, size, scale, counts, spacings }
    }
}

/// One typical spacing, unless the picture is so empty or so thin that this makes too many cells.
fn cell_side([width, height]: [f64; 2], count: f64) -> f64 {
    let budget = CELLS_PER_POINT * count + EXTRA_CELLS;
    let by_area = (width * height / budget).sqrt();
    let by_length = width.max(height) / budget;
    by_area.max(by_length).max(1.0)
}

/// Spreads a number of points over a pixel, in square parts that are at most half a cell wide.
#[inline]
fn add_pixel(counts: &mut Mesh, [column, row]: [usize; 2], side: f64, points: f64) {
    let parts = (2.0 * side / counts.cell).ceil() as usize;
    let share = points / (parts * parts) as f64;
    let middle =
        |pixel: usize, part: usize| (pixel as f64 + (part as f64 + 0.5) / parts as f64) * side;

    for part_y in 0..parts {
        for part_x in 0..parts {
            counts.add([middle(column, part_x), middle(row, part_y)], share);
        }
    }
}

/// The spacing at each node, from the counts round it and the area that they are on.
fn local_spacings(counts: &Mesh, size: [f64; 2]) -> Mesh {
    let [columns, rows] = counts.shape;
    let widths = node_lengths(columns, counts.cell, size[0]);
    let heights = node_lengths(rows, counts.cell, size[1]);

    let spacing_at = |node: usize| {
        let column = node % columns;
        let row = node / columns;

        let mut count = 0.0;
        let mut area = 0.0;
        for y in with_neighbours(row, rows) {
            for x in with_neighbours(column, columns) {
                let weight = binomial_weight(x, column) * binomial_weight(y, row);
                count += weight * counts.values[y * columns + x];
                area += weight * widths[x] * heights[y];
            }
        }
        (area / count).sqrt().min(MAX_SPACING)
    };

    Mesh { values: (0..counts.values.len()).map(spacing_at).collect(), ..*counts }
}

fn with_neighbours(index: usize, count: usize) -> Range<usize> {
    index.saturating_sub(1)..count.min(index + 2)
}

/// The smoothing kernel 1, 2, 1.
fn binomial_weight(index: usize, middle: usize) -> f64 {
    if index == middle { 2.0 } else { 1.0 }
}

/// The length that each node along a side collects from: a cell, or less near the ends.
fn node_lengths(nodes: usize, cell: f64, side: f64) -> Vec<f64> {
    let length = |node: f64| cell * (tent_integral(side / cell - node) - tent_integral(-node));
    (0..nodes).map(|node| length(node as f64)).collect()
}

/// The integral of max(0, 1 − |x|) up to `end`.
fn tent_integral(end: f64) -> f64 {
    if end < 0.0 {
        (1.0 + end).max(0.0).powi(2) / 2.0
    } else {
        1.0 - (1.0 - end).max(0.0).powi(2) / 2.0
    }
}
