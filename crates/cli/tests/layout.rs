//! Dependencies point one way: no two modules of a crate import each other, even through others.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path from the root of its crate.
type Module = Vec<String>;

/// The source of each module, without its comments and the modules written inside it.
type Sources = BTreeMap<Module, String>;

fn read_modules(folder: &Path, parent: &Module, sources: &mut Sources) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();

        let mut module = parent.clone();
        if !["mod", "lib", "main"].contains(&name) {
            module.push(name.into());
        }

        if path.is_dir() {
            read_modules(&path, &module, sources);
        } else if name != "tests" {
            sources.insert(module, own_code(&fs::read_to_string(&path).unwrap()));
        }
    }
}

fn own_code(file: &str) -> String {
    let mut code = Vec::new();
    let mut is_in_inner_module = false;

    for line in file.lines().filter(|line| !line.trim_start().starts_with("//")) {
        is_in_inner_module |= line.starts_with("mod ") && line.ends_with('{');
        if !is_in_inner_module {
            code.push(line);
        }
        is_in_inner_module &= line != "}";
    }
    code.join("\n")
}

/// The modules that the paths in a module's code lead to.
fn imports(module: &Module, sources: &Sources) -> Vec<Module> {
    let code = sources[module].replace("pub(in ", "pub(in_");
    let paths = code.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == ':'));

    let mut imported = Vec::new();
    for path in paths.filter(|path| path.starts_with("crate::") || path.starts_with("super::")) {
        let mut target = module.clone();
        for segment in path.split("::") {
            match segment {
                "crate" => target.clear(),
                "super" => drop(target.pop()),
                name => target.push(name.into()),
            }
        }
        while !sources.contains_key(&target) {
            target.pop();
        }
        imported.push(target);
    }
    imported
}

/// The modules that are in a cycle, or that lead into one. A folder counts as one module among its
/// siblings, and a module that uses an item of its own parent is in a cycle with it.
fn tangled(sources: &Sources) -> BTreeSet<Module> {
    let mut edges = BTreeSet::new();
    for module in sources.keys() {
        for target in imports(module, sources) {
            let common = module.iter().zip(&target).take_while(|(a, b)| a == b).count();
            if common == module.len() {
                continue;
            }
            let from = module[..=common].to_vec();
            let to = if common == target.len() { from.clone() } else { target[..=common].to_vec() };
            edges.insert((from, to));
        }
    }

    // Taking away the imports of modules that import nothing leaves only those that lead to a cycle.
    loop {
        let importers: BTreeSet<Module> = edges.iter().map(|(from, _)| from.clone()).collect();
        let before = edges.len();
        edges.retain(|(_, to)| importers.contains(to));
        if edges.len() == before {
            return importers;
        }
    }
}

#[test]
fn no_crate_has_a_cycle_of_modules() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for entry in fs::read_dir(crates).unwrap() {
        let folder = entry.unwrap().path().join("src");
        let mut sources = Sources::new();
        read_modules(&folder, &Module::new(), &mut sources);
        assert_eq!(tangled(&sources), BTreeSet::new(), "{}", folder.display());
    }
}

#[test]
fn a_cycle_is_found_in_each_form() {
    let count_tangled = |code_of_c: &str| {
        let files =
            [("", ""), ("a", "use crate::b::c::C;"), ("b", ""), ("b/c", code_of_c), ("d", "")];
        let module = |path: &str| path.split_terminator('/').map(String::from).collect();
        tangled(&files.map(|(path, code)| (module(path), code.to_owned())).into()).len()
    };

    assert_eq!(count_tangled("use crate::d::D;"), 0);
    for code in ["use crate::a::A;", "super::super::a::f()", "use crate::{A, D};", "use super::B;"]
    {
        assert!(count_tangled(code) > 0, "{code}");
    }
}
