//! `chockfull sample --precision`.

mod common;

use common::Folder;

const JOB: &str = "sample --size 6.1,5 --radius 0.7 --seed 2";

#[cfg(feature = "mpfr")]
#[test]
fn all_the_digits_are_printed_and_more_bits_only_add_to_them() {
    let folder = Folder::new();
    let [coarse, fine] = [256, 1024].map(|bits| folder.ok(&format!("{JOB} --precision {bits}")));
    let numbers = |text: &str| {
        text.split([',', '\n'])
            .skip(2)
            .filter(|n| !n.is_empty())
            .map(String::from)
            .collect::<Vec<_>>()
    };
    assert_eq!(numbers(&fine).len(), numbers(&folder.ok(JOB)).len());
    for (coarse, fine) in numbers(&coarse).iter().zip(numbers(&fine)) {
        assert!(
            coarse.len() >= 78 && fine.len() >= 309 && coarse[..60] == fine[..60],
            "{coarse} {fine}"
        );
    }
    folder.write("a.csv", fine);
    folder.ok("verify a.csv --size 6.1,5 --radius 0.7");
}

#[cfg(feature = "mpfr")]
#[test]
fn formats_and_precisions_that_cannot_work_are_refused() {
    let folder = Folder::new();
    folder.refused(&format!("{JOB} --precision 100 -o a.npy"), "cannot hold 100 bits");
    folder.refused(&format!("{JOB} --precision 100 -o a.png"), "cannot hold 100 bits");
    folder.refused(&format!("{JOB} --precision 23"), "from 24 to 1048576");
    assert!(folder.names().is_empty());
    folder.write("a.wkt", "POLYGON ((0 0, 4 0, 2 3))");
    folder.refused("sample --domain a.wkt --radius 1 --precision 100", "shapes are in f64");
}

#[cfg(not(feature = "mpfr"))]
#[test]
fn without_the_feature_the_flag_says_how_to_get_it() {
    Folder::new().refused(&format!("{JOB} --precision 100"), "--features mpfr");
}
