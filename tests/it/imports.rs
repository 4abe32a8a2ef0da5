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

/// Each path of a tree such as `a::{b, c::{d, e}}`.
fn paths(tree: &str) -> Vec<String> {
    let mut paths = Vec::new();
    let mut open = vec![String::new()];
    for piece in tree.split_inclusive(['{', '}', ',', ';']) {
        let (name, mark) = piece.split_at(piece.len() - 1);
        let path = format!("{}{}", open.last().unwrap(), name.trim().replace("::", "/"));
        if mark == "{" {
            open.push(path);
        } else if !name.trim().is_empty() {
            paths.push(path);
        }
        open.truncate(open.len() - usize::from(mark == "}"));
    }
    paths
}

/// The paths of the statements that start a line with these words.
fn imports(text: &str, start: &str) -> Vec<String> {
    let statements = text.split(&format!("\n{start}")).skip(1).collect::<Vec<_>>();
    statements.iter().flat_map(|rest| paths(&rest[..=rest.find(';').unwrap()])).collect()
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    let modules = modules();
    let rank = |path: &str| modules.iter().position(|module| path.starts_with(module));
    let exported = imports(&fs::read_to_string("src/lib.rs").unwrap(), "pub use ");
    let mut count = 0;
    for file in files(Path::new("src")) {
        let path = file.to_str().unwrap().replace('\\', "/");
        let Some(own) = rank(&path["src/".len()..]) else {
            assert!(
                path.ends_with("mod.rs") || path.ends_with("lib.rs"),
                "{path} is not in the table"
            );
            continue;
        };
        // Tests may use anything, and the command has a root of its own.
        if path.starts_with("src/bin")
            || ["tests.rs", "tester.rs", "fixtures.rs"].iter().any(|name| path.ends_with(name))
        {
            continue;
        }
        for used in imports(&fs::read_to_string(&file).unwrap(), "use crate::") {
            let first = used.split('/').next().unwrap();
            let home = exported.iter().find(|export| export.ends_with(&format!("/{first}")));
            let is_above =
                first == "support" || rank(home.unwrap_or(&used)).is_some_and(|other| other <= own);
            assert!(is_above, "{path} uses {used}");
            count += 1;
        }
    }
    assert!(count > 1000, "{count}");
}
