//! The points depend on the job alone: not on threads, tiles or windows.

use std::ops::{ControlFlow, Range};

use analysis::{Frame, verify};
use chockfull_mps::{Algorithm, Domain, Error, Sampler, Samples, Shape};

/// The algorithms that work in tiles, with one of each engine.
const TILED: [Algorithm; 2] = [Algorithm::Deterministic, Algorithm::FastSimple];

pub(crate) fn sorted(parts: impl IntoIterator<Item = Samples>) -> Vec<Vec<u64>> {
    let mut points: Vec<Vec<u64>> = Vec::new();
    for part in parts {
        points.extend(part.iter().map(|point| point.iter().map(|x| x.to_bits()).collect()));
    }
    points.sort_unstable();
    points
}

pub(crate) fn fingerprint(sampler: Sampler) -> (usize, u64) {
    let mix =
        |hash: u64, x: &f64| (hash ^ x.to_bits()).wrapping_mul(0x100_0000_01b3).rotate_left(29);
    let samples = sampler.seed(7).sample().unwrap();
    let numbers = samples.coordinates().iter().chain(samples.times().unwrap_or_default());
    (samples.len(), numbers.fold(0, mix))
}

/// Changing one of these changes users' points, and needs a line in the changelog.
#[test]
fn golden_points() {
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
        (860, 7560974441013009365),
        (870, 15063419498147999438),
        (878, 7691278079121126524),
        (874, 8275029924785693063),
        (51672, 13370827915305171241),
        (508, 9279241214949257234),
        (128, 711324238826023350),
    ];
    assert_eq!(found, pinned);
}

/// Each dimension has more than one tile, since their sizes decide the order of the points.
#[test]
fn golden_points_of_fast_simple() {
    let in_box = |size: &[f64]| Sampler::new(Domain::new(size), 1.0);
    let triangle = Shape::new([[[[0.0, 0.0], [50.0, 3.0], [10.0, 25.0]]]]).unwrap();
    let jobs = [
        in_box(&[40_000.0]),
        Sampler::new(Domain::new([300.0, 200.0]).origin([-5.0, 2.0]).periodic(true), 0.9),
        Sampler::new(Domain::plane(), 2.0).window([-30.0, 1e12], [30.0, 1e12 + 50.0]),
        Sampler::new(Domain::shape(triangle), 1.0).keep([[9.0, 9.0]]).times(true),
        in_box(&[130.0, 3.0, 2.0]).times(true),
        in_box(&[64.0, 2.0, 1.0, 0.1]),
        in_box(&[29.0, 1.0, 1.0, 0.5, 0.1]),
    ];

    let pinned = [
        (29975, 13315809073271442305),
        (51486, 15251997088879814225),
        (516, 17553476334641995941),
        (456, 115964744302620309),
        (927, 10619315598419088080),
        (213, 5255970924725677860),
        (75, 11782374814504313723),
    ];
    assert_eq!(jobs.map(|job| fingerprint(job.algorithm(Algorithm::FastSimple))), pinned);
}

#[test]
fn one_two_and_seven_threads_and_the_iterator_agree() {
    let torus =
        |size: &[f64]| Sampler::new(Domain::new(size).periodic(true), 1.0).seed(3).times(true);
    let jobs = [
        (torus(&[560.0, 380.0]), 12),
        (torus(&[560.0, 380.0]).algorithm(Algorithm::FastSimple), 6),
        (torus(&[140.0, 12.0, 9.0]), 2),
    ];

    for (sampler, tile_count) in jobs {
        let tiles = sampler.tiles().unwrap();
        assert_eq!(tiles.size_hint().0, tile_count);
        let serial: Vec<f64> = tiles.flat_map(Samples::into_coordinates).collect();

        for threads in [1, 2, 7] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let samples = pool.install(|| sampler.sample()).unwrap();
            assert!(samples.coordinates() == serial, "{threads} threads: {sampler:?}");
        }
    }
}

#[test]
fn windows_add_up_to_the_whole() {
    let bounded = Domain::new([230.0, 61.5]).origin([-100.0, 0.0]);
    let domains = [bounded.clone(), bounded.periodic(true), Domain::plane()];

    for (domain, algorithm) in domains.iter().flat_map(|domain| TILED.map(|tiled| (domain, tiled)))
    {
        let sampler = Sampler::new(domain.clone(), 0.8).algorithm(algorithm).seed(5);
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
fn windows_of_infinite_space_add_up_and_have_no_seam() {
    let world = Sampler::new(Domain::space(3), 1.0).seed(9);
    let between = |from: f64, to: f64| {
        world.clone().window_in_space([-4.0, 1e9, from], [4.0, 1e9 + 8.0, to]).sample().unwrap()
    };
    let whole = between(-5.0, 4.0);

    let inside = Frame::new([6.0, 6.0, 7.0]).origin([-3.0, 1e9 + 1.0, -4.0]);
    let verdict = verify(whole.coordinates(), &inside, 1.0).unwrap();
    assert!(verdict.is_separated() && verdict.is_maximal(), "{verdict:?}");
    assert!(sorted([between(0.3, 4.0), between(-5.0, 0.3)]) == sorted([whole]));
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
    let time = 0.05;
    let pi = std::f64::consts::PI;
    let expected = 160_000.0
        * (time - pi / 2.0 * time * time + (pi * pi / 6.0 + pi * 3f64.sqrt() / 4.0) * time.powi(3));

    let sampler = Sampler::new(Domain::new([400.0, 400.0]).periodic(true), 1.0).times(true);
    let runs = TILED.map(|algorithm| sampler.clone().algorithm(algorithm).sample().unwrap());
    let count = |samples: &Samples, times: &Range<f64>| {
        samples.times().unwrap().iter().filter(|&arrival| times.contains(arrival)).count() as f64
    };
    for samples in &runs {
        let early = count(samples, &(0.0..time));
        assert!((early - expected).abs() < 4.0 * expected.sqrt(), "{early} against {expected}");
    }

    // Later, the two engines have as many arrivals as each other, through all the epochs.
    for power in -2..20 {
        let times = 2f64.powi(power)..2f64.powi(power + 1);
        let [one, other] = runs.each_ref().map(|samples| count(samples, &times));
        assert!((one - other).abs() < 4.0 * (one + other).sqrt(), "{times:?}: {one}, {other}");
    }
}

#[test]
fn every_algorithm_can_be_cancelled() {
    for &algorithm in Algorithm::ALL {
        let sampler = Sampler::new(Domain::new([400.0, 400.0]), 1.0).algorithm(algorithm);
        assert_eq!(sampler.progress(|_| ControlFlow::Break(())).sample(), Err(Error::Cancelled));
    }
}
