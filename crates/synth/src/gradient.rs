//! The second pass over the close pairs: from a potential to the gradient.

use wide::f32x4;

use crate::cell_list::{Batch, CellList, LANES, load};
use crate::domain::Domain;
use crate::nodes::{NODES, PIXELS};

impl CellList {
    /// The gradient, for each point, of the sum over all pairs of a potential given at the nodes.
    pub(crate) fn gradient(
        &self,
        potential: &[f32],
        points: &[[f64; 2]],
        domain: &Domain<'_>,
    ) -> Vec<[f64; 2]> {
        let slope = |pixel: usize| {
            let [a, b, c, d] = [0, 1, NODES, NODES + 1]
                .map(|step| potential[pixel / PIXELS * NODES + pixel % PIXELS + step]);
            f32x4::from_array([b - a, c - a, a - b - c + d, 0.0])
        };
        let slopes: Vec<f32x4> = (0..PIXELS * PIXELS).map(slope).collect();
        let parts: Vec<_> = self.map_parts(|part| {
            if self.adaptive {
                self.pulls::<true>(part, &slopes)
            } else {
                self.pulls::<false>(part, &slopes)
            }
        });
        let mut sums = vec![[0.0; 3]; points.len()];
        for (first, [x, y, stretch]) in parts {
            for (i, &source) in self.source[first..].iter().take(x.len()).enumerate() {
                let sum = &mut sums[source as usize];
                *sum = [sum[0] + x[i], sum[1] + y[i], sum[2] + stretch[i]];
            }
        }
        let combine = |(sum, point): ([f32; 3], &[f64; 2])| {
            let widening = domain.spacing(*point).1;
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
