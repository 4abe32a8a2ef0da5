//! A board as a drawing for the terminal.

use std::fmt;

use super::{grid_statements, rule_statements, spell, width};
use crate::engine::board::Board;
use crate::engine::grid::{Cell, Digit};
use crate::text::symbols::Symbols;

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
        Self {
            board,
            symbols: Symbols::default().fit_for(board),
            marked: Vec::new(),
            has_colour: false,
        }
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

    /// Draws any grid, with a wall wherever a region ends. The extra cells stand below, without walls.
    fn walled(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// By the walls that meet there: 1 above, 2 below, 4 to the left and 8 to the right.
        const CORNERS: [&str; 16] =
            [" ", "╵", "╷", "│", "╴", "┘", "┐", "┤", "╶", "└", "┌", "├", "─", "┴", "┬", "┼"];
        let (shape, labels) = (self.board.shape(), self.board.found_regions());
        let is_jigsaw = labels.is_some() || self.board.jigsaw().is_some();
        let labels = labels.unwrap_or_else(|| self.board.regions());
        let (rows, columns, width) =
            (shape.rows(), shape.columns(), width(self.board, self.symbols) + 2);
        // Counted from 1, so that there is an outside all round.
        let cell = |row: usize, column: usize| {
            let cell =
                Cell::at(row.checked_sub(1).filter(|&row| row < rows)?, column.checked_sub(1)?);
            shape.index(cell).map(|index| (cell, labels[index]))
        };
        let label = |row, column| cell(row, column).map(|it| it.1);
        let beside = |row, column| label(row, column) != label(row, column + 1);
        let under = |row, column| label(row, column) != label(row + 1, column);
        // A jigsaw has room for a wall everywhere, and other grids only where they have one.
        let has_wall = Vec::from_iter(
            (0..=columns).map(|at| is_jigsaw || (1..=rows).any(|row| beside(row, at))),
        );
        for row in 0..=rows {
            if is_jigsaw || (1..=columns).any(|column| under(row, column)) {
                for (column, &has_wall) in has_wall.iter().enumerate() {
                    let walls = [
                        beside(row, column),
                        beside(row + 1, column),
                        under(row, column),
                        under(row, column + 1),
                    ];
                    let corner = CORNERS
                        [walls.iter().rev().fold(0, |index, &wall| 2 * index + usize::from(wall))];
                    let edge = if walls[3] { "─" } else { " " }.repeat(if column < columns {
                        width
                    } else {
                        0
                    });
                    write!(f, "{}{edge}", if has_wall { corner } else { "" })?;
                }
                writeln!(f)?;
            }
            for (column, &has_wall) in has_wall.iter().enumerate().filter(|_| row < rows) {
                f.write_str(if beside(row + 1, column) {
                    "│"
                } else if has_wall {
                    " "
                } else {
                    ""
                })?;
                match cell(row + 1, column + 1) {
                    Some((cell, _)) => self.cell(f, cell)?,
                    None if column < columns => write!(f, "{:width$}", "")?,
                    None => writeln!(f)?,
                }
            }
        }
        for row in shape.extra_cells().chunk_by(|a, b| a.row() == b.row()) {
            let mut next = 0;
            for &cell in row {
                write!(f, "{:1$}", "", usize::from(next == 0) + width * (cell.column() - next))?;
                self.cell(f, cell)?;
                next = cell.column() + 1;
            }
            writeln!(f)?;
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

    fn draw(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = self.board.shape();
        let shows_its_boxes =
            shape.is_classic() && !self.board.rules().iter().any(|rule| rule.kind().is_layout());
        let about_the_grid = if shows_its_boxes { Vec::new() } else { grid_statements(shape) };
        for statement in about_the_grid.into_iter().chain(rule_statements(self.board)) {
            writeln!(f, "{statement}")?;
        }
        if !shows_its_boxes {
            return self.walled(f);
        }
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

impl fmt::Display for Grid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shorter = self.board.without_label_cells();
        Grid { board: shorter.as_ref().unwrap_or(self.board), ..self.clone() }.draw(f)
    }
}
