//! This module writes an explanation as text, either a line for each step or laid out with grids.

use itertools::Itertools;
use sudoku_search::{
    Board, Cell, Symbols,
    explain::{Explanation, Step, Steps},
    write::Grid,
};

use super::{
    Setting, draw,
    explanation::{Remark, clue_cells, remarks, summary},
    push_line,
};
use crate::worksheet::{Worksheet, involves};

pub(super) struct Prose<'a> {
    pub text: &'a mut Vec<u8>,
    pub puzzle: &'a Board,
    pub symbols: Symbols,
    pub setting: Setting,
    /// Whether it is laid out for a person to follow. Otherwise a step is one line, however long.
    pub is_laid_out: bool,
}

/// Where the text of a step begins, after its number.
const INDENT: &str = "     ";

impl Prose<'_> {
    pub(super) fn write(&mut self, explanation: &Explanation, is_hint: bool) {
        for remark in remarks(self.puzzle, explanation, self.symbols, is_hint) {
            match remark {
                Remark::Sentence(sentence) => self.paragraph("", &sentence),
                Remark::Item(item) => self.paragraph("  ", &item),
                Remark::Drawing(board, marked) => self.draw(board, &marked),
            }
        }
        let Some(steps) = explanation.steps() else { return };
        // A full grid is its own solution, and is drawn once.
        if self.is_laid_out && (is_hint || self.puzzle.blanks() > 0) {
            self.lay_out(steps);
        } else {
            for (number, step) in (1..).zip(steps.clone()) {
                let name = step.name();
                push_line(
                    self.text,
                    format_args!("{number:>3}. {name}: {}.", step.sentence(self.symbols)),
                );
            }
        }
        if !is_hint {
            let mut sheet = Worksheet::new(self.puzzle);
            for step in steps.clone() {
                sheet.apply(&step);
            }
            let is_solved = matches!(explanation, Explanation::Unique(_));
            let ruled = steps.solution().under_rules_of(self.puzzle).filter(|_| is_solved);
            self.draw(ruled.as_ref().unwrap_or(&sheet.board), &clue_cells(self.puzzle));
        }
        if let Some(summary) = summary(self.puzzle, explanation, is_hint) {
            self.paragraph("", &summary);
        }
    }

    fn lay_out(&mut self, steps: &Steps) {
        let mut sheet = Worksheet::new(self.puzzle);
        let mut has_key = false;
        // A table cannot show a variant's rules. Its steps name the candidates that they use.
        let has_tables = !self.puzzle.has_rules();
        if has_tables {
            self.draw(self.puzzle, &[]);
        }
        for (number, step) in (1..).zip(steps.clone()) {
            // Pencil marks that came with the puzzle may be all that a first single rests on.
            if has_tables && (!step.removed.is_empty() || number == 1 && self.puzzle.has_marks()) {
                self.text.push(b'\n');
                if !std::mem::replace(&mut has_key, true) {
                    self.paragraph("", "Candidates. The next step uses the cells in [ ], and those in ( ) lose digits:");
                }
                self.show_candidates(&sheet, &step);
            }
            let label = format!("{number:>3}. ");
            let name = step.name();
            let mut clauses = step.clauses(self.symbols);
            if let Some(last) = clauses.last_mut() {
                last.push('.');
            }
            if let [only] = &clauses[..] {
                self.paragraph(&label, &format!("{name}: {only}"));
            } else {
                self.paragraph(&label, &format!("{name}:"));
                for clause in &clauses {
                    let (indent, words) = clause.split_at(clause.len() - clause.trim_start().len());
                    self.paragraph(&format!("{INDENT}{indent}"), words);
                }
            }
            sheet.apply(&step);
        }
    }

    /// The whole grid if it can be made to fit, and otherwise the step's own cells.
    fn show_candidates(&mut self, sheet: &Worksheet, step: &Step) {
        let board = sheet.with_pencil_marks();
        let cells = || board.shape().cells();
        let is_struck = |&cell: &Cell| step.removed.iter().any(|entry| entry.0 == cell);
        let grid = self
            .grid(&board)
            .marking(cells().filter(|&cell| involves(step, cell)))
            .striking(cells().filter(is_struck));
        for digits_per_line in [board.shape().side(), 6, 5, 4, 3] {
            let table = grid.clone().table(digits_per_line);
            let plain = table.clone().colour(false).to_string();
            if plain.lines().all(|line| line.chars().count() <= self.setting.width) {
                return self.text.extend(table.to_string().bytes());
            }
        }
        let mut entries = cells().filter_map(|cell| {
            let digits =
                board.candidates(cell).iter().map(|digit| self.symbols.spell(digit)).join(",");
            if involves(step, cell) {
                Some(format!("{cell}[{digits}]"))
            } else {
                is_struck(&cell).then(|| format!("{cell}({digits})"))
            }
        });
        self.paragraph(INDENT, &entries.join(" "));
    }

    fn paragraph(&mut self, start: &str, words: &str) {
        if !self.is_laid_out {
            return push_line(self.text, format_args!("{start}{words}"));
        }
        let hanging = " ".repeat(start.len() + if start.starts_with(INDENT) { 2 } else { 0 });
        let options = textwrap::Options::new(self.setting.width)
            .initial_indent(start)
            .subsequent_indent(&hanging);
        push_line(
            self.text,
            textwrap::fill(words, options.word_splitter(textwrap::WordSplitter::NoHyphenation)),
        );
    }

    fn draw(&mut self, board: &Board, marked: &[Cell]) {
        let board = &board.without_marks();
        if !self.is_laid_out || board.has_rules() {
            return draw(self.text, board, self.symbols, marked.iter().copied(), self.setting);
        }
        let table = self.grid(board).marking(marked.iter().copied()).table(1);
        self.text.extend(table.to_string().bytes());
    }

    fn grid<'b>(&self, board: &'b Board) -> Grid<'b> {
        Grid::new(board).symbols(self.symbols).colour(self.setting.has_colour)
    }
}
