//! The rules of a puzzle in sentences, for those who play it in f-puzzles or SudokuPad.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Board, Cell,
    rule::{Frame, Look},
    text::legend::{Entry, Legend, MARKS_ARE_CLUES, Mark},
};

const OPENING: &str = "Fill the grid with 1 to";

/// The rules of a board that was read from f-puzzles, with a line for each kind.
pub(in crate::text) fn ruleset(board: &Board) -> String {
    let units = match board.boxes().is_empty() {
        true => "a row or a column",
        false => "a row, a column or an area with a thick border",
    };
    let mut text =
        format!("{OPENING} {}, so that no digit repeats in {units}.", board.digits().len());
    if board.has_marks() {
        text += &format!("\n{MARKS_ARE_CLUES}.");
    }
    let mut legend = Legend::of(board);
    note_hidden(&mut legend.marks);
    for Entry { look, words, detail, listed } in legend.entries() {
        text += &format!("\n{}.", naming_the_mark(&look, words));
        text.extend(detail.map(|detail| format!(" {detail}.")));
        text.extend(listed.iter().map(|rule| format!(" It holds for: {rule}.")));
    }
    if legend.marks.iter().any(|mark| is_an_inequality(&mark.look, &mark.cells)) {
        text += "\nA sign between two cells points at the smaller digit.";
    }
    text
}

/// Whether prose says nothing but what we would say of the board, and so holds no further rule.
pub(in crate::text) fn is_ours(prose: &str, board: &Board) -> bool {
    prose.starts_with(OPENING) && {
        let listed = board.rules().iter().map(|rule| format!("\nIt holds for: {rule}"));
        gists(prose).is_subset(&gists(&(ruleset(board) + &String::from_iter(listed))))
    }
}

/// The sentences of some prose, without the words that change no rule.
///
/// Stored links have the sentences of their day, so ours may change in those words only.
fn gists(prose: &str) -> FxHashSet<String> {
    const IDLE: [&str; 11] = [
        "",
        "an",
        "are",
        "digits",
        "is",
        "it",
        "negative",
        "non-consecutive",
        "number",
        "says",
        "the",
    ];
    let gist = |sentence: &str| {
        let words = sentence.split([' ', ',', ':']).filter(|word| !IDLE.contains(word));
        // A rule's name may come again in its meaning, but a number that comes twice counts twice.
        words.dedup_by(|word, next| word == next && word.starts_with(char::is_alphabetic)).join(" ")
    };
    let prose = prose.to_lowercase();
    prose.lines().flat_map(|line| line.trim_end_matches('.').split(". ")).map(gist).collect()
}

/// A thermometer of two cells side by side gets a sign, as the bulbs of several would run together.
pub(in crate::text) fn is_an_inequality(look: &Look, cells: &[Cell]) -> bool {
    *look == Look::Thermo { is_slow: false } && cells.len() == 2 && Cell::are_joined(cells)
}

/// A legend can show the mark beside the sentence, but prose has to name it.
fn naming_the_mark(look: &Look, sentence: String) -> String {
    match look {
        Look::Shaded("R") => "Extra region: no digit repeats in a shaded area".into(),
        Look::Clone => "Clone: the second half of its cells repeats the first".into(),
        Look::Odd => sentence + " in a grey circle",
        Look::Even => sentence + " in a grey square",
        Look::Outside(Frame::Circle, _) => sentence + " (in a circle)",
        Look::Outside(Frame::Square, _) => sentence + " (in a square)",
        _ => sentence,
    }
}

/// The apps draw each mark in its one place, whatever else is there. So marks that meet are not clear.
fn note_hidden(marks: &mut [Mark]) {
    let mut firsts = FxHashMap::default();
    for own in 0..marks.len() {
        marks[own].is_clear &= !matches!(marks[own].look, Look::Clone | Look::Shaded(_));
        for spot in spots(&marks[own]) {
            let other = *firsts.entry(spot).or_insert(own);
            let [a, b] = [&marks[own], &marks[other]];
            let run_together = a.look == b.look
                && match a.look {
                    Look::Branching(..) => true,
                    Look::Thermo { .. } | Look::Arrow(_) => spots(a)
                        .into_iter()
                        .zip(spots(b))
                        .take_while(|(a, b)| a == b)
                        .any(|stem| stem.0 == spot),
                    _ => false,
                };
            if other != own && !run_together {
                for mark in [own, other] {
                    marks[mark].is_clear &= is_an_inequality(&marks[mark].look, &marks[mark].cells);
                }
            }
        }
    }
}

/// What marks compete for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Spot {
    Middle(Cell),
    Outline(Cell),
    Border([Cell; 2]),
    Corner(Option<Cell>),
    /// The row and the column of a place outside the grid.
    Outside([isize; 2]),
}

fn spots(Mark { look, cells, .. }: &Mark) -> Vec<Spot> {
    let before = |line: fn(Cell) -> usize| 2 * line(cells[0]) as isize - line(cells[1]) as isize;
    match look {
        Look::Unseen | Look::Listed => Vec::new(),
        Look::Cage(_) => cells.iter().copied().map(Spot::Outline).collect(),
        Look::Dot { .. } | Look::Sign(_) => {
            vec![Spot::Border([cells[0].min(cells[1]), cells[0].max(cells[1])])]
        }
        Look::Quadruple(_) => vec![Spot::Corner(cells.iter().copied().min())],
        Look::Outside(..) | Look::Slanted(_) if cells.len() > 1 => {
            vec![Spot::Outside([Cell::row, Cell::column].map(before))]
        }
        _ => cells.iter().copied().map(Spot::Middle).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_prose_is_no_longer_ours_once_its_meaning_has_been_edited() {
        let board: Board = "size 4\nnon-consecutive\nmaximum r1c1\nodd r2c2".parse().unwrap();
        let prose = ruleset(&board);
        assert!(is_ours(&prose, &board));
        assert!(is_ours(&prose.replace("Odd: it is an odd", "Odd"), &board));
        for (ours, edited) in [
            ("never ", ""),
            ("no digit", "digit"),
            ("differ by 1", "differ by 2"),
            ("greater than each cell", "each cell greater than"),
        ] {
            assert!(!is_ours(&prose.replace(ours, edited), &board), "{edited}");
        }
    }
}
