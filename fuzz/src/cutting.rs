//! Cutting shapes into cells, with given points, judged by `analysis`.

use analysis::{Frame, spacing, verify_in_polygons};
use mps::{Domain, Error, Sampler, Shape};

use crate::choices::Choices;

const CELL: f64 = 181.0 / 256.0;

/// A point that is often on a grid line, and often where another is.
fn point(choices: &mut Choices<'_>) -> [f64; 2] {
    [(); 2].map(|()| {
        let cells = if choices.below(3) > 0 {
            choices.below(13) as f64 / 2.0
        } else {
            6.0 * choices.fraction()
        };
        choices.disturb(cells * CELL)
    })
}

pub fn cutting(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let (seed, shift) = (choices.below(256) as u64, choices.pick(&[1.0, 1.0, -3.0, 4e6]));
    if choices.below(4) == 0 {
        let given: Vec<_> =
            (0..choices.below(9)).map(|_| point(choices).map(|x| x - CELL)).collect();
        return around(&given, choices.below(2) == 0, seed);
    }
    let mut polygons: Vec<Vec<Vec<[f64; 2]>>> = Vec::new();
    for _ in 0..=choices.below(3) {
        let ring: Vec<_> =
            (0..3 + choices.below(4)).map(|_| point(choices).map(|x| x + shift)).collect();
        // Fans of triangles overlap and share edges, and unlike a random ring they never cross.
        let has_area = |t: &[[f64; 2]; 3]| {
            ((t[1][0] - t[0][0]) * (t[2][1] - t[0][1]) - (t[1][1] - t[0][1]) * (t[2][0] - t[0][0]))
                .abs()
                > 1e-6
        };
        let triangles =
            ring[1..].windows(2).map(|side| [ring[0], side[0], side[1]]).filter(has_area);
        for corners in triangles {
            let inset = corners.map(|corner| {
                [0, 1]
                    .map(|i| (corner[i] + corners.iter().map(|other| other[i]).sum::<f64>()) / 4.0)
            });
            polygons.push(
                [corners.to_vec(), inset.to_vec()][..1 + usize::from(choices.below(4) == 1)]
                    .to_vec(),
            );
        }
    }
    let samples = match Shape::new(&polygons)
        .and_then(|shape| Sampler::new(Domain::shape(shape), 1.0).seed(seed).sample())
    {
        Err(Error::EmptyShape) => return,
        result => result.unwrap_or_else(|error| panic!("{error}: {polygons:?}")),
    };
    let verdict =
        verify_in_polygons(samples.coordinates(), &polygons, 1.0).expect("the points are finite");
    assert!(verdict.passes(), "{verdict:?} in {polygons:?}, seed {seed}");
}

fn around(given: &[[f64; 2]], periodic: bool, seed: u64) {
    let (size, rounding) = ([4.0 * CELL, 3.0], 8.0 * f64::EPSILON);
    let samples = Sampler::new(Domain::new(size).periodic(periodic), 1.0)
        .keep(given)
        .seed(seed)
        .sample()
        .expect("the job is valid");
    let found = spacing(samples.coordinates(), &Frame::new(size).periodic(periodic))
        .expect("the points are finite");
    let is_exact = found.hole.depth <= 1.0 + rounding
        && found.nearest[given.len()..].iter().all(|&nearest| nearest >= 1.0 - rounding);
    assert!(
        is_exact && samples.coordinates().starts_with(given.as_flattened()),
        "{found:?} round {given:?}, {periodic}, seed {seed}"
    );
}
