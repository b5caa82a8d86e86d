//! Subtracting a disk from loops.

use chock::Real;

use crate::outline::Vertex;
use crate::slots::Slots;
use crate::{Loop, Point};

const ENTERING: f64 = -1.0;
const LEAVING: f64 = 1.0;

/// Loops stored end to end. Vertices after the last end are spare storage.
#[derive(Clone, Debug)]
pub(crate) struct Loops<T> {
    pub(crate) vertices: Vec<Vertex<T>>,
    pub(crate) ends: Vec<usize>,
}

impl<T> Loops<T> {
    pub(crate) fn new() -> Self {
        Self { vertices: Vec::new(), ends: Vec::new() }
    }
}

impl<T: Real> Loops<T> {
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = Loop<'_, T>> {
        let mut start = 0;
        self.ends
            .iter()
            .map(move |&end| Loop(&self.vertices[std::mem::replace(&mut start, end)..end]))
    }

    #[inline(always)]
    pub(crate) fn set_to_remainder(&mut self, old: &Self, disk: &Point<T>) {
        self.ends.clear();
        for outline in old.iter() {
            self.add_remainder(outline.0, disk);
        }
    }

    /// Adds what is left of a loop outside the disk.
    ///
    /// A disk bounds a component along one arc at most, since nothing as large as another disk or
    /// the cell's outside fits between two such arcs. So each stretch of the loop that is outside
    /// the disk closes into a loop of its own, and no crossings need sorting.
    #[inline(never)]
    fn add_remainder(&mut self, ring: &[Vertex<T>], disk: &Point<T>) {
        let Some(mut vertex) = ring.last() else { return };
        let first = self.ends.last().copied().unwrap_or(0);
        let mut new = Slots::new(&mut self.vertices, first, 3 * ring.len(), || vertex.clone());
        let (mut from_inside, mut entries) = (vertex.at.is_in_disk(disk), 0);
        for next in ring {
            let (edge, to_inside) = (|| vertex.edge_to(next), next.at.is_in_disk(disk));
            let is_bitten = !from_inside && !to_inside && edge().is_bitten_by(disk);
            if is_bitten || (to_inside && !from_inside) {
                new.push(Vertex::on_circle(disk, edge().crossing(disk, ENTERING)));
                entries += 1;
            }
            if is_bitten || (from_inside && !to_inside) {
                new.push(vertex.moved_to(edge().crossing(disk, LEAVING)));
            }
            if !to_inside {
                new.push(next.clone());
            }
            (vertex, from_inside) = (next, to_inside);
        }
        match new.len {
            end if entries > 1 => self.separate(first..end, disk),
            end if end > first => self.ends.push(end),
            _ => {}
        }
    }

    /// Ends a loop at each of the disk's arcs. The walk began anywhere, so the vertices after the
    /// last of them belong to the first loop.
    #[cold]
    fn separate(&mut self, range: std::ops::Range<usize>, disk: &Point<T>) {
        let new = &mut self.vertices[range.clone()];
        let tail = new.iter().rev().take_while(|vertex| !vertex.follows(disk)).count();
        new.rotate_right(tail);
        self.ends.extend(
            range.filter(|&index| self.vertices[index].follows(disk)).map(|index| index + 1),
        );
    }
}
