//! The first pass over the close pairs: counting their differences.

use wide::f32x4;

use crate::cell_list::{Batch, CellList};
use crate::nodes::{NODES, PIXELS};

impl CellList {
    /// How many pairs are at each node, shared bilinearly, with each pair counted once.
    pub(crate) fn histogram(&self) -> Vec<f32> {
        let parts: Vec<_> = self.map_parts(|part| {
            if self.adaptive { self.moments::<true>(part) } else { self.moments::<false>(part) }
        });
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
}
