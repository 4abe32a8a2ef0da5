//! This module writes a board as a line or as a drawn grid. Whatever it writes [reads](crate::read)
//! back.

use std::fmt;

use crate::engine::board::Board;
use crate::engine::grid::{Cell, Digit, Shape};
use crate::text::symbols::{Alphabet, Symbols};

/// Appends the board on one line, without an ending: `.` for a blank, and spaces only between
/// decimal numbers. A 9x9 with pencil marks takes nine characters a cell. Each rule follows
/// an `&`.
#[inline(always)]
pub fn line(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
    match board.plain_small() {
        Some(values) if symbols == Symbols::default() => {
            let spell = |value: u8| value + if value == 0 { b'.' } else { b'0' };
            // Groups of a fixed length compile to a few vector instructions.
            let mut text = [spell(values[80]); 81];
            for (text, group) in text.as_chunks_mut().0.iter_mut().zip(values.as_chunks::<16>().0) {
                *text = group.map(spell);
            }
            out.extend_from_slice(&text);
            if board.shape() != Shape::CLASSIC {
                out.truncate(out.len() - 81 + board.shape().area());
            }
        }
        _ => any_line(board, symbols, out),
    }
}

fn any_line(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
    cells(board, symbols.fit_for(board), out);
    if board.has_rules() || board.has_marks() {
        statements(board).for_each(|rule| out.extend(b" & ".iter().chain(rule.as_bytes())));
    }
}

/// What the cells do not show: the rules, and pencil marks unless it is a 9x9.
fn statements(board: &Board) -> impl Iterator<Item = String> {
    let (shape, bare) = (board.shape(), board.without_marks());
    let is_marked = move |&cell: &Cell| {
        shape != Shape::CLASSIC && board.candidates(cell) != bare.candidates(cell)
    };
    let marks = shape.cells().filter(is_marked).map(|cell| {
        let digits: String =
            board.candidates(cell).iter().map(|digit| format!("{} ", digit.get())).collect();
        format!("among {digits}{cell}")
    });
    board.rules().iter().map(ToString::to_string).chain(marks)
}

fn cells(board: &Board, symbols: Symbols, out: &mut Vec<u8>) {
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

/// A board drawn with its boxes or regions, under a list of its rules. It is shown by
/// [`Display`](fmt::Display).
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
        Self { symbols: symbols.fit_for(self.board), ..self }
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

    fn border(&self, f: &mut fmt::Formatter<'_>, [left, middle, right]: [char; 3]) -> fmt::Result {
        let shape = self.board.shape();
        let segment = "─".repeat(shape.box_columns() * (width(self.board, self.symbols) + 2));
        writeln!(f, "{left}{}{right}", vec![segment; shape.box_rows()].join(&middle.to_string()))
    }

    fn jigsaw(&self, f: &mut fmt::Formatter<'_>, labels: &[u8]) -> fmt::Result {
        /// By the walls that meet there: 1 above, 2 below, 4 to the left and 8 to the right.
        const CORNERS: [&str; 16] =
            [" ", "╵", "╷", "│", "╴", "┘", "┐", "┤", "╶", "└", "┌", "├", "─", "┴", "┬", "┼"];
        let (side, width) = (self.board.shape().side(), width(self.board, self.symbols) + 2);
        // Counted from 1, so that there is an outside all round.
        let label = |row: usize, column: usize| {
            let is_inside = (1..=side).contains(&row) && (1..=side).contains(&column);
            is_inside.then(|| labels[(row - 1) * side + column - 1])
        };
        let beside = |row, column| label(row, column) != label(row, column + 1);
        let under = |row, column| label(row, column) != label(row + 1, column);
        for row in 0..=side {
            for column in 0..=side {
                let walls = [
                    beside(row, column),
                    beside(row + 1, column),
                    under(row, column),
                    under(row, column + 1),
                ];
                let corner = CORNERS
                    [walls.iter().rev().fold(0, |index, &wall| 2 * index + usize::from(wall))];
                let edge = if walls[3] { "─" } else { " " };
                write!(
                    f,
                    "{corner}{}",
                    if column < side { edge.repeat(width) } else { "\n".into() }
                )?;
            }
            for column in (0..=side).filter(|_| row < side) {
                f.write_str(if beside(row + 1, column) { "│" } else { " " })?;
                match column < side {
                    true => self.cell(f, Cell::new(row as u8, column as u8))?,
                    false => writeln!(f)?,
                }
            }
        }
        Ok(())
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
        statements(self.board).try_for_each(|rule| writeln!(f, "{rule}"))?;
        if let Some(labels) = self.board.jigsaw() {
            return self.jigsaw(f, labels);
        }
        let shape = self.board.shape();
        for cell in shape.cells() {
            if cell.column() == 0 && cell.row().is_multiple_of(shape.box_rows()) {
                self.border(f, if cell.row() == 0 { ['┌', '┬', '┐'] } else { ['├', '┼', '┤'] })?;
            }
            if cell.column().is_multiple_of(shape.box_columns()) {
                f.write_str("│")?;
            }
            self.cell(f, cell)?;
            if cell.column() + 1 == shape.side() {
                f.write_str("│\n")?;
            }
        }
        self.border(f, ['└', '┴', '┘'])
    }
}
