//! Outlines whose rings touch, run together or cross.

use chockfull_mps::{Domain, Error, Sampler, Shape};
use rand::{RngExt, SeedableRng};

use crate::shapes::{Ring, checked, rectangle};

#[test]
fn a_ring_that_crosses_itself_is_refused_with_the_place() {
    for middle in [vec![], vec![[2.0, 2.0]]] {
        for second in [vec![], vec![[2.0, 2.0]]] {
            let ring = [
                vec![[0.0, 0.0]],
                middle.clone(),
                vec![[5.0, 5.0], [4.0, 0.0]],
                second,
                vec![[0.0, 4.0]],
            ]
            .concat();
            assert_eq!(
                Shape::new([[ring]]),
                Err(Error::SelfCrossing { polygon: 0, ring: 0, at: [2.0, 2.0] })
            );
        }
    }
    assert_eq!(Shape::new([[vec![[0.0, 0.0], [1.0, 1.0], [2.0, 2.0]]]]), Err(Error::EmptyShape));
    assert!(matches!(Shape::new([[vec![[f64::NAN, 0.0]]]]), Err(Error::Vertex(_))));
}

#[test]
fn holes_that_stray_or_fill_their_polygon_are_refused() {
    let outline = rectangle(0.0, 0.0, 10.0, 10.0);
    let hole = rectangle(1.0, 1.0, 6.0, 6.0);
    for (low, high) in [(20.0, 22.0), (8.0, 12.0), (4.0, 8.0), (2.0, 3.0)] {
        let result = Shape::new([[&outline, &hole, &rectangle(low, low, high, high)]]);
        assert!(matches!(result, Err(Error::StrayHole { ring: 2, .. })), "{result:?}");
    }
    assert_eq!(Shape::new([[&outline, &outline]]), Err(Error::EmptyShape));
}

fn ring(corners: &[[i32; 2]]) -> Ring {
    corners.iter().map(|corner| corner.map(f64::from)).collect()
}

#[test]
fn a_crossing_along_a_shared_stretch_is_refused_and_a_touching_is_not() {
    let eight = ring(&[[0, 0], [2, 2], [4, 2], [7, 5], [7, -1], [4, 2], [2, 2], [0, 4]]);
    let twice_round = [rectangle(0.0, 0.0, 4.0, 4.0), rectangle(0.0, 0.0, 4.0, 4.0)].concat();
    for crossed in [eight, twice_round] {
        let result = Shape::new([[crossed]]);
        assert!(matches!(result, Err(Error::SelfCrossing { .. })), "{result:?}");
    }
    let outline = rectangle(0.0, 0.0, 9.0, 9.0);
    let hole = rectangle(1.0, 1.0, 3.0, 3.0);
    let leaking = ring(&[[7, 2], [9, 2], [9, 3], [11, 3], [11, 6], [9, 6], [9, 7], [7, 7]]);
    for holes in [vec![leaking], vec![hole.clone(), hole]] {
        let result = Shape::new([[vec![outline.clone()], holes].concat()]);
        assert!(matches!(result, Err(Error::StrayHole { .. })), "{result:?}");
    }
    let dumbbell = ring(&[[0, 0], [2, 2], [4, 2], [7, -1], [7, 5], [4, 2], [2, 2], [0, 4]]);
    let keyhole = ring(&[[0, 0], [9, 0], [9, 9], [0, 9], [0, 0], [3, 3], [3, 6], [6, 6], [3, 3]]);
    checked(&[vec![dumbbell]], 1.0, 0);
    checked(&[vec![keyhole]], 1.0, 0);
}

#[test]
fn an_edge_that_a_hole_shares_whole_borders_nothing() {
    let upper_half = ring(&[[0, 2], [4, 2], [4, 4], [0, 4]]);
    let outline = ring(&[[0, 0], [4, 0], [4, 2], [4, 4], [0, 4], [0, 2]]);
    checked(&[vec![outline, upper_half]], 1.0, 0);
}

/// The hole opens a bay in a slanted side. Rounding leaves a hair across its mouth, or overshoots.
#[test]
fn a_hole_with_two_corners_on_a_side_leaves_no_points_across_its_mouth() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(2);
    for seed in 0..600 {
        let far = [0.0, -17.0, 4e6][seed % 3];
        let steepness = [1.0, 1e-3, 0.0][seed / 3 % 3];
        let mut near = |x: f64| x + steepness * random.random::<f64>();
        let [a, b, c] = [[0.0, 0.0], [30.0, 0.0], [9.0, 20.0]].map(|corner| corner.map(&mut near));
        let [a, b, c] =
            [a, b, c].map(|[x, y]| if seed % 2 == 0 { [x + far, y] } else { [y, x + far] });
        let towards = |to: [f64; 2], share: f64| [0, 1].map(|i| a[i] + share * (to[i] - a[i]));
        let apex = [0, 1].map(|i| (a[i] + b[i] + c[i]) / 3.0);
        let bay = vec![towards(b, 0.1), towards(b, 0.9), apex];
        let samples = checked(&[vec![vec![a, b, c], bay.clone()]], 1.0, seed as u64);
        let notched = [vec![vec![a, bay[0], apex, bay[1], b, c]]];
        let verdict = analysis::verify_in_polygons(samples.coordinates(), &notched, 1.0).unwrap();
        assert!(verdict.passes(), "{notched:?} {verdict:?}");
    }
}

#[test]
fn a_level_gap_of_one_rounding_error_gets_no_points() {
    let outline = rectangle(0.0, 0.3, 9.0, 4.0);
    let bay = rectangle(1.0, 0.1 + 0.2, 8.0, 3.0);
    let samples = checked(&[vec![outline, bay]], 0.5, 0);
    assert!(samples.iter().all(|at| at[0] <= 1.0 || at[0] >= 8.0 || at[1] >= 3.0));
}

/// This far out a gap of rounding is a 500th of a radius wide.
#[test]
fn a_shape_whose_edges_do_not_run_together_loses_no_thin_part() {
    let far = 1e12;
    let square = rectangle(0.0, 0.0, 4.0, 4.0);
    let islet = vec![[9.0, 0.0], [9.003, 0.0], [9.0, 0.003]];
    let moved = |ring: Ring| vec![ring.iter().map(|at| at.map(|x| x + far)).collect()];
    assert!(checked(&[moved(square), moved(islet)], 1.0, 0).iter().any(|at| at[0] > far + 8.0));
}

#[test]
fn the_judge_misses_no_sliver_that_is_wider_than_rounding() {
    let square = rectangle(0.0, 0.0, 4.0, 4.0);
    let needle = vec![[4.0, 1.0], [9.0, 3.0], [4.0, 1.0 + 1e-12]];
    let samples = checked(&[vec![square.clone()]], 1.0, 0);
    let both = [vec![square], vec![needle]];
    assert!(!analysis::verify_in_polygons(samples.coordinates(), &both, 1.0).unwrap().is_maximal());
    checked(&both, 1.0, 0);
}

/// Corners on a small grid touch, overlap and cross in every way. Every other grid is turned, so that
/// they do so only within rounding.
#[test]
fn every_outline_that_is_accepted_is_filled_as_the_judge_reads_it() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut accepted = 0;
    for seed in 0..40_000 {
        let (sine, cosine) = if seed % 2 == 0 { (0.0, 1.0) } else { (seed as f64).sin_cos() };
        let polygon: Vec<Ring> = (0..random.random_range(1..3))
            .map(|_| {
                (0..random.random_range(3..8))
                    .map(|_| [(); 2].map(|()| f64::from(random.random_range(0..3))))
                    .map(|[x, y]| [x * cosine - y * sine, x * sine + y * cosine])
                    .collect()
            })
            .collect();
        let Ok(shape) = Shape::new([&polygon]) else { continue };
        let samples = Sampler::new(Domain::shape(shape), 0.2).seed(seed).sample().unwrap();
        let verdict = analysis::verify_in_polygons(
            samples.coordinates(),
            std::slice::from_ref(&polygon),
            0.2,
        );
        let verdict = verdict.unwrap();
        assert!(verdict.passes(), "{polygon:?} {verdict:?}");
        accepted += 1;
    }
    assert!(accepted > 3000, "{accepted}");
}
