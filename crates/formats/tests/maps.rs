//! Maps in text, and picking their features. Python's tests have the Shapefiles that geopandas writes.

use chockfull_formats::{Map, parse_outline};

const TRIANGLE: [[f64; 2]; 4] = [[10.0, 20.0], [14.0, 20.0], [14.0, 23.0], [10.0, 20.0]];

fn refusal(text: &str) -> String {
    parse_outline(text.as_bytes()).expect_err(text).to_string()
}

#[test]
fn every_format_gives_the_same_triangle() {
    let polygon = r#"{"type":"Polygon","coordinates":[[[10,20],[14,20],[14,23],[10,20]]]}"#;
    let point = r#"{"type":"Point","coordinates":[0,0]}"#;
    let wkt = "POLYGON ((10 20, 14 20, 14 23, 10 20))";

    // Its arcs are steps, and the second is used backwards.
    let topology = r#"{"type":"Topology","transform":{"scale":[2,3],"translate":[10,20]},
        "objects":{"a":{"type":"Polygon","arcs":[[0,-2]]}},"arcs":[[[0,0],[2,0],[0,1]],[[0,0],[2,1]]]}"#;

    for text in [
        format!("{point}\n{polygon}\n"),
        format!("\u{1e}{point}\n\u{1e}{polygon}\n"),
        format!("id,geometry\n1,\"{wkt}\"\n"),
        format!("WKT;name\n{wkt};a\n"),
        format!("name\tshape\na\t{wkt}\nb\t\n"),
        topology.into(),
    ] {
        assert_eq!(parse_outline(text.as_bytes()).unwrap(), [[TRIANGLE]], "{text}");
    }
}

#[test]
fn a_comma_that_is_missing_anywhere_is_found() {
    let whole =
        "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1)), ((20 0, 29 0, 29 9, 20 0)))";
    assert!(parse_outline(whole.as_bytes()).is_ok());

    for (at, _) in whole.match_indices(',') {
        let error = refusal(&format!("{} {}", &whole[..at], &whole[at + 1..]));
        assert!(error.contains("line 1"), "{error}");
    }
}

#[test]
fn a_topology_cannot_name_a_missing_arc_or_unfold_without_limit() {
    let topology = |arcs: &str| {
        format!(
            r#"{{"type":"Topology","objects":{{"a":{{"type":"Polygon","arcs":[[{arcs}]]}}}},"arcs":[[[0,0],[1,0]]]}}"#
        )
    };
    assert!(refusal(&topology("1")).contains("it names the arc 1, and there are 1"));
    assert!(refusal(&topology(&["0"; 65].join(","))).contains("over 64 times"));
}

#[test]
fn values_of_one_key_are_alternatives_and_keys_must_all_hold() {
    let mut table = String::from("NAME,zone,WKT\n");
    for (name, zone) in [("Chad", 1), ("Niger", 1), ("Mali", 2)] {
        table += &format!("{name},{zone},\"POLYGON ((0 0, 1 0, 0 1))\"\n");
    }
    let chosen = |conditions: &[(&str, &str)]| {
        let map = Map::parse(table.as_bytes()).unwrap().select(conditions);
        let names =
            |map: Map| map.features.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
        map.map_or_else(|error| error.to_string(), names)
    };

    assert_eq!(chosen(&[("name", "niger")]), r#"feature 2 ("Niger")"#);
    assert_eq!(chosen(&[("zone", "2.0")]), r#"feature 3 ("Mali")"#);
    assert_eq!(
        chosen(&[("NAME", "Chad"), ("NAME", "Mali")]),
        r#"feature 1 ("Chad"), feature 3 ("Mali")"#
    );
    assert_eq!(
        chosen(&[("NAME", "Chad"), ("NAME", "Mali"), ("zone", "1")]),
        r#"feature 1 ("Chad")"#
    );

    assert!(chosen(&[("NAME", "Chad"), ("zone", "2")]).contains("together"));
    assert!(chosen(&[("country", "Chad")]).contains(r#""NAME""#));
}
