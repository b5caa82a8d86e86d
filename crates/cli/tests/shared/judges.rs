//! Our verdicts and measures beside those of other programs.

use std::fs;
use std::process::Command;

use crate::common::Folder;
use crate::files::{copy_of, path};

fn last_column(text: &str) -> Vec<f64> {
    text.lines().filter_map(|line| line.rsplit([',', ' ']).next()?.parse().ok()).collect()
}

pub(crate) fn the_figures_and_curves_agree_with_psa() {
    for (file, [least, mean, nyquist, oscillation]) in [
        ("cccvt.rps", [0.748, 0.872, 0.860, 2.006]),
        ("darts.txt", [0.750, 0.805, 0.615, 1.339]),
        ("fpo.eps", [0.929, 0.932, 0.870, 4.383]),
    ] {
        let folder = copy_of("data/psa", file);
        let report = folder.json(&format!("analyze {file} --json --curves ."));

        let figure = |key: &str| report[key].as_f64().unwrap();
        assert!((figure("min_distance") - least).abs() < 0.001, "{report}");
        assert!((figure("mean_nearest_distance") - mean).abs() < 0.001, "{report}");
        assert!((figure("effective_nyquist") / nyquist - 1.0).abs() < 0.02, "{report}");
        assert!((figure("oscillation") / oscillation - 1.0).abs() < 0.02, "{report}");

        // Rounding to single precision moves a few of PSA's pairs into the next bin.
        let (stem, _) = file.split_once('.').unwrap();
        for (ours, theirs, allowed) in [
            ("radial_power", "rp", 1e-5),
            ("anisotropy", "ani", 3e-4),
            ("radial_distribution", "rdf", 1e-3),
        ] {
            let ours = fs::read_to_string(folder.path().join(format!("{ours}.csv"))).unwrap();
            let theirs =
                fs::read_to_string(path(&format!("data/psa/{stem}_{theirs}.txt"))).unwrap();
            let [ours, theirs] = [ours, theirs].map(|text| last_column(&text));

            // PSA's first ring includes the zero frequency.
            assert_eq!(ours.len(), theirs.len());
            for (ours, theirs) in ours.iter().zip(&theirs).skip(1) {
                assert!((ours - theirs).abs() < allowed, "{file}: {ours} and {theirs}");
            }
        }
    }
}

pub(crate) fn can_run_checker() -> bool {
    let imports = Command::new("python3").args(["-c", "import numpy, scipy, shapely"]).output();
    imports.is_ok_and(|output| output.status.success())
}

/// Whether the independent checker passes a set.
fn checker(folder: &Folder, arguments: &str) -> bool {
    let output = Command::new("python3")
        .arg(path("tools/check_points.py"))
        .args(arguments.split(' '))
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert!(output.stdout.starts_with(b"Report"), "{output:?}");
    output.status.success()
}

pub(crate) fn the_independent_checker_agrees() {
    let folder = Folder::new();
    for domain in [
        "--size 120,80",
        "--size 33.3,7.1 --origin=-40,-3 --periodic",
        "--size 2,2 --periodic",
        "--size 90,0.3",
        "--size 0.5,0.4",
        "--size 8,7,6 --periodic",
    ] {
        folder.ok(&format!("sample {domain} --radius 1 --seed 3 -o a.npy"));
        assert!(checker(&folder, &format!("a.npy --radius 1 {domain}")), "{domain}");
    }

    for (algorithm, is_maximal) in [
        ("deterministic-eager", true),
        ("scallop", true),
        ("hierarchical", true),
        ("bridson", false),
    ] {
        folder.ok(&format!(
            "sample --size 40,40 --radius 1 --seed 3 --algorithm {algorithm} -o a.npy"
        ));
        assert_eq!(checker(&folder, "a.npy --radius 1 --size 40,40"), is_maximal, "{algorithm}");
    }
}

pub(crate) fn countries_pass_both_judges() {
    for name in ["south-africa.geojson", "indonesia.geojson"] {
        let folder = copy_of("data", name);
        folder.ok(&format!("sample --domain {name} --radius 0.1 --seed 1 -o a.npy"));
        folder.ok(&format!("verify a.npy --domain {name} --radius 0.1"));
        assert!(checker(&folder, &format!("a.npy --domain {name} --radius 0.1")), "{name}");
    }
}
