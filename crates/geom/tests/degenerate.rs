//! Circles that touch, meet in a point or pass through corners, exactly and within a few roundings.

use std::f64::consts::TAU;

use approx::abs_diff_eq;
use chockfull_geom::{Partition, Piece, Point, Region};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

type P = Point<f64>;

const SIDE: f64 = 0.707;
const ROUNDING: f64 = 8.0 * f64::EPSILON;

fn towards(from: P, angle: f64, distance: f64) -> P {
    from + P::new(angle.cos(), angle.sin()) * distance
}

fn scooped(disks: &[P]) -> Partition<f64> {
    let mut region = Region::rectangle(SIDE, SIDE).unwrap();
    for disk in disks.iter() {
        region.subtract(disk);
    }
    Partition::of(&region)
}

fn check(disks: &[P]) -> Result<(), TestCaseError> {
    let partition = scooped(disks);
    let reversed: Vec<P> = disks.iter().rev().copied().collect();
    prop_assert!(abs_diff_eq!(partition.area(), scooped(&reversed).area(), epsilon = 1e-14));
    for piece in partition.pieces() {
        prop_assert!(piece.area() >= 0.0, "inverted: {piece:?}");
        if let Piece::Chock(chock) = piece {
            prop_assert!(chock.shape().angle() <= TAU / 12.0);
        }
        for (u, v) in (0..25).map(|i| (f64::from(i / 5) / 4.0, f64::from(i % 5) / 4.0)) {
            let point = piece.point_at(&u, &v);
            let in_cell = |x: f64| (-ROUNDING..=SIDE + ROUNDING).contains(&x);
            prop_assert!(in_cell(point.x) && in_cell(point.y), "{point:?} of {piece:?}");
            for disk in disks {
                let depth = 1.0 - point.distance_squared(disk).sqrt();
                prop_assert!(
                    depth <= ROUNDING,
                    "{point:?} of {piece:?} is {depth:e} into {disk:?}"
                );
            }
        }
    }
    Ok(())
}

fn nudge() -> impl Strategy<Value = f64> {
    prop_oneof![
        (-4..=4).prop_map(|units| f64::from(units) * f64::EPSILON / 2.0),
        (-16.0..-2.0, any::<bool>()).prop_map(|(e, up)| if up {
            10f64.powf(e)
        } else {
            -10f64.powf(e)
        }),
    ]
}

/// A point of the cell, as likely as not on a side or at a corner.
fn site() -> impl Strategy<Value = P> {
    let coordinate = || prop_oneof![3 => 0.0..SIDE, 1 => Just(0.0), 1 => Just(SIDE)];
    (coordinate(), coordinate()).prop_map(|(x, y)| P::new(x, y))
}

/// A direction, often along an axis so that a circle through a side is tangent to it.
fn angle() -> impl Strategy<Value = f64> {
    prop_oneof![0.0..TAU, (0..8, nudge()).prop_map(|(k, off)| f64::from(k) * TAU / 8.0 + off)]
}

fn with_bystanders(disks: impl Strategy<Value = Vec<P>>) -> impl Strategy<Value = Vec<P>> {
    let bystander = (0.0..TAU, 0.9..1.5)
        .prop_map(|(angle, distance)| towards(P::new(SIDE / 2.0, SIDE / 2.0), angle, distance));
    (disks, prop::collection::vec(bystander, 0..3))
        .prop_map(|(a, b)| [a, b].concat())
        .prop_shuffle()
}

fn tangent_pair() -> impl Strategy<Value = Vec<P>> {
    (site(), angle(), nudge())
        .prop_map(|(at, angle, gap)| vec![towards(at, angle, 1.0 + gap), towards(at, angle, -1.0)])
}

fn through_a_point() -> impl Strategy<Value = Vec<P>> {
    let spokes = prop::collection::vec((prop_oneof![Just(0.0), -0.5..0.5], nudge()), 3..=6);
    (site(), angle(), spokes).prop_map(|(at, first, spokes)| {
        let step = TAU / spokes.len() as f64;
        let disk = |(k, (turn, gap)): (usize, (f64, f64))| {
            towards(at, first + step * k as f64 + turn, 1.0 + gap)
        };
        spokes.into_iter().enumerate().map(disk).collect::<Vec<P>>()
    })
}

fn through_corners_and_sides() -> impl Strategy<Value = Vec<P>> {
    let disk =
        (site(), angle(), nudge()).prop_map(|(at, angle, gap)| towards(at, angle, 1.0 + gap));
    prop::collection::vec(disk, 1..4)
}

proptest! {
    #![proptest_config(Config {
        cases: Config::default().cases.max(20_000),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn tangent_circles(disks in with_bystanders(tangent_pair())) {
        check(&disks)?;
    }

    #[test]
    fn three_to_six_circles_through_a_point(disks in with_bystanders(through_a_point())) {
        check(&disks)?;
    }

    #[test]
    fn circles_through_corners_or_tangent_to_sides(disks in with_bystanders(through_corners_and_sides())) {
        check(&disks)?;
    }
}

#[test]
fn a_disk_cuts_an_arc_that_rounding_has_turned_round() {
    let disks = [
        P::new(-0.2929999999999998, 0.22895538179171923),
        P::new(1.7069999999999999, 0.22895534333815473),
        P::new(0.5641092961002375, 1.2186938364756112),
    ];
    check(&disks).unwrap();
}
