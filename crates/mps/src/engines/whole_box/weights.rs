//! Picking an item in proportion to a weight that changes.

use crate::engines::memory::in_huge_pages;

/// Children to a node: one cache line of weights.
const FAN: usize = 8;

/// The weights of one node's children.
type Group = [f64; FAN];

/// A tree of weights. A node is always summed afresh from its children, so it cannot drift, and it
/// is zero exactly when they all are.
pub(crate) struct Weights {
    /// From the leaves up to a level of one group.
    levels: Vec<Vec<Group>>,
}

impl Weights {
    /// `count` items that each weigh `weight`.
    pub(crate) fn new(count: usize, weight: f64) -> Self {
        let mut levels = vec![grouped(std::iter::repeat_n(weight, count))];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            levels.push(grouped(below.iter().map(sum)));
        }
        Self { levels }
    }

    /// Sets a weight. An item beyond the end makes the tree grow.
    pub(crate) fn set(&mut self, mut item: usize, mut weight: f64) {
        while item >= FAN.pow(self.levels.len() as u32) {
            let mut top = [0.0; FAN];
            top[0] = self.total();
            self.levels.push(vec![top]);
        }

        for level in &mut self.levels {
            let group = item / FAN;
            if group >= level.len() {
                level.resize(group + 1, [0.0; FAN]);
            }
            level[group][item % FAN] = weight;

            item = group;
            weight = sum(&level[group]);
        }
    }

    fn total(&self) -> f64 {
        self.levels.last().map_or(0.0, |top| sum(&top[0]))
    }

    /// The item at a uniform share of the total weight. It never weighs nothing; `None` if all do.
    pub(crate) fn pick(&self, share: f64) -> Option<usize> {
        let mut rest = share * self.total();
        let mut node = 0;

        for level in self.levels.iter().rev() {
            let child = pick_from(&level[node], rest)?;
            node = node * FAN + child.index;
            rest = child.rest;
        }
        Some(node)
    }
}

/// The weights in groups, of which there is at least one, with zeros after the last.
fn grouped(mut weights: impl ExactSizeIterator<Item = f64>) -> Vec<Group> {
    let groups = weights.len().div_ceil(FAN).max(1);
    let mut level = in_huge_pages(Vec::with_capacity(groups));
    level.resize_with(groups, || std::array::from_fn(|_| weights.next().unwrap_or(0.0)));
    level
}

fn sum([a, b, c, d, e, f, g, h]: &Group) -> f64 {
    ((a + b) + (c + d)) + ((e + f) + (g + h))
}

/// The weight in which a running total ends, and how much of it the total takes in.
pub(crate) struct Pick {
    pub(crate) index: usize,
    rest: f64,
}

/// The last weight above zero that starts at or before `total`, with the weights laid end to end.
pub(crate) fn pick_from(weights: &[f64], total: f64) -> Option<Pick> {
    let mut start = 0.0;
    let mut found = None;

    for (index, &weight) in weights.iter().enumerate() {
        if weight > 0.0 && start <= total {
            found = Some(Pick { index, rest: total - start });
        }
        start += weight;
    }
    found
}

#[cfg(test)]
mod tests {
    use super::Weights;

    #[test]
    fn a_tiny_weight_is_still_found_after_large_ones_are_gone() {
        let mut weights = Weights::new(1000, 0.1);
        for item in 0..1000 {
            weights.set(item, if item == 777 { 1e-300 } else { 0.0 });
        }
        assert_eq!([0.0, 0.5, 1.0].map(|share| weights.pick(share)), [Some(777); 3]);

        weights.set(777, 0.0);
        assert_eq!(weights.pick(0.5), None);
    }

    #[test]
    fn items_are_picked_by_weight_as_the_tree_grows() {
        let mut weights = Weights::new(0, 0.0);
        for (item, weight) in [(0, 1.0), (70, 2.0), (5000, 1.0)] {
            weights.set(item, weight);
        }

        let picked = [0.24, 0.26, 0.74, 0.76].map(|share| weights.pick(share));
        assert_eq!(picked, [0, 70, 70, 5000].map(Some));
    }
}
