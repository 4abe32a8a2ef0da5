//! `json`: JSON Lines, an object for each record. The types below are its schema.

use std::fmt::Display;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use sudoku_search::explain::{self, Ambiguity, Explanation, Level, Tally, Technique};
use sudoku_search::rule::Rule;
use sudoku_search::{Board, Cell, Digit, Estimate, Symbols, write};

use super::{Render, Setting, explanation};
use crate::outcome::{Finding, Outcome, Score, Solution, Subject, Total};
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
        let puzzle = subject.puzzle.map(|puzzle| Line(puzzle, subject.symbols));
        let has_puzzle = puzzle.is_some() || matches!(finding, Finding::Invalid(_));
        let message = Message {
            source: subject.source,
            line: subject.line,
            puzzle: has_puzzle.then_some(puzzle),
            status: finding.status().name(),
            details: Details::of(subject, *finding),
            score: subject.score,
        };
        // Neither writing to a vector nor any of these types can fail.
        let _ = serde_json::to_writer(&mut *text, &message);
        text.push(b'\n');
    }

    fn shows_tallies(&self) -> bool {
        true
    }

    fn shows_solutions_of_puzzles(&self) -> bool {
        true
    }
}

#[derive(Serialize)]
struct Message<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u64>,
    /// `null` for a record that could not be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    puzzle: Option<Option<Line<'a>>>,
    status: &'static str,
    #[serde(flatten)]
    details: Details<'a>,
    #[serde(flatten)]
    score: Option<Score>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Details<'a> {
    None {},
    Grid {
        solution: Line<'a>,
    },
    Cover {
        solution: Vec<usize>,
    },
    Count {
        count: u128,
        limit_reached: bool,
    },
    /// The numbers may be too large for `f64`, so they are written as they are spelled.
    Estimate {
        estimate: Option<Box<RawValue>>,
        low: Option<Box<RawValue>>,
        high: Option<Box<RawValue>>,
        exact: bool,
    },
    Timeout {
        at_least: u128,
    },
    Invalid {
        error: &'a str,
    },
    Fault {
        reason: &'a str,
    },
    Rating {
        level: Text<Level>,
        technique: String,
        clues: Option<usize>,
        techniques: Option<Techniques<'a>>,
    },
    SeRating {
        er: f64,
        ep: f64,
        ed: f64,
    },
    Puzzle {
        #[serde(skip_serializing_if = "Option::is_none")]
        solution: Option<Line<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        minimal: Option<bool>,
    },
    Conflict {
        conflict: Vec<Entry>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        rules: Vec<Text<&'a Rule>>,
        changes: Vec<Change>,
        removals: Vec<Entry>,
    },
    Ambiguity {
        count: u64,
        limit_reached: bool,
        solution: Line<'a>,
        other_solution: Line<'a>,
        differences: Vec<Text<Cell>>,
        common: Line<'a>,
        clues: Vec<Entry>,
    },
    Hint {
        steps: Vec<Step>,
    },
    Steps {
        steps: Vec<Step>,
        level: Text<Level>,
        solution: Line<'a>,
    },
}

#[derive(Serialize)]
struct Entry {
    cell: Text<Cell>,
    digit: &'static str,
}

#[derive(Serialize)]
struct Change {
    cell: Text<Cell>,
    from: &'static str,
    to: &'static str,
}

#[derive(Serialize)]
struct Step {
    cells: Vec<Text<Cell>>,
    placed: Vec<Entry>,
    removed: Vec<Entry>,
    technique: Text<Technique>,
    text: String,
}

impl<'a> Details<'a> {
    fn of(subject: &Subject<'_>, finding: Finding<'a>) -> Self {
        let line = |board| Line(board, subject.symbols);
        match finding {
            Finding::Solution { solution, .. } | Finding::Listed { solution, .. } => match solution
            {
                Solution::Grid(grid) => Self::Grid { solution: line(grid) },
                Solution::Cover(options, _) => {
                    Self::Cover { solution: options.iter().map(|option| option + 1).collect() }
                }
            },
            Finding::Count(Total { solutions, limit_reached }) => {
                Self::Count { count: solutions, limit_reached }
            }
            Finding::Estimate(found) => {
                let [estimate, low, high] =
                    words::estimate(found).map(|number| RawValue::from_string(number).ok());
                Self::Estimate { estimate, low, high, exact: matches!(found, Estimate::Exact(_)) }
            }
            Finding::Cancelled { at_least: Some(at_least) } => Self::Timeout { at_least },
            Finding::Invalid(error) => Self::Invalid { error },
            Finding::Wrong(reason) | Finding::Incomplete(reason) => Self::Fault { reason },
            Finding::Rating(rating, tally) => Self::Rating {
                level: Text(rating.level),
                technique: words::technique(rating),
                clues: subject.puzzle.map(Board::clue_count),
                techniques: tally.map(Techniques),
            },
            Finding::SeRating(rating) => {
                let [er, ep, ed] =
                    [rating.er, rating.ep, rating.ed].map(|score| f64::from(score.tenths()) / 10.0);
                Self::SeRating { er, ep, ed }
            }
            Finding::Puzzle { solution, is_minimal } => {
                Self::Puzzle { solution: solution.map(line), minimal: is_minimal }
            }
            Finding::Explanation { explanation, is_hint } => {
                Self::explaining(subject, explanation, is_hint)
            }
            Finding::EndOfList(_)
            | Finding::NoSolution
            | Finding::Multiple
            | Finding::Cancelled { at_least: None }
            | Finding::Unpaired
            | Finding::Right => Self::None {},
        }
    }

    fn explaining(subject: &Subject<'_>, explanation: &'a Explanation, is_hint: bool) -> Self {
        let symbols = subject.symbols;
        let clues_in = |cells: &[Cell]| {
            let clues = subject.puzzle.into_iter().flat_map(Board::clues);
            entries(clues.filter(|(cell, _)| cells.contains(cell)), symbols)
        };
        match explanation {
            Explanation::Conflict(conflict) => Self::Conflict {
                conflict: clues_in(&conflict.clues),
                rules: conflict.rules.iter().map(Text).collect(),
                changes: conflict
                    .changes
                    .iter()
                    .map(|change| Change::of(change, symbols))
                    .collect(),
                removals: clues_in(&conflict.removals),
            },
            Explanation::Ambiguity(ambiguity) => Self::Ambiguity {
                count: ambiguity.count,
                limit_reached: ambiguity.count == Ambiguity::CAP,
                solution: Line(&ambiguity.examples[0], symbols),
                other_solution: Line(&ambiguity.examples[1], symbols),
                differences: explanation::differences(ambiguity).map(Text).collect(),
                common: Line(&ambiguity.common, symbols),
                clues: entries(ambiguity.clues.iter().copied(), symbols),
            },
            Explanation::Unique(taken) => {
                let steps = taken.clone().map(|step| Step::of(&step, symbols)).collect();
                let level = Text(explanation::level(taken));
                match is_hint {
                    true => Self::Hint { steps },
                    false => {
                        Self::Steps { steps, level, solution: Line(taken.solution(), symbols) }
                    }
                }
            }
        }
    }
}

impl Change {
    fn of(change: &explain::Change, symbols: Symbols) -> Self {
        let (from, to) = (symbols.spell(change.from), symbols.spell(change.to));
        Self { cell: Text(change.cell), from, to }
    }
}

impl Step {
    fn of(step: &explain::Step, symbols: Symbols) -> Self {
        Self {
            cells: step.cells.iter().copied().map(Text).collect(),
            placed: entries(step.placed, symbols),
            removed: entries(step.removed.iter().copied(), symbols),
            technique: Text(step.technique),
            text: step.sentence(symbols),
        }
    }
}

fn entries(digits: impl IntoIterator<Item = (Cell, Digit)>, symbols: Symbols) -> Vec<Entry> {
    let entry = |(cell, digit)| Entry { cell: Text(cell), digit: symbols.spell(digit) };
    digits.into_iter().map(entry).collect()
}

/// A board, as a string in the `line` format.
struct Line<'a>(&'a Board, Symbols);

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut line = Vec::new();
        write::line(self.0, self.1, &mut line);
        serializer.serialize_str(str::from_utf8(&line).map_err(serde::ser::Error::custom)?)
    }
}

/// An object from each technique's name to its number of steps.
struct Techniques<'a>(&'a Tally);

impl Serialize for Techniques<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(technique, steps)| (Text(technique), steps)))
    }
}

/// A value, as the string that it displays.
struct Text<T>(T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}
