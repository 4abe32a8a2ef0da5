//! Lines of bare numbers that are no grid: a clue on each, or a cage on each.

use super::{
    lines::Lines,
    piece::{Cut, PieceKind},
};
use crate::read::{
    input::Need,
    layouts::clues::{self, Clue},
    options::Options,
    rules::{cages, sheet::Sheet},
    text::Text,
};

/// More than any grid has cells, so some clues are sure to repeat one.
const MOST: usize = 700;
/// A 9x9 has so many clues, so groups of this size are not parts of one puzzle.
const WHOLE_PUZZLE: usize = 17;

/// How many lines a list of cages takes, and its rules. It may have a line or two of sizes first.
pub(super) fn cages(lines: &mut Lines<'_>) -> Option<Cut> {
    let mut lists = Vec::new();
    while lists.len() < MOST
        && let Some(line) = lines.get(lists.len(), Need::Always)
        && let Some(numbers) =
            cages::numbers_in(line.text.before_comment()).filter(|numbers| !numbers.is_empty())
    {
        lists.push(numbers);
    }
    let first = lines.text();
    let headings = lists.iter().take(2).take_while(|numbers| numbers.len() <= 3).count();
    let cages =
        (0..=headings).find_map(|skipped| cages::tiling(&lists[skipped..], first.into()))?;
    let mut sheet = Sheet::default();
    sheet.add_cages(cages, first);
    Some((lists.len(), sheet.into()))
}

/// How many lines the clues of one puzzle take, and its record. Empty lines may part the clues of one
/// puzzle, or two puzzles. Nothing says that they have ended, so no pause will do.
pub(super) fn clues(lines: &mut Lines<'_>, options: &Options) -> Option<Cut> {
    let mut puzzle: Vec<Clue> = Vec::new();
    let mut group = Vec::new();
    let mut count = 0;
    for index in 0..4 * MOST {
        let line = lines.get(index, Need::Always);
        if let Some(clues) =
            line.and_then(|line| clues::on_line(&line.text)).filter(|_| group.len() < MOST)
        {
            group.extend(clues);
            continue;
        }
        let is_taken = |clue: &Clue| puzzle.iter().any(|known| known.cell == clue.cell);
        if puzzle.len().min(group.len()) >= WHOLE_PUZZLE
            || puzzle.len() >= clues::FEWEST && group.iter().any(is_taken)
        {
            break;
        } else if !group.is_empty() {
            puzzle.append(&mut group);
            count = index;
        }
        if count == 0
            || index > count + 8
            || !line.is_some_and(|line| line.text.before_comment().trim().is_empty())
        {
            break;
        }
    }
    (puzzle.len() >= clues::FEWEST).then(|| (count, PieceKind::read(clues::read(&puzzle, options))))
}
