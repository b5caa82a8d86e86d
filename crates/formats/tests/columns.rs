//! Which columns of a table are its points. Only one reading may be plausible.

use chockfull_formats::{PointFile, PointReader, parse_points};

const POINTS: [f64; 6] = [1.5, 2.5, 7.5, 0.5, 4.25, 8.5];

fn flat() -> PointReader {
    PointReader::new().dimension(2)
}

fn read(reader: &PointReader, text: &str) -> Result<PointFile, String> {
    reader.parse(text.as_bytes()).map_err(|error| error.spelled(|option| format!("--{option}")))
}

/// A table of `POINTS` under a header. In `row`, X and Y stand for the coordinates and # for a count.
fn table(header: &str, row: &str) -> String {
    let mut text = format!("{header}\n");
    for (number, [x, y]) in (1..).zip(POINTS.as_chunks().0) {
        let filled = row.replace('X', &x.to_string()).replace('Y', &y.to_string());
        text += &(filled.replace('#', &number.to_string()) + "\n");
    }
    text
}

#[test]
fn columns_that_are_passed_over_or_reordered_are_named_in_one_note() {
    for (header, row, taken) in [
        (
            "gbifID,decimalLatitude,decimalLongitude,elevation",
            "90#,Y,X,3#",
            r#""decimalLongitude", "decimalLatitude""#,
        ),
        ("GEOID,ALAND,INTPTLAT,INTPTLON", "7#,55#,Y,X", r#""INTPTLON", "INTPTLAT""#),
        ("stop_id,stop_lat,stop_lon", "#,Y,X", r#""stop_lon", "stop_lat""#),
        ("tag,Northing,Easting,dbh", "1#,Y,X,2#", r#""Easting", "Northing""#),
        ("treeID,gx,gy,dbh", "#,X,Y,2#", r#""gx", "gy""#),
        ("rownames,V1,V2", "#,X,Y", r#""V1", "V2""#),
        ("Unnamed: 0,a,b", "#,X,Y", r#""a", "b""#),
        ("Points:0,Points:1,Normals_X,Normals_Y", "X,Y,0.#,1", r#""Points:0", "Points:1""#),
        ("lat,lon,N,E", "Y,X,2#,0.#", r#""lon", "lat""#),
        (r#""dbh" "x" "y""#, "\"#7\" 3# X Y", r#""x", "y""#),
        ("x,y,readings", "X,Y,were 3 4 5 6 7 8 #", r#""x", "y""#),
        ("x,y,readings", "X,Y,\"1;2;3;4;5;6;7;8;#\"", r#""x", "y""#),
        ("X,x,y", "#,X,Y", r#""x", "y""#),
        ("x,y,z", "X,Y,80#", r#""x", "y""#),
        ("x y tree id", "X Y #", r#""x", "y""#),
        ("WKT,height,age", "POINT (X Y),1#,2#", r#""WKT""#),
        ("id;geom", "#;SRID=4326;POINT(X Y)", r#""geom""#),
        ("id\tgeom\tarea", "#\tPOINT Z (X Y 0)\t#.5", r#""geom""#),
        ("lon,lat,geometry", "X,Y,POINT (X Y)", r#""geometry""#),
    ] {
        let text = table(header, &row.replace("SRID=4326;POINT(X Y)", "\"SRID=4326;POINT(X Y)\""));
        let file = read(&flat(), &text).unwrap_or_else(|error| panic!("{header}: {error}"));

        assert_eq!(file.sets[0].points.coordinates, POINTS, "{header}");
        assert!(
            matches!(&file.notes[..], [note] if note.contains(taken)),
            "{header}: {:?}",
            file.notes
        );
    }
}

#[test]
fn a_table_of_just_its_coordinates_needs_no_note() {
    for header in ["x,y", "lon,lat", "V1,V2", "u,v"] {
        assert!(read(&flat(), &table(header, "X,Y")).unwrap().notes.is_empty(), "{header}");
    }
}

#[test]
fn our_own_times_are_no_coordinate() {
    for (header, dimension) in [("x,time", 1), ("x,y,time", 2), ("x1,x2,x3,x4,time", 4)] {
        let text = table(header, &"X,".repeat(dimension)).replace(",\n", ",9\n");
        assert_eq!(parse_points(text.as_bytes(), None, None).unwrap().dimension, dimension);
    }
}

#[test]
fn two_plausible_readings_are_refused_with_the_candidates_and_can_be_settled() {
    for (header, row, candidate, columns) in [
        ("x0,y0,x1,y1", "3#,#,X,Y", "\"y0\"", ["x1", "y1"]),
        (
            "pickup_lon,pickup_lat,drop_lon,drop_lat",
            "X,Y,3#,4#",
            "\"drop_lat\"",
            ["PICKUP_LON", "pickup_lat"],
        ),
        ("lat,lon,easting,northing", "5#,#,X,Y", "\"northing\"", ["3", "4"]),
        ("age,height,girth", "3#,X,Y", "\"girth\"", ["height", "girth"]),
        ("id x y dbh species", "# X Y 3# Acer rubrum", "6 fields", ["2", "3"]),
        ("site,x,y", "a,X,Y,3#", "4 fields", ["2", "3"]),
        ("row,col,sigma", "X,Y,#.5", "\"row\"", ["row", "col"]),
        ("a,b,err_x,err_y", "X,Y,0.#,0.#", "\"b\"", ["a", "b"]),
        ("gx,gy,pos0,pos1", "0.#,0.#,X,Y", "\"pos1\"", ["pos0", "pos1"]),
        ("X,y,lon,lat", "#,0.#,X,Y", "\"lon\"", ["lon", "lat"]),
        ("LatDeg,LatMin,LonDeg,LonMin", "Y,3#,X,4#", "\"LatMin\"", ["3", "1"]),
        ("mass,size,place", "X,Y,[# 2.5]", "\"place\"", ["mass", "size"]),
        ("plot no x y dbh", "# X Y 3#", "5 words", ["2", "3"]),
        ("x,y,geometry", "X,Y,POINT (0 #)", "\"geometry\"", ["x", "y"]),
    ] {
        let text = table(header, row);
        let error = read(&flat(), &text).expect_err(header);
        assert!(error.contains(candidate) && error.contains("--columns"), "{header}: {error}");

        let file = read(&flat().columns(columns), &text).unwrap();
        assert_eq!(file.sets[0].points.coordinates, POINTS, "{header}");
    }
}

#[test]
fn columns_that_are_given_must_be_there() {
    let text = table("a,b,b,c", "X,Y,1,2");
    for (columns, cause) in [
        (&["a", "d"][..], r#"there is no column "d""#),
        (&["1", "5"], "numbers from 1 to 4"),
        (&["a", "b"], r#"are all named "b""#),
        (&["a", "1"], "given twice"),
        (&["a"], "need 2 coordinates"),
    ] {
        let error = read(&flat().columns(columns.to_vec()), &text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_row_that_sums_up_the_others_is_no_point() {
    let rows = table("plot,x,y", "p#,X,Y");
    for last in [
        "Total,13.25,11.5",
        "Grand total,13,12",
        "Summe,13.25,11.5",
        "mean,4.42,3.83",
        ",13.25,11.5",
    ] {
        let error = read(&flat(), &format!("{rows}{last}\n")).expect_err(last);
        assert!(error.contains("line 5"), "{last}: {error}");
    }

    // These are names.
    for last in ["Max,1,1", "Totalview,13,2"] {
        assert_eq!(read(&flat(), &format!("{rows}{last}\n")).unwrap().sets[0].points.len(), 4);
    }
}

#[test]
fn a_row_whose_fields_may_have_moved_is_refused() {
    for (text, cause) in [
        (
            "id h x y dbh\n1 12 1.5 2.5 30\n2 3.5 4.5 31\n3 14 5.5 6.5 32\n",
            "line 3: this row has only 4",
        ),
        (
            "x\ty\tsite\n1\t2\t\"Old mill\n3\t4\tpond\n5\t6\tpipe 5\"\n",
            "line 2: a quote opens here",
        ),
        ("id,x,y\n1,1.5,2.5\n2,,\n", "line 3: a coordinate is missing"),
    ] {
        let error = read(&flat(), text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }

    // A remark may be left out.
    assert!(read(&flat(), "id x y note\n1 1.5 2.5 dead\n2 3.5 4.5\n3 5.5 6.5 leans\n").is_ok());
}

#[test]
fn a_file_with_rows_never_reads_as_empty() {
    for text in [
        "name,kind\noak,tree\n",
        "x,y\nleft,top\n",
        "geometry\nLINESTRING (0 0, 1 1)\n",
        "#1,2\n#3,4\n",
        r#"[{"name":"oak"}]"#,
        r#"{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]}"#,
    ] {
        assert!(read(&flat(), text).is_err(), "{text}");
    }
}

#[test]
fn hexadecimal_geometries_of_postgis_are_points() {
    let hex = |x: f64| x.to_le_bytes().map(|byte| format!("{byte:02X}")).concat();
    let text = format!("id,geom\n7,0101000020797F0000{}{}\n", hex(1.5), hex(2.5));

    let file = read(&flat(), &text).unwrap();
    assert_eq!(file.sets[0].points.coordinates, [1.5, 2.5]);
    assert!(file.projection.is_some());

    assert!(read(&flat(), &text[..text.len() - 5]).is_err());
}

#[test]
fn json_follows_the_same_rules_and_may_have_nan_in_a_property() {
    for text in [
        &br#"[{"lat":2.5,"lon":1.5,"depth":NaN}]"#[..],
        br#"{"decimalLatitude":[2.5],"decimalLongitude":[1.5]}"#,
        br#"{"0":{"y":2.5,"x":1.5}}"#,
        br#"{"schema":{},"data":[{"index":0,"x":1.5,"y":2.5}]}"#,
        br#"{"columns":["id","y","x"],"data":[[4,2.5,1.5]]}"#,
        b"{\"lat\":2.5,\"lng\":1.5,\"town\":\"K\xf6ln\"}\n",
        br#"{"type":"Feature","properties":{"a":-Infinity},"geometry":{"type":"Point","coordinates":[1.5,2.5,9]}}"#,
    ] {
        assert_eq!(flat().parse(text).unwrap().sets[0].points.coordinates, [1.5, 2.5]);
    }

    for text in [r#"[{"x":NaN,"y":1}]"#, r#"[{"x0":1,"y0":2,"x1":3,"y1":4}]"#, r#"[{"a":1,"b":2}]"#]
    {
        assert!(read(&flat(), text).is_err(), "{text}");
    }
}

#[test]
fn a_caller_who_sees_no_notes_loses_no_heights() {
    assert!(parse_points(b"x,y,z\n1,2,3\n4,5,7\n", None, Some(2)).is_err());
}

#[test]
fn a_known_format_is_named_and_never_tried_as_a_table() {
    for (start, words) in [
        (&b"SQLite format 3\0"[..], "GeoPackage"),
        (b"SQLite format 3\0", "ogr2ogr"),
        (b"<?xml version=\"1.0\"?>\n<kml>\n1,2\n", "KML"),
        (b"OFF\n3 1 0\n0 0 0\n", "OFF"),
        (b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "OBJ"),
        (b"CRYST1 9 9 9\nATOM      1  N   ALA A   1  1.0 2.0 3.0\n", "PDB"),
        (b"\x1f\x8b\x08", "gzip"),
    ] {
        let error = PointReader::new().parse(start).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
