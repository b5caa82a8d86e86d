//! Drawing the samples of a row in full, once they are all known.

use super::super::coarse::COARSE_BITS;
use super::super::draws::{Uniforms, split_number, tag};
use super::super::patch::Patch;
use super::super::philox::Key;
use super::super::samples::{Origin, Sample};
use super::super::vector::Pass;
use super::super::vector::operations::{LANES, Vector, lanes};

pub(super) struct Collect<'a, 'p> {
    pub(super) patch: &'a Patch<'p, 2>,
    /// The key that all the levels share.
    pub(super) key: &'a Key,
    /// Cells of one row of the tile that have samples.
    pub(super) cells: &'a [u32],
    pub(super) has_times: bool,
    pub(super) samples: &'a mut Vec<Sample<2>>,
}

impl Pass for Collect<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let Self { patch, key, cells, has_times, samples } = self;
        let Patch { space, layout, storage, .. } = patch;
        let Some(&first) = cells.first() else { return };

        // A tile has no seam in it, and an address needs only the low bits of a cell's number.
        let [first_column, row] = layout.in_grid(space, &layout.place(first)).map(|x| x as u32);
        let (_, zero) = split_number(0, 2);

        for eight in cells.chunks(LANES) {
            let mut columns = [0; LANES];
            let mut origins = [Origin::default(); LANES];
            let mut places = [[0; LANES]; 2];
            for (lane, &cell) in (0..LANES).zip(eight) {
                columns[lane] = first_column.wrapping_add(cell - first);
                origins[lane] = storage.origin(cell as usize).unwrap_or_default();
                [places[0][lane], places[1][lane]] =
                    storage.coarse[cell as usize].map(|x| x as u32);
            }

            let levels = lanes(|i| origins[i].level());
            let xs = lanes(|i| places[0][i] >> (COARSE_BITS - levels[i]));
            let ys = lanes(|i| places[1][i] >> (COARSE_BITS - levels[i]));
            let a = lanes(|i| (columns[i] << levels[i] | xs[i]).wrapping_add(zero));
            let b = lanes(|i| (row << levels[i] | ys[i]).wrapping_add(zero));
            let blocks = [
                vector.philox(
                    key,
                    [a, b, [0; LANES], lanes(|i| tag(levels[i], origins[i].number(), 0))],
                ),
                vector.philox(
                    key,
                    [a, b, [0; LANES], lanes(|i| tag(levels[i], origins[i].number(), 1))],
                ),
            ];

            let uniforms = Uniforms::<2>::deal_lanes(&blocks);
            let across =
                lanes(|i| space.landing_along(0, levels[i], xs[i].into(), uniforms.place[0][i]));
            let up =
                lanes(|i| space.landing_along(1, levels[i], ys[i].into(), uniforms.place[1][i]));

            let mut drawn = [Sample { offset: [0.0; 2], time: 0.0 }; LANES];
            for (lane, sample) in drawn.iter_mut().enumerate() {
                sample.offset = [across[lane], up[lane]];
            }

            let first_new = samples.len();
            samples.extend_from_slice(&drawn);
            samples.truncate(first_new + eight.len());

            for ((sample, &cell), lane) in samples[first_new..].iter_mut().zip(eight).zip(0..LANES)
            {
                if storage.origin(cell as usize).is_none() {
                    *sample = patch.sample(cell as usize);
                } else if has_times {
                    sample.time = storage.epoch(levels[lane]).time(uniforms.time[lane]);
                }
            }
        }
    }
}
