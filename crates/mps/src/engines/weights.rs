//! Picking an item in proportion to a weight that changes.

/// Children to a node: one cache line of weights.
const FAN: usize = 8;

/// A tree of weights. A node is always summed afresh from its children, so it cannot drift, and it
/// is zero exactly when they all are.
pub(super) struct Weights {
    /// From the leaves up to a level of one group.
    levels: Vec<Vec<[f64; FAN]>>,
}

impl Weights {
    /// `count` items that each weigh `weight`.
    pub(super) fn new(count: usize, weight: f64) -> Self {
        let group = |weights: &mut dyn Iterator<Item = f64>, count: usize| -> Vec<[f64; FAN]> {
            let groups = count.div_ceil(FAN).max(1);
            let mut level = super::memory::in_huge_pages(Vec::with_capacity(groups));
            level.resize_with(groups, || [(); FAN].map(|()| weights.next().unwrap_or(0.0)));
            level
        };
        let mut levels = vec![group(&mut std::iter::repeat_n(weight, count), count)];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            levels.push(group(&mut below.iter().map(sum), below.len()));
        }
        Self { levels }
    }

    /// Sets a weight. An item beyond the end makes the tree grow.
    pub(super) fn set(&mut self, mut item: usize, mut weight: f64) {
        while item >= FAN.pow(self.levels.len() as u32) {
            let mut top = [0.0; FAN];
            top[0] = self.total();
            self.levels.push(vec![top]);
        }
        for level in &mut self.levels {
            if item / FAN >= level.len() {
                level.resize(item / FAN + 1, [0.0; FAN]);
            }
            level[item / FAN][item % FAN] = weight;
            item /= FAN;
            weight = sum(&level[item]);
        }
    }

    fn total(&self) -> f64 {
        self.levels.last().map_or(0.0, |top| sum(&top[0]))
    }

    /// The item at a uniform share of the total weight. It never weighs nothing; `None` if all do.
    pub(super) fn pick(&self, share: f64) -> Option<usize> {
        let mut left = share * self.total();
        self.levels
            .iter()
            .rev()
            .try_fold(0, |node, level| Some(node * FAN + step(&level[node], &mut left)?))
    }
}

fn sum(group: &[f64; FAN]) -> f64 {
    ((group[0] + group[1]) + (group[2] + group[3]))
        + ((group[4] + group[5]) + (group[6] + group[7]))
}

/// The last weight above zero that starts at or before `left`, from which its start is then taken.
pub(super) fn step(weights: &[f64], left: &mut f64) -> Option<usize> {
    let (mut start, mut found) = (0.0, None);
    for (index, &weight) in weights.iter().enumerate() {
        if weight > 0.0 && start <= *left {
            found = Some((index, start));
        }
        start += weight;
    }
    let (index, start) = found?;
    *left -= start;
    Some(index)
}

#[cfg(test)]
mod tests {
    use super::Weights;

    #[test]
    fn a_tiny_weight_is_still_found_after_large_ones_are_gone() {
        let mut weights = Weights::new(1000, 0.1);
        weights.set(777, 1e-300);
        (0..1000).filter(|&item| item != 777).for_each(|item| weights.set(item, 0.0));
        assert_eq!([0.0, 0.5, 1.0].map(|share| weights.pick(share)), [Some(777); 3]);
        weights.set(777, 0.0);
        assert_eq!(weights.pick(0.5), None);
    }

    #[test]
    fn items_are_picked_by_weight_as_the_tree_grows() {
        let mut weights = Weights::new(0, 0.0);
        [(0, 1.0), (70, 2.0), (5000, 1.0)]
            .into_iter()
            .for_each(|(item, weight)| weights.set(item, weight));
        assert_eq!(
            [0.24, 0.26, 0.74, 0.76].map(|share| weights.pick(share)),
            [0, 70, 70, 5000].map(Some)
        );
    }
}
