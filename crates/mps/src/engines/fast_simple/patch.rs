//! The samples of one tile and its margin. [`doubt`](super::doubt), [`kept`](super::kept) and
//! [`settle`](super::settle) have the rest of its methods.

use std::array::from_fn;

use super::coarse::{COARSE_BITS, Scale};
use super::draws::Stream;
use super::layout::Layout;
use super::neighbours::Neighbours;
use super::samples::{Origin, Sample, Storage};
use super::space::{Offset, Space};

pub(super) struct Patch<'a, const D: usize> {
    pub(super) space: &'a Space<D>,
    pub(super) layout: Layout<D>,
    pub(super) scale: Scale<D>,
    pub(super) neighbours: Neighbours<D>,
    pub(super) storage: &'a mut Storage<D>,
    /// How many darts were accepted, and how many were put in doubt.
    pub(super) sample_count: usize,
    pub(super) doubtful_darts: u64,
    /// Whether doubt has reached the tile.
    pub(super) has_failed: bool,
}

impl<'a, const D: usize> Patch<'a, D> {
    pub(super) fn new(space: &'a Space<D>, layout: Layout<D>, storage: &'a mut Storage<D>) -> Self {
        let count = layout.cell_count();
        assert!(count < f64::from(i32::MAX), "the engine refuses a job with a patch this large");
        storage.reset(count as usize);

        Self {
            space,
            scale: Scale::new(&space.sides),
            neighbours: Neighbours::new(&layout, &space.sides),
            layout,
            storage,
            sample_count: 0,
            doubtful_darts: 0,
            has_failed: false,
        }
    }

    #[inline(always)]
    pub(super) fn has_sample(&self, cell: u32) -> bool {
        self.storage.with_sample.contains(cell as usize)
    }

    #[inline(always)]
    pub(super) fn is_in_doubt(&self, cell: u32) -> bool {
        self.storage.in_doubt.contains(cell as usize)
    }

    /// The sample of a cell that has one.
    #[inline(always)]
    pub(super) fn sample(&self, cell: usize) -> Sample<D> {
        match self.storage.origin(cell) {
            Some(origin) => self.draw_again(cell, origin),
            None => self.storage.samples[self.storage.slots[cell] as usize],
        }
    }

    #[inline(never)]
    fn draw_again(&self, cell: usize, origin: Origin) -> Sample<D> {
        let (epoch, key) = &self.storage.levels[origin.level() as usize];
        let coarse = self.storage.coarse[cell];
        let index = from_fn(|i| coarse[i] as u64 >> (COARSE_BITS - epoch.halvings[i]));

        let in_grid = self.layout.in_grid(self.space, &self.layout.place(cell as u32));
        let stream = Stream::of_box(*key, epoch.number, epoch.box_numbers(&in_grid, &index));
        let uniforms = stream.dart(origin.number());
        Sample {
            offset: self.space.landing(epoch, index, &uniforms),
            time: epoch.time(uniforms.time),
        }
    }

    /// Makes `centres` the exact places of all samples in reach of a cell, as seen from that cell.
    pub(super) fn gather(&mut self, cell: u32, centres: &mut Vec<Offset<D>>) {
        let mut drawn_again = Vec::new();
        centres.clear();
        self.neighbours.for_each(&self.storage.with_sample, cell, |other, step| {
            let sample = self.sample(other);
            centres.push(self.space.seen_from(&step.shift, &sample.offset));
            if self.storage.origin(other).is_some() {
                drawn_again.push((other, sample));
            }
        });

        // The next epoch will want them too.
        for (other, sample) in drawn_again {
            self.storage.slots[other] = self.storage.samples.len() as u32;
            self.storage.samples.push(sample);
        }
    }
}
