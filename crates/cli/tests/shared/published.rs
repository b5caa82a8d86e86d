//! Files as other people have published them.

use crate::files::copy_of;

pub(crate) fn maps_are_filled_with_at_most_one_warning() {
    for (name, radius, worst_feature) in [
        ("ne_110m_admin_0_countries.json", 3.0, Some("Sudan")),
        ("antwerp.geojson", 0.004, Some("Schoonbroek-Rozemaai")),
        ("dallas.geojson", 0.01, Some("South Dallas")),
        ("londonBoroughs.json", 0.01, Some("Richmond upon Thames")),
        ("stl_hom.csv", 0.1, None),
    ] {
        let folder = copy_of("data/real", name);
        let place = format!("--domain {name} --radius {radius}");

        let (status, _, told) = folder.run(&format!("sample {place} --seed 1 -o a.npy"));
        assert_eq!(status, 0, "{told}");
        assert_eq!(told.matches("warning").count(), usize::from(worst_feature.is_some()), "{told}");
        assert!(told.contains(worst_feature.unwrap_or("")), "{told}");

        assert!(folder.json(&format!("verify a.npy {place} --json"))["count"].as_u64() > Some(500));
    }
}

pub(crate) fn one_country_of_the_world_is_one_command() {
    let world = "ne_110m_admin_0_countries.json";
    let folder = copy_of("data/real", world);

    let sample = format!("sample --domain {world} --radius 0.5 --seed 1");
    let (status, _, told) = folder.run(&format!("{sample} --where NAME=Chad -o a.csv"));
    assert!(status == 0 && !told.contains("warning"), "{told}");

    let (_, printed, _) = folder.run("verify a.csv --origin 13,7 --size 11,17 --radius 0.5");
    assert!(printed.contains("inside     yes"), "{printed}");
    folder.refused(&format!("{sample} --where NAME=Chat"), r#"the values are "Chad""#);
}

pub(crate) fn point_files_give_their_first_point_and_their_count() {
    for (name, set, first, count) in [
        ("polymer-frame1.lammpstrj", 1, "56.0485 82.333 81.1896", 1714),
        ("trajectory.xyz", 1, "0.49053 8.41351 0.0777257", 9),
        ("utk-SOT-and-Bridson.dat", 1, "0.5461115729077495 0.1639004409200593", 1024),
        ("xclara.csv", 1, "2.072345 -3.241693", 3000),
    ] {
        let folder = copy_of("data/real", name);
        let rows = folder.ok(&format!("convert {name} - --format dat --set {set}"));
        assert_eq!((rows.lines().next(), rows.lines().count()), (Some(first), count), "{name}");
    }
}

pub(crate) fn files_of_two_sets_are_not_merged() {
    for name in ["trajectory.xyz", "utk-SOT-and-Bridson.dat"] {
        let folder = copy_of("data/real", name);
        folder.refused(&format!("convert {name} a.csv"), "it has 2 sets or frames");
    }

    let folder = copy_of("data/real", "utk-SOT-and-Bridson.dat");
    assert_eq!(folder.json("analyze utk-SOT-and-Bridson.dat --json")["sets"], 2);
}

pub(crate) fn published_meshes_are_filled_exactly() {
    let radii = [
        ("spot.obj", 0.03),
        ("building-small-c.glb", 0.03),
        ("projection.stl", 1.0),
        ("cycloidal.ply", 0.1),
        ("featuretype.STL", 0.1),
        ("ballA.off", 0.3),
    ];

    for (name, radius) in radii {
        let folder = copy_of("data/meshes", name);
        folder.ok(&format!("sample --mesh {name} --radius {radius} --seed 1 -o p.npy"));
        let count =
            folder.json(&format!("verify p.npy --mesh {name} --radius {radius} --json"))["count"]
                .as_u64();
        assert!(count > Some(1000), "{name}: {count:?}");
    }
}
