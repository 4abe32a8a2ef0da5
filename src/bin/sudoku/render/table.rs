//! A grid in text with its rows and columns named, and any number of digits in a cell.

use sudoku_search::{Alphabet, Cell, Digits, Shape, Symbols};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Emphasis {
    None,
    /// In square brackets.
    Pattern,
    /// In round ones.
    Victim,
}

pub(super) struct CandidateTable<'a> {
    pub(super) shape: Shape,
    pub(super) symbols: Symbols,
    pub(super) has_colour: bool,
    pub(super) content: &'a dyn Fn(Cell) -> (Digits, Emphasis),
}

impl CandidateTable<'_> {
    /// The drawing, with at most so many digits on a line of a cell, and its width.
    pub(super) fn draw(&self, per_line: usize) -> (String, usize) {
        let (side, wide) = (self.shape.side(), self.shape.box_columns());
        let cells: Vec<_> = self.shape.cells().map(|cell| self.lines_of(cell, per_line)).collect();
        let longest = |column| {
            cells[column..].iter().step_by(side).flat_map(|cell| &cell.0).map(String::len).max()
        };
        let widths: Vec<_> = (0..side).map(|column| longest(column).unwrap_or(1) + 2).collect();
        let margin = format!("r{side} ").len();
        let line =
            |label: &str, [left, middle, right]: [&str; 3], field: &dyn Fn(usize) -> String| {
                let boxes: Vec<String> = (0..side)
                    .step_by(wide)
                    .map(|first| (first..first + wide).map(field).collect())
                    .collect();
                format!("{label:<margin$}{left}{}{right}", boxes.join(middle)).trim_end().to_owned()
                    + "\n"
            };
        let rule = |ends| line("", ends, &|column| "─".repeat(widths[column]));
        // From the tenth column on there may be no room for the letter.
        let name = |column: usize| {
            format!("{}{}", if column < 9 || widths[column] > 4 { "c" } else { "" }, column + 1)
        };
        let mut text =
            line("", [" "; 3], &|column| format!(" {:<1$}", name(column), widths[column] - 1));
        for (row, cells) in cells.chunks(side).enumerate() {
            if row % self.shape.box_rows() == 0 {
                text += &rule(if row == 0 { ["┌", "┬", "┐"] } else { ["├", "┼", "┤"] });
            }
            for part in 0..cells.iter().map(|cell| cell.0.len()).max().unwrap_or(1) {
                let label = if part == 0 { format!("r{}", row + 1) } else { String::new() };
                text += &line(&label, ["│"; 3], &|column| {
                    let (lines, mark) = &cells[column];
                    lines.get(part).map_or(" ".repeat(widths[column]), |digits| {
                        self.field(digits, *mark, widths[column])
                    })
                });
            }
        }
        (text + &rule(["└", "┴", "┘"]), margin + widths.iter().sum::<usize>() + side / wide + 1)
    }

    fn lines_of(&self, cell: Cell, per_line: usize) -> (Vec<String>, Emphasis) {
        let (digits, mark) = (self.content)(cell);
        let spelled: Vec<_> = digits.iter().map(|digit| self.symbols.spell(digit)).collect();
        let joint = if self.symbols.alphabet() == Alphabet::Decimal && self.shape.side() > 9 {
            ","
        } else {
            ""
        };
        let lines = spelled.chunks(per_line).map(|line| line.join(joint));
        (if digits.is_empty() { vec![".".into()] } else { lines.collect() }, mark)
    }

    fn field(&self, digits: &str, mark: Emphasis, width: usize) -> String {
        let (marked, colour) = match mark {
            Emphasis::None => return format!(" {digits:<0$}", width - 1),
            Emphasis::Pattern => (format!("[{digits}]"), "1;36"),
            Emphasis::Victim => (format!("({digits})"), "1;31"),
        };
        if self.has_colour {
            format!("\x1b[{colour}m{marked:<width$}\x1b[0m")
        } else {
            format!("{marked:<width$}")
        }
    }
}
