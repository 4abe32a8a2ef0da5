//! What is said of an explanation, in whichever format.

use std::fmt::Display;

use itertools::Itertools;
use sudoku_search::{
    Board, Cell, Symbols,
    explain::{Ambiguity, Conflict, Explanation},
    rule::Rule,
};

use crate::words::{self, counted};

/// A piece of what is said of a puzzle that has no solution, or several.
pub(super) enum Remark<'a> {
    Sentence(String),
    /// One of a list that the last sentence began.
    Item(String),
    /// A board, with some cells set apart.
    Drawing(&'a Board, Vec<Cell>),
}

/// The cells in which the two example solutions differ.
pub(super) fn differences(ambiguity: &Ambiguity) -> impl Iterator<Item = Cell> {
    let [first, second] = &ambiguity.examples;
    first.shape().cells().filter(|&cell| first.get(cell) != second.get(cell))
}

/// The line that closes the steps, if any does.
pub(super) fn summary(puzzle: &Board, explanation: &Explanation, is_hint: bool) -> Option<String> {
    let steps = explanation.steps()?;
    let count = counted(steps.clone().count() as u128, "step");
    let digits = steps.clone().filter(|step| step.placed.is_some()).count();
    match explanation {
        Explanation::Ambiguity(_) if !is_hint || digits == 0 => Some(format!(
            "The puzzle has several solutions. After {count} and {}, no further digit follows by these techniques.",
            counted(digits as u128, "digit")
        )),
        _ if is_hint => (puzzle.blanks() == 0).then(|| "The grid is already full.".into()),
        _ => Some(format!("Solved in {count}. Level: {}.", steps.level())),
    }
}

/// Says about where a puzzle with several solutions lacks a clue, and gives no digit away.
pub(super) fn missing_clue(puzzle: &Board, ambiguity: &Ambiguity) -> String {
    let is_open = |&cell: &Cell| ambiguity.common.get(cell).is_none();
    let open = puzzle.shape().grid_cells().iter().copied().filter(is_open).collect_vec();
    let loosest = puzzle
        .groups()
        .into_iter()
        .rev()
        .max_by_key(|cells| cells.iter().filter(|cell| is_open(cell)).count());
    let place = match loosest {
        Some(cells) if open.len() > 6 => {
            format!("Most is open around {}", names(cells.into_iter().filter(is_open)))
        }
        _ if open.is_empty() => "Only the regions are open".into(),
        _ => format!("Nothing decides {}", names(open)),
    };
    format!("The puzzle has several solutions, so a clue or a rule seems to be missing. {place}.")
}

/// What is known to be wrong with the rules.
fn on_rules<'a>(conflict: &Conflict) -> Vec<Remark<'a>> {
    let totals = conflict
        .totals
        .map(|[found, expected]| format!("The cages add up to {found}, and not {expected}."));
    let lead =
        (!conflict.suspects.is_empty()).then(|| "One of these rules may be mistyped:".to_owned());
    let suspect = |(rule, meant): &(Rule, Option<Rule>)| match meant {
        Some(meant) => format!("the rule {rule}; there is exactly one solution with {meant}"),
        None => format!("the rule {rule}"),
    };
    let is_wanted = |(_, meant): &&(Rule, Option<Rule>)| {
        meant.is_some() || conflict.suspects.iter().all(|other| other.1.is_none())
    };
    let items = conflict.suspects.iter().filter(is_wanted).map(suspect).map(Remark::Item);
    totals.into_iter().chain(lead).map(Remark::Sentence).chain(items).collect()
}

/// None for a puzzle that has steps.
pub(super) fn remarks<'a>(
    puzzle: &'a Board,
    explanation: &'a Explanation,
    symbols: Symbols,
    is_hint: bool,
) -> Vec<Remark<'a>> {
    match explanation {
        Explanation::Conflict(conflict) => {
            let mut said = match conflict.totals {
                Some(_) => vec![Remark::Sentence("No solution.".into())],
                None if is_hint && !conflict.clues.is_empty() => on_slip(puzzle, conflict, symbols),
                None => on_conflict(puzzle, conflict, symbols),
            };
            said.extend(on_rules(conflict));
            said
        }
        _ if explanation.steps().is_some() => Vec::new(),
        Explanation::Ambiguity(ambiguity) if is_hint => {
            vec![Remark::Sentence(missing_clue(puzzle, ambiguity))]
        }
        Explanation::Ambiguity(ambiguity) => on_ambiguity(puzzle, ambiguity, symbols),
        Explanation::Unique(_) => Vec::new(),
    }
}

/// A conflict in short, for a player who has not said which digits are their own.
fn on_slip<'a>(puzzle: &Board, conflict: &Conflict, symbols: Symbols) -> Vec<Remark<'a>> {
    const MOST: usize = 6;
    let changed = conflict.changes.iter().map(|change| change.cell).collect_vec();
    let mut suspects = [&changed, &conflict.removals]
        .into_iter()
        .find(|text| !text.is_empty())
        .unwrap_or(&conflict.clues)
        .clone();
    suspects.dedup();
    let fault = match puzzle.clashes().next() {
        Some(clash) => words::clash(clash, symbols),
        None if suspects.len() > MOST => format!("{} digits could be at fault", suspects.len()),
        None => format!("look again at {}", names(suspects)),
    };
    let advice = "To have your own mistakes named, give the printed puzzle with --puzzle.";
    [format!("No solution: {fault}."), advice.into()].map(Remark::Sentence).into()
}

fn on_conflict<'a>(puzzle: &'a Board, conflict: &Conflict, symbols: Symbols) -> Vec<Remark<'a>> {
    use Remark::{Drawing, Item, Sentence};
    let Conflict { clues, rules, changes, removals, .. } = conflict;
    if clues.is_empty() {
        let cause = match puzzle.has_rules() && !puzzle.has_marks() {
            _ if !rules.is_empty() => ", whatever the clues. These rules cannot hold together:",
            true => ": the regions allow none, whatever the clues.",
            false => ": the pencil marks allow none, whatever the clues.",
        };
        // At the start of a line, a rule would read back as a puzzle's.
        let rules = rules.iter().map(|rule| Item(format!("the rule {rule}")));
        return [Sentence(format!("No solution{cause}"))].into_iter().chain(rules).collect();
    }
    let mut said = Vec::new();
    if !changes.is_empty() {
        said.push(Sentence(
            "No solution. Likely typos; each of these changes gives exactly one solution:".into(),
        ));
    }
    for change in changes {
        let from = symbols.spell(change.from);
        let to = symbols.spell(change.to);
        said.push(Item(format!("{}: {from} -> {to}", change.cell)));
    }
    let opening = if said.is_empty() { "No solution. " } else { "" };
    let marked = counted(clues.len() as u128, "clue");
    said.push(Sentence(format!("{opening}The {marked} marked here cannot hold together:")));
    said.push(Drawing(puzzle, clues.clone()));
    said.push(Sentence(format!("In conflict: {}.", names(clues))));
    said.extend(rules.iter().map(|rule| Sentence(format!("With the rule: {rule}"))));
    said.extend(
        puzzle
            .clashes()
            .next()
            .map(|clash| Sentence(format!("Clash: {}.", words::clash(clash, symbols)))),
    );
    said.push(Sentence(match &removals[..] {
        [] if puzzle.has_rules() => "No single clue is to blame.".into(),
        [] => "No single clue is to blame: at least two are wrong.".into(),
        cells => format!("Solvable without any one of: {}.", names(cells)),
    }));
    said
}

fn on_ambiguity<'a>(puzzle: &Board, ambiguity: &'a Ambiguity, symbols: Symbols) -> Vec<Remark<'a>> {
    use Remark::{Drawing, Sentence};
    let count = match ambiguity.count {
        Ambiguity::CAP => format!("at least {}, where counting stops", Ambiguity::CAP),
        count => count.to_string(),
    };
    let clues =
        ambiguity.clues.iter().map(|&(cell, digit)| format!("{cell} = {}", symbols.spell(digit)));
    vec![
        Sentence(format!(
            "Multiple solutions: {count}. Two of them, with their differences marked:"
        )),
        Drawing(&ambiguity.examples[0], differences(ambiguity).collect()),
        Drawing(&ambiguity.examples[1], differences(ambiguity).collect()),
        Sentence("These cells are the same in every solution (the clues are marked):".into()),
        Drawing(&ambiguity.common, clue_cells(puzzle)),
        Sentence(format!("To leave only the first solution, add: {}.", names(clues))),
    ]
}

pub(super) fn clue_cells(puzzle: &Board) -> Vec<Cell> {
    puzzle.clues().map(|(cell, _)| cell).collect()
}

fn names(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().join(", ")
}
