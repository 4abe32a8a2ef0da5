//! `sudoku explain`: the steps to the solution, or why there is not just one.

use anyhow::ensure;
use serde_json::{Value, json};
use sudoku_search::explain::{
    self, Ambiguity, Conflict, ExplainError, Explanation, Level, Step, Steps,
};
use sudoku_search::{Board, Cell, Digit, Meter};

use super::{counted, describe_clash, suggest_box};
use crate::args::Explain;
use crate::input::Job;
use crate::output::{Exit, Field, Format, Outlet, Page, Printer, Status, Subject};
use crate::session::Session;

pub(crate) fn explain(args: &Explain, mut session: Session) -> anyhow::Result<Exit> {
    ensure!(
        session.printer.format != Format::Csv,
        "an explanation does not fit in csv; type --format json"
    );
    session.printer.is_spaced = true;
    let session = &session;
    Ok(session.answer_inputs(&args.inputs.names, || {
        let mut strategy = session.strategy.clone();
        move |job: &Job, page: &mut Outlet<'_, '_>| {
            let (printer, budget) = (&session.printer, session.budget());
            for subject in job.subjects() {
                printer.begin(page, subject.is_first);
                let (meter, teller) = (budget.start(), Teller { printer, subject });
                match explain::explain(subject.board, &mut strategy, &budget) {
                    Ok(Explanation::Conflict(conflict)) => teller.conflict(page, &conflict),
                    Ok(Explanation::Ambiguity(ambiguity)) => teller.ambiguity(page, &ambiguity),
                    Ok(Explanation::Unique(steps)) => teller.steps(page, steps, args.hint, &meter),
                    Err(ExplainError::Unsupported(_)) => printer.unsupported(page, &subject),
                    Err(_) => printer.timed_out(page, &subject),
                }
            }
        }
    }))
}

struct Teller<'a> {
    printer: &'a Printer,
    subject: Subject<'a>,
}

impl Teller<'_> {
    fn conflict(&self, page: &mut Page, Conflict { clues, changes, removals, .. }: &Conflict) {
        let Subject { board, symbols, .. } = self.subject;
        page.tally.count(Status::NoSolution);
        suggest_box(page, &self.subject);
        if self.printer.is_data() {
            let with_digits = |cells: &[Cell]| {
                self.entries(board.clues().filter(|(cell, _)| cells.contains(cell)))
            };
            let changes = changes.iter().map(|change| {
                let (from, to) = (symbols.spell(change.from), symbols.spell(change.to));
                json!({ "cell": change.cell.to_string(), "from": from, "to": to })
            });
            let fields = [
                ("conflict", with_digits(clues)),
                ("changes", changes.collect()),
                ("removals", with_digits(removals)),
            ];
            let fields = fields.map(|(name, value)| (name, Field::Other(value)));
            return self.printer.data(page, &self.subject, Status::NoSolution, fields.into());
        }
        if clues.is_empty() {
            return page.line("No solution: the pencil marks allow none, whatever the clues.");
        }
        page.line(format_args!(
            "No solution. The {} marked here cannot hold together:",
            counted(clues.len(), "clue")
        ));
        self.printer.grid(page, board, symbols, clues.iter().copied());
        page.line(format_args!("In conflict: {}.", names(clues.iter().copied())));
        if let Some(clash) = board.clashes().next() {
            page.line(format_args!("Clash: {}.", describe_clash(clash, symbols)));
        }
        if !changes.is_empty() {
            page.line("Likely typos; each of these changes gives exactly one solution:");
        }
        for change in changes {
            let (from, to) = (symbols.spell(change.from), symbols.spell(change.to));
            page.line(format_args!("  {}: {from} -> {to}", change.cell));
        }
        match &removals[..] {
            [] => page.line("No single clue is to blame: at least two are wrong."),
            cells => page.line(format_args!(
                "Solvable without any one of: {}.",
                names(cells.iter().copied())
            )),
        }
    }

    fn ambiguity(
        &self,
        page: &mut Page,
        Ambiguity { count, examples, common, clues, .. }: &Ambiguity,
    ) {
        let Subject { board, symbols, .. } = self.subject;
        let is_capped = *count == Ambiguity::CAP;
        let [first, second] = examples;
        let differences =
            || board.shape().cells().filter(|&cell| first.get(cell) != second.get(cell));
        page.tally.count(Status::Ambiguous);
        if self.printer.is_data() {
            let fields = vec![
                ("count", Field::Other((*count).into())),
                ("limit_reached", Field::Other(is_capped.into())),
                ("solution", Field::Board(first, symbols)),
                ("other_solution", Field::Board(second, symbols)),
                ("differences", Field::Other(differences().map(|cell| cell.to_string()).collect())),
                ("common", Field::Board(common, symbols)),
                ("clues", Field::Other(self.entries(clues.iter().copied()))),
            ];
            return self.printer.data(page, &self.subject, Status::Ambiguous, fields);
        }
        let count = if is_capped {
            format!("at least {count}, where counting stops")
        } else {
            count.to_string()
        };
        page.line(format_args!(
            "Multiple solutions: {count}. Two of them, with their differences marked:"
        ));
        examples
            .iter()
            .for_each(|example| self.printer.grid(page, example, symbols, differences()));
        page.line("These cells are the same in every solution (the clues are marked):");
        self.printer.grid(page, common, symbols, clue_cells(board));
        let clues: Vec<_> = clues
            .iter()
            .map(|&(cell, digit)| format!("{cell} = {}", symbols.spell(digit)))
            .collect();
        page.line(format_args!("To leave only the first solution, add: {}.", clues.join(", ")));
    }

    fn steps(&self, page: &mut Page, mut steps: Steps, is_hint: bool, meter: &Meter<'_>) {
        let (Subject { board, symbols, .. }, mut taken) = (self.subject, Vec::<Step>::new());
        for step in steps.by_ref() {
            if meter.is_spent() {
                return self.printer.timed_out(page, &self.subject);
            }
            taken.push(step);
            if is_hint && taken.last().is_some_and(|step| step.placed.is_some()) {
                break;
            }
        }
        let level = taken.iter().map(|step| step.technique.level()).max().unwrap_or(Level::Easy);
        page.tally.count(Status::Solved);
        if self.printer.is_data() {
            let mut fields =
                vec![("steps", Field::Other(taken.iter().map(|step| self.step(step)).collect()))];
            if !is_hint {
                fields.push(("level", Field::Other(level.to_string().into())));
                fields.push(("solution", Field::Board(steps.solution(), symbols)));
            }
            return self.printer.data(page, &self.subject, Status::Solved, fields);
        }
        for (number, step) in (1..).zip(&taken) {
            page.line(format_args!("{number:>3}. {}: {}.", step.technique, step.sentence(symbols)));
        }
        if !is_hint {
            self.printer.grid(page, steps.solution(), symbols, clue_cells(board));
            page.line(format_args!("Solved in {}. Level: {level}.", counted(taken.len(), "step")));
        } else if taken.is_empty() {
            page.line("The grid is already full.");
        }
    }

    fn step(&self, step: &Step) -> Value {
        json!({
            "technique": step.technique.to_string(),
            "cells": step.cells.iter().map(Cell::to_string).collect::<Value>(),
            "placed": self.entries(step.placed.into_iter()),
            "removed": self.entries(step.removed.iter().copied()),
            "text": step.sentence(self.subject.symbols),
        })
    }

    fn entries(&self, entries: impl Iterator<Item = (Cell, Digit)>) -> Value {
        let entry = |(cell, digit): (Cell, _)| json!({ "cell": cell.to_string(), "digit": self.subject.symbols.spell(digit) });
        entries.map(entry).collect()
    }
}

fn clue_cells(board: &Board) -> impl Iterator<Item = Cell> {
    board.clues().map(|(cell, _)| cell)
}

fn names(cells: impl Iterator<Item = Cell>) -> String {
    cells.map(|cell| cell.to_string()).collect::<Vec<_>>().join(", ")
}
