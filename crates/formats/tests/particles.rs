//! Extended XYZ, the files of LAMMPS, and PLY.

use chockfull_formats::{PointReader, PointSet};

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<PointSet>, String> {
    let file = PointReader::new().all_sets().parse(bytes.as_ref());
    file.map(|file| file.sets).map_err(|error| error.to_string())
}

fn coordinates(bytes: impl AsRef<[u8]>) -> Vec<f64> {
    read(bytes).unwrap().into_iter().flat_map(|set| set.points.coordinates).collect()
}

fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let error = read(bytes).expect_err(cause);
    assert!(error.contains(cause), "{error}");
}

const BOX: &str = "pp pp pp\n-1 3\n0 8\n2 4";

/// A frame of one atom.
fn dump(bounds: &str, names: &str, row: &str) -> String {
    format!(
        "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS {bounds}\nITEM: ATOMS {names}\n{row}\n"
    )
}

#[test]
fn a_dump_gives_places_in_its_box_however_they_are_written() {
    for (bounds, names, row) in [
        (BOX, "id type x y z", "7 1 1 2 3.5"),
        (BOX, "vx vy vz z y x", "9 9 9 3.5 2 1"),
        (BOX, "id element xu yu zu", "7 Ar 1 2 3.5"),
        (BOX, "id type xs ys zs", "7 1 0.5 0.25 0.75"),
        (BOX, "xsu ysu zsu", "0.5 0.25 0.75"),
        // The edges are (4, 0, 0), (2, 8, 0) and (0, 0, 2), from (-1, 0, 2).
        ("xy xz yz pp pp pp\n-1 5 2\n0 8 0\n2 4 0", "xs ys zs", "0.375 0.25 0.75"),
    ] {
        assert_eq!(coordinates(dump(bounds, names, row)), [1.0, 2.0, 3.5], "{names}");
    }
}

#[test]
fn frames_are_sets_and_a_broken_one_is_refused() {
    let frame = dump(BOX, "id x y z", "1 1 2 3");
    assert_eq!(read(frame.repeat(3)).unwrap().len(), 3);

    assert_refused(format!("{frame}2 4 5 6\n"), "more atoms than it promises");
    assert_refused(frame.replace("ATOMS\n1", "ATOMS\n99999999999"), "99999999999");
    assert_refused(format!("{frame}ITEM: TIMESTEP\n1\n"), "cut short");
    assert_refused(dump(BOX, "id vx vy vz", "1 1 2 3"), "no coordinates of one kind");
    assert_refused(dump(BOX, "id xs ys z", "1 1 2 3"), "no coordinates of one kind");
}

#[test]
fn a_data_file_has_its_coordinates_where_its_style_says() {
    let data = |style: &str, row: &str| {
        format!(
            "title\n\n1 atoms\n1 atom types\n0 9 xlo xhi\n0 9 ylo yhi\n0 9 zlo zhi\n\nAtoms{style}\n\n{row}\n"
        )
    };
    for (style, row) in [
        ("", "1 1 1 2 3"),
        (" # atomic", "1 1 1 2 3 0 0 0"),
        (" # charge", "1 1 -0.5 1 2 3"),
        (" # full", "1 4 1 -0.5 1 2 3 0 0 1"),
    ] {
        assert_eq!(coordinates(data(style, row)), [1.0, 2.0, 3.0], "{style}");
    }
    assert_refused(data("", "1 1 -0.5 1 2 3"), "does not say where their coordinates are");
}

#[test]
fn xyz_has_its_positions_where_its_properties_say() {
    for text in [
        "1\nwater\nO 1 2 3\n",
        "1\nLattice=\"9 0 0 0 9 0 0 0 9\"\nO 1 2 3 0.5\n",
        "1\nenergy=-3 Properties=id:I:1:forces:R:3:pos:R:3\n4 9 9 9 1 2 3\n",
        "1\nnote=\"Properties=pos:R:3\" properties=\"species:S:1:Z:I:1:pos:R:3\"\nO 8 1 2 3\n",
    ] {
        assert_eq!(coordinates(text), [1.0, 2.0, 3.0], "{text}");
    }

    assert_refused(
        "1\nProperties=species:S:1:forces:R:3\nO 1 2 3\n",
        "no Properties that name pos",
    );
    for row in ["7 1 1.5 2.5 3.5", "1.5 2.5 3.5 0.5"] {
        assert_refused(format!("1\nLattice=\"9 0 0 0 9 0 0 0 9\"\n{row}\n"), "do not show where");
    }
    assert_refused("1\nProperties=pos:R:999999999999\n1 2 3\n", "name:type:columns");
    assert_refused("2\nProperties=pos:R:3\n1 2 3\n", "promises 2");
}

#[test]
fn ply_is_read_in_each_encoding_past_other_elements() {
    let header = |encoding: &str| {
        format!(
            "ply\nformat {encoding} 1.0\ncomment made here\nelement face 1\nproperty list uchar short corners\n\
             element vertex 1\nproperty uchar red\nproperty float z\nproperty float x\nproperty float y\nend_header\n"
        )
    };
    let binary = |encoding: &str, bytes_of: fn(f32) -> [u8; 4]| {
        let vertex = [3.0, 1.0, 2.0].map(bytes_of).concat();
        [header(encoding).as_bytes(), &[2, 0, 0, 0, 0, 255], &vertex].concat()
    };

    let text = header("ascii") + "2 0 0\n255 3 1 2\n";
    let little = binary("binary_little_endian", f32::to_le_bytes);
    let big = binary("binary_big_endian", f32::to_be_bytes);
    for bytes in [text.as_bytes(), text.replace('\n', "\r\n").as_bytes(), &little, &big] {
        assert_eq!(coordinates(bytes), [1.0, 2.0, 3.0]);
    }

    assert_refused(&little[..little.len() - 1], "cut short");
    assert_refused(text.replace("vertex 1", "vertex 999999999999999"), "cut short");
}
