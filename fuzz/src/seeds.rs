//! Replays the seed corpus, on stable Rust and with no fuzzer.

use std::fs;
use std::path::Path;

/// Runs a check on each file in the folder of this target, which must have some.
fn replay(target: &str, check: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("seeds").join(target);

    let mut replayed = 0;
    for seed in fs::read_dir(folder).unwrap() {
        check(&fs::read(seed.unwrap().path()).unwrap());
        replayed += 1;
    }
    assert!(replayed > 0);
}

macro_rules! replay_tests {
    ($($target:ident),*) => {$(
        #[test]
        fn $target() {
            replay(stringify!($target), crate::$target);
        }
    )*};
}

replay_tests!(
    cutting,
    ears,
    inverse,
    mending,
    precision,
    samplers,
    scoop,
    soups,
    varying,
    read_json,
    read_mesh,
    read_npy,
    read_outline,
    read_particles,
    read_ply,
    read_psa,
    read_raster,
    read_shapefile,
    read_table,
    read_topojson,
    read_wkb
);
