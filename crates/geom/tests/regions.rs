//! Components, pieces and uniformity, on regions in general position.

use approx::assert_abs_diff_eq;
use chockfull_geom::{Partition, Piece, PlacedChock, Point, Region, clip_ears};

type P = Point<f64>;

const SIDE: f64 = 0.7;
const TWO_PARTS: [P; 2] = [P { x: -0.33, y: -0.34 }, P { x: 1.04, y: 1.03 }];
/// A disk that nearly reaches the far side, so that its arc must be split.
const NECK: [P; 1] = [P { x: 0.3, y: -0.31 }];
const POCKET: [P; 3] = [P { x: -0.7, y: 0.1 }, P { x: 1.3, y: -0.3 }, P { x: 0.5, y: 1.5 }];

fn scooped(mut region: Region<f64>, disks: &[P]) -> Region<f64> {
    for disk in disks.iter() {
        region.subtract(disk);
    }
    region
}

fn square(disks: &[P]) -> Region<f64> {
    scooped(Region::rectangle(SIDE, SIDE).unwrap(), disks)
}

/// Pearson's statistic per bin, for points counted in an 8 × 8 grid against the free area of each.
fn misfit(disks: &[P], sample: impl Fn(&Partition<f64>, [f64; 3]) -> P) -> f64 {
    let partition = Partition::of(&square(disks));
    let step = SIDE / 8.0;
    let points = 400_000;
    let mut counts = [0.0; 64];
    for k in 0..points {
        let numbers = [2f64, 3.0, 5.0].map(|n| (f64::from(k) * n.sqrt()).fract());
        let point = sample(&partition, numbers);
        counts[((point.y / step) as usize).min(7) * 8 + ((point.x / step) as usize).min(7)] += 1.0;
    }
    let term = |bin: usize| {
        let corner = P::new((bin % 8) as f64, (bin / 8) as f64) * step;
        let moved: Vec<P> = disks.iter().map(|disk| disk - corner).collect();
        let area = Partition::of(&scooped(Region::rectangle(step, step).unwrap(), &moved)).area();
        let expected = f64::from(points) * area / partition.area();
        (expected > 0.0 || counts[bin] > 0.0).then(|| (counts[bin] - expected).powi(2) / expected)
    };
    let terms: Vec<f64> = (0..64).filter_map(term).collect();
    terms.iter().sum::<f64>() / terms.len() as f64
}

#[test]
fn points_fall_in_each_sub_area_in_proportion_to_it() {
    for disks in [&TWO_PARTS[..], &NECK, &POCKET, &[]] {
        let misfit = misfit(disks, |partition, numbers| partition.point_at(&numbers).unwrap());
        assert!(misfit < 1.0, "{misfit} for {disks:?}");
    }
}

#[test]
fn the_uniformity_test_catches_chocks_sampled_evenly_by_angle() {
    let biased = |partition: &Partition<f64>, [pick, u, v]: [f64; 3]| {
        let mut left = pick * partition.area();
        let reached = |piece: &Piece<f64>| {
            left -= piece.area();
            left <= 0.0
        };
        match partition.pieces().find(reached).unwrap() {
            Piece::Chock(chock) => chock.point_at(&u.powi(3), &v),
            Piece::Triangle(triangle) => triangle.point_at(&u, &v),
        }
    };
    assert!(misfit(&NECK, biased) > 10.0);
}

#[test]
fn disks_split_a_region_into_components_or_remove_it() {
    assert_eq!(square(&TWO_PARTS[..1]).loops().count(), 1);
    assert_eq!(square(&TWO_PARTS).loops().count(), 2);
    assert_eq!(square(&[P::new(0.35, -0.29)]).loops().count(), 2);
    assert!(square(&[P::new(0.1, 0.2)]).is_empty());
    assert_eq!(Partition::of(&square(&[P::new(0.1, 0.2)])).point_at(&[0.5; 3]), None);
}

#[test]
fn an_arc_is_split_only_where_its_chocks_would_leave_the_region() {
    let chocks = |disks: &[P]| {
        let partition = Partition::of(&square(disks));
        partition.pieces().filter(|piece| matches!(piece, Piece::Chock(_))).count()
    };
    assert_eq!(chocks(&NECK), 4);
    assert_eq!(chocks(&[P::new(0.3, -0.6)]), 2);
}

#[test]
fn a_placed_chock_splits_into_parts_that_add_up() {
    for tangent in [0.6, -0.6] {
        let chock = PlacedChock::new(P::new(1.0, 2.0), P::new(1.6, 2.8), tangent);
        let (triangle, halves) = chock.split();
        let parts = triangle.area() + halves[0].shape().area() + halves[1].shape().area();
        assert_abs_diff_eq!(parts, chock.shape().area(), epsilon = 1e-15);
        assert!(halves[0].corners()[2].distance_squared(&halves[1].corners()[2]) < 1e-29);
    }
}

#[test]
fn cells_that_are_too_large_inverted_or_concave_are_refused() {
    for (width, height) in [(0.8, 0.8), (-0.5, -0.5), (0.0, 0.5), (f64::NAN, 0.5)] {
        assert!(Region::rectangle(width, height).is_none());
    }
    let dart = [(0.0, 0.0), (0.5, 0.0), (0.1, 0.1), (0.0, 0.5)].map(|(x, y)| P::new(x, y));
    assert!(Region::convex(&dart).is_none() && Region::convex(&dart[..2]).is_none());
    assert!(Region::convex(&dart[..3]).is_some());
}

#[test]
fn ears_are_clipped_round_collinear_and_repeated_corners() {
    let notched = [(0, 0), (1, 0), (2, 0), (2, 0), (2, 2), (1, 1), (1, 1), (0, 2), (0, 1)];
    for first in 0..notched.len() {
        let mut polygon: Vec<P> =
            notched.iter().map(|&(x, y)| P::new(x.into(), y.into())).collect();
        polygon.rotate_left(first);
        let mut area = 0.0;
        clip_ears(&mut polygon, |triangle| area += triangle.area());
        assert_eq!(area, 3.0);
    }
}

#[test]
fn many_disks_at_once_leave_the_same_bits_as_one_by_one() {
    let noise = |k: u32, root: f64| (f64::from(k * k) * root.sqrt()).fract();
    let along = |k: u32| f64::from(k) / 500.0 - 0.5;
    let track = |k| P::new(along(k), -0.7 + 0.05 * (5.0 * along(k)).sin());
    let two_banks = |k| {
        P::new(along(k), if k % 2 == 0 { -0.66 } else { 1.34 + 0.1 * along(k) * (along(k) - 0.3) })
    };
    let shuffled = |k| track(k * 377 % 1000);
    let cloud = |k| P::new(-0.6 + 0.01 * noise(k, 2.0), -0.5 + 0.3 * noise(k, 3.0));

    let mut longest = 0;
    for centre in [&track as &dyn Fn(u32) -> P, &two_banks, &shuffled, &cloud] {
        let disks: Vec<P> = (0..1000).map(centre).collect();
        let mut at_once = square(&[]);
        at_once.subtract_all(&disks);

        let edges = |region: &Region<f64>| -> Vec<Vec<_>> {
            region.loops().map(|outline| outline.edges().collect()).collect()
        };
        assert_eq!(edges(&at_once), edges(&square(&disks)));
        longest = edges(&at_once).iter().map(Vec::len).fold(longest, usize::max);
    }
    assert!(longest > 100, "{longest}");
}
