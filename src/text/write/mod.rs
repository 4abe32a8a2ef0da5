//! This module writes a board as a line, as a drawn grid or as a link. Whatever it writes
//! [reads](crate::read) back.

mod frame;
mod grid;
mod link;
mod walls;

use std::fmt;

use super::symbols::{Alphabet, Symbols};
use crate::{Board, Cell, Digit, Shape, rule::spell_all};

pub use self::grid::Grid;
pub use self::link::{App, Link, LinkError};
#[doc(hidden)]
pub use super::legend::{Entry, Legend, Mark};

/// Appends the board on one line, without an ending: `.` for a blank, and spaces only between
/// decimal numbers. A 9x9 with pencil marks takes nine characters a cell. Each rule follows
/// an `&`, and so does a box that is not the usual one for the size.
#[inline(always)]
pub fn line(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
    if board.plain_classic().is_some() {
        cells(board, symbols, out);
    } else {
        any_line(board, symbols, out);
    }
}

/// Appends the digits of a solution, and nothing else: no rules, no extra cells, and no word of what
/// the grid is like.
#[inline(always)]
pub fn solution(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
    cells(board, symbols, out);
    if let Some(shape) = board.unusual_shape() {
        out.truncate(out.len() - shape.extra_cells().len());
    }
}

#[inline(always)]
fn cells(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
    match board.plain_small() {
        Some(values) if symbols == Symbols::default() => {
            let spell = |value: u8| value + if value == 0 { b'.' } else { b'0' };
            // Groups of a fixed length compile to a few vector instructions.
            let mut text = [spell(values[80]); 81];
            for (text, group) in text.as_chunks_mut().0.iter_mut().zip(values.as_chunks::<16>().0) {
                *text = group.map(spell);
            }
            out.extend_from_slice(&text);
            if !board.is_nine_by_nine() {
                out.truncate(out.len() - 81 + board.box_size().area());
            }
        }
        _ => any_cells(board, symbols.fit_for(board), symbols.blank(board), out),
    }
}

fn any_line(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
    let shorter = board.without_label_cells();
    let board = shorter.as_ref().unwrap_or(board);
    cells(board, symbols, out);
    for statement in grid_statements(board).into_iter().chain(rule_statements(board)) {
        out.extend_from_slice(b" & ");
        out.extend_from_slice(statement.as_bytes());
    }
}

/// The rules, and the pencil marks unless the cells show those.
fn rule_statements(board: &Board) -> impl Iterator<Item = String> {
    let shape = board.shape();
    let mut marked = Vec::new();
    if board.has_marks() && !shows_marks(board) {
        let bare = board.without_marks();
        marked
            .extend(shape.cells().filter(|&cell| board.candidates(cell) != bare.candidates(cell)));
    }
    let marks = marked.into_iter().map(|cell| {
        let numbers =
            board.candidates(cell).iter().map(|digit| format!("{} ", shape.number(digit)));
        format!("among {}{cell}", numbers.collect::<String>())
    });
    spell_all(board.rules()).chain(marks)
}

/// What the grid is like, unless the number of its cells tells that.
fn grid_statements(board: &Board) -> Vec<String> {
    let shape = board.shape();
    if shape.is_usual() && !may_pass_for_a_samurai(board) {
        return Vec::new();
    }
    let (rows, columns) = shape.grid_size();
    let numbers = shape.numbers();
    let is_samurai = (rows, columns) == (9, 9) && shape.corners() == Shape::samurai().corners();
    let mut said =
        vec![if is_samurai { "samurai".into() } else { format!("size {rows}x{columns}") }];
    if numbers != (1..=rows.max(columns) as u8) {
        said.extend(is_samurai.then(|| "size 9x9".into()));
        said.push(format!("digits {}-{}", numbers.start(), numbers.end()));
    }
    match shape.boxes() {
        _ if shape.is_free() => said.push("free-grid".into()),
        boxes if boxes == Shape::boxes_of((rows, columns), rows.max(columns)) => {}
        Some((tall, wide)) => said.push(format!("box {tall}x{wide}")),
        None => said.push("box none".into()),
    }
    if !shape.is_rectangle() && !is_samurai {
        said.push(
            shape.corners().iter().fold("grids".into(), |said, corner| format!("{said} {corner}")),
        );
    }
    let runs =
        shape.extra_cells().chunk_by(|a, b| (a.row(), a.column() + 1) == (b.row(), b.column()));
    let run = |run: &[Cell]| match run {
        [first, .., last] => format!(" {first}-{last}"),
        _ => format!(" {}", run[0]),
    };
    said.extend(
        (!shape.extra_cells().is_empty())
            .then(|| "extra".to_owned() + &runs.map(run).collect::<String>()),
    );
    said
}

/// A Samurai is often saved as a square of 21 with blanks for its holes.
fn may_pass_for_a_samurai(board: &Board) -> bool {
    board.shape().grid_size() == (21, 21) && board.values().iter().all(|&value| value <= 9)
}

/// Whether its cells are written as pencil marks.
fn shows_marks(board: &Board) -> bool {
    board.has_marks() && board.shape() == Shape::CLASSIC
}

fn any_cells(board: &Board, symbols: Symbols, blank: &str, out: &mut Vec<u8>) {
    if shows_marks(board) {
        for marks in (0..81).map(|cell| board.candidates_at(cell)) {
            let place = |digit: Digit| {
                if marks.contains(digit) { b'0' + digit.get() } else { blank.as_bytes()[0] }
            };
            out.extend(Shape::CLASSIC.digits().iter().map(place));
        }
        return;
    }
    if width(board, symbols) > 1 {
        let word = |&value: &u8| Digit::new(value).map_or(blank, |digit| symbols.spell(digit));
        let words = Vec::from_iter(board.values().iter().map(word));
        return out.extend(words.join(" ").bytes());
    }
    let mut characters = [blank.as_bytes()[0]; 32];
    for digit in board.shape().digits() {
        characters[usize::from(digit.get())] = symbols.spell(digit).as_bytes()[0];
    }
    out.extend(board.values().iter().map(|&value| characters[usize::from(value % 32)]));
}

/// The characters of the longest symbol.
fn width(board: &Board, symbols: Symbols) -> usize {
    1 + usize::from(symbols.alphabet() == Alphabet::Decimal && board.shape().side() > 9)
}

/// The board on one line, as [`line()`] writes it in the default symbols.
impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        line(self, Symbols::default(), &mut text);
        f.pad(&String::from_utf8_lossy(&text))
    }
}
