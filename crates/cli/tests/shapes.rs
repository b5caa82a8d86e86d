//! `--domain`, `--keep` and `--count`.

mod common;

use common::Folder;

const RING: &str = "[[0,0],[20,0],[20,12],[0,0]]";

#[test]
fn every_spelling_of_an_outline_gives_the_same_points() {
    let folder = Folder::new();
    let polygon = format!(r#"{{"type":"Polygon","coordinates":[{RING}]}}"#);
    let feature = format!(r#"{{"type":"Feature","properties":null,"geometry":{polygon}}}"#);
    let outputs = [
        polygon.clone(),
        format!(r#"{{"type":"FeatureCollection","features":[{feature},{{"type":"Feature","geometry":null}}]}}"#),
        r#"{"type":"MultiPolygon","coordinates":[[[[20,12,5],[20,0,5],[20,0,5],[0,0,5]]]]}"#.into(),
        "\u{feff}POLYGON ((0 0, 20 0,\r\n20 12, 0 0))\r\n".into(),
        "SRID=3857;geometrycollection(point(1 2), MULTIPOLYGON Z (((0 0 1,2e1 0 1,20 12 1))), POLYGON EMPTY)".into(),
    ]
    .map(|outline| {
        folder.write("outline", outline);
        folder.ok("sample --domain outline --radius 1 --seed 1")
    });
    assert!(outputs.iter().all(|points| *points == outputs[0]));
    folder.write("a.csv", &outputs[0]);
    folder.ok("verify a.csv --domain outline --radius 1");
    folder.write("stray.csv", format!("{}1,9\n", outputs[0]));
    assert_eq!(folder.run("verify stray.csv --domain outline --radius 1").0, 1);
    assert_eq!(folder.run("verify a.csv --domain outline --radius 0.8").0, 1);
    assert!(
        folder.ok("sample --domain outline --radius 1 --seed 1 --format svg").contains("<path")
    );
    assert!(folder.run("sample --domain outline --radius 500 --seed 1").2.contains("degrees"));
}

#[test]
fn bad_outlines_are_refused_with_the_cause() {
    let folder = Folder::new();
    for (outline, cause) in [
        ("POLYGON((0 0,4 4,4 0,0 4))", "outline: in feature 1, a ring crosses itself at (2, 2)"),
        ("POLYGON((0 0,\n4 4,4", "line 2: the WKT is cut short"),
        ("POLYGON((0 0,1 1,2 2))", "encloses no area"),
        ("LINESTRING(0 0,1 1)", "no Polygon"),
        (r#"{"type":"Polygon","coordinates":[[[0,0],[1,null]]]}"#, "in place of a position"),
    ] {
        folder.write("outline", outline);
        folder.refused("sample --domain outline --radius 1 --seed 1", cause);
        folder.refused("verify - --domain outline --radius 1", cause);
    }
}

#[test]
fn much_doubt_needs_repair_and_the_message_names_the_feature() {
    let folder = Folder::new();
    let rows =
        "WKT,name\n\"POLYGON ((5 0,9 0,9 4))\",field\n\"POLYGON ((0 0,4 4,4 0,0 4))\",bow tie\n";
    folder.write("map.csv", rows);
    folder.write("meant.wkt", "MULTIPOLYGON (((5 0,9 0,9 4)), ((0 0,2 2,0 4)), ((2 2,4 4,4 0)))");

    let sample = "sample --domain map.csv --radius 0.3 --seed 1";
    for words in [r#"in feature 2 ("bow tie")"#, "25.0% of the area is in doubt", "--repair"] {
        folder.refused(sample, words);
    }

    folder.ok(&format!("{sample} --repair -o a.csv"));
    folder.ok("verify a.csv --domain meant.wkt --radius 0.3");
    folder.ok(&format!("{sample} --where name=field"));
}

#[test]
fn mending_is_unasked_only_under_one_part_in_a_hundred() {
    let folder = Folder::new();
    let with_stray_hole = |side: f64| {
        let far = 20.0 + side;
        folder.write(
            "a.wkt",
            format!("POLYGON ((0 0,10 0,10 10,0 10), (20 0,{far} 0,{far} {side},20 {side}))"),
        );
        folder.run("sample --domain a.wkt --radius 0.5 --seed 1")
    };

    let (status, points, _) = with_stray_hole(1.0);
    assert!(status == 0 && points.contains("\n20."), "the hole is an island: {points}");
    assert_eq!(with_stray_hole(1.01).0, 2);
}

#[test]
fn kept_points_lead_and_arrivals_come_with_their_times() {
    let folder = Folder::new();
    folder.write("given.csv", "x,y\n9.0,4.5\n0.1,0.1\n");
    let output =
        folder.ok("sample --size 9,9 --radius 1 --seed 1 --keep given.csv --count 20 --by-arrival");
    assert!(
        output.starts_with("x,y,time\n9.0,4.5,0.0\n0.1,0.1,0.0\n") && output.lines().count() == 21,
        "{output}"
    );
    folder.refused("sample --size 9,9 --radius 1 --seed 1 --count 900", "points fit");
}

#[test]
fn verify_excuses_kept_points_from_each_other_and_from_nothing_else() {
    let folder = Folder::new();
    folder.write("given.csv", "x,y\n4,4\n4.1,4\n4,4\n-0.5,2\n");
    let points = folder.ok("sample --size 9,9 --radius 1 --seed 1 --keep given.csv");
    let verify = |points: &str, options: &str| {
        folder.write("a.csv", points);
        folder.run(&format!("verify a.csv --size 9,9 --radius 1{options}")).0
    };

    assert_eq!(verify(&points, ""), 1);
    assert_eq!(verify(&points, " --keep given.csv"), 0);
    for intruder in ["4.05,4", "4.1,4"] {
        assert_eq!(verify(&format!("{points}{intruder}\n"), " --keep given.csv"), 1);
    }

    folder.write("a.csv", "x,y\n1,1\n");
    folder.refused(
        "verify a.csv --size 9,9 --radius 1 --keep given.csv",
        "kept point 1 (4.0, 4.0) is not among",
    );
}

#[test]
fn a_count_alone_reports_the_radius_that_verifies() {
    let folder = Folder::new();
    let (_, _, told) = folder.run("sample --size 4,3 --count 200 --seed 1 -o a.csv");
    let radius = told.lines().find_map(|line| line.strip_prefix("radius ")).unwrap();
    assert_eq!(
        folder.json(&format!("verify a.csv --size 4,3 --radius {radius} --json"))["count"],
        200
    );
}
