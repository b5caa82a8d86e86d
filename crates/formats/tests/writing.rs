//! What is written reads back, and a failure loses nothing.

use std::fs;
use std::io::Write;
use std::path::Path;

use chockfull_formats::{Encoder, Format, Output, Writer, read_points};

fn write(path: &Path, encoder: &Encoder, chunks: &[(&[f64], &[f64])]) {
    let mut writer = Writer::new(encoder.clone(), Output::create(path).unwrap()).unwrap();
    chunks.iter().for_each(|(points, times)| writer.write(&encoder.encode(points, times)).unwrap());
    writer.finish().unwrap();

    let encoded: Vec<_> =
        chunks.iter().map(|(points, times)| encoder.encode(points, times)).collect();
    assert_eq!(encoder.file(&encoded), fs::read(path).unwrap());
}

#[test]
fn every_readable_format_gives_back_what_was_written() {
    let folder = tempfile::tempdir().unwrap();
    let values: Vec<f64> =
        (0..60).map(|k| f64::from(k).sqrt().fract() * 0.1f64.powi(k % 9)).collect();
    for &format in Format::ALL.iter().filter(|&&format| format != Format::Ply) {
        for (dimension, length) in [(1, 60), (2, 0), (2, 2), (2, 60), (3, 60), (5, 60)] {
            let Ok(encoder) = Encoder::new(format, dimension) else { continue };
            let (path, values) =
                (folder.path().join(format!("a.{}", format.name())), &values[..length]);
            let (first, second) = values.split_at(length / 60 * 30);
            write(&path, &encoder, &[(&[], &[]), (first, &[]), (second, &[])]);
            let stored = |&x: &f64| if format == Format::Rps { f64::from(x as f32) } else { x };
            let read = read_points(&path, Some(dimension)).unwrap();
            assert_eq!(
                read.coordinates,
                values.iter().map(stored).collect::<Vec<_>>(),
                "{format:?}"
            );
        }
    }
}

#[test]
fn formats_have_their_exact_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let bytes = |encoder: Encoder, times: &[f64]| {
        write(&folder.path().join("a"), &encoder, &[(&[0.1, 3.0], times)]);
        fs::read(folder.path().join("a")).unwrap()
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
    Output::create(&path).unwrap().write_all(b"new").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("file", &link).unwrap();
    write(&link, &Encoder::new(Format::Csv, 2).unwrap(), &[]);
    assert!(link.is_symlink());
    assert_eq!(fs::read(&file).unwrap(), b"x,y\n");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}
