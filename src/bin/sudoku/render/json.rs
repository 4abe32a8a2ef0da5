//! `json`: JSON Lines, with an object for each record.

use std::fmt::Display;
use std::io::Write;

use sudoku_search::explain::{Ambiguity, Explanation, Step};
use sudoku_search::{Board, Cell, Digit, Estimate, Symbols, write};

use super::{Render, Setting, explanation};
use crate::outcome::{Finding, Outcome, Solution, Subject, Total};
use crate::output::Page;
use crate::words;

pub(super) fn start(_: Setting) -> anyhow::Result<Box<dyn Render>> {
    Ok(Box::new(Json))
}

struct Json;

impl Render for Json {
    fn outcome(&self, Page { text, .. }: &mut Page, Outcome { subject, finding }: &Outcome<'_>) {
        if matches!(finding, Finding::EndOfList(_)) {
            return;
        }
        Writer { text, symbols: subject.symbols }.object(|json| {
            subject.source.inspect(|source| json.key("source").string(source));
            subject.line.inspect(|line| json.key("line").plain(line));
            match (subject.puzzle, finding) {
                (Some(puzzle), _) => json.key("puzzle").board(puzzle),
                (None, Finding::Invalid(_)) => json.key("puzzle").plain("null"),
                (None, _) => {}
            }
            json.key("status").string(finding.status().name());
            write_details(json, subject, *finding);
            subject
                .mistakes
                .inspect(|all| json.key("mistakes").list(*all, |json, it| json.string(it.cell)));
            if let Some(score) = subject.score {
                json.key("cells_open").plain(score.cells_open);
                json.key("cells_right").plain(score.cells_right);
            }
        });
        text.push(b'\n');
    }

    fn shows_tallies(&self) -> bool {
        true
    }

    fn shows_solutions_of_puzzles(&self) -> bool {
        true
    }
}

fn write_details(json: &mut Writer<'_>, subject: &Subject<'_>, finding: Finding<'_>) {
    match finding {
        Finding::Solution { solution, .. } | Finding::Listed { solution, .. } => match solution {
            Solution::Grid(grid) => json.solution(grid, subject.puzzle),
            Solution::Cover(options, _) => {
                json.key("solution").list(options, |json, option| json.plain(option + 1));
            }
        },
        Finding::Count(Total { solutions, limit_reached }) => {
            json.key("count").plain(solutions);
            json.key("limit_reached").plain(limit_reached);
        }
        Finding::Estimate(found) => {
            for (key, number) in ["estimate", "low", "high"].iter().zip(words::estimate(found)) {
                json.key(key).plain(number);
            }
            json.key("exact").plain(matches!(found, Estimate::Exact(_)));
        }
        Finding::Cancelled { at_least: Some(at_least) } => json.key("at_least").plain(at_least),
        Finding::Invalid(error) => json.key("error").string(error),
        Finding::Wrong(reason) | Finding::Incomplete(reason) => json.key("reason").string(reason),
        Finding::Nudge(words) => json.key("nudge").string(words),
        Finding::Rating(rating, tally) => {
            json.key("level").string(rating.level);
            json.key("technique").string(words::technique(rating));
            subject.puzzle.inspect(|puzzle| json.key("clues").plain(puzzle.clue_count()));
            json.key("techniques").object(|json| {
                for (technique, steps) in tally.iter().flat_map(|tally| tally.iter()) {
                    json.key(&technique.to_string()).plain(steps);
                }
            });
        }
        Finding::SeRating(rating) => {
            for (key, score) in [("er", rating.er), ("ep", rating.ep), ("ed", rating.ed)] {
                json.key(key).plain(score);
            }
        }
        Finding::Puzzle { solution, is_minimal } => {
            solution.inspect(|solution| json.solution(solution, subject.puzzle));
            is_minimal.inspect(|is_minimal| json.key("minimal").plain(is_minimal));
            subject.level.inspect(|level| json.key("level").string(level));
        }
        Finding::Explanation { explanation, is_hint } => {
            write_explanation(json, subject, explanation, is_hint);
        }
        Finding::EndOfList(_)
        | Finding::NoSolution
        | Finding::Multiple
        | Finding::Cancelled { at_least: None }
        | Finding::Unpaired
        | Finding::Right => {}
    }
}

fn write_explanation(
    json: &mut Writer<'_>,
    subject: &Subject<'_>,
    explanation: &Explanation,
    is_hint: bool,
) {
    let clues = || subject.puzzle.into_iter().flat_map(Board::clues);
    match explanation {
        Explanation::Conflict(conflict) => {
            json.key("conflict").entries(clues().filter(|clue| conflict.clues.contains(&clue.0)));
            if !conflict.rules.is_empty() {
                json.key("rules").list(&conflict.rules, Writer::string);
            }
            json.key("changes").list(&conflict.changes, |json, change| {
                json.object(|json| {
                    json.key("cell").string(change.cell);
                    json.key("from").digit(change.from);
                    json.key("to").digit(change.to);
                });
            });
            json.key("removals")
                .entries(clues().filter(|clue| conflict.removals.contains(&clue.0)));
        }
        Explanation::Ambiguity(ambiguity) => {
            json.key("count").plain(ambiguity.count);
            json.key("limit_reached").plain(ambiguity.count == Ambiguity::CAP);
            json.key("solution").board(&ambiguity.examples[0]);
            json.key("other_solution").board(&ambiguity.examples[1]);
            json.key("differences").list(explanation::differences(ambiguity), Writer::string);
            json.key("common").board(&ambiguity.common);
            json.key("clues").entries(ambiguity.clues.iter().copied());
        }
        Explanation::Unique(steps) => {
            json.key("steps").list(steps.clone(), write_step);
            if !is_hint {
                json.key("level").string(steps.level());
                json.solution(steps.solution(), subject.puzzle);
            }
        }
    }
}

fn write_step(json: &mut Writer<'_>, step: Step) {
    let sentence = step.sentence(json.symbols);
    json.object(|json| {
        json.key("cells").list(&step.cells, Writer::string);
        json.key("placed").entries(step.placed);
        json.key("removed").entries(step.removed);
        json.key("technique").string(step.technique);
        json.key("text").string(sentence);
    });
}

/// Adds values to a line of JSON, with the commas between them.
///
/// A serializer would not do, as counts and estimates are too large for its types of number.
struct Writer<'a> {
    text: &'a mut Vec<u8>,
    symbols: Symbols,
}

impl Writer<'_> {
    fn start(&mut self, opening: &str) {
        if !matches!(self.text.last(), None | Some(b'\n' | b'{' | b'[' | b':')) {
            self.text.push(b',');
        }
        self.text.extend_from_slice(opening.as_bytes());
    }

    /// The name must be one of ours, as it is not escaped.
    fn key(&mut self, name: &str) -> &mut Self {
        self.start("\"");
        self.text.extend_from_slice(name.as_bytes());
        self.text.extend_from_slice(b"\":");
        self
    }

    /// Writes a number, a truth value or null.
    fn plain(&mut self, value: impl Display) {
        self.start("");
        // Writing to a vector cannot fail.
        _ = write!(self.text, "{value}");
    }

    fn string(&mut self, value: impl Display) {
        self.quoted(|text| _ = write!(text, "{value}"));
    }

    /// Writes a board as a string in the `line` format.
    fn board(&mut self, board: &Board) {
        let symbols = self.symbols;
        self.quoted(|text| write::line(board, symbols, text));
    }

    /// Writes the member `solution`, `regions` with the labels of any that had to be found, and `extra`
    /// with the digits of any other extra cells.
    fn solution(&mut self, grid: &Board, puzzle: Option<&Board>) {
        let (symbols, extra) = (self.symbols, grid.shape().extra_cells());
        self.key("solution").quoted(|text| write::solution(grid, symbols, text));
        if extra.is_empty() {
            return;
        }
        let labels = puzzle.map(Board::label_cells).unwrap_or_default();
        let others = extra.iter().copied().filter(|cell| !labels.contains(cell)).collect();
        for (key, cells) in [("regions", labels), ("extra", others)] {
            let digits = cells.iter().filter_map(|&cell| grid.get(cell));
            if !cells.is_empty() {
                self.key(key).string(digits.map(|digit| symbols.spell(digit)).collect::<String>());
            }
        }
    }

    fn digit(&mut self, digit: Digit) {
        self.string(self.symbols.spell(digit));
    }

    fn quoted(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        self.start("\"");
        let start = self.text.len();
        write(self.text);
        // A loop without an early exit is vectorized.
        let is_special = |byte: &u8| matches!(byte, ..b' ' | b'"' | b'\\');
        if !self.text[start..].iter().fold(false, |any, byte| any | is_special(byte)) {
            return self.text.push(b'"');
        }
        let escaped = miniserde::json::to_string(&String::from_utf8_lossy(&self.text[start..]));
        self.text.splice(start - 1.., escaped.bytes());
    }

    fn object(&mut self, write_members: impl FnOnce(&mut Self)) {
        self.start("{");
        write_members(self);
        self.text.push(b'}');
    }

    fn list<T>(&mut self, items: impl IntoIterator<Item = T>, write: impl Fn(&mut Self, T)) {
        self.start("[");
        items.into_iter().for_each(|item| write(self, item));
        self.text.push(b']');
    }

    fn entries(&mut self, entries: impl IntoIterator<Item = (Cell, Digit)>) {
        self.list(entries, |json, (cell, digit)| {
            json.object(|json| {
                json.key("cell").string(cell);
                json.key("digit").digit(digit);
            });
        });
    }
}
