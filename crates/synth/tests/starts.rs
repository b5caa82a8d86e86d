//! A synthesis begins at the points that it is given, however uneven they are.

use analysis::{Frame, spacing};
use chockfull_synth::{Density, Noise, Start, Synthesizer};

const COUNT: usize = 2000;

/// A lattice in a square with this side, from this corner.
fn clump(count: usize, corner: f64, side: f64) -> Vec<[f64; 2]> {
    let point = |i: f64| [(i * 0.618).fract(), i / count as f64].map(|x| corner + side * x);
    (0..count).map(|i| point(i as f64)).collect()
}

fn from(noise: &str, points: &[[f64; 2]]) -> Synthesizer {
    let target = Noise::named(noise).unwrap().target().unwrap();
    Synthesizer::new(target, points.len()).start(Start::Points(points.to_vec()))
}

/// How far the fullest or the emptiest of 4 × 4 blocks is from its share, as a part of that.
fn unevenness(points: &[[f64; 2]]) -> f64 {
    let mut counts = [0.0; 16];
    for [x, y] in points {
        counts[(4.0 * y) as usize * 4 + (4.0 * x) as usize] += 1.0;
    }
    let share = points.len() as f64 / 16.0;
    counts.iter().map(|count| (count / share - 1.0).abs()).fold(0.0, f64::max)
}

/// In spacings.
fn deepest_hole(points: &[[f64; 2]]) -> f64 {
    let found = spacing(points.as_flattened(), &Frame::new([1.0; 2]).periodic(true)).unwrap();
    found.hole.depth * (points.len() as f64).sqrt()
}

/// The mean distance from a point of one set to the nearest of another, in spacings.
fn mean_gap(one: &[[f64; 2]], other: &[[f64; 2]]) -> f64 {
    let gap =
        |[x, y]: &[f64; 2]| other.iter().map(|[u, v]| (x - u).hypot(y - v)).fold(1.0, f64::min);
    one.iter().map(gap).sum::<f64>() / (one.len() as f64).sqrt()
}

#[test]
fn with_no_iteration_a_clump_is_where_it_was() {
    let given = clump(COUNT, 0.3, 0.1);
    let unmoved = from("green", &given).max_iterations(0).run().unwrap();
    assert!(mean_gap(&given, &unmoved.points) < 0.015 && mean_gap(&unmoved.points, &given) < 0.015);
}

#[test]
fn two_clumps_end_in_two_sets() {
    let ramp = Density::new(vec![0.3, 0.6, 1.0, 0.0], 2).unwrap();

    for density in [None, Some(ramp)] {
        let [one, other] = [clump(500, 0.2, 0.02), clump(500, 0.6, 0.1)].map(|given| {
            let mut synthesizer = from("blue", &given).max_iterations(100);
            if let Some(density) = &density {
                synthesizer = synthesizer.density(density.clone());
            }
            synthesizer.run().unwrap().points
        });
        assert!(mean_gap(&one, &other) > 0.25, "{}", mean_gap(&one, &other));
    }
}

#[test]
fn a_grid_a_clump_a_line_and_a_single_spot_all_end_even() {
    let line: Vec<[f64; 2]> = clump(COUNT, 0.0, 1.0).iter().map(|&[x, _]| [x, 0.25]).collect();

    for (name, synthesizer) in [
        ("grid", from("green", &line).start(Start::Grid)),
        ("clump", from("green", &clump(COUNT, 0.5, 0.02))),
        ("line", from("blue", &line)),
        ("spot", from("green", &clump(COUNT, 0.5, 0.0))),
        ("corner", from("blue", &clump(COUNT, 0.0, 0.0))),
    ] {
        let result = synthesizer.max_iterations(250).run().unwrap();
        assert!(unevenness(&result.points) < 0.15, "{name}: {}", unevenness(&result.points));
        assert!(result.errors.last() < Some(&0.01), "{name}: {:?}", result.errors.last());
    }
}

#[test]
fn pink_noise_from_a_clump_has_a_great_hole_under_the_published_solver_alone() {
    let ours = from("pink", &clump(1000, 0.5, 0.02));
    let holes = [ours.clone(), ours.as_published()]
        .map(|solver| deepest_hole(&solver.max_iterations(400).run().unwrap().points));
    assert!(holes[0] < 3.5 && holes[1] > 5.0, "{holes:?}");
}

#[test]
fn a_result_that_is_rightly_uneven_goes_on_from_where_it_is() {
    let target = Noise::named("pink").unwrap().with("height", 20.0).unwrap().target().unwrap();
    let synthesizer = Synthesizer::new(target, 1000).max_iterations(300);
    let result = synthesizer.run().unwrap().points;
    assert!(unevenness(&result) > 0.7, "{}", unevenness(&result));

    let resumed = synthesizer.start(Start::Points(result.clone())).max_iterations(2).run().unwrap();
    assert!(mean_gap(&resumed.points, &result) < 0.1);
}

#[test]
fn a_large_spot_is_even_within_eighty_iterations() {
    let result = from("blue", &clump(50_000, 0.5, 0.0)).max_iterations(80).run().unwrap();
    assert!(unevenness(&result.points) < 0.05, "{}", unevenness(&result.points));
}

#[test]
fn a_spot_of_few_points_ends_even() {
    for count in [100, 400] {
        let result = from("blue", &clump(count, 0.5, 0.0)).max_iterations(200).run().unwrap();
        assert!(deepest_hole(&result.points) < 1.6, "{count}: {}", deepest_hole(&result.points));
    }
}

#[test]
fn clumps_that_give_each_quarter_of_the_square_its_share_are_carried_apart_too() {
    let quarters = [[0.0, 0.0], [0.0, 0.5], [0.5, 0.0], [0.5, 0.5]];
    let copy = |[right, up]: [f64; 2]| {
        clump(375, 0.24, 0.02).into_iter().map(move |[x, y]| [x + right, y + up])
    };
    let in_four: Vec<[f64; 2]> = quarters.into_iter().flat_map(copy).collect();

    for given in [clump(100, 0.49, 0.02), clump(575, 0.49, 0.02), in_four] {
        let on_torus = from("blue", &given).max_iterations(100);
        let on_picture = on_torus.clone().density(Density::new(vec![1.0], 1).unwrap());

        for synthesizer in [on_torus, on_picture] {
            let hole = deepest_hole(&synthesizer.run().unwrap().points);
            assert!(hole < 2.0, "{}: {hole}", given.len());
        }
    }
}

#[test]
fn a_clump_on_a_picture_reaches_an_island_of_ink() {
    let islands = Density::new(vec![1.0, 0.0, 0.0, 1.0], 4).unwrap();
    let synthesizer = from("blue", &clump(COUNT, 0.1, 0.02)).density(islands).max_iterations(20);

    let on_the_right = synthesizer.run().unwrap().points.iter().filter(|[x, _]| *x > 0.5).count();
    assert!(on_the_right.abs_diff(COUNT / 2) < COUNT / 20, "{on_the_right}");
}
