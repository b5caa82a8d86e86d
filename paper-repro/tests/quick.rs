//! The quick run makes every item, and resumes.

use std::fs;
use std::path::Path;
use std::process::Command;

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

#[test]
fn the_page_is_whole_and_self_contained_and_a_second_run_reuses_it() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run(folder.path(), &["fig6"]).matches("<section").count(), 1);
    let page = run(folder.path(), &[]);
    assert_eq!(page.matches("<section").count(), 39);
    assert_eq!(page.matches("Not run").count(), if cfg!(feature = "mpfr") { 0 } else { 3 });
    assert_eq!(
        page.matches("<figure>").count(),
        fs::read_dir(folder.path().join("data")).unwrap().count()
    );
    assert!(
        page.split("href=\"")
            .skip(1)
            .all(|link| link.starts_with('#') || link.starts_with("data:"))
    );
    assert!(!page.contains("NaN ") && !page.contains(">NaN<"));
    let claims = fs::read_to_string(folder.path().join("data/claims.csv")).unwrap();
    let verdicts: Vec<_> =
        claims.lines().skip(1).take(6).map(|line| line.rsplit(',').next().unwrap()).collect();
    assert_eq!(verdicts, ["agrees", "agrees", "agrees", "agrees", "disagrees", "agrees"]);
    // Times would differ if they had been measured again.
    assert!(run(folder.path(), &[]) == page);
}
