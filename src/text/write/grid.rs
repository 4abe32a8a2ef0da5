//! A board as a drawing for the terminal.

use std::fmt;

use super::{
    frame::{Frame, Slot, pad},
    grid_statements, may_pass_for_a_samurai, rule_statements, shows_marks,
    walls::Walls,
    width,
};
use crate::{Board, Cell, Digits, Symbols};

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
        let mut emphases = vec![Emphasis::None; board.values().len()];
        for (cells, emphasis) in
            [(&self.struck, Emphasis::Struck), (&self.marked, Emphasis::Marked)]
        {
            for index in cells.iter().filter_map(|&cell| board.index(cell)) {
                emphases[index] = emphasis;
            }
        }
        f.write_str(
            &Drawing { board, style, symbols, emphases, has_colour: self.has_colour }.text(),
        )
    }
}

/// With an empty list or too few long ones, a reader would not take them for pencil marks.
fn has_readable_lists(board: &Board) -> bool {
    let lengths = board.shape().cells().map(|cell| board.candidates(cell).len());
    let lengths = Vec::from_iter(lengths);
    !lengths.contains(&0) && lengths.iter().filter(|&&length| length > 1).count() >= 2
}

/// How a cell is set apart.
#[derive(Clone, Copy)]
enum Emphasis {
    None,
    Marked,
    Struck,
}

/// A grid whose style has been settled.
struct Drawing<'a> {
    board: &'a Board,
    style: Style,
    symbols: Symbols,
    /// That of each cell.
    emphases: Vec<Emphasis>,
    has_colour: bool,
}

impl Drawing<'_> {
    fn text(&self) -> String {
        if self.style == Style::Plain {
            let width = width(self.board, self.symbols);
            let mut spellings = ["."; Digits::MOST + 1];
            for digit in self.board.digits() {
                spellings[usize::from(digit.get())] = self.symbols.spell(digit);
            }
            let values = self.board.values();
            return Frame::plain(self.board, width + 2).filled(|slot, text| {
                self.write_digit(spellings[usize::from(values[slot.index])], slot, text);
            });
        }
        let walls = Walls::of(self.board);
        let heights = Vec::from_iter((0..self.board.shape().rows()).map(|row| self.height(row)));
        let is_named = self.style != Style::Marks;
        let extra_width = width(self.board, self.symbols) + 2;
        let frame =
            Frame::new(self.board, &walls, &self.widths(&walls), &heights, extra_width, is_named);
        frame.filled(|slot, text| self.write_list(slot, text))
    }

    /// The digits that a cell shows.
    fn digits(&self, cell: Cell) -> Digits {
        match self.board.get(cell) {
            Some(digit) if self.style != Style::Marks => digit.into(),
            _ if self.board.has_marks() => self.board.candidates(cell),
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
    fn widths(&self, walls: &Walls) -> Vec<usize> {
        let shape = self.board.shape();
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
            Style::Marks => widest + 1 + usize::from(walls.has_room(column + 1)),
            _ => own + 2,
        };
        longest.into_iter().enumerate().map(width).collect()
    }

    /// The brackets around a cell, and its colour if it has one.
    #[inline]
    fn dress(&self, index: usize) -> ([char; 2], Option<&'static str>) {
        let (brackets, colour) = match self.emphases[index] {
            Emphasis::Marked if self.style != Style::Marks => (['[', ']'], "\x1b[1;36m"),
            Emphasis::Struck if self.style != Style::Marks => (['(', ')'], "\x1b[1;31m"),
            _ => return ([' '; 2], None),
        };
        (brackets, self.has_colour.then_some(colour))
    }

    #[inline]
    fn write_digit(&self, digit: &str, slot: Slot, text: &mut String) {
        let spare = slot.width - 2 - digit.len();
        match self.dress(slot.index) {
            (_, Some(colour)) => *text += &format!(" {colour}{:spare$}{digit}\x1b[0m ", ""),
            ([open, close], None) => {
                pad(spare, text);
                text.push(open);
                for character in digit.chars() {
                    text.push(character);
                }
                text.push(close);
            }
        }
    }

    fn write_list(&self, Slot { index, line, width }: Slot, text: &mut String) {
        let cell = self.board.cell(index);
        if line >= self.lines_of(cell) {
            return pad(width, text);
        }
        let ([open, close], colour) = self.dress(index);
        text.extend(colour);
        let start = text.len();
        text.push(open);
        self.write_digits(cell, line, text);
        text.extend((close != ' ').then_some(close));
        pad(width.saturating_sub(text.len() - start), text);
        text.extend(colour.map(|_| "\x1b[0m"));
    }
}
