//! The two passes over all close pairs: into a histogram, and from a potential to the gradient.
//!
//! Points are sorted into cells, so a point's neighbours in a row of cells are one run of memory, and
//! are taken four at a time. Each pair belongs to the point with the wider spacing.

use std::ops::Range;

use rayon::prelude::*;
use wide::{f32x4, i32x4};

use crate::medium::Medium;
use crate::mismatch::{NODES, PIXELS};

/// The work is cut into parts by the number of points alone, so that sums have one order.
const POINTS_PER_PART: usize = 1000;
const PARTS: Range<usize> = 2..16;

const LANES: usize = 4;

/// The points, and on a torus their images, in the order of their cells.
pub(crate) struct Pairs {
    x: Vec<f32>,
    y: Vec<f32>,
    spacing: Vec<f32>,
    /// The point that each entry stands for.
    source: Vec<u32>,
    /// The entries that are not images.
    own: Vec<u32>,
    starts: Vec<u32>,
    shape: [usize; 2],
    cell: f32,
    reach: f32,
    adaptive: bool,
}

/// Four pairs that share their first point.
struct Batch {
    /// The entry of the first of the four others.
    others: usize,
    pixels: [i32; LANES],
    /// The place in the pixel, from 0 to 1.
    within: [f32x4; 2],
    /// The difference, in pixels, and what it was multiplied by to get there.
    difference: [f32x4; 2],
    scale: f32x4,
}

#[inline(always)]
fn load(values: &[f32], at: usize) -> f32x4 {
    f32x4::from_array(*values[at..].first_chunk().expect("the arrays are padded"))
}

impl Pairs {
    pub(crate) fn new(points: &[[f64; 2]], medium: &Medium<'_>, reach: f64) -> Self {
        let (adaptive, [width, height]) = (medium.picture.is_some(), medium.size);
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
            [width + 2.0 * border, height + border].map(|side| (side / medium.cell) as usize + 2),
            medium.cell as f32,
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
            spacing[at] = medium.spacing(points[index as usize]).0 as f32;
        }
        let own = (0..entries.len() as u32).filter(|&at| is_own[at as usize]).collect();
        Self { x, y, spacing, source, own, starts, shape, cell, reach: reach as f32, adaptive }
    }

    /// The points in the order of their cells.
    pub(crate) fn order(&self) -> impl Iterator<Item = usize> {
        self.own.iter().map(|&at| self.source[at as usize] as usize)
    }

    fn parts(&self) -> rayon::slice::Chunks<'_, u32> {
        self.own.par_chunks(
            self.own
                .len()
                .div_ceil((self.own.len() / POINTS_PER_PART / 2 * 2).clamp(PARTS.start, PARTS.end)),
        )
    }

    /// Visits the pairs that belong to an entry. With one spacing those are the ones above it.
    #[inline(always)]
    fn visit<const ADAPTIVE: bool>(&self, at: usize, mut visit: impl FnMut(&Batch)) {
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

    /// How many pairs are at each node, shared bilinearly, with each pair counted once.
    pub(crate) fn histogram(&self) -> Vec<f32> {
        let parts: Vec<_> = self
            .parts()
            .map(|part| {
                if self.adaptive { self.moments::<true>(part) } else { self.moments::<false>(part) }
            })
            .collect();
        let mut nodes = vec![0.0; NODES * NODES];
        for pixel in (if self.adaptive { 1 } else { PIXELS * PIXELS / 2 })..PIXELS * PIXELS {
            let [count, u, v, uv] = parts
                .iter()
                .map(|part| part[pixel])
                .fold(f32x4::ZERO, |sum, more| sum + more)
                .to_array();
            let node = pixel / PIXELS * NODES + pixel % PIXELS;
            for (step, share) in
                [(0, count - u - v + uv), (1, u - uv), (NODES, v - uv), (NODES + 1, uv)]
            {
                nodes[node + step] += share;
            }
        }
        nodes
    }

    /// For each pixel, the sums of 1, u, v and uv over its pairs.
    fn moments<const ADAPTIVE: bool>(&self, part: &[u32]) -> Vec<f32x4> {
        let mut pixels = vec![f32x4::ZERO; PIXELS * PIXELS];
        let table = &mut pixels[..PIXELS * PIXELS];
        for &at in part {
            self.visit::<ADAPTIVE>(at as usize, |&Batch { pixels, within: [u, v], .. }| {
                for (pixel, moments) in
                    pixels.into_iter().zip(f32x4::transpose([f32x4::ONE, u, v, u * v]))
                {
                    table[pixel as usize % (PIXELS * PIXELS)] += moments;
                }
            });
        }
        pixels
    }

    /// The gradient, for each point, of the sum over all pairs of a potential given at the nodes.
    pub(crate) fn gradient(
        &self,
        potential: &[f32],
        points: &[[f64; 2]],
        medium: &Medium<'_>,
    ) -> Vec<[f64; 2]> {
        let slope = |pixel: usize| {
            let [a, b, c, d] = [0, 1, NODES, NODES + 1]
                .map(|step| potential[pixel / PIXELS * NODES + pixel % PIXELS + step]);
            f32x4::from_array([b - a, c - a, a - b - c + d, 0.0])
        };
        let slopes: Vec<f32x4> = (0..PIXELS * PIXELS).map(slope).collect();
        let parts: Vec<_> = self
            .parts()
            .map(|part| {
                if self.adaptive {
                    self.pulls::<true>(part, &slopes)
                } else {
                    self.pulls::<false>(part, &slopes)
                }
            })
            .collect();
        let mut sums = vec![[0.0; 3]; points.len()];
        for (first, [x, y, stretch]) in parts {
            for (i, &source) in self.source[first..].iter().take(x.len()).enumerate() {
                let sum = &mut sums[source as usize];
                *sum = [sum[0] + x[i], sum[1] + y[i], sum[2] + stretch[i]];
            }
        }
        let combine = |(sum, point): ([f32; 3], &[f64; 2])| {
            let widening = medium.spacing(*point).1;
            [0, 1].map(|i| f64::from(sum[i]) + f64::from(sum[2]) * widening[i])
        };
        sums.into_iter().zip(points).map(combine).collect()
    }

    /// The derivatives with respect to x, y and the spacing, for the entries from the one returned.
    fn pulls<const ADAPTIVE: bool>(
        &self,
        part: &[u32],
        slopes: &[f32x4],
    ) -> (usize, [Vec<f32>; 3]) {
        let row_start = |y: f32| {
            self.starts[((y / self.cell) as usize).min(self.shape[1]) * self.shape[0]] as usize
        };
        let extents = part.iter().map(|&at| {
            (self.y[at as usize], self.reach * self.spacing[at as usize] + 2.0 * self.cell)
        });
        let (low, high) = extents.fold((f32::MAX, 0f32), |(low, high), (y, reach)| {
            (low.min(y - reach), high.max(y + reach))
        });
        let (first, slopes) = (row_start(low), &slopes[..PIXELS * PIXELS]);
        let mut sums = [(); 3].map(|()| vec![0.0; row_start(high) - first + LANES]);
        let stretch_scale = -self.reach / PIXELS as f32;
        for &at in part {
            let mut own = [f32x4::ZERO; 3];
            self.visit::<ADAPTIVE>(
                at as usize,
                |&Batch { others, pixels, within: [u, v], difference, scale }| {
                    let [across, up, twist, _] = f32x4::transpose(
                        pixels.map(|pixel| slopes[pixel as usize % (PIXELS * PIXELS)]),
                    );
                    let (x, y) = ((across + twist * v) * scale, (up + twist * u) * scale);
                    let pulls = [x, y, (x * difference[0] + y * difference[1]) * stretch_scale];
                    for i in 0..if ADAPTIVE { 3 } else { 2 } {
                        let sum = (load(&sums[i], others - first) + pulls[i]).to_array();
                        sums[i][others - first..][..LANES].copy_from_slice(&sum);
                        own[i] += pulls[i];
                    }
                },
            );
            for (i, sign) in [-1.0, -1.0, 1.0].into_iter().enumerate() {
                sums[i][at as usize - first] += sign * own[i].to_array().iter().sum::<f32>();
            }
        }
        (first, sums)
    }
}
