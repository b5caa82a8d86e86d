//! The points depend on the job alone: not on threads, tiles or windows.

use std::ops::ControlFlow;

use analysis::{Frame, verify};
use chockfull_mps::{Algorithm, Domain, Error, Sampler, Samples};

fn sorted(parts: impl IntoIterator<Item = Samples>) -> Vec<[u64; 2]> {
    let bits =
        |part: Samples| part.iter().map(|p| [p[0].to_bits(), p[1].to_bits()]).collect::<Vec<_>>();
    let mut points: Vec<_> = parts.into_iter().flat_map(bits).collect();
    points.sort_unstable();
    points
}

/// Changing one of these changes users' points, and needs a line in the changelog.
#[test]
fn golden_points() {
    let fingerprint = |sampler: Sampler| {
        let mix =
            |hash: u64, x: &f64| (hash ^ x.to_bits()).wrapping_mul(0x100_0000_01b3).rotate_left(29);
        let samples = sampler.seed(7).sample().unwrap();
        (samples.len(), samples.coordinates().iter().fold(0, mix))
    };
    let in_box =
        |&algorithm: &Algorithm| Sampler::new(Domain::new([40.0, 30.0]), 1.0).algorithm(algorithm);
    let others = [
        Sampler::new(Domain::new([300.0, 200.0]).origin([-5.0, 2.0]).periodic(true), 0.9),
        Sampler::new(Domain::plane(), 2.0).window([-30.0, 1e9], [30.0, 1e9 + 50.0]),
        Sampler::new(Domain::new([6.0, 5.0, 4.0]), 1.0),
    ];
    let found: Vec<_> = Algorithm::ALL.iter().map(in_box).chain(others).map(fingerprint).collect();
    let pinned = [
        (860, 15604641809873857597),
        (860, 2834610748703400735),
        (871, 15509924676294418555),
        (858, 12147906292908954011),
        (855, 393254162266236976),
        (865, 3670835218656360327),
        (871, 5722434390620608634),
        (760, 5050057836421759512),
        (759, 8772293070161074694),
        (825, 6827885415931886106),
        (836, 16725905809510199944),
        (51672, 13370827915305171241),
        (508, 9279241214949257234),
        (128, 711324238826023350),
    ];
    assert_eq!(found, pinned);
}

#[test]
fn one_two_and_seven_threads_and_the_iterator_agree() {
    let sampler = Sampler::new(Domain::new([560.0, 380.0]).periodic(true), 1.0).seed(3).times(true);
    let mut tiles = sampler.tiles().unwrap();
    assert_eq!(tiles.size_hint().0, 12);
    let serial: Vec<f64> = tiles.by_ref().flat_map(Samples::into_coordinates).collect();
    for threads in [1, 2, 7] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(
            pool.install(|| sampler.sample()).unwrap().coordinates() == serial,
            "{threads} threads"
        );
    }
}

#[test]
fn windows_add_up_to_the_whole() {
    let size = [230.0, 61.5];
    let bounded = Domain::new(size).origin([-100.0, 0.0]);
    for domain in [bounded.clone(), bounded.periodic(true), Domain::plane()] {
        let sampler = Sampler::new(domain, 0.8).seed(5);
        let whole = sampler
            .sample()
            .or_else(|_| sampler.clone().window([-1e3, -4.0], [131.0, 70.0]).sample())
            .unwrap();
        // One cut goes exactly through a point.
        let across = [-1e3, whole.coordinates()[40].min(-50.0), 0.0, 0.01, 131.0];
        let up = [-4.0, 33.3, 70.0];
        let window = |i: usize| {
            sampler.clone().window([across[i / 2], up[i % 2]], [across[i / 2 + 1], up[i % 2 + 1]])
        };
        assert!(sorted((0..8).rev().map(|i| window(i).sample().unwrap())) == sorted([whole]));
    }
}

#[test]
fn far_windows_of_the_plane_are_cheap_and_have_no_seam() {
    let far = 1e9;
    let world = Sampler::new(Domain::plane(), 1.0).seed(9);
    let part = |x: f64| {
        world.clone().window([far + x, -far], [far + x + 20.0, 40.0 - far]).sample().unwrap()
    };
    let left = part(0.0);
    let right = part(20.0);
    assert!(left.counts().cells < 2000);
    let both = [left.coordinates(), right.coordinates()].concat();
    // Points beyond the windows cover their outer edges, so only the inside must be covered.
    let verdict =
        verify(&both, &Frame::new([38.0, 38.0]).origin([far + 1.0, 1.0 - far]), 1.0).unwrap();
    assert!(verdict.is_separated() && verdict.is_maximal(), "{verdict:?}");
}

#[test]
fn arrival_times_follow_the_early_kinetics_of_adsorption() {
    let samples =
        Sampler::new(Domain::new([400.0, 400.0]).periodic(true), 1.0).times(true).sample().unwrap();
    let time = 0.05;
    let pi = std::f64::consts::PI;
    let expected = 160_000.0
        * (time - pi / 2.0 * time * time + (pi * pi / 6.0 + pi * 3f64.sqrt() / 4.0) * time.powi(3));
    let early = samples.times().unwrap().iter().filter(|&&arrival| arrival < time).count() as f64;
    assert!((early - expected).abs() < 4.0 * expected.sqrt(), "{early} against {expected}");
}

#[test]
fn every_algorithm_can_be_cancelled() {
    for &algorithm in Algorithm::ALL {
        let sampler = Sampler::new(Domain::new([400.0, 400.0]), 1.0).algorithm(algorithm);
        assert_eq!(sampler.progress(|_| ControlFlow::Break(())).sample(), Err(Error::Cancelled));
    }
}
