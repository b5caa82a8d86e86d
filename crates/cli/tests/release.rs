//! What release 0.1.0 promised: its jobs give the same bytes, and its files still open.
//!
//! The folder `release` holds what that release wrote. Nothing in it may ever be made again.

mod common;

use common::released::{assert_unchanged, copy_of};

/// The jobs behind the files in `release/written`, by the files' stems.
const WRITTEN: [(&str, &str); 3] = [
    ("plane", "sample --size 3,2 --origin -1,5 --radius 1 --seed 7"),
    ("timed", "sample --size 3,2 --origin -1,5 --radius 1 --seed 7 --by-arrival"),
    ("space", "sample --size 2,1.5,1 --radius 1 --seed 7"),
];

#[test]
fn sampling_gives_the_released_bytes() {
    assert_unchanged(|job| job.starts_with("sample") && !job.contains("--precision"));
}

#[cfg(feature = "mpfr")]
#[test]
fn any_precision_gives_the_released_bytes() {
    assert_unchanged(|job| job.contains("--precision"));
}

#[test]
fn synthesis_gives_the_released_bytes() {
    assert_unchanged(|job| job.starts_with("synthesize"));
}

#[test]
fn every_format_is_written_as_it_was() {
    let folder = copy_of("written");
    assert_eq!(folder.names().len(), 27);

    for name in folder.names() {
        let (_, job) = WRITTEN.iter().find(|(stem, _)| name.starts_with(stem)).unwrap();
        folder.ok(&format!("{job} -o new-{name}"));
        let mut new = folder.read(&format!("new-{name}"));
        if name.ends_with(".xyz") {
            new = without_box(str::from_utf8(&new).unwrap()).into();
        }
        assert!(new == folder.read(&name), "{name}");
    }
}

/// XYZ with no more in its comment than `Properties`. That release did not state the box.
fn without_box(xyz: &str) -> String {
    let mut lines: Vec<&str> = xyz.split('\n').collect();
    lines[1] = lines[1].split(' ').find(|word| word.starts_with("Properties=")).unwrap();
    lines.join("\n")
}

#[test]
fn every_released_file_opens_whole() {
    let folder = copy_of("written");
    let rows = |csv: &str| -> Vec<Vec<f64>> {
        let row = |line: &str| line.split(',').map(|field| field.parse().unwrap()).collect();
        csv.lines().skip(1).map(row).collect()
    };

    for name in &folder.names() {
        let (stem, extension) = name.split_once('.').unwrap();
        let mut expected = rows(str::from_utf8(&folder.read(&format!("{stem}.csv"))).unwrap());

        for row in &mut expected {
            let time = if stem == "timed" { row.pop() } else { None };
            let in_unit_square = [(row[0] + 1.0) / 3.0, (row[1] - 5.0) / 3.0];
            match extension {
                "xyz" | "ply" => row.resize(3, 0.0),
                "txt" | "eps" => *row = in_unit_square.into(),
                "rps" => *row = in_unit_square.map(|x| f64::from(x as f32)).into(),
                _ => {}
            }
            row.extend(time);
        }

        assert_eq!(rows(&folder.ok(&format!("convert {name} -"))), expected, "{name}");
    }
}
