//! The smallest build: with no threads, no pictures and no images.
#![cfg(not(any(feature = "threads", feature = "pictures", feature = "images")))]

mod common;

use common::{Folder, released};

#[test]
fn it_gives_the_released_bytes() {
    // It is tested unoptimised, so these are one job of two tiles and a few small ones.
    let chosen =
        ["--size 3000,0.4", "--domain yard.wkt --radius 0.7", "--noise green", "--like trees"];
    released::assert_unchanged(|job| chosen.iter().any(|part| job.contains(part)));
}

#[test]
fn it_names_the_feature_that_a_job_needs() {
    let folder = released::copy_of("inputs");
    folder.refused("sample --size 9,9 --radius 1 -o a.svg", "the feature `pictures`");
    folder.refused("analyze start.csv -o a.png", "the feature `pictures`");
    folder.refused("synthesize --count 9 --noise blue --image ramp.png", "the feature `images`");

    assert!(!folder.names().iter().any(|name| name.starts_with("a.")));
    Folder::new().ok("sample --size 9,9 --radius 1 --threads 4");
}
