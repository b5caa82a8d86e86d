//! Small files of kinds that are easy to misread, each with its right result.

mod common;

use std::fs;
use std::path::Path;

use common::Folder;

/// A folder with a copy of each case.
fn cases() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")).unwrap() {
        let entry = entry.unwrap();
        folder.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    folder
}

/// The rows of numbers that a file gives, and what the command says of it.
fn read(folder: &Folder, arguments: &str) -> (String, String) {
    let (status, printed, told) = folder.run(&format!("convert {arguments} - --format dat"));
    assert_eq!(status, 0, "{arguments}: {told}");
    (printed, told)
}

#[test]
fn each_file_gives_its_points_and_says_which_columns_they_are() {
    let folder = cases();
    let atoms = "2.5 3.5 4.5\n5.5 6.5 7.5\n8.5 1.5 0.5\n";
    let pair = "1.5 2.5 3.5\n4.5 5.5 6.5\n";
    let x_y_z = r#"took the columns "x", "y", "z""#;

    for (name, points, note) in [
        ("geopandas-to-csv.csv", "1.5 2.5\n3.5 4.5\n5.5 4.5\n", r#"the column "geometry""#),
        ("wkt-points-attrs.csv", "1.5 2.5\n3.5 4.5\n", r#"the column "geometry""#),
        ("three-atoms.lammpstrj", atoms, x_y_z),
        ("one-frame.lammpstrj", atoms, x_y_z),
        ("pos-not-second.xyz", pair, x_y_z),
        ("no-species.xyz", pair, x_y_z),
        (
            "gbif.csv",
            "-65.4 -10.5\n-66.4 -11.5\n",
            r#""decimalLongitude", "decimalLatitude" as x, y"#,
        ),
        ("rownames.csv", "2.5 3.5\n7.5 1.5\n4.5 8.5\n", r#""V1", "V2" as x, y"#),
        ("lonlat.json", "1.5 2.5\n3.5 4.5\n", ""),
    ] {
        let (printed, told) = read(&folder, name);
        assert!(printed == points && told.contains(note), "{name}: {printed}{told}");
    }

    let (_, printed, _) = folder.run("verify gbif.csv --domain gbif-area.wkt --radius 1");
    assert!(printed.contains("inside     yes"), "{printed}");
}

#[test]
fn a_height_is_dropped_in_a_flat_domain_with_a_note() {
    let folder = cases();
    for (name, points) in [
        ("elevation.geojson", "1.0 2.0\n3.0 4.0\n"),
        ("survey-xyz.csv", "1.0 2.0\n3.0 4.0\n5.0 1.0\n"),
    ] {
        let (_, printed, told) =
            folder.run(&format!("sample --size 9,9 --radius 1 --keep {name} --format dat"));
        assert!(printed.starts_with(points) && told.contains("since the domain is flat"), "{told}");
    }
}

#[test]
fn an_ambiguous_file_is_refused_and_the_way_out_works() {
    let folder = cases();
    for (name, cause, columns, points) in [
        ("spaced-name.txt", "5 words and its rows have 4 fields", "2,3", "2.5 3.5\n5.5 6.5\n"),
        (
            "x0y0x1y1.csv",
            r#"which of the columns "x0", "y0", "x1", "y1""#,
            "x1,y1",
            "2.0 20.0\n4.0 40.0\n",
        ),
        (
            "pandas-numbered.csv",
            "the column numbers that pandas writes",
            "0,1",
            "1.0 2.0\n3.0 0.00001\n",
        ),
    ] {
        for words in [cause, "--columns"] {
            folder.refused(&format!("convert {name} out.csv"), words);
            folder.refused(&format!("verify {name} --size 99,99 --radius 1"), words);
        }
        assert_eq!(read(&folder, &format!("--columns {columns} {name}")).0, points);
    }

    folder.refused("convert total-row.csv out.csv", r#"line 4: the row "Total" sums up"#);
    assert!(!folder.names().contains(&"out.csv".into()));
}

#[test]
fn sets_are_averaged_or_chosen_and_never_merged() {
    let folder = cases();
    for (name, second) in
        [("utk-two-sets.dat", "0.25 0.26\n0.75 0.74\n"), ("two-frames.xyz", "1.0 2.0 4.0\n")]
    {
        folder
            .refused(&format!("convert {name} out.csv"), "2 sets or frames; choose one with --set");
        folder.refused(&format!("convert {name} out.csv --set 3"), "there is no set 3");
        assert_eq!(read(&folder, &format!("--set 2 {name}")).0, second);
    }

    assert_eq!(folder.json("analyze utk-two-sets.dat --json")["sets"], 2);
    assert_eq!(folder.json("analyze utk-two-sets.dat --set 1 --json")["sets"], 1);

    let kept = folder.ok("sample --size 1,1 --radius 0.3 --seed 1 --keep utk-two-sets.dat --set 2");
    assert!(kept.starts_with("x,y\n0.25,0.26\n0.75,0.74\n"), "{kept}");
    folder.refused("sample --size 1,1 --radius 0.3 --set 2", "needs --keep");
}

#[test]
fn each_map_gives_the_points_of_its_triangles() {
    let folder = cases();
    let one = "POLYGON ((0 0, 4 0, 4 4))";
    let two = "MULTIPOLYGON (((0 0, 4 0, 4 4)), ((5 0, 9 0, 9 4)))";
    let field = "POLYGON ((500000 5500000, 500090 5500000, 500090 5500060))";

    for (name, plain) in [
        ("a.topojson", one),
        ("wkt-column.csv", one),
        ("seq.geojsonl", two),
        ("projected.geojson", field),
    ] {
        folder.write("plain.wkt", plain);
        let sample = |domain| folder.ok(&format!("sample --domain {domain} --radius 1 --seed 1"));
        assert_eq!(sample(name), sample("plain.wkt"), "{name}");
    }
}

#[test]
fn a_tiny_loop_is_mended_with_one_warning() {
    let folder = cases();
    let (status, _, told) =
        folder.run("sample --domain tiny-loop.wkt --radius 1 --seed 1 -o a.csv");
    assert_eq!((status, told.matches("warning: tiny-loop.wkt: mended").count()), (0, 1), "{told}");

    folder.ok("verify a.csv --size 10,10 --radius 1");
}

#[test]
fn a_missing_comma_has_its_place_and_the_date_line_a_warning() {
    let folder = cases();
    for words in ["line 1", "a comma may be missing, at column 14"] {
        folder.refused("sample --domain missing-comma.wkt --radius 1", words);
    }

    let (status, _, told) = folder.run("sample --domain dateline.wkt --radius 1 --seed 1");
    assert!(status == 0 && told.contains("spans over 180°"), "{told}");
}

#[test]
fn geojson_keeps_the_projection_through_sample_and_convert() {
    let folder = cases();
    folder.ok("sample --domain projected.geojson --radius 9 --seed 1 -o a.geojson");
    let converted = folder.json("convert a.geojson - --format geojson");

    assert_eq!(converted["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::32633");
}
