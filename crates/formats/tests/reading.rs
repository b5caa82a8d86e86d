//! Files as people save them.

use chockfull_formats::{Format, PointReader, parse_points};

const POINTS: [f64; 6] = [0.5, -1.25, 2.0, 0.001, 1234.5, 3.0];

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<f64>, String> {
    let points = parse_points(bytes.as_ref(), None, Some(2));
    points.map(|points| points.coordinates).map_err(|error| error.to_string())
}

fn npy(fields: &str, data: &[u8]) -> Vec<u8> {
    let length = (fields.len() as u16).to_le_bytes();
    [b"\x93NUMPY\x01\x00", &length[..], fields.as_bytes(), data].concat()
}

#[test]
fn every_spelling_of_a_table_gives_the_same_points() {
    for text in [
        "x,y\n0.5,-1.25\n2,0.001\n1234.5,3\n",
        "0.5,-1.25\r\n2,1e-3\r\n1234.5,3",
        "\u{feff}X, Y\r0.5, -1.25\r2, .001\r+1234.5, 3.\r\x1a",
        "sep=;\nx;y\n0,5;-1,25\n2;0,001\n1.234,5;3\n;\n",
        "0,5 −1,25\n2 0,001\n1234,5 3\n",
        "x\ty\n0.5\t-1.25\n\n2\t0.001\n1,234.5\t3\n",
        "\"x\",\"y\"\n\"0,5\",\"-1,25\"\n\"2\",\"0,001\"\n\"1 234,5\",\"3\"\n",
        "Survey 2024\nplot 7, north\n\nname,Y (m),X (m),note\na,-1.25,0.5,\"two\nlines, \"\"quoted\"\"\"\nb,0.001,2\nc,3,1234.5,7\n",
        "# made by hand, it's \"fine\n# y x\n  -1.25   0.5 # first\n1D-3\t2\n% more\n3 1234.5\n",
        ",x,y\n0,0.5,-1.25\n1,2,0.001\n2,1234.5,3\n",
        ",0,1\n5,0.5,-1.25\n9,2,0.001\n2,1234.5,3\n",
        "\"\",\"V1\",\"V2\"\n\"1\",0.5,-1.25\n\"2\",2,0.001\n\"3\",1234.5,3\n",
        "\"x\" \"y\"\n\"1\" 0.5 -1.25\n\"2\" 2 0.001\n\"3\" 1234.5 3\n",
        "1,0.5,-1.25\n2,2,0.001\n3,1234.5,3\n",
        "lat,lon\n-1.25,0.5\n0.001,2\n3,1234.5\n",
        "x,y,z\n0.5,-1.25,0\n2,0.001,0\n1234.5,3,0\n",
        "3\n0.5 -1.25\n2 0.001\n1234.5 3\n",
        "[[0.5,-1.25],[2,0.001],[1234.5,3]]",
        r#"{"points":[{"y":-1.25,"x":0.5},{"X":2,"Y":0.001},{"x":1234.5,"y":"3"}]}"#,
        r#"{"x":{"0":0.5,"1":2,"2":1234.5},"y":[-1.25,0.001,3]}"#,
        r#"{"type":"MultiPoint","coordinates":[[0.5,-1.25],[2,0.001],[1234.5,3]]}"#,
    ] {
        assert_eq!(read(text), Ok(POINTS.to_vec()), "{text}");

        let big_endian: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        assert_eq!(read(big_endian), Ok(POINTS.to_vec()));

        let marked = format!("\u{feff}{text}");
        let little_endian: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(read(little_endian), Ok(POINTS.to_vec()));
    }

    assert_eq!(read(b"H\xf6he\nx;y\n1,250;2,500\n"), Ok(vec![1.25, 2.5]));
}

#[test]
fn faults_are_reported_with_their_line_and_cause() {
    for (text, message) in [
        ("x,y\n1,2\n3,abc\n", "line 3: \"abc\" is not a number"),
        ("1,abc\n1,2\n3,4\n", "line 1: \"abc\" is not a number"),
        ("x,y\n1,2\n#N/A,4\n", "line 3: \"#N/A\" is not a number"),
        ("x,y\n1,2\nNaN,4\n", "line 3: \"NaN\" is not a finite"),
        ("x,y\n1,2\n1e999,4\n", "line 3: \"1e999\" is not a finite"),
        ("x,y\n1,2\n,4\n", "line 3: a coordinate is missing"),
        ("x,y\n1,2\n3,4\n5", "line 4: this row is cut short"),
        ("x,y\n1,5,2,5\n", "line 2: this row has 4 fields"),
        ("x\ty\n1,234\t5\n", "line 2: \"1,234\" may have a decimal mark or a thousands"),
        ("x;y\n0,5;1\n0.5;2\n", "line 3: \"0.5\" has the decimal mark '.'"),
        ("colour,x,y\n#ff0000,1,2\nred,5,6\n", "line 2: this may be a comment"),
        ("x,y,X\n1,2,3\n", "line 1: it is unclear which of the columns"),
        ("0,1\n.1,.2\n.3,.4\n.5,.6\n", "line 1: this may be a point, or the column numbers"),
        ("999999999999999\n1 2\n3 4\n", "line 1: this line promises 999999999999999 points"),
        ("1,2,3\n4,5,7\n", "3 coordinates where 2 are needed"),
        ("hello\nworld\n", "no rows of numbers"),
        ("[[1,2],\n[3,", "line 2: the JSON is cut short"),
        ("[[1,2],[3]]", "point 2 has 1 coordinate,"),
        ("[[1,null]]", "point 1 has null"),
        ("%!PS\n0.1 0.2 p\n0.3", "line 3: the file is cut short"),
        ("PK\x03\x04", "zip archive"),
    ] {
        let error = read(text).expect_err(text);
        assert!(error.contains(message), "{text:?} gave {error}");
    }
}

#[test]
fn empty_sets_and_single_points_are_read() {
    for text in ["", "\n", "x,y\n", "0\n", "[]", "# nothing\n"] {
        assert_eq!(read(text), Ok(vec![]), "{text:?}");
    }
    for text in ["1,2", "x,y\n1,2", "1\n1 2\n", "1;2"] {
        assert_eq!(read(text), Ok(vec![1.0, 2.0]), "{text:?}");
    }
}

#[test]
fn arrays_are_read_in_any_type_and_order() {
    let expected = Ok(vec![1.0, -2.0, 3.0, 4.0, 5.0, 6.0]);

    let singles = [1f32, 3.0, 5.0, -2.0, 4.0, 6.0].map(f32::to_be_bytes).concat();
    let by_columns = npy("{'descr': '>f4', 'fortran_order': True, 'shape': (3, 2), }", &singles);
    assert_eq!(read(by_columns), expected);

    let shorts = [1i16, -2, 3, 4, 5, 6].map(i16::to_le_bytes).concat();
    let by_rows = npy("{'shape':(3,2),'descr':'<i2','fortran_order':False}", &shorts);
    assert_eq!(read(by_rows), expected);
}

#[test]
fn arrays_that_lie_or_hold_no_numbers_are_refused() {
    for (fields, message) in [
        ("{'descr': '<f8', 'shape': (9999999999999999, 2)}", "cut short"),
        ("{'descr': '|O', 'shape': (1, 2)}", "type is \"|O\""),
        ("{'descr': '<f8', 'shape': (1, 1, 1, 2)}", "must be (n, d)"),
        ("{'descr': '<f8', 'shape': (1, 2)}", "point 1 has NaN"),
    ] {
        let error = read(npy(fields, &[0xff; 16])).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
    assert!(parse_points(&[0; 12], Some(Format::Rps), None).is_err());
}

#[test]
fn numbers_in_memory_must_make_whole_rows() {
    let file = PointReader::new().from_rows(2, POINTS.to_vec()).unwrap();
    assert_eq!(file.sets[0].points.coordinates, POINTS);

    let error = PointReader::new().from_rows(4, POINTS.to_vec()).unwrap_err();
    assert_eq!(error.to_string(), "6 numbers cannot be points of 4 coordinates");
}

#[cfg(not(feature = "images"))]
#[test]
fn a_build_without_images_knows_their_names_and_says_what_it_lacks() {
    use std::path::Path;

    use chockfull_formats::{Tone, is_picture, read_picture};

    for name in ["a.png", "a.JPG", "a.Jpeg"] {
        assert!(is_picture(Path::new(name)), "{name}");
    }
    assert!(!is_picture(Path::new("png")));

    let error = read_picture(Path::new("a.png"), Tone::Darkness).unwrap_err();
    assert_eq!(
        error.to_string(),
        "a.png: this build cannot decode images; it needs the feature `images`"
    );
}
