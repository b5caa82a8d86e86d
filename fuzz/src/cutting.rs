//! Cutting shapes into cells, with given points, judged by `analysis`.

use analysis::{Frame, spacing, verify_in_polygons};
use formats::Polygon;
use mps::{Algorithm, Domain, Error, Sampler, Shape};

use crate::choices::{CELL, Choices};

/// How far a distance may be on the wrong side of the radius.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// A triangle is left out unless twice its area is over this.
const LEAST_DOUBLED_AREA: f64 = 1e-6;

type Triangle = [[f64; 2]; 3];

/// The two ways of filling shapes and the room round given points.
const ENGINES: [Algorithm; 2] = [Algorithm::Deterministic, Algorithm::FastSimple];

pub fn cutting(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let seed = choices.below(256) as u64;
    let shift = choices.pick(&[1.0, 1.0, -3.0, 4e6]);

    if choices.below(4) == 0 {
        let count = choices.below(9);
        let given = points(choices, count, -CELL);
        let periodic = choices.below(2) == 0;
        for algorithm in ENGINES {
            check_given_points(algorithm, &given, periodic, seed);
        }
    } else {
        let polygons = polygons(choices, shift);
        for algorithm in ENGINES {
            check_shape(algorithm, &polygons, seed);
        }
    }
}

/// Points that are often on a grid line, and often where another is, until they are shifted.
fn points(choices: &mut Choices<'_>, count: usize, shift: f64) -> Vec<[f64; 2]> {
    let mut points = Vec::new();
    for _ in 0..count {
        let x = coordinate(choices);
        let y = coordinate(choices);
        points.push([x + shift, y + shift]);
    }
    points
}

fn coordinate(choices: &mut Choices<'_>) -> f64 {
    let is_round = choices.below(3) > 0;
    let cells = if is_round { choices.below(13) as f64 / 2.0 } else { 6.0 * choices.fraction() };
    choices.disturb(cells * CELL)
}

/// Fans of triangles, some with a hole. They overlap and share edges, and unlike a random ring none
/// crosses itself.
fn polygons(choices: &mut Choices<'_>, shift: f64) -> Vec<Polygon> {
    let mut polygons = Vec::new();

    let fans = 1 + choices.below(3);
    for _ in 0..fans {
        let count = 3 + choices.below(4);
        let ring = points(choices, count, shift);

        for side in ring[1..].windows(2) {
            let triangle = [ring[0], side[0], side[1]];
            if doubled_area(triangle) <= LEAST_DOUBLED_AREA {
                continue;
            }

            let mut rings = vec![triangle.to_vec()];
            if choices.below(4) == 1 {
                rings.push(shrunk(triangle).to_vec());
            }
            polygons.push(rings);
        }
    }
    polygons
}

fn doubled_area([a, b, c]: Triangle) -> f64 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs()
}

/// The triangle at a quarter of its size, round the same centroid.
fn shrunk(triangle: Triangle) -> Triangle {
    let [a, b, c] = triangle;
    let sum_x = a[0] + b[0] + c[0];
    let sum_y = a[1] + b[1] + c[1];
    triangle.map(|[x, y]| [(x + sum_x) / 4.0, (y + sum_y) / 4.0])
}

fn check_shape(algorithm: Algorithm, polygons: &[Polygon], seed: u64) {
    let result = Shape::new(polygons).and_then(|shape| {
        Sampler::new(Domain::shape(shape), 1.0).algorithm(algorithm).seed(seed).sample()
    });
    let samples = match result {
        Ok(samples) => samples,
        Err(Error::EmptyShape) => return,
        Err(error) => panic!("{error}: {polygons:?}"),
    };

    let verdict =
        verify_in_polygons(samples.coordinates(), polygons, 1.0).expect("the points are finite");
    assert!(verdict.passes(), "{algorithm}: {verdict:?} in {polygons:?}, seed {seed}");
}

/// Checks that the given points come first, and that the others keep their distance and leave no room.
fn check_given_points(algorithm: Algorithm, given: &[[f64; 2]], periodic: bool, seed: u64) {
    let size = [4.0 * CELL, 3.0];
    let sampler = Sampler::new(Domain::new(size).periodic(periodic), 1.0)
        .keep(given)
        .algorithm(algorithm)
        .seed(seed);
    let samples = sampler.sample().expect("the job is valid");

    let frame = Frame::new(size).periodic(periodic);
    let found = spacing(samples.coordinates(), &frame).expect("the points are finite");

    let is_maximal = found.hole.depth <= 1.0 + ROUNDING;
    let is_separated = found.nearest[given.len()..].iter().all(|&gap| gap >= 1.0 - ROUNDING);
    let keeps_given = samples.coordinates().starts_with(given.as_flattened());
    assert!(
        is_maximal && is_separated && keeps_given,
        "{algorithm}: {found:?} round {given:?}, {periodic}, seed {seed}"
    );
}
