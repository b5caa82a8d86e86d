//! Separation and covering, against known answers and brute force.

use approx::assert_relative_eq;
use chockfull_analysis::{Error, Frame, spacing, verify};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The middles of the unit cubes of a box with this side.
fn lattice(side: usize, dimension: u32) -> Vec<f64> {
    let point = |k: usize| (0..dimension).map(move |axis| (k / side.pow(axis) % side) as f64 + 0.5);
    (0..side.pow(dimension)).flat_map(point).collect()
}

fn distance(a: &[f64], b: &[f64], size: &[f64], periodic: bool) -> f64 {
    let gap = |i: usize| {
        let gap = (a[i] - b[i]).abs();
        if periodic { gap.min(size[i] - gap) } else { gap }
    };
    (0..a.len()).map(|i| gap(i).powi(2)).sum::<f64>().sqrt()
}

#[test]
fn a_lattice_has_its_known_spacing_in_every_dimension() {
    for dimension in 1..=4 {
        for periodic in [false, true] {
            let frame = Frame::new(vec![2.0; dimension as usize]).periodic(periodic);
            let found = spacing(&lattice(2, dimension), &frame).unwrap();
            assert!(found.nearest.iter().all(|&nearest| nearest == 1.0));
            assert_relative_eq!(
                found.hole.depth,
                f64::from(dimension).sqrt() / 2.0,
                epsilon = 2e-15
            );
        }
    }
}

/// Draws a set, and compares its spacing with the distances between all points and to random
/// places.
fn assert_agrees_with_brute_force(
    size: &[f64],
    periodic: bool,
    count: usize,
    random: &mut ChaCha8Rng,
) {
    let mut draw = || size.iter().map(|side| side * random.random::<f64>()).collect::<Vec<_>>();
    let points: Vec<_> = (0..count).map(|_| draw()).collect();
    let found = spacing(&points.concat(), &Frame::new(size).periodic(periodic)).unwrap();

    let depth = |place: &[f64], skipped: Option<usize>| {
        (0..count)
            .filter(|&index| Some(index) != skipped)
            .map(|index| distance(&points[index], place, size, periodic))
            .fold(f64::INFINITY, f64::min)
    };

    assert_relative_eq!(depth(&found.hole.centre, None), found.hole.depth, epsilon = 1e-14);
    for _ in 0..20_000 {
        assert!(depth(&draw(), None) <= found.hole.depth, "{size:?} {count}");
    }

    let shortest_side = size.iter().copied().fold(f64::INFINITY, f64::min);
    let to_own_image = if periodic { shortest_side } else { f64::INFINITY };
    for (index, point) in points.iter().enumerate() {
        let nearest = depth(point, Some(index)).min(to_own_image);
        assert_relative_eq!(found.nearest[index], nearest, epsilon = 1e-14);
    }
}

#[test]
fn random_sets_agree_with_brute_force() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let sizes: [&[f64]; 6] =
        [&[7.0], &[3.0, 2.0], &[9.0, 1e-7], &[2.0, 3.0, 1.5], &[5.0, 1e-6, 1e-6], &[1.0; 4]];

    for size in sizes {
        let is_thick = size[size.len() - 1] > 0.1;
        for periodic in [false, is_thick] {
            for count in [1, 2, 3, 40] {
                assert_agrees_with_brute_force(size, periodic, count, &mut random);
            }
        }
    }
}

#[test]
fn a_missing_point_is_named_as_the_hole_at_any_scale_and_origin() {
    for (scale, origin) in [(1.0, 0.0), (1e-300, 0.0), (1e300, -3e300), (0.25, 1e9)] {
        let mut points = lattice(5, 2);
        points.drain(24..26);
        for x in &mut points {
            *x = origin + *x * scale;
        }

        let frame = Frame::new([5.0 * scale; 2]).origin([origin; 2]);
        let verdict = verify(&points, &frame, 0.9 * scale).unwrap();
        assert!(verdict.is_separated() && !verdict.is_maximal());
        assert_relative_eq!(verdict.hole.depth / scale, 1.0, epsilon = 1e-14);
        assert_relative_eq!((verdict.hole.centre[0] - origin) / scale, 2.5, epsilon = 1e-14);
    }
}

#[test]
fn a_set_that_is_shared_among_threads_has_the_same_hole_wherever_that_is() {
    const SIDE: usize = 28;
    let frame = Frame::new([SIDE as f64; 3]).periodic(true);
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let shaken: Vec<f64> =
        lattice(SIDE, 3).iter().map(|x| x + 0.02 * random.random::<f64>()).collect();

    for missing in [0, 9_999, SIDE.pow(3) - 1] {
        let mut points = shaken.clone();
        let gone: Vec<f64> = points.drain(3 * missing..3 * missing + 3).collect();

        let [alone, shared] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| spacing(&points, &frame)).unwrap()
        });
        assert!(alone == shared);
        assert!(
            distance(&alone.hole.centre, &gone, &[SIDE as f64; 3], true) < 0.05,
            "{:?}",
            alone.hole
        );
    }
}

#[test]
fn a_close_pair_across_the_seam_is_found_only_on_a_torus() {
    let points = [0.1, 1.0, 2.0, 1.0, 3.8, 1.0];
    assert!(verify(&points, &Frame::new([4.0, 2.0]), 1.5).unwrap().is_separated());
    let pair =
        verify(&points, &Frame::new([4.0, 2.0]).periodic(true), 1.5).unwrap().closest.unwrap();
    assert_eq!(pair.indices, [0, 2]);
    assert_relative_eq!(pair.distance, 0.3, epsilon = 1e-15);
}

#[test]
fn duplicates_strays_and_the_empty_set_fail() {
    for dimension in [2, 3] {
        let frame = Frame::new(vec![1.0; dimension]);
        let point = vec![0.5; dimension];
        assert!(verify(&point, &frame, 1.0).unwrap().passes());
        assert_eq!(verify(&point.repeat(9), &frame, 1.0).unwrap().closest.unwrap().distance, 0.0);
        assert_eq!(
            verify(&[point, vec![1e300; dimension]].concat(), &frame, 1.0).unwrap().outside,
            [1]
        );
        assert!(!verify(&[], &frame, 1.0).unwrap().is_maximal());
    }
}

#[test]
fn bad_input_is_refused() {
    let unit = Frame::new([1.0, 1.0]);
    assert_eq!(verify(&[], &unit, 0.0), Err(Error::Radius(0.0)));
    assert_eq!(spacing(&[], &Frame::new([1.0, -1.0])), Err(Error::Size(-1.0)));
    assert_eq!(spacing(&[0.0, 0.0, 0.0, f64::NAN], &unit), Err(Error::NotFinite(1)));
    assert!(matches!(spacing(&[0.0], &unit), Err(Error::Ragged { .. })));
    assert!(matches!(spacing(&[], &Frame::new([1.0; 7])), Err(Error::Dimension { .. })));
}

#[test]
fn points_that_nearly_coincide_do_not_change_the_hole() {
    let mut random = ChaCha8Rng::seed_from_u64(5);
    for case in 0..2000 {
        let frame = Frame::new([2.828125, 3.0]).periodic(case % 2 == 0);
        let single: Vec<f64> = (0..14).map(|_| random.random_range(0.0..2.8)).collect();
        let nudge = |(i, x): (usize, &f64)| if case / 2 % 3 == i % 2 { *x } else { x.next_up() };
        let twins = single.iter().enumerate().map(nudge);
        let doubled: Vec<f64> = single.iter().copied().chain(twins).collect();
        let depth = |points: &[f64]| spacing(points, &frame).unwrap().hole.depth;
        assert_relative_eq!(depth(&doubled), depth(&single), epsilon = 1e-12);
    }
}
