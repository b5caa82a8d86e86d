//! Sites with radii under a tree of boxes.

use std::ops::Range;

use crate::cuboid::Cuboid;
use crate::interrupt;

/// A node with no more balls than this has no children.
const FEW: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball<const D: usize> {
    pub(crate) centre: [f64; D],
    pub(crate) radius: f64,
    /// The position of the site that it stands for.
    pub(crate) site: usize,
}

/// What is known of all the balls under a node.
pub(crate) struct Cluster<const D: usize> {
    pub(crate) centres: Cuboid<D>,
    pub(crate) largest_radius: f64,
    balls: Range<usize>,
    /// The first child follows its parent. This is the second, if there are any.
    second: Option<usize>,
}

pub(crate) struct BallTree<const D: usize> {
    /// Those that are close together are mostly in a row.
    pub(crate) balls: Vec<Ball<D>>,
    clusters: Vec<Cluster<D>>,
}

/// A ball with its score.
#[derive(Clone, Copy)]
pub(crate) struct Scored<'a, const D: usize> {
    pub(crate) ball: Option<&'a Ball<D>>,
    pub(crate) score: f64,
}

impl<'a, const D: usize> Scored<'a, D> {
    const NONE: Self = Self { ball: None, score: f64::INFINITY };

    /// Of some balls, that with the least finite score.
    #[inline]
    pub(crate) fn least_of(balls: &'a [Ball<D>], score: impl Fn(&Ball<D>) -> f64) -> Self {
        let mut best = Self::NONE;
        for ball in balls {
            let score = score(ball);
            if score < best.score {
                best = Self { ball: Some(ball), score };
            }
        }
        best
    }
}

impl<const D: usize> BallTree<D> {
    pub(crate) fn new(balls: Vec<Ball<D>>) -> Self {
        let mut tree = Self { clusters: Vec::with_capacity(balls.len() / 2), balls };
        tree.add_cluster(0..tree.balls.len());
        tree
    }

    fn add_cluster(&mut self, range: Range<usize>) {
        let balls = &mut self.balls[range.clone()];
        let centres = Cuboid::holding(balls.iter().map(|ball| ball.centre));
        let largest_radius = balls.iter().map(|ball| ball.radius).fold(0.0, f64::max);

        let number = self.clusters.len();
        self.clusters.push(Cluster { centres, largest_radius, balls: range.clone(), second: None });
        if balls.len() <= FEW {
            return;
        }
        interrupt::check();

        let axis = centres.longest_axis();
        let half = balls.len() / 2;
        balls.select_nth_unstable_by(half, |a, b| a.centre[axis].total_cmp(&b.centre[axis]));

        self.add_cluster(range.start..range.start + half);
        self.clusters[number].second = Some(self.clusters.len());
        self.add_cluster(range.start + half..range.end);
    }

    /// The ball with the least finite score. No ball may score under the `floor` of a cluster that has it.
    #[inline]
    pub(crate) fn least(
        &self,
        floor: impl Fn(&Cluster<D>) -> f64,
        score: impl Fn(&Ball<D>) -> f64,
    ) -> Scored<'_, D> {
        let mut best = Scored::NONE;
        self.improve(0, &floor, &score, &mut best);
        best
    }

    fn improve<'a>(
        &'a self,
        number: usize,
        floor: &impl Fn(&Cluster<D>) -> f64,
        score: &impl Fn(&Ball<D>) -> f64,
        best: &mut Scored<'a, D>,
    ) {
        let cluster = &self.clusters[number];
        let Some(second) = cluster.second else {
            let own = Scored::least_of(&self.balls[cluster.balls.clone()], score);
            if own.score < best.score {
                *best = own;
            }
            return;
        };

        let mut children = [number + 1, second].map(|child| (floor(&self.clusters[child]), child));
        if children[1].0 < children[0].0 {
            children.reverse();
        }
        for (own_floor, child) in children {
            if own_floor < best.score {
                self.improve(child, floor, score, best);
            }
        }
    }

    /// The balls that pass a test, unless there are more than `most`. It is given a box round the centres of
    /// some, and their largest radius.
    pub(crate) fn passing(
        &self,
        most: usize,
        passes: impl Fn(&Cuboid<D>, f64) -> bool,
    ) -> Option<Vec<Ball<D>>> {
        let mut found = Vec::new();
        let mut waiting = vec![0];

        while let Some(number) = waiting.pop() {
            let cluster = &self.clusters[number];
            if !passes(&cluster.centres, cluster.largest_radius) {
                continue;
            }

            if let Some(second) = cluster.second {
                waiting.extend([second, number + 1]);
            } else {
                let balls = self.balls[cluster.balls.clone()].iter();
                found.extend(
                    balls.filter(|ball| passes(&Cuboid::round(&ball.centre, 0.0), ball.radius)),
                );
            }
            if found.len() > most {
                return None;
            }
        }
        Some(found)
    }
}
