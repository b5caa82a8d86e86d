//! `chockfull analyze` and `chockfull convert`.

mod common;

use common::Folder;

#[test]
fn points_outside_the_unit_torus_get_advice_that_works() {
    let folder = Folder::new();
    folder.ok("sample --size 40,25 --origin -5,0 --radius 1 --seed 1 -o a.npy");
    let (status, _, told) = folder.run("analyze a.npy");
    let advice = told.split("such as ").nth(1).unwrap().split(", and").next().unwrap();
    assert_eq!((status, advice), (2, "--size 40,25 --origin -5,0"));
    let report = folder.json(&format!("analyze a.npy {advice} --json"));
    assert!(
        (report["min_distance"].as_f64().unwrap() * report["hexagonal_spacing"].as_f64().unwrap()
            - 1.0)
            .abs()
            < 1e-3
    );
}

#[test]
fn a_file_name_stays_text_in_the_report_and_tiny_sets_are_drawn() {
    let folder = Folder::new();
    for points in ["0.5,0.5\n0.5,0.5\n0.1,0.9\n", "0.5,0.5\n", "x,y\n"] {
        folder.write("a&b.csv", points);
        folder.ok("analyze a&b.csv -o report.svg");
        let svg = String::from_utf8(folder.read("report.svg")).unwrap();
        assert!(
            svg.contains(">a&amp;b.csv</text>") && !svg.contains("NaN ") && !svg.contains("inf ")
        );
    }
    folder.ok("analyze a&b.csv -o report.png");
    folder.refused("analyze a&b.csv -o report.pdf", ".png or .svg");
}

#[test]
fn a_chain_of_conversions_keeps_every_bit() {
    let folder = Folder::new();
    let original = folder.ok("sample --size 9,7 --origin -3,2 --radius 1 --seed 1");
    folder.write("a.csv", &original);
    for pair in ["a.csv", "a.npy", "a.json", "a.geojson", "a.tsv", "a.dat"].windows(2) {
        folder.ok(&format!("convert {} {}", pair[0], pair[1]));
    }
    assert_eq!(folder.ok("convert a.dat -"), original);
}

#[test]
fn psa_formats_say_how_they_scale_and_a_bad_file_names_its_line() {
    let folder = Folder::new();
    folder.write("a.csv", "x,y\n2,1\n");
    let (_, _, told) = folder.run("convert a.csv a.txt --size 8,4");
    assert!(told.contains("divided by 8") && folder.read("a.txt") == b"1\n0.25 0.125\n", "{told}");
    folder.refused("convert a.csv b.txt --size 1,1", "point 1 is outside the box");
    folder.write("survey.csv", "N,E,height\n7,2,9\n8,3,5\n");
    assert_eq!(folder.ok("convert survey.csv -"), "x,y,height\n2.0,7.0,9\n3.0,8.0,5\n");
    folder.write("b.csv", "x,y\n2,1\n3,four\n");
    folder.refused("convert b.csv a.txt", "b.csv, line 3: \"four\" is not a number");
    assert_eq!(folder.read("a.txt"), b"1\n0.25 0.125\n");
}
