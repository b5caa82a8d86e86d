//! `fast-simple` beside `simple` on tori outside the plane, as the whole command.

mod common;

use chockfull_benches::{entrant, hardware, is_benchmarking, race};
use common::{Chockfull, MILLION, bluenoise, plain_arguments};

/// The side in radii of each torus. In one and three dimensions it holds a million samples, in four
/// 17,000 and in five 3,200.
const SIDES: [(usize, f64); 4] = [(1, 1_340_000.0), (3, 111.0), (4, 12.0), (5, 5.0)];

/// The arguments are the dimensions to race, by default all.
fn main() {
    if !is_benchmarking() {
        return;
    }
    let command = &Chockfull::build();
    let wanted = plain_arguments();
    println!("{}", hardware());

    let mut entrants = vec![entrant("bluenoise", || bluenoise(MILLION).len())];
    for (dimension, side) in SIDES {
        if !wanted.is_empty() && !wanted.contains(&dimension.to_string()) {
            continue;
        }

        let size = vec![side.to_string(); dimension].join(",");
        for (algorithm, threads) in [("simple", 1), ("fast-simple", 1), ("fast-simple", 2)] {
            let options = format!("--size {size} --periodic --algorithm {algorithm}");
            let name = format!("{dimension}-D, {algorithm} --threads {threads}");
            entrants.push(entrant(name, move || command.sample_with(&options, threads, "p.npy")));
        }
    }
    race(5, entrants);
}
