//! Walks through an endless forest, keeping only the chunks round the walker. A chunk that was
//! forgotten comes back with the same trees, and no two trees are too close, even across a seam.

use std::collections::HashMap;

use chockfull_mps::{Domain, Error, Sampler, Samples};

const CHUNK: f64 = 64.0;
const TREE_SPACING: f64 = 3.0;

fn chunk(world: &Sampler, [column, row]: [i64; 2]) -> Result<Samples, Error> {
    let corner = |column: i64, row: i64| [column as f64 * CHUNK, row as f64 * CHUNK];
    world.clone().window(corner(column, row), corner(column + 1, row + 1)).sample()
}

fn main() -> Result<(), Error> {
    let world = Sampler::new(Domain::plane(), TREE_SPACING).seed(2024);
    let mut loaded: HashMap<[i64; 2], Samples> = HashMap::new();
    for [x, y] in [[0, 0], [1, 0], [2, 1], [50_000_000, -7], [0, 0]] {
        let near: Vec<[i64; 2]> = (0..9).map(|i| [x + i % 3 - 1, y + i / 3 - 1]).collect();
        loaded.retain(|place, _| near.contains(place));
        let missing: Vec<_> =
            near.into_iter().filter(|place| !loaded.contains_key(place)).collect();
        for &place in &missing {
            loaded.insert(place, chunk(&world, place)?);
        }
        let here = &loaded[&[x, y]];
        let trees = here.len();
        let first = &here.coordinates()[..2];
        println!(
            "chunk ({x}, {y}): {} chunks made, {trees} trees here, the first at {first:.3?}",
            missing.len()
        );
    }
    Ok(())
}
