//! A board as a drawing for the terminal.

use std::fmt;

use super::walls::Walls;
use super::{grid_statements, may_pass_for_a_samurai, rule_statements, shows_marks, width};
use crate::engine::board::Board;
use crate::engine::grid::{Cell, Digits};
use crate::text::symbols::Symbols;

/// A board drawn with its boxes or regions, under a list of its rules. It is shown by
/// [`Display`](fmt::Display). A 9x9 with pencil marks has a list of them in each cell.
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
    struck: Vec<Cell>,
    has_colour: bool,
    /// In a table, the most digits that a line of a cell has.
    digits_per_line: Option<usize>,
}

/// The ways to lay out the cells.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// One digit each.
    Plain,
    /// A list of pencil marks each.
    Marks,
    /// With the names of the rows and the columns.
    Table { digits_per_line: usize },
}

impl<'a> Grid<'a> {
    /// The board in the default symbols, without colour.
    pub fn new(board: &'a Board) -> Self {
        Self {
            board,
            symbols: Symbols::default(),
            marked: Vec::new(),
            struck: Vec::new(),
            has_colour: false,
            digits_per_line: None,
        }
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

    /// Sets these cells apart as losing candidates: in round brackets, and with colour in red.
    #[must_use]
    #[doc(hidden)]
    pub fn striking(self, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { struck: cells.into_iter().collect(), ..self }
    }

    /// Names the rows and the columns, and shows the pencil marks of a board of any size, with at
    /// most so many on a line of a cell. Such a table is for people, and does not read back.
    #[must_use]
    #[doc(hidden)]
    pub fn table(self, digits_per_line: usize) -> Self {
        Self { digits_per_line: Some(digits_per_line.max(1)), ..self }
    }

    /// Whether to use a terminal's escape codes.
    #[must_use]
    pub fn colour(self, has_colour: bool) -> Self {
        Self { has_colour, ..self }
    }
}

impl fmt::Display for Grid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shorter = self.board.without_label_cells();
        let board = shorter.as_ref().unwrap_or(self.board);
        let (style, symbols) = match self.digits_per_line {
            Some(digits_per_line) => (Style::Table { digits_per_line }, self.symbols),
            None if !shows_marks(board) => (Style::Plain, self.symbols.fit_for(board)),
            None if has_readable_lists(board) => (Style::Marks, Symbols::default()),
            None => return writeln!(f, "{board}"),
        };
        if self.digits_per_line.is_none() {
            let shows_its_shape = board.shape().is_classic()
                && !board.rules().iter().any(|rule| rule.kind().is_layout())
                && !may_pass_for_a_samurai(board);
            let about_the_grid = if shows_its_shape { Vec::new() } else { grid_statements(board) };
            for statement in about_the_grid.into_iter().chain(rule_statements(board)) {
                writeln!(f, "{statement}")?;
            }
        }
        let drawing = Drawing { grid: self, board, style, symbols, walls: Walls::of(board) };
        f.write_str(&drawing.text())
    }
}

/// With an empty list or too few long ones, a reader would not take them for pencil marks.
fn has_readable_lists(board: &Board) -> bool {
    let lengths = board.shape().cells().map(|cell| board.candidates(cell).len());
    let lengths = Vec::from_iter(lengths);
    !lengths.contains(&0) && lengths.iter().filter(|&&length| length > 1).count() >= 2
}

/// A grid whose style has been settled.
struct Drawing<'a> {
    grid: &'a Grid<'a>,
    board: &'a Board,
    style: Style,
    symbols: Symbols,
    walls: Walls,
}

impl Drawing<'_> {
    fn text(&self) -> String {
        let shape = self.board.shape();
        let widths = self.widths();
        let is_table = matches!(self.style, Style::Table { .. });
        let margin = if is_table { format!("r{} ", shape.rows()).len() } else { 0 };
        let mut text = String::with_capacity(12 * shape.area());
        if is_table {
            self.write_column_names(margin, &widths, &mut text);
        }
        for row in 0..shape.rows() {
            self.walls.write_level(row, margin, &widths, &mut text);
            for line in 0..self.height(row) {
                if is_table {
                    let name = if line == 0 { format!("r{}", row + 1) } else { String::new() };
                    text += &format!("{name:<margin$}");
                }
                for (column, &width) in widths.iter().enumerate() {
                    self.walls.write_upright(row, column, &mut text);
                    match Cell::at(row, column) {
                        cell if self.walls.encloses(cell) => {
                            self.write_cell(cell, line, width, &mut text)
                        }
                        _ => pad(width, &mut text),
                    }
                }
                self.walls.write_upright(row, widths.len(), &mut text);
                text.push('\n');
            }
        }
        self.walls.write_level(shape.rows(), margin, &widths, &mut text);
        self.write_extra_cells(margin, &mut text);
        text
    }

    /// The digits that a cell shows.
    fn digits(&self, cell: Cell) -> Digits {
        match self.board.get(cell) {
            Some(digit) if self.style != Style::Marks => digit.into(),
            _ if self.style != Style::Plain && self.board.has_marks() => {
                self.board.candidates(cell)
            }
            _ => Digits::NONE,
        }
    }

    fn digits_per_line(&self) -> usize {
        match self.style {
            Style::Table { digits_per_line } => digits_per_line,
            Style::Plain | Style::Marks => self.board.digits().len(),
        }
    }

    /// Appends one line of a cell's digits.
    fn write_digits(&self, cell: Cell, line: usize, text: &mut String) {
        let digits = self.digits(cell);
        let count = self.digits_per_line();
        for (place, digit) in digits.iter().skip(line * count).take(count).enumerate() {
            if place > 0 && width(self.board, self.symbols) > 1 {
                text.push(',');
            }
            text.push_str(self.symbols.spell(digit));
        }
        if digits.is_empty() && line == 0 {
            text.push('.');
        }
    }

    fn lines_of(&self, cell: Cell) -> usize {
        self.digits(cell).len().div_ceil(self.digits_per_line()).max(1)
    }

    fn height(&self, row: usize) -> usize {
        let Style::Table { .. } = self.style else { return 1 };
        let cells = self.board.shape().grid_cells().iter().filter(|cell| cell.row() == row);
        cells.map(|&cell| self.lines_of(cell)).max().unwrap_or(1)
    }

    /// The characters of each column, with the space around its digits.
    fn widths(&self) -> Vec<usize> {
        let shape = self.board.shape();
        if self.style == Style::Plain {
            return vec![width(self.board, self.symbols) + 2; shape.columns()];
        }
        let mut longest = vec![1; shape.columns()];
        let mut digits = String::new();
        for &cell in shape.grid_cells() {
            for line in 0..self.lines_of(cell) {
                digits.clear();
                self.write_digits(cell, line, &mut digits);
                longest[cell.column()] = longest[cell.column()].max(digits.len());
            }
        }
        let widest = longest.iter().copied().max().unwrap_or(1);
        let width = |(column, own)| match self.style {
            // Lists side by side share the space between them.
            Style::Marks => widest + 1 + usize::from(self.walls.has_room(column + 1)),
            _ => own + 2,
        };
        longest.into_iter().enumerate().map(width).collect()
    }

    fn write_cell(&self, cell: Cell, line: usize, width: usize, text: &mut String) {
        let (brackets, colour) = match self.style {
            _ if line > 0 && line >= self.lines_of(cell) => return pad(width, text),
            Style::Marks => ([' '; 2], None),
            _ if self.grid.marked.contains(&cell) => (['[', ']'], Some("\x1b[1;36m")),
            _ if self.grid.struck.contains(&cell) => (['(', ')'], Some("\x1b[1;31m")),
            _ => ([' '; 2], None),
        };
        let colour = colour.filter(|_| self.grid.has_colour);
        if self.style == Style::Plain {
            let digit = self.board.get(cell).map_or(".", |digit| self.symbols.spell(digit));
            let spare = width - 2 - digit.len();
            match colour {
                Some(colour) => *text += &format!(" {colour}{:spare$}{digit}\x1b[0m ", ""),
                None => {
                    pad(spare, text);
                    text.push(brackets[0]);
                    text.push_str(digit);
                    text.push(brackets[1]);
                }
            }
            return;
        }
        text.extend(colour);
        let start = text.len();
        text.push(brackets[0]);
        self.write_digits(cell, line, text);
        text.extend(Some(brackets[1]).filter(|&bracket| bracket != ' '));
        pad(width.saturating_sub(text.len() - start), text);
        text.extend(colour.map(|_| "\x1b[0m"));
    }

    fn write_column_names(&self, margin: usize, widths: &[usize], text: &mut String) {
        pad(margin, text);
        for (column, &width) in widths.iter().enumerate() {
            pad(usize::from(self.walls.has_room(column)), text);
            // From the tenth column on there may be no room for the letter.
            let letter = if column < 9 || width > 4 { "c" } else { "" };
            *text += &format!("{:<width$}", format!(" {letter}{}", column + 1));
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
    }

    /// The extra cells stand below the grid, without walls.
    fn write_extra_cells(&self, margin: usize, text: &mut String) {
        let width = width(self.board, self.symbols) + 2;
        for row in self.board.shape().extra_cells().chunk_by(|a, b| a.row() == b.row()) {
            let mut next = 0;
            pad(margin + 1, text);
            for &cell in row {
                pad(width * (cell.column() - next), text);
                self.write_cell(cell, 0, width, text);
                next = cell.column() + 1;
            }
            text.push('\n');
        }
    }
}

fn pad(spaces: usize, text: &mut String) {
    text.extend(std::iter::repeat_n(' ', spaces));
}
