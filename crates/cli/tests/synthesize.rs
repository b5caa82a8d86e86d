//! `chockfull synthesize`.

mod common;

use common::Folder;
use image::{ImageBuffer, ImageEncoder, LumaA, Rgb, RgbImage};

const QUICK: &str = "synthesize --count 400 --seed 1 --max-iterations 40";

fn points(csv: &str) -> Vec<[f64; 2]> {
    formats::parse_points(csv.as_bytes(), None, Some(2)).unwrap().coordinates.as_chunks().0.to_vec()
}

#[test]
fn a_curve_in_any_dialect_is_the_same_target_and_an_impossible_one_is_repaired() {
    let folder = Folder::new();
    folder.write("a.csv", "frequency,power\n0,0\n0.5,0\n");
    folder.write("b.csv", "\u{feff}Power;Frequency\r\n0;0,5\r\n0;0\r\n");
    assert_eq!(
        folder.ok(&format!("{QUICK} --spectrum a.csv")),
        folder.ok(&format!("{QUICK} --spectrum b.csv --threads 7"))
    );
    let (status, _, told) = folder.run(&format!("{QUICK} --noise blue --cutoff 0.8"));
    assert!(status == 0 && told.contains("repaired by moving it 49."), "{told}");
    assert!(told.contains("not converged"), "{told}");
}

#[test]
fn examples_in_map_coordinates_and_a_drawn_distribution_are_imitated() {
    let folder = Folder::new();
    folder.ok("sample --size 300,200 --origin 500000,4100000 --radius 9 --seed 1 -o trees.csv");
    folder.write("core.csv", "distance,density\n0,0\n0.5,0\n");
    for (target, least) in [("--like trees.csv", 0.6), ("--distribution core.csv", 0.35)] {
        folder.ok(&format!("synthesize --count 400 --seed 1 {target} -o a.npy"));
        let found = folder.json("analyze a.npy --json")["min_distance"].as_f64().unwrap();
        assert!(found > least, "{target}: {found}");
    }
}

#[test]
fn a_stipple_is_upright_and_keeps_off_white_and_transparent_pixels() {
    let folder = Folder::new();
    let top_left = |x: u32, y: u32| x < 32 && y < 16;
    let colour =
        RgbImage::from_fn(
            64,
            32,
            |x, y| if top_left(x, y) { Rgb([0, 0, 200]) } else { Rgb([255; 3]) },
        );
    colour.save(folder.path().join("colour.png")).unwrap();
    let deep = ImageBuffer::from_fn(64, 32, |x, y| {
        LumaA([9000u16, if top_left(x, y) { 40_000 } else { 0 }])
    });
    deep.save(folder.path().join("deep.png")).unwrap();
    // Stored on its side, with the EXIF orientation that turns it a quarter clockwise.
    let mut jpeg = Vec::new();
    let turned = image::imageops::rotate270(&colour);
    let mut encoder = image::codecs::jpeg::JpegEncoder::new_with_quality(&mut jpeg, 100);
    encoder
        .set_exif_metadata(
            b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0".to_vec(),
        )
        .unwrap();
    encoder.encode_image(&turned).unwrap();
    folder.write("turned.jpg", jpeg);
    for image in ["colour.png", "deep.png", "deep.png --invert", "turned.jpg"] {
        let dots = points(&folder.ok(&format!("{QUICK} --noise blue --image {image}")));
        assert!(
            dots.len() == 400
                && dots.iter().all(|[x, y]| (0.0..0.5).contains(x) && (0.25..0.5).contains(y)),
            "{image}"
        );
    }
}

#[test]
fn bad_targets_and_images_are_refused() {
    let folder = Folder::new();
    RgbImage::from_pixel(4, 4, Rgb([255; 3])).save(folder.path().join("blank.png")).unwrap();
    let mut jpeg = Vec::new();
    image::codecs::jpeg::JpegEncoder::new(&mut jpeg).encode_image(&RgbImage::new(8, 8)).unwrap();
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    jpeg[frame + 5..frame + 9].fill(0xf0);
    folder.write("huge.jpg", jpeg);
    folder.write("cut.png", &folder.read("blank.png")[..40]);
    folder.write("core.csv", "distance,density\n0,0\n0.5,0\n");
    folder.write("step.csv", "frequency,power\n0,0\n0.5,0\n");
    folder.write("minus.csv", "0.1,2\n0.2,-1\n");
    for (arguments, cause) in [
        ("--noise blue --image blank.png", "blank.png: the image is blank"),
        ("--noise blue --image huge.jpg", "too large"),
        ("--noise blue --image cut.png", "damaged or cut short"),
        ("--noise blue --image minus.csv", "not a PNG or JPEG"),
        ("--spectrum minus.csv", "the power is -1"),
        ("--spectrum core.csv", "core.csv: its header is that of a distribution"),
        ("--distribution step.csv", "step.csv: its header is that of a spectrum"),
        ("--spectrum blank.png", "blank"),
        ("--noise pink --cutoff 1", "it takes width, height"),
        ("--noise green --width nan", "the width is NaN"),
        ("--noise blue --neighbourhood 1e9", "from 2 to 24"),
    ] {
        folder.refused(&format!("{QUICK} {arguments} -o out.svg"), cause);
    }
    assert!(!folder.names().contains(&"out.svg".into()));
}

#[test]
fn options_that_would_do_nothing_are_refused() {
    for (options, cause) in [
        ("--size 9,9", "--size needs --like"),
        ("--periodic", "--periodic needs --like"),
        ("--extent 3", "--extent needs an image"),
        ("--start gird", "white, grid, sample or a file"),
    ] {
        Folder::new().refused(&format!("synthesize --count 9 --noise blue {options}"), cause);
    }
}
