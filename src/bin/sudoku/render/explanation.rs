//! An explanation in words and drawings, for the formats that people read.

use sudoku_search::explain::{Ambiguity, Conflict, Explanation, Level, Steps};
use sudoku_search::{Board, Cell};

use super::{Setting, grid, push_line};
use crate::outcome::Subject;
use crate::words::{self, counted};

pub(super) fn write(
    text: &mut Vec<u8>,
    subject: &Subject<'_>,
    explanation: &Explanation,
    is_hint: bool,
    setting: Setting,
) {
    let mut teller = Teller { text, subject, setting };
    match (explanation, subject.puzzle) {
        (Explanation::Conflict(conflict), Some(puzzle)) => teller.conflict(puzzle, conflict),
        (Explanation::Conflict(_), None) => teller.say("No solution."),
        (Explanation::Ambiguity(ambiguity), _) => teller.ambiguity(ambiguity),
        (Explanation::Unique(steps), _) => teller.steps(steps, is_hint),
    }
}

/// The cells in which the two example solutions differ.
pub(super) fn differences(ambiguity: &Ambiguity) -> impl Iterator<Item = Cell> {
    let [first, second] = &ambiguity.examples;
    first.shape().cells().filter(|&cell| first.get(cell) != second.get(cell))
}

/// The level of the hardest step.
pub(super) fn level(steps: &Steps) -> Level {
    steps.clone().map(|step| step.technique.level()).max().unwrap_or(Level::Easy)
}

struct Teller<'a> {
    text: &'a mut Vec<u8>,
    subject: &'a Subject<'a>,
    setting: Setting,
}

impl Teller<'_> {
    fn conflict(&mut self, puzzle: &Board, conflict: &Conflict) {
        let Conflict { clues, rules, changes, removals, .. } = conflict;
        let symbols = self.subject.symbols;
        if clues.is_empty() && !rules.is_empty() {
            self.say("No solution, whatever the clues. These rules cannot hold together:");
            return rules.iter().for_each(|rule| self.say(format_args!("  {rule}")));
        } else if clues.is_empty() && puzzle.has_rules() && !puzzle.has_marks() {
            return self.say("No solution: the regions allow none, whatever the clues.");
        } else if clues.is_empty() {
            return self.say("No solution: the pencil marks allow none, whatever the clues.");
        }
        let marked = counted(clues.len() as u128, "clue");
        self.say(format_args!("No solution. The {marked} marked here cannot hold together:"));
        self.draw(puzzle, clues.iter().copied());
        self.say(format_args!("In conflict: {}.", names(clues)));
        rules.iter().for_each(|rule| self.say(format_args!("With the rule: {rule}")));
        if let Some(clash) = puzzle.clashes().next() {
            self.say(format_args!("Clash: {}.", words::clash(clash, symbols)));
        }
        if !changes.is_empty() {
            self.say("Likely typos; each of these changes gives exactly one solution:");
        }
        for change in changes {
            let (from, to) = (symbols.spell(change.from), symbols.spell(change.to));
            self.say(format_args!("  {}: {from} -> {to}", change.cell));
        }
        match &removals[..] {
            [] if puzzle.has_rules() => self.say("No single clue is to blame."),
            [] => self.say("No single clue is to blame: at least two are wrong."),
            cells => self.say(format_args!("Solvable without any one of: {}.", names(cells))),
        }
    }

    fn ambiguity(&mut self, ambiguity: &Ambiguity) {
        let count = match ambiguity.count {
            Ambiguity::CAP => format!("at least {}, where counting stops", Ambiguity::CAP),
            count => count.to_string(),
        };
        self.say(format_args!(
            "Multiple solutions: {count}. Two of them, with their differences marked:"
        ));
        ambiguity.examples.iter().for_each(|example| self.draw(example, differences(ambiguity)));
        self.say("These cells are the same in every solution (the clues are marked):");
        self.draw(&ambiguity.common, grid::clue_cells(self.subject));
        let symbols = self.subject.symbols;
        let clues = ambiguity.clues.iter();
        let clues: Vec<_> =
            clues.map(|&(cell, digit)| format!("{cell} = {}", symbols.spell(digit))).collect();
        self.say(format_args!("To leave only the first solution, add: {}.", clues.join(", ")));
    }

    fn steps(&mut self, steps: &Steps, is_hint: bool) {
        let mut number = 0;
        for step in steps.clone() {
            number += 1;
            let sentence = step.sentence(self.subject.symbols);
            self.say(format_args!("{number:>3}. {}: {sentence}.", step.technique));
        }
        if !is_hint {
            self.draw(steps.solution(), grid::clue_cells(self.subject));
            self.say(format_args!(
                "Solved in {}. Level: {}.",
                counted(number, "step"),
                level(steps)
            ));
        } else if number == 0 {
            self.say("The grid is already full.");
        }
    }

    fn say(&mut self, line: impl std::fmt::Display) {
        push_line(self.text, line);
    }

    fn draw(&mut self, board: &Board, marked: impl IntoIterator<Item = Cell>) {
        grid::draw(self.text, board, self.subject.symbols, marked, self.setting);
    }
}

fn names(cells: &[Cell]) -> String {
    cells.iter().map(Cell::to_string).collect::<Vec<_>>().join(", ")
}
