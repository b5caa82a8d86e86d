//! Which points of a filled domain to take, when only some are wanted.

use geom::Real;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::samples::Samples;

/// The `count` earliest points in order of arrival. Equal times keep their order.
pub(super) fn earliest<T: Real>(samples: &Samples<T>, count: usize) -> Samples<T> {
    let times = samples.times().expect("a job that is ordered has times");

    let mut order: Vec<usize> = (0..times.len()).collect();
    order.sort_by(|&a, &b| times[a].partial_cmp(&times[b]).expect("no time is NaN"));
    samples.select(order.into_iter().take(count))
}

/// `count` of the points, each as likely as another.
pub(super) fn at_random<T: Real>(samples: &Samples<T>, count: usize, seed: u64) -> Samples<T> {
    // The engine has used stream 0 of this seed.
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    random.set_stream(1);

    let mut order: Vec<usize> = (0..samples.len()).collect();
    let (chosen, _) = order.partial_shuffle(&mut random, count);
    samples.select(chosen.iter().copied())
}
