//! What is written beside the points: columns, boxes and the size of a page.

mod common;

use common::Folder;

const TREES: &str = "species,lat,lon,dbh\n\"oak, red\",2,1,31\n=1+1,4,3,22.5\n";

#[test]
fn named_columns_are_kept_and_text_stays_text() {
    let folder = Folder::new();
    folder.write("trees.csv", TREES);

    assert_eq!(
        folder.ok("convert trees.csv - --format csv"),
        "x,y,species,dbh\n1.0,2.0,\"oak, red\",31\n3.0,4.0,\"'=1+1\",22.5\n"
    );

    folder.ok("convert trees.csv trees.geojson");
    let map = folder.json("convert trees.geojson - --format geojson");
    assert_eq!(
        map["features"][1]["properties"],
        serde_json::json!({"species": "=1+1", "dbh": 22.5})
    );
}

#[test]
fn a_format_that_cannot_hold_a_column_gives_a_warning() {
    let folder = Folder::new();
    folder.write("trees.csv", TREES);

    for (name, lost) in [("a.npy", r#""species", "dbh""#), ("a.ply", r#""species""#)] {
        let (status, _, told) = folder.run(&format!("convert trees.csv {name}"));
        let warning = told.lines().find(|line| line.starts_with("warning"));
        assert!(status == 0 && warning.is_some_and(|line| line.contains(lost)), "{told}");
    }
    assert!(folder.ok("convert a.ply - --format csv").starts_with("x,y,z,dbh\n1.0,2.0,0.0,31"));
}

#[test]
fn particles_keep_their_box_from_format_to_format() {
    let folder = Folder::new();
    folder.ok("sample --size 4,3,2 --origin 1,0,0 --periodic --radius 1 --seed 1 -o a.xyz");
    let written = String::from_utf8(folder.read("a.xyz")).unwrap();
    assert!(written.contains(r#"pbc="T T T""#), "{written}");

    folder.ok("convert a.xyz a.lmp");
    let data = String::from_utf8(folder.read("a.lmp")).unwrap();
    assert!(data.contains("xlo xhi"), "{data}");

    let comment =
        |text: &str| text.lines().nth(1).unwrap().split(" Properties").next().unwrap().to_owned();
    assert_eq!(comment(&folder.ok("convert a.lmp - --format xyz")), comment(&written));
    folder.ok("verify a.lmp --size 4,3,2 --origin 1,0,0 --periodic --radius 1");
}

#[test]
fn a_page_has_its_physical_size_and_no_border() {
    let folder = Folder::new();
    let root = |arguments: &str| {
        let svg = folder.ok(arguments);
        let start = svg.find("<svg").unwrap();
        svg[start..].split('>').next().unwrap().to_owned()
    };

    let a4 = root("sample --size 210,297 --unit mm --radius 9 --seed 1 --format svg");
    assert!(a4.contains(r#"width="210mm" height="297mm""#), "{a4}");

    let scaled = root("sample --size 2,1 --width 8in --radius 0.2 --seed 1 --format svg");
    assert!(scaled.contains(r#"width="8in" height="4in""#), "{scaled}");

    folder.ok("sample --size 3,1 --radius 0.2 --seed 1 -o dots.png");
    let stipple = "synthesize --noise blue --count 50 --seed 1 --max-iterations 2 --image dots.png";
    assert!(root(&format!("{stipple} --width 120mm --format svg")).contains(r#"width="120mm""#));

    folder.refused("sample --size 9,9 --unit mm --radius 1 -o a.csv", "--unit");
    folder.refused("sample --size 9,9 --width 12 --radius 1 -o a.svg", "as in 210mm");
}

#[test]
fn a_jpeg_that_is_cut_short_is_refused() {
    let folder = Folder::new();
    let whole = include_bytes!("cases/ramp.jpg");
    let stipple = "synthesize --noise blue --count 50 --seed 1 --max-iterations 2 --image a.jpg";

    for length in [whole.len() / 2, whole.len() * 3 / 4, whole.len() - 3] {
        folder.write("a.jpg", &whole[..length]);
        folder.refused(stipple, "cut short");
    }

    // Cameras put more after the picture.
    folder.write("a.jpg", [&whole[..], b"trailer"].concat());
    folder.ok(stipple);
}
