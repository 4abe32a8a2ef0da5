//! Prose and drawings, which may stand for rules.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::engine::board::Board;
use crate::read::apps::json::JsonAccess;
use crate::read::apps::json::{DRAWN, PROSE};
use crate::read::leftover::heading::Heading;
use crate::read::options::Options;
use crate::read::record::Warning;
use crate::read::spot::Spot;
use crate::text::apps::prose::is_ours;

/// The keys that hold no rule, and those that hold only drawings.
pub(super) const NO_RULES: &[&str] = &[
    "size",
    "grid",
    "title",
    "author",
    "ruleset",
    "solution",
    "candidates",
    "successMessage",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
    "fogofwar",
    "foglight",
    "triggereffect",
    "metadata",
];
pub(super) const DRAWINGS: &[&str] = &["line", "circle", "rectangle", "text", "cage"];

/// What the puzzle has that may stand for a rule, and that no program can read.
pub(super) fn unapplied(puzzle: &Value, board: &Board) -> Option<Warning> {
    let drawings = || DRAWINGS.iter().filter_map(|key| puzzle[key].list().ok()).flatten();
    let has_text = |value: &Value| !value.text().trim().is_empty();
    let is_prose = |value: &&Value| value.text().to_lowercase().starts_with("rule");
    let is_a_rule = |&(key, value): &(&String, &Value)| {
        let heading = Heading::of(key, &Options::new());
        heading.is_telling()
            && (has_text(value) || value == true || value.list().is_ok_and(|list| !list.is_empty()))
    };
    let prose = Some(&puzzle["ruleset"])
        .filter(|&prose| has_text(prose) && !is_ours(prose.text(), board))
        .or_else(|| drawings().map(|drawing| &drawing["value"]).find(is_prose))
        .and_then(Value::as_str);
    let metadata = || {
        let (key, value) = puzzle["metadata"].as_object()?.iter().find(is_a_rule)?;
        value.as_str().or(Some(key))
    };
    if let Some(text) = prose.or_else(metadata) {
        return Some(Warning::doubting(text, PROSE));
    }
    let ruled = ruled_cells(puzzle);
    let has_drawings = drawings().any(|drawing| may_be_a_rule(drawing, puzzle, &ruled));
    has_drawings.then(|| Warning::doubt(DRAWN, Spot::default()))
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
