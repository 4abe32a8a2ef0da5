//! Prose and drawings, which may stand for rules.

use rustc_hash::FxHashSet;
use serde_json::Value;

use crate::{
    Board,
    read::{
        apps::json::{DRAWN, JsonAccess, PROSE},
        leftover::heading::Heading,
        options::Options,
        record::Warning,
        spot::Spot,
        text::Text,
    },
    text::apps::prose::is_ours,
};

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
    let mut drawings = DRAWINGS.iter().flat_map(|key| puzzle[key].elements());
    let has_text = |value: &Value| !value.text().trim().is_empty();
    let is_a_rule = |&(key, value): &(&String, &Value)| {
        Heading::of(key, &Options::new()).is_telling()
            && (has_text(value) || value == true || !value.elements().is_empty())
    };
    let ruleset = Some(puzzle["ruleset"].text())
        .filter(|prose| !prose.trim().is_empty() && !is_ours(prose, board));
    let drawn = drawings
        .clone()
        .map(|drawing| drawing["value"].text())
        .find(|text| text.to_lowercase().starts_with("rule"));
    let metadata = puzzle["metadata"].as_object().into_iter().flatten().find(is_a_rule);
    if let Some(text) =
        ruleset.or(drawn).or(metadata.map(|(key, value)| value.as_str().unwrap_or(key)))
    {
        return Some(Warning::doubting(text, PROSE));
    }
    let rules = puzzle
        .as_object()?
        .iter()
        .filter(|(key, _)| !key.is_among(DRAWINGS) && !key.is_among(NO_RULES));
    let ruled =
        rules.flat_map(|(_, entries)| entries.elements()).flat_map(cells_named_in).collect();
    drawings
        .any(|drawing| may_be_a_rule(drawing, puzzle, &ruled))
        .then(|| Warning::doubt(DRAWN, Spot::default()))
}

/// A rule that f-puzzles itself lacks is stored twice: under its own key, and as a drawing. The `ruled`
/// cells are those that any rule names.
fn may_be_a_rule(drawing: &Value, puzzle: &Value, ruled: &FxHashSet<&str>) -> bool {
    let is_a_copy = ["fromConstraint", "isNewConstraint", "isLLConstraint"]
        .iter()
        .any(|key| !drawing[key].is_null());
    let key = drawing["fromConstraint"].as_str().map(|name| name.to_lowercase().replace(' ', ""));
    let has_key = key.is_none_or(|key| {
        !puzzle[if key.ends_with("whispers") { "whispers" } else { &key }].elements().is_empty()
    });
    let has_original =
        is_a_copy && has_key && cells_named_in(drawing).all(|cell| ruled.contains(cell));
    let text = drawing["value"].text();
    !has_original && !text.contains(": ") && !matches!(text, "FOW" | "FOGLIGHT")
}

fn cells_named_in(entry: &Value) -> impl Iterator<Item = &str> {
    let lines = entry["lines"].elements().iter().chain([&entry["cells"]]);
    lines.flat_map(Value::elements).chain([&entry["cell"]]).filter_map(Value::as_str)
}
