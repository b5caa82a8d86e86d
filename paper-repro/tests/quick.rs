//! The quick run makes every item, and resumes.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Makes these items, or all, and gives the page.
fn run(folder: &Path, items: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_paper-repro"))
        .args(items)
        .args(["--quick", "--out"])
        .arg(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    fs::read_to_string(folder.join("index.html")).unwrap()
}

fn assert_whole(page: &str, folder: &Path) {
    assert_eq!(page.matches("<section").count(), 39);

    let not_run = if cfg!(feature = "mpfr") { 0 } else { 3 };
    assert_eq!(page.matches("Not run").count(), not_run);

    let data_files = fs::read_dir(folder.join("data")).unwrap().count();
    assert_eq!(page.matches("<figure>").count(), data_files);

    assert!(!page.contains("NaN ") && !page.contains(">NaN<"));
}

fn assert_self_contained(page: &str) {
    for link in page.split("href=\"").skip(1) {
        assert!(link.starts_with('#') || link.starts_with("data:"));
    }
}

/// Checks the verdicts on the claims that do not depend on timing.
fn assert_verdicts(folder: &Path) {
    let claims = fs::read_to_string(folder.join("data/claims.csv")).unwrap();
    let rows = claims.lines().skip(1).take(6);

    let verdicts: Vec<&str> = rows.map(|row| row.rsplit(',').next().unwrap()).collect();
    assert_eq!(verdicts, ["agrees", "agrees", "agrees", "agrees", "disagrees", "agrees"]);
}

#[test]
fn the_page_is_whole_and_self_contained_and_a_second_run_reuses_it() {
    let folder = tempfile::tempdir().unwrap();
    let one_item = run(folder.path(), &["fig6"]);
    assert_eq!(one_item.matches("<section").count(), 1);

    let page = run(folder.path(), &[]);
    assert_whole(&page, folder.path());
    assert_self_contained(&page);
    assert_verdicts(folder.path());

    // Times would differ if they had been measured again.
    assert!(run(folder.path(), &[]) == page);
}
