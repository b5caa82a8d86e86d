//! `sample` and `verify` with a radius that varies, and stipples.

mod common;

use common::Folder;

/// A `.npy` file of little-endian f64.
fn npy(shape: &str, fortran_order: &str, values: &[f64]) -> Vec<u8> {
    let header =
        format!("{{'descr': '<f8', 'fortran_order': {fortran_order}, 'shape': ({shape}), }}\n");
    let mut bytes =
        [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes()]
            .concat();
    bytes.extend(values.iter().flat_map(|value| value.to_le_bytes()));
    bytes
}

/// A folder whose `map.npy` has the radius 1 + x / 10 + y / 30 in a box of 20 by 30.
fn with_a_map() -> Folder {
    let folder = Folder::new();
    folder.write("map.npy", npy("2, 3", "False", &[1.0, 1.5, 2.0, 3.0, 3.5, 4.0]));
    folder
}

fn rows(csv: &str) -> Vec<Vec<f64>> {
    csv.lines().skip(1).map(|line| line.split(',').map(|x| x.parse().unwrap()).collect()).collect()
}

#[test]
fn axis_i_is_for_coordinate_i_in_either_order_of_storage() {
    let folder = with_a_map();
    folder.write("fortran.npy", npy("2, 3", "True", &[1.0, 3.0, 1.5, 3.5, 2.0, 4.0]));
    let csv = |map: &str| {
        folder.ok(&format!("sample --size 20,30 --radius-map {map} --seed 1 --with radius"))
    };

    assert!(csv("map.npy").starts_with("x,y,radius\n"));
    assert_eq!(csv("map.npy"), csv("fortran.npy"));
    for row in rows(&csv("map.npy")) {
        assert!((row[2] - (1.0 + row[0] / 10.0 + row[1] / 30.0)).abs() < 1e-14);
    }
}

#[test]
fn verify_passes_each_rule_s_own_points_and_no_others() {
    let folder = with_a_map();
    folder.write("yard.wkt", "POLYGON ((0 0, 40 0, 20 60, 0 0), (15 5, 25 5, 20 12, 15 5))");
    let rules = ["mean", "smaller", "bigger", "prior", "current"];

    for place in ["--size 20,90 --periodic", "--domain yard.wkt"] {
        for rule in rules {
            folder.ok(&format!(
                "sample {place} --radius-map map.npy --conflict {rule} --seed 2 -o p.csv"
            ));
            for other in rules {
                let (status, ..) = folder
                    .run(&format!("verify p.csv {place} --radius-map map.npy --conflict {other}"));
                assert_eq!(status, i32::from(other != rule), "{place}: {rule} as {other}");
            }
        }
    }
}

#[test]
fn verify_measures_the_pair_and_the_hole_in_their_own_radii() {
    let folder = with_a_map();
    folder.write("p.csv", "x,y\n0,0\n3,0\n20,30\n20,27\n");

    let (status, printed, _) =
        folder.run("verify p.csv --size 20,30 --radius-map map.npy --conflict current --json");
    let found: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let number = |key: &str| found[key].as_f64().unwrap();

    assert_eq!((status, &found["closest_pair"]["indices"]), (1, &serde_json::json!([2, 3])));
    assert!((number("pair_radius") - 3.9).abs() < 1e-12 && number("min_distance") == 3.0);

    // On the left wall, as far from (0, 0) as from (20, 27).
    let y = 1129.0 / 54.0;
    assert!((found["deepest_hole"][1].as_f64().unwrap() - y).abs() < 1e-8, "{found}");
    assert!(
        (number("covering_radius") / number("hole_radius") - y / (1.0 + y / 30.0)).abs() < 1e-9
    );
}

#[test]
fn a_count_reports_the_scale_that_gives_its_points_again() {
    let folder = with_a_map();
    let job = "--size 2,3 --radius-map map.npy";
    let (_, counted, told) = folder.run(&format!("sample {job} --count 500 --seed 3"));
    let scale = told.lines().find(|line| line.starts_with("radius-scale ")).unwrap();

    folder.write("p.csv", &counted);
    assert_eq!(folder.json(&format!("verify p.csv {job} --{scale} --json"))["count"], 500);
    assert_eq!(folder.ok(&format!("sample {job} --{scale} --count 500 --seed 3")), counted);
}

#[test]
fn columns_come_in_the_order_that_is_asked_for_in_every_format() {
    let folder = with_a_map();
    let job = "sample --size 20,30 --radius 9 --seed 1";
    let header =
        |options: &str| folder.ok(&format!("{job} {options}")).lines().next().unwrap().to_owned();

    assert_eq!(header("--with time,radius"), "x,y,time,radius");
    assert_eq!(header("--with radius --by-arrival"), "x,y,radius,time");

    let first = rows(&folder.ok(&format!("{job} --with radius,time"))).remove(0);
    let feature =
        &folder.json(&format!("{job} --with radius,time --format geojson"))["features"][0];
    assert_eq!(feature["properties"], serde_json::json!({"radius": 9.0, "time": first[3]}));

    for format in ["ply", "xyz", "tsv"] {
        folder.ok(&format!("{job} --with radius,time -o p.{format}"));
        let row = rows(&folder.ok(&format!("convert p.{format} - --format csv"))).remove(0);
        assert!(row.starts_with(&first[..2]) && row.ends_with(&first[2..]), "{format}: {row:?}");
    }
    folder.refused(&format!("{job} --with radius -o p.rps"), "cannot hold the column radius");
    folder.refused(&format!("{job} --with radius,radius"), "--with has radius twice");
}

#[test]
fn bad_maps_and_options_are_refused_with_the_cause() {
    let folder = with_a_map();
    folder.write("nan.npy", npy("2, 2", "True", &[1.0, f64::NAN, 1.0, 1.0]));
    folder.write("line.npy", npy("3,", "False", &[1.0; 3]));
    folder.write("short.npy", npy("9999999999, 9999999999", "False", &[1.0; 3]));
    folder.write("map.csv", "1,2\n3,4\n");

    let refusals = [
        ("--size 9,9 --radius-map nan.npy", "nan.npy: the radius map has NaN at index [1, 0]"),
        ("--size 9 --radius-map line.npy", "two or three axes"),
        ("--size 9,9,9 --radius-map map.npy", "axes"),
        ("--size 9,9 --radius-map short.npy", "cut short"),
        ("--size 9,9 --radius-map map.csv", "not a .npy array"),
        ("--size 9,9 --radius-map map.npy --radius 1", "--radius-scale multiplies"),
        ("--size 9,9 --radius-map map.npy --radius-range 1,2", "is for an image"),
        ("--size 9,9 --radius-map map.npy --radius-scale 0", "--radius-scale is 0"),
        ("--size 9,9 --radius 1 --conflict prior", "--conflict needs --radius-map"),
        ("--radius-map map.npy", "needs --size or --domain"),
    ];
    folder.write("p.csv", "x,y\n1,1\n");
    for (options, cause) in refusals {
        folder.refused(&format!("sample {options}"), cause);
        folder.refused(&format!("verify p.csv {options}"), cause);
    }

    folder.refused("sample --size 1e6,1e6 --radius-map map.npy", "this would make about 1.");
    folder.refused("sample --size 9,9 --radius-map map.npy -o map.npy", "input");
    folder.refused(
        "sample --size 9,9 --radius-map map.npy --algorithm simple",
        "these can: fast-simple",
    );
}

#[cfg(feature = "images")]
mod images {
    use super::{Folder, rows};

    fn with_a_picture(width: u32, height: u32, grey: impl Fn(u32, u32) -> u8) -> Folder {
        let folder = Folder::new();
        let picture = image::GrayImage::from_fn(width, height, |x, y| [grey(x, y)].into());
        picture.save(folder.path().join("p.png")).unwrap();
        folder
    }

    #[test]
    fn an_image_as_a_map_is_upright_and_black_has_the_first_radius() {
        let folder = with_a_picture(2, 2, |x, y| if (x, y) == (1, 0) { 255 } else { 0 });
        let job = "sample --size 20,10 --radius-map p.png --seed 1 --with radius";

        for row in rows(&folder.ok(&format!("{job} --radius-range 0.5,2.5"))) {
            assert!((row[2] - (0.5 + row[0] * row[1] / 100.0)).abs() < 1e-14);
        }
        folder.refused(job, "an image needs --radius-range");
        folder.refused(&format!("{job} --radius-range 0,1"), "above zero");
    }

    /// The worst error in the density of nine bands from black to white, as a share of the mean density.
    fn worst_band(folder: &Folder) -> f64 {
        let mut counts = [0.0; 9];
        for row in rows(&folder.ok("sample --image p.png --count 30000 --seed 1")) {
            assert!(row[1] < 0.5);
            counts[(9.0 * row[0]) as usize] += 1.0;
        }

        let right = |band: usize| 30000.0 * (8 - band) as f64 / 36.0;
        assert_eq!((counts.iter().sum::<f64>(), counts[8]), (30000.0, 0.0));
        (0..9).map(|band| (counts[band] - right(band)).abs() / (30000.0 / 9.0)).fold(0.0, f64::max)
    }

    #[test]
    fn each_band_of_a_grey_chart_has_its_density_and_grain_changes_it_little() {
        let chart = with_a_picture(18, 9, |x, _| (f64::from(x / 2) * 255.0 / 8.0).round() as u8);
        assert!(worst_band(&chart) < 0.03, "{}", worst_band(&chart));

        let dithered =
            with_a_picture(1800, 900, |x, y| if (x + 3 * y) % 8 < x / 200 { 255 } else { 0 });
        assert!(worst_band(&dithered) < 0.07, "{}", worst_band(&dithered));

        let with_gamma =
            with_a_picture(18, 9, |x, _| (255.0 * (f64::from(x / 2) / 8.0).powf(1.2)) as u8);
        assert!(worst_band(&with_gamma) > 0.05);
    }

    #[test]
    fn a_stipple_is_maximal_and_has_no_dot_on_white() {
        let is_white = |x: u32, y: u32| (x * x + 3 * y) % 7 < 3 || y < 10;
        let folder =
            with_a_picture(30, 40, |x, y| if is_white(x, y) { 255 } else { (6 * y) as u8 });

        let (_, dots, told) = folder.run("sample --image p.png --count 2000 --seed 1");
        assert!(
            rows(&dots)
                .iter()
                .all(|dot| !is_white((40.0 * dot[0]) as u32, 39 - (40.0 * dot[1]) as u32))
        );

        folder.write("dots.csv", dots);
        let scale = told.lines().find(|line| line.starts_with("radius-scale ")).unwrap();
        folder.ok(&format!("verify dots.csv --image p.png --{scale}"));
        assert_eq!(folder.run(&format!("verify dots.csv --image p.png --invert --{scale}")).0, 1);

        folder.refused("sample --image p.png", "--image needs --count");
        folder.refused("sample --image p.png --count 9 --size 2,2", "its longer side is 1");
        with_a_picture(3, 3, |_, _| 255)
            .refused("sample --image p.png --count 9", "p.png: the image is blank");
    }

    #[test]
    fn synthesize_stipples_with_ccvt_by_default_and_can_start_from_a_sample() {
        let folder = with_a_picture(8, 6, |x, _| 30 * x as u8);
        let job = "synthesize --image p.png --count 300 --seed 4";
        let stepped = |options: &str| folder.ok(&format!("{job} --max-iterations 3{options}"));
        assert_eq!(stepped(""), stepped(" --noise ccvt"));

        let sample = rows(&folder.ok("sample --image p.png --count 300 --seed 4"));
        for start in rows(&folder.ok(&format!("{job} --start sample --max-iterations 0"))) {
            assert!(sample.iter().any(|dot| (dot[0] - start[0]).hypot(dot[1] - start[1]) < 1e-3));
        }
    }
}
