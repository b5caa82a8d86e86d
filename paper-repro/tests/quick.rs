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
    assert_eq!(page.matches("<section").count(), 41);

    let not_run = if cfg!(feature = "mpfr") { 0 } else { 3 };
    assert_eq!(page.matches("Not run").count(), not_run);

    let data_files = fs::read_dir(folder.join("data")).unwrap().count();
    assert_eq!(page.matches("<figure>").count(), data_files);

    assert!(!page.contains(" NaN") && !page.contains(">NaN<"));
}

fn assert_self_contained(page: &str) {
    for link in page.split("href=\"").skip(1) {
        assert!(link.starts_with('#') || link.starts_with("data:"));
    }
}

/// One column of a table, counted from its right end. Only the columns before it may hold a comma.
fn column(folder: &Path, table: &str, from_right: usize) -> Vec<String> {
    let text = fs::read_to_string(folder.join(format!("data/{table}.csv"))).unwrap();
    text.lines().skip(1).map(|row| row.rsplit(',').nth(from_right).unwrap().into()).collect()
}

fn assert_verdicts(folder: &Path) {
    let on_runs = fs::read_to_string(folder.join("data/claims.csv")).unwrap();
    assert_eq!(on_runs.matches(",agrees,").count(), 6, "{on_runs}");
    assert_eq!(column(folder, "claims-2", 0), ["agrees", "disagrees", "agrees"]);

    // One round gives no interval, and so no verdict on a speed.
    let on_speed = ["undecided", "undecided", "undecided", "not comparable", "undecided"];
    assert_eq!(column(folder, "claims-3", 1), on_speed);
}

fn section<'a>(page: &'a str, name: &str) -> &'a str {
    let (_, rest) = page.split_once(&format!("<section id=\"{name}\">")).unwrap();
    rest.split_once("</section>").unwrap().0
}

fn assert_captions_tell_of_a_small_run(page: &str) {
    for (name, words) in [
        ("zhou-fig2", "7 runs of 400 points and 16 iterations, of which 7 stopped at the limit"),
        ("zhou-fig3", "4 runs of 100 points"),
        ("zhou-fig6", "2 runs of 2,000 points"),
        ("zhou-fig8", "10 runs of 100 to 500 points and 16 iterations, of which 10 stopped"),
        ("table2", "1 interleaved round, which is too few for an interval"),
    ] {
        assert!(section(page, name).contains(words), "{name} lacks {words}");
    }
    assert!(!page.contains("converged"));
}

fn assert_tables_have_the_rivals(page: &str) {
    for table in ["table1", "table2"] {
        for algorithm in ["deterministic-eager", "scallop", "hierarchical"] {
            assert!(section(page, table).contains(&format!("<tr><td>{algorithm}</td>")));
        }
    }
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
    assert_captions_tell_of_a_small_run(&page);
    assert_tables_have_the_rivals(&page);

    // Times would differ if they had been measured again.
    assert!(run(folder.path(), &[]) == page);
}
