//! Which members of an object hold its puzzles. One with a known name wins, and failing that, those
//! whose grids have blanks.

use itertools::Itertools;

use super::{
    beside,
    grid::{clues_of, is_mask},
    part::{Part, join_samurai, later_of_two, other_data},
};
use crate::{
    Board,
    read::{
        brackets::{self, inside_quotes, is_string, opens},
        layouts::fields::{may_be_a_puzzle, only_a_solution},
        leftover::{Leftovers, heading::Heading},
        options::Options,
        record::Record,
        rules::labels::are_regions,
        text::Text,
    },
};

/// Names that a puzzle may have, though too many other things have them for it to be sure.
const GRID_NAMES: &[&str] = &[
    "board", "cells", "clues", "givens", "grid", "initial", "input", "problem", "rows", "start",
    "sudoku", "values",
];

/// How likely a member is to be the puzzle. All those of the highest rank are read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Nothing,
    Solution,
    FullGrid,
    /// It may be something else: a list of clues, rules without a grid, a mask, or a link.
    Unsure,
    Puzzle,
    /// A string that has the rules too.
    WholePuzzle,
}

fn rank(part: &Part<'_>) -> Rank {
    let board = part.only().map(|reading| &reading.board);
    let are_all_faults = part.records.iter().all(Result::is_err);
    match (part.heading, board) {
        _ if part.records.is_empty() => Rank::Nothing,
        (Heading::Regions, _) => Rank::Nothing,
        (heading, _)
            if are_all_faults && (heading.is_telling() || heading == Heading::Harmless) =>
        {
            Rank::Nothing
        }
        (Heading::Solution | Heading::Attempt, _) => Rank::Solution,
        (_, Some(board)) if are_regions(board.values()) => Rank::Solution,
        (_, Some(board)) if board.blanks() == 0 && !board.has_rules() => Rank::FullGrid,
        (Heading::Harmless, _) => Rank::Unsure,
        (_, Some(board)) if board.has_rules() && is_string(part.item.value) => Rank::WholePuzzle,
        (_, Some(board)) if board.has_rules() && board.clue_count() == 0 => Rank::Unsure,
        _ if is_mask(&part.records[0]) || clues_of(part.item.value).is_some() => Rank::Unsure,
        _ => Rank::Puzzle,
    }
}

/// The records of an object. `main` is the member that is known by its name, if any is.
pub(super) fn combine(
    mut parts: Vec<Part<'_>>,
    main: Option<usize>,
    options: &Options,
) -> Vec<Record> {
    let is_named = parts.iter().any(|part| part.heading == Heading::Named);
    let ranks = Vec::from_iter(parts.iter().map(rank));
    let best = ranks.iter().copied().max().unwrap_or(Rank::Nothing);
    let mut chosen =
        ranks.iter().positions(|&rank| rank == best && best > Rank::Nothing).collect_vec();
    if let Some(main) = main {
        chosen = vec![main];
    } else if best <= Rank::FullGrid
        && !options.solutions
        && let Some(lost) = parts.iter().find(|part| is_a_lost_puzzle(part, best))
    {
        let at = lost.item.value;
        return vec![Err(if best == Rank::Nothing { other_data(at) } else { only_a_solution(at) })];
    } else if let [first, second] = chosen[..]
        && let Some(later) = later_of_two(&parts[first], &parts[second])
    {
        chosen.remove(later);
    }
    let mut records = Vec::new();
    for &index in &chosen {
        records.append(&mut parts[index].records);
        parts[index].heading = Heading::Harmless;
    }
    if records.is_empty()
        && let Some(main) = main
    {
        records.push(Err(other_data(parts[main].item.value)));
    }
    join_samurai(&mut records);
    let mut leftovers = Leftovers::default();
    if let [Ok(only)] = &records[..]
        && !only.board.shape().extra_cells().is_empty()
        && let Some(solution) = whole_solution(&mut parts, &only.board, options)
    {
        leftovers.add_text(Heading::wanted(options), solution);
    }
    leave_all(parts, records.len() > 1, &mut leftovers, options);
    if records.is_empty() && leftovers.sheet.side().is_some() {
        records.push(leftovers.sheet.empty_grid(options));
    }
    for reading in records.iter_mut().flatten() {
        reading.is_named |= is_named;
    }
    with_leftovers(records, &leftovers, options)
}

/// Whether a member that holds no puzzle looks as if it had been one.
fn is_a_lost_puzzle(part: &Part<'_>, best: Rank) -> bool {
    let value = part.item.value;
    let has_many_digits = || value.bytes().filter(u8::is_ascii_digit).nth(15).is_some();
    part.records.is_empty()
        && part.heading == Heading::Other
        && (is_string(value) && may_be_a_puzzle(inside_quotes(value), 81)
            || best > Rank::Nothing
                && (opens(value) || is_string(value))
                && (part.item.name.is_among(GRID_NAMES) || has_many_digits()))
}

/// Hands over the members that were not chosen. The other grids of a collection are about none of its
/// puzzles, and nor is its title.
fn leave_all<'a>(
    mut parts: Vec<Part<'a>>,
    is_a_collection: bool,
    leftovers: &mut Leftovers<'a>,
    options: &Options,
) {
    let named = |words: &[&str], other| {
        let has_a_word = |part: &Part<'_>| {
            words.iter().any(|word| part.item.name.to_ascii_lowercase().contains(word))
        };
        (0..parts.len().min(100)).find(|&index| {
            Some(index) != other && opens(parts[index].item.value) && has_a_word(&parts[index])
        })
    };
    // The other members of our own explanations only repeat parts of the puzzle.
    let is_an_explanation =
        parts.iter().any(|part| matches!(part.item.name, "conflict" | "other_solution"));
    if let Some(sums) = named(&["sum", "total"], None)
        && let Some(cages) = named(&["cage", "map", "layout"], Some(sums))
        && beside::add_killer(parts[cages].item.value, parts[sums].item.value, &mut leftovers.sheet)
            .is_some()
    {
        parts[sums].heading = Heading::Harmless;
        parts[cages].heading = Heading::Harmless;
    }
    for mut part in parts {
        let is_about_the_whole =
            is_a_collection && !part.heading.is_telling() && part.records.iter().any(Result::is_ok);
        if is_a_collection && part.heading == Heading::Title {
            part.heading = Heading::Other;
        }
        if !is_about_the_whole && (!is_an_explanation || part.heading == Heading::wanted(options)) {
            part.leave(leftovers, options);
        }
    }
}

/// We write the extra cells of a solution apart from it: the labels of its `regions`, and any `extra`
/// others. This takes those members, and puts them back into the solution if that is wanted.
fn whole_solution(parts: &mut [Part<'_>], puzzle: &Board, options: &Options) -> Option<String> {
    let mut take = |name| {
        let part =
            parts.iter_mut().find(|part| part.item.name == name && is_string(part.item.value))?;
        part.heading = Heading::Harmless;
        Some(brackets::inside_quotes(part.item.value))
    };
    let label_cells = puzzle.label_cells();
    let mut labels =
        (!label_cells.is_empty()).then(|| take("regions")).flatten().unwrap_or_default().chars();
    let mut others = take("extra").unwrap_or_default().chars();
    let solution = (options.solutions
        && Heading::wanted(options) == Heading::of("solution", options))
    .then(|| take("solution"))??;
    let next = |cell| if label_cells.contains(cell) { labels.next() } else { others.next() };
    let extra = String::from_iter(puzzle.shape().extra_cells().iter().map_while(next));
    Some(solution.chars().chain(extra.chars()).chain(labels).chain(others).collect())
}

/// The records with their leftovers. One that gets anything from outside its own object no longer
/// stands by itself.
pub(super) fn with_leftovers(
    mut records: Vec<Record>,
    leftovers: &Leftovers<'_>,
    options: &Options,
) -> Vec<Record> {
    if options.verbatim && leftovers.may_be_rules() {
        for reading in records.iter_mut().flatten() {
            reading.extras().excerpt = None;
        }
    }
    leftovers.apply_to_all(records, options)
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn an_object_gives_its_puzzle_and_no_other_state_of_it() {
        let saved = SMALL.replacen('.', "2", 1);
        reads(&format!("{{'now': '{saved}', 'start': '{SMALL}', 'end': '{SOLVED}'}}"), &[SMALL]);
        reads(&format!("{{'easy': '{SMALL}', 'hard': '{LARGE}'}}"), &[SMALL, LARGE]);
    }

    #[test]
    fn a_solution_never_stands_in_for_a_member_that_cannot_be_read() {
        for puzzle in ["''", "'1.3.'", "[]"] {
            refuses(&format!("{{'puzzle': {puzzle}, 'solution': '{SOLVED}'}}"), "other data");
        }
    }

    #[test]
    fn a_mask_is_no_puzzle() {
        for [no, yes] in [["0", "1"], ["false", "true"]] {
            let mask: Vec<_> =
                SMALL.chars().map(|cell| if cell == '.' { no } else { yes }).collect();
            let mask = mask.join(",");
            reads(&format!("{{'board': '{SMALL}', 'given': [{mask}]}}"), &[SMALL]);
            refuses(&format!("{{'solution': '{SOLVED}', 'given': [{mask}]}}"), "a mask");
        }
    }
}
