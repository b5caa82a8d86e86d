//! The two passes over all close pairs: into a histogram, and from a potential to the gradient.
//!
//! Points are sorted into cells, so a point's neighbours in a row of cells are one run of memory, and
//! are taken four at a time. Each pair belongs to the point with the wider spacing.

use std::ops::Range;

use wide::{f32x4, i32x4};

use crate::domain::Domain;
use crate::nodes::PIXELS;
use crate::parallel;

/// The work is cut into parts by the number of points alone, so that sums have one order.
const POINTS_PER_PART: usize = 1000;
const PARTS: Range<usize> = 2..16;

pub(crate) const LANES: usize = 4;

/// The points, and on a torus their images, in the order of their cells.
pub(crate) struct CellList {
    pub(crate) x: Vec<f32>,
    pub(crate) y: Vec<f32>,
    pub(crate) spacing: Vec<f32>,
    /// The point that each entry stands for.
    pub(crate) source: Vec<u32>,
    /// The entries that are not images.
    own: Vec<u32>,
    pub(crate) starts: Vec<u32>,
    pub(crate) shape: [usize; 2],
    pub(crate) cell: f32,
    pub(crate) reach: f32,
    pub(crate) adaptive: bool,
}

/// Four pairs that share their first point.
pub(crate) struct Batch {
    /// The entry of the first of the four others.
    pub(crate) others: usize,
    pub(crate) pixels: [i32; LANES],
    /// The place in the pixel, from 0 to 1.
    pub(crate) within: [f32x4; 2],
    /// The difference, in pixels, and what it was multiplied by to get there.
    pub(crate) difference: [f32x4; 2],
    pub(crate) scale: f32x4,
}

#[inline(always)]
pub(crate) fn load(values: &[f32], at: usize) -> f32x4 {
    f32x4::from_array(*values[at..].first_chunk().expect("the arrays are padded"))
}

impl CellList {
    pub(crate) fn new(points: &[[f64; 2]], domain: &Domain<'_>, reach: f64) -> Self {
        let (adaptive, [width, height]) = (domain.picture.is_some(), domain.size);
        let border = if adaptive { 0.0 } else { reach };
        let mut entries: Vec<([f32; 2], u32)> = points
            .iter()
            .zip(0..)
            .map(|(&[x, y], index)| ([(x + border) as f32, y as f32], index))
            .collect();
        for (&[x, y], index) in
            points.iter().zip(0..).filter(|([x, y], _)| x.min(width - x).min(*y) < border)
        {
            let images =
                [(-width, 0.0), (width, 0.0), (-width, height), (0.0, height), (width, height)]
                    .map(|(dx, dy)| [x + dx + border, y + dy]);
            let near = images
                .into_iter()
                .filter(|&[x, y]| (0.0..width + 2.0 * border).contains(&x) && y < height + border);
            entries.extend(near.map(|image| (image.map(|at| at as f32), index)));
        }
        let (shape, cell) = (
            [width + 2.0 * border, height + border].map(|side| (side / domain.cell) as usize + 2),
            domain.cell as f32,
        );
        let cell_of = |[x, y]: [f32; 2]| {
            (y * (1.0 / cell)) as u32 as usize * shape[0] + (x * (1.0 / cell)) as u32 as usize
        };
        let mut starts = vec![0u32; shape[0] * shape[1] + 1];
        entries.iter().for_each(|entry| starts[cell_of(entry.0)] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let padded = || vec![1.0; entries.len() + LANES];
        let (mut x, mut y, mut spacing, mut source, mut is_own) =
            (padded(), padded(), padded(), vec![0; entries.len()], vec![false; entries.len()]);
        for (number, &(place, index)) in entries.iter().enumerate() {
            starts[cell_of(place)] -= 1;
            let at = starts[cell_of(place)] as usize;
            ([x[at], y[at]], source[at], is_own[at]) = (place, index, number < points.len());
            spacing[at] = domain.spacing(points[index as usize]).0 as f32;
        }
        let own = (0..entries.len() as u32).filter(|&at| is_own[at as usize]).collect();
        Self { x, y, spacing, source, own, starts, shape, cell, reach: reach as f32, adaptive }
    }

    /// The points in the order of their cells.
    pub(crate) fn order(&self) -> impl Iterator<Item = usize> {
        self.own.iter().map(|&at| self.source[at as usize] as usize)
    }

    pub(crate) fn map_parts<T: Send>(&self, pass: impl Fn(&[u32]) -> T + Send + Sync) -> Vec<T> {
        let parts = (self.own.len() / POINTS_PER_PART / 2 * 2).clamp(PARTS.start, PARTS.end);
        parallel::map_chunks(&self.own, self.own.len().div_ceil(parts), pass)
    }

    /// Visits the pairs that belong to an entry. With one spacing those are the ones above it.
    #[inline(always)]
    pub(crate) fn visit<const ADAPTIVE: bool>(&self, at: usize, mut visit: impl FnMut(&Batch)) {
        let (x, y, spacing, per_cell) = (self.x[at], self.y[at], self.spacing[at], 1.0 / self.cell);
        let (reach, middle) = (self.reach * spacing, (PIXELS / 2) as f32);
        let index =
            |at: f32, axis: usize| ((at * per_cell) as u32 as usize).min(self.shape[axis] - 1);
        for row in index(if ADAPTIVE { y - reach } else { y }, 1)..=index(y + reach, 1) {
            let gap = (((row as f32 + 0.5) * self.cell - y).abs() - 0.5 * self.cell).max(0.0);
            let chord = (reach * reach - gap * gap).max(0.0).sqrt();
            let cells = &self.starts[row * self.shape[0]..];
            let (start, end) =
                (cells[index(x - chord, 0)] as usize, cells[index(x + chord, 0) + 1] as usize);
            for others in (start..end).step_by(LANES) {
                let entries = i32x4::splat(others as i32) + i32x4::from_array([0, 1, 2, 3]);
                let (theirs, dx, dy) = (
                    load(&self.spacing, others),
                    load(&self.x, others) - x,
                    load(&self.y, others) - y,
                );
                let scale = if ADAPTIVE {
                    f32x4::splat(2.0 * middle / self.reach) / (theirs + spacing)
                } else {
                    f32x4::splat(middle / self.reach)
                };
                let (difference, zero) = ([dx * scale, dy * scale], f32x4::ZERO);
                let lead = if ADAPTIVE { spacing - theirs } else { dy };
                let as_mask = wide::bytemuck::cast::<i32x4, f32x4>;
                let tie = if ADAPTIVE {
                    as_mask(entries.simd_gt(i32x4::splat(at as i32)))
                } else {
                    dx.simd_gt(zero)
                };
                let near = (difference[0] * difference[0] + difference[1] * difference[1])
                    .simd_lt(f32x4::splat((middle - 1.0).powi(2)));
                let counts = near
                    & (lead.simd_gt(zero) | (lead.simd_eq(zero) & tie))
                    & as_mask(entries.simd_lt(i32x4::splat(end as i32)));
                // The rest go to the first pixel, in a corner where nothing counts.
                let place = difference.map(|along| (along + middle) & counts);
                let [column, line] = place.map(|along| along.fast_trunc_int());
                let pixels: i32x4 = (line << PIXELS.ilog2()) + column;
                let within = [place[0] - column.round_float(), place[1] - line.round_float()];
                visit(&Batch { others, pixels: pixels.to_array(), within, difference, scale });
            }
        }
    }
}
