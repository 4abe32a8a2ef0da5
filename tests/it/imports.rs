//! Imports run one way, in the order of the table in `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

/// The path of each module below `src`, with those first that the others may import.
fn modules() -> Vec<String> {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let mut folder = "";
    let mut modules = Vec::new();
    for row in page
        .lines()
        .skip_while(|line| !line.starts_with("|---"))
        .skip(1)
        .take_while(|line| !line.is_empty())
    {
        let columns = Vec::from_iter(row.split('|').map(|column| column.trim().trim_matches('`')));
        folder = if columns[1].is_empty() { folder } else { columns[1] };
        modules.extend(columns[2].split("`, `").map(|name| format!("{folder}/{name}")));
    }
    modules
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    let modules = modules();
    let rank = |path: &str| modules.iter().position(|module| path.starts_with(module));
    let mut imports = 0;
    for file in files(Path::new("src")) {
        let path = file.to_str().unwrap().replace('\\', "/");
        let Some(own) = rank(&path["src/".len()..]) else {
            assert!(
                path.ends_with("mod.rs") || path.ends_with("lib.rs"),
                "{path} is not in the table"
            );
            continue;
        };
        let text = fs::read_to_string(&file).unwrap();
        // Tests may use anything.
        let is_a_test =
            ["tests.rs", "tester.rs", "fixtures.rs"].iter().any(|name| path.ends_with(name));
        for used in
            text.lines().filter(|_| !is_a_test).filter_map(|line| line.strip_prefix("use crate::"))
        {
            let used = used.replace("::", "/");
            let other = rank(&used).or_else(|| rank(&format!("text/{used}")));
            assert!(
                path.starts_with("src/bin") || other.is_some_and(|other| other <= own),
                "{path} uses {used}"
            );
            imports += 1;
        }
    }
    assert!(imports > 1000, "{imports}");
}
