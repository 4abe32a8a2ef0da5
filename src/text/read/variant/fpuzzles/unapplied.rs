//! Prose and drawings, which may stand for rules.

use std::collections::BTreeSet;

use super::{DRAWINGS, NO_RULES};
use crate::engine::board::Board;
use crate::text::apps::fpuzzles::ruleset;
use crate::text::read::leftover::Heading;
use crate::text::read::variant::json::JsonAccess;
use serde_json::Value;

/// What the puzzle has that may stand for a rule, and that no program can read.
pub(super) fn unapplied(puzzle: &Value, board: &Board) -> Option<&'static str> {
    let drawings = || DRAWINGS.iter().filter_map(|key| puzzle[key].list().ok()).flatten();
    let has_text = |value: &Value| value.as_str().is_some_and(|text| !text.trim().is_empty());
    let is_prose_cage = |drawing: &Value| {
        drawing["value"].as_str().is_some_and(|text| text.to_lowercase().starts_with("rule"))
    };
    let is_a_rule = |(key, value): (&String, &Value)| {
        let heading = Heading::of(&Vec::from_iter(key.chars()));
        heading.is_telling()
            && (has_text(value) || value == true || value.list().is_ok_and(|list| !list.is_empty()))
    };
    let is_ours = || puzzle["ruleset"].as_str() == Some(&ruleset(board));
    let has_prose = has_text(&puzzle["ruleset"]) && !is_ours()
        || drawings().any(is_prose_cage)
        || puzzle["metadata"].object().is_ok_and(|metadata| metadata.iter().any(is_a_rule));
    let ruled = ruled_cells(puzzle);
    if drawings().any(|drawing| may_be_a_rule(drawing, puzzle, &ruled)) {
        Some("the puzzle has drawings, and any rule that they stand for is not applied")
    } else if has_prose {
        Some("the puzzle has rules in prose, and any that stands only there is not applied")
    } else {
        None
    }
}

/// The cells that any rule names.
fn ruled_cells(puzzle: &Value) -> BTreeSet<&str> {
    let is_rule = |key: &str| !DRAWINGS.contains(&key) && !NO_RULES.contains(&key);
    let rules =
        puzzle.object().into_iter().flat_map(|keys| keys.iter()).filter(|(key, _)| is_rule(key));
    rules
        .flat_map(|(_, entries)| entries.list().unwrap_or_default())
        .flat_map(cells_named_in)
        .collect()
}

/// A rule that f-puzzles itself lacks is stored twice: under its own key, and as a drawing.
fn may_be_a_rule(drawing: &Value, puzzle: &Value, ruled: &BTreeSet<&str>) -> bool {
    let is_marked = |key: &&str| !drawing[key].is_null();
    let is_a_copy = ["fromConstraint", "isNewConstraint", "isLLConstraint"].iter().any(is_marked);
    let key = drawing["fromConstraint"].as_str().map(|name| name.to_lowercase().replace(' ', ""));
    let key = key.map(|key| if key.ends_with("whispers") { "whispers".into() } else { key });
    let has_key =
        key.is_none_or(|key| puzzle[&key].list().is_ok_and(|entries| !entries.is_empty()));
    let has_original = is_a_copy && has_key && cells_named_in(drawing).is_subset(ruled);
    let is_metadata = drawing["value"]
        .as_str()
        .is_some_and(|text| text.contains(": ") || matches!(text, "FOW" | "FOGLIGHT"));
    !has_original && !is_metadata
}

fn cells_named_in(entry: &Value) -> BTreeSet<&str> {
    let lines = entry["lines"].list().unwrap_or_default().iter().chain([&entry["cells"]]);
    let names = lines.flat_map(|line| line.list().unwrap_or_default()).chain([&entry["cell"]]);
    names.filter_map(Value::as_str).collect()
}
