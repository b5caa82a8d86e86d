//! Replays the seed corpus, on stable Rust and with no fuzzer.

use std::fs;
use std::path::Path;

macro_rules! replay {
    ($($target:ident),*) => {$(
        #[test]
        fn $target() {
            let seeds = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("seeds").join(stringify!($target)));
            let replayed = seeds.unwrap().map(|seed| crate::$target(&fs::read(seed.unwrap().path()).unwrap()));
            assert!(replayed.count() > 0);
        }
    )*};
}

replay!(
    cutting,
    ears,
    inverse,
    samplers,
    scoop,
    read_json,
    read_npy,
    read_outline,
    read_psa,
    read_table
);
