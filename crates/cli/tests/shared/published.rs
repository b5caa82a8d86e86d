//! Files as other people have published them. They are kept beside the checkout, if at all.

mod common;

use common::{Folder, shared};

/// A folder with a copy of one such file, if it is there.
fn with(name: &str) -> Option<Folder> {
    let path = shared(&format!("data/real/{name}"))?;
    let folder = Folder::new();
    folder.write(name, std::fs::read(path).unwrap());
    Some(folder)
}

#[test]
fn maps_are_filled_with_at_most_one_warning() {
    for (name, radius, worst_feature) in [
        ("ne_110m_admin_0_countries.json", 3.0, Some("Sudan")),
        ("antwerp.geojson", 0.004, Some("Schoonbroek-Rozemaai")),
        ("dallas.geojson", 0.01, Some("South Dallas")),
        ("londonBoroughs.json", 0.01, Some("Richmond upon Thames")),
        ("stl_hom.csv", 0.1, None),
    ] {
        let Some(folder) = with(name) else { return };
        let place = format!("--domain {name} --radius {radius}");

        let (status, _, told) = folder.run(&format!("sample {place} --seed 1 -o a.npy"));
        assert_eq!(status, 0, "{told}");
        assert_eq!(told.matches("warning").count(), usize::from(worst_feature.is_some()), "{told}");
        assert!(told.contains(worst_feature.unwrap_or("")), "{told}");

        assert!(folder.json(&format!("verify a.npy {place} --json"))["count"].as_u64() > Some(500));
    }
}

#[test]
fn one_country_of_the_world_is_one_command() {
    let world = "ne_110m_admin_0_countries.json";
    let Some(folder) = with(world) else { return };

    let sample = format!("sample --domain {world} --radius 0.5 --seed 1");
    let (status, _, told) = folder.run(&format!("{sample} --where NAME=Chad -o a.csv"));
    assert!(status == 0 && !told.contains("warning"), "{told}");

    let (_, printed, _) = folder.run("verify a.csv --origin 13,7 --size 11,17 --radius 0.5");
    assert!(printed.contains("inside     yes"), "{printed}");
    folder.refused(&format!("{sample} --where NAME=Chat"), r#"the values are "Chad""#);
}

#[test]
fn point_files_give_their_first_point_and_their_count() {
    for (name, set, first, count) in [
        ("polymer-frame1.lammpstrj", 1, "56.0485 82.333 81.1896", 1714),
        ("trajectory.xyz", 1, "0.49053 8.41351 0.0777257", 9),
        ("utk-SOT-and-Bridson.dat", 1, "0.5461115729077495 0.1639004409200593", 1024),
        ("xclara.csv", 1, "2.072345 -3.241693", 3000),
    ] {
        let Some(folder) = with(name) else { return };
        let rows = folder.ok(&format!("convert {name} - --format dat --set {set}"));
        assert_eq!((rows.lines().next(), rows.lines().count()), (Some(first), count), "{name}");
    }
}

#[test]
fn files_of_two_sets_are_not_merged() {
    for name in ["trajectory.xyz", "utk-SOT-and-Bridson.dat"] {
        let Some(folder) = with(name) else { return };
        folder.refused(&format!("convert {name} a.csv"), "it has 2 sets or frames");
    }

    let Some(folder) = with("utk-SOT-and-Bridson.dat") else { return };
    assert_eq!(folder.json("analyze utk-SOT-and-Bridson.dat --json")["sets"], 2);
}
