//! From boards to text. Whatever is written here [reads](crate::read) back.

use std::fmt;

use crate::board::{Board, Cell, Digit, Shape};
use crate::symbols::{Alphabet, Symbols};

/// Appends the board on one line, without an ending: `.` for a blank, and spaces only between
/// decimal numbers. A 9x9 with pencil marks takes nine characters a cell.
#[inline(always)]
pub fn line(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
    match <&[u8; 81]>::try_from(board.values()) {
        Ok(values) if symbols == Symbols::default() && !board.has_marks() => {
            let spell = |value: u8| if value == 0 { b'.' } else { b'0' + value };
            // Groups of a fixed length compile to a few vector instructions.
            let start = out.len();
            out.extend_from_slice(&[spell(values[80]); 81]);
            for (text, group) in
                out[start..].as_chunks_mut().0.iter_mut().zip(values.as_chunks::<16>().0)
            {
                *text = group.map(spell);
            }
        }
        _ => any_line(board, symbols, out),
    }
}

fn any_line(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
    if board.has_marks() && board.shape() == Shape::CLASSIC {
        for marks in (0..81).map(|cell| board.candidates_at(cell)) {
            let place =
                |digit: Digit| if marks.contains(digit) { b'0' + digit.get() } else { b'.' };
            out.extend(Shape::CLASSIC.digits().iter().map(place));
        }
        return;
    }
    if symbols == Symbols::default() {
        let spell = |&value: &u8| match value {
            0 => b'.',
            1..=9 => b'0' + value,
            _ => b'A' - 10 + value,
        };
        return out.extend(board.values().iter().map(spell));
    }
    let is_spaced = width(board, symbols) > 1;
    for (index, &value) in board.values().iter().enumerate() {
        if is_spaced && index > 0 {
            out.push(b' ');
        }
        out.extend(spell(value, symbols).bytes());
    }
}

fn spell(value: u8, symbols: Symbols) -> &'static str {
    Digit::new(value).map_or(".", |digit| symbols.spell(digit))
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

/// A board drawn with its boxes, for people. It is shown by [`Display`](fmt::Display).
///
/// ```
/// use sudoku_search::{Board, Cell, write::Grid};
///
/// let board: Board = "1.../.2../..3./...4".parse()?;
/// let text = Grid::new(&board).marking([Cell::new(0, 0)]).to_string();
/// assert_eq!(text.lines().nth(1), Some("│[1] . │ .  . │"));
/// # Ok::<(), sudoku_search::read::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grid<'a> {
    board: &'a Board,
    symbols: Symbols,
    marked: Vec<Cell>,
    has_colour: bool,
}

impl<'a> Grid<'a> {
    /// The board in the default symbols, without colour.
    pub fn new(board: &'a Board) -> Self {
        Self { board, symbols: Symbols::default(), marked: Vec::new(), has_colour: false }
    }

    /// Spells the digits with these symbols.
    #[must_use]
    pub fn symbols(self, symbols: Symbols) -> Self {
        Self { symbols, ..self }
    }

    /// Sets these cells apart: in brackets, or with colour in bold.
    #[must_use]
    pub fn marking(self, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { marked: cells.into_iter().collect(), ..self }
    }

    /// Whether to use a terminal's escape codes.
    #[must_use]
    pub fn colour(self, has_colour: bool) -> Self {
        Self { has_colour, ..self }
    }

    fn rule(&self, f: &mut fmt::Formatter<'_>, [left, middle, right]: [char; 3]) -> fmt::Result {
        let shape = self.board.shape();
        let segment = "─".repeat(shape.box_columns() * (width(self.board, self.symbols) + 2));
        writeln!(f, "{left}{}{right}", vec![segment; shape.box_rows()].join(&middle.to_string()))
    }

    fn cell(&self, f: &mut fmt::Formatter<'_>, cell: Cell) -> fmt::Result {
        let text = spell(self.board.get(cell).map_or(0, Digit::get), self.symbols);
        let width = width(self.board, self.symbols);
        match (self.marked.contains(&cell), self.has_colour) {
            (true, false) => write!(f, "{:>1$}", format!("[{text}]"), width + 2),
            (true, true) => write!(f, " \x1b[1;36m{text:>width$}\x1b[0m "),
            (false, _) => write!(f, " {text:>width$} "),
        }
    }
}

impl fmt::Display for Grid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = self.board.shape();
        for cell in shape.cells() {
            if cell.column() == 0 && cell.row().is_multiple_of(shape.box_rows()) {
                self.rule(f, if cell.row() == 0 { ['┌', '┬', '┐'] } else { ['├', '┼', '┤'] })?;
            }
            if cell.column().is_multiple_of(shape.box_columns()) {
                f.write_str("│")?;
            }
            self.cell(f, cell)?;
            if cell.column() + 1 == shape.side() {
                f.write_str("│\n")?;
            }
        }
        self.rule(f, ['└', '┴', '┘'])
    }
}
