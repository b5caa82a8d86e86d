//! What is written reads back, and a failure loses nothing.

use std::fs;
use std::io::Write;
use std::path::Path;

use chockfull_formats::{Chunk, Encoder, Format, Output, Writer, read_points};

/// Writes a file, and checks that the encoder makes the same one in memory.
fn write(path: &Path, encoder: &Encoder, chunks: &[Chunk]) {
    let mut writer = Writer::new(encoder.clone(), Output::create(path).unwrap()).unwrap();
    for chunk in chunks {
        writer.write(chunk).unwrap();
    }
    writer.finish().unwrap();

    assert_eq!(encoder.file(chunks), fs::read(path).unwrap());
}

/// Writes the values in three chunks, some of them empty, if the format holds their dimension.
fn assert_reads_back(format: Format, dimension: usize, values: &[f64]) {
    let Ok(encoder) = Encoder::new(format, dimension) else {
        return;
    };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(format!("a.{}", format.name()));

    let half_of_points = values.len() / dimension / 2;
    let (first, second) = values.split_at(half_of_points * dimension);
    let chunks = [&[], first, second].map(|coordinates| encoder.encode(coordinates, &[]));
    write(&path, &encoder, &chunks);

    let stored = |&x: &f64| if format == Format::Rps { f64::from(x as f32) } else { x };
    let expected: Vec<f64> = values.iter().map(stored).collect();
    assert_eq!(read_points(&path, Some(dimension)).unwrap().coordinates, expected, "{format:?}");
}

#[test]
fn every_format_gives_back_what_was_written() {
    let values: Vec<f64> =
        (0..60).map(|k| f64::from(k).sqrt().fract() * 0.1f64.powi(k % 9)).collect();

    for &format in Format::ALL {
        for (dimension, length) in [(1, 60), (2, 0), (2, 2), (2, 60), (3, 60), (5, 60)] {
            assert_reads_back(format, dimension, &values[..length]);
        }
    }
}

#[test]
fn formats_have_their_exact_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    let bytes = |encoder: Encoder, times: &[f64]| {
        write(&path, &encoder, &[encoder.encode(&[0.1, 3.0], times)]);
        fs::read(&path).unwrap()
    };
    let plain = |format| Encoder::new(format, 2).unwrap();

    assert_eq!(bytes(plain(Format::Csv), &[]), b"x,y\n0.1,3.0\n");
    assert_eq!(bytes(plain(Format::Csv).timed().unwrap(), &[7.0]), b"x,y,time\n0.1,3.0,7.0\n");
    assert_eq!(bytes(plain(Format::Txt).unit_square([0.1, 1.0], 4.0), &[]), b"1\n0.0 0.5\n");
    assert!(bytes(plain(Format::Xyz), &[]).ends_with(b"\nX 0.1 3.0 0\n"));

    let body = [0.1f64, 3.0, 0.0].map(f64::to_le_bytes).concat();
    assert!(bytes(plain(Format::Ply), &[]).ends_with(&[b"end_header\n", &body[..]].concat()));
}

#[test]
fn an_unfinished_file_leaves_nothing_and_keeps_the_old_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv");
    fs::write(&path, "old").unwrap();

    let mut output = Output::create(&path).unwrap();
    output.write_all(b"new").unwrap();
    drop(output);

    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    let link = folder.path().join("link");
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("file", &link).unwrap();

    write(&link, &Encoder::new(Format::Csv, 2).unwrap(), &[]);

    assert!(link.is_symlink());
    assert_eq!(fs::read(&file).unwrap(), b"x,y\n");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}
