//! `json`: JSON Lines, with an object for each record.

use std::fmt::Display;

use itertools::Itertools;
use serde::{
    Serialize, Serializer,
    ser::{Error, SerializeMap},
};
use serde_json::value::RawValue;
use sudoku_search::{
    Board, Cell, Digit, Estimate, Symbols,
    explain::{Ambiguity, Claim, Explanation, Step, Tally, Technique},
    rule::Rule,
    write,
};

use super::{Render, Setting, explanation, line};
use crate::{
    outcome::{Finding, Outcome, Solution, Subject, Total},
    output::Page,
    words,
};

pub(super) fn start(_: Setting) -> anyhow::Result<Box<dyn Render>> {
    Ok(Box::new(Json))
}

struct Json;

impl Render for Json {
    fn outcome(&self, Page { text, .. }: &mut Page, outcome: &Outcome<'_>) {
        if write_solved_classic(text, outcome).is_none()
            && !matches!(outcome.finding, Finding::EndOfList(_))
        {
            serde_json::to_writer(&mut *text, outcome).expect("a vector takes any JSON");
            text.push(b'\n');
        }
    }

    fn shows_tallies(&self) -> bool {
        true
    }

    fn shows_solutions_of_puzzles(&self) -> bool {
        true
    }
}

/// Writes the record that comes by the million, in half the time that a serializer takes. It returns
/// `None`, having written nothing, for any other.
fn write_solved_classic(
    text: &mut Vec<u8>,
    Outcome { subject, finding }: &Outcome<'_>,
) -> Option<()> {
    let (Finding::Solution { solution: Solution::Grid(grid), .. }
    | Finding::Listed { solution: Solution::Grid(grid), .. }) = finding
    else {
        return None;
    };
    // Only the words of a rule can need escaping.
    let puzzle = subject.puzzle.filter(|puzzle| !puzzle.has_rules())?;
    let (source, line) = subject.source.zip(subject.line)?;
    text.extend_from_slice(br#"{"source":"#);
    serde_json::to_writer(&mut *text, source).expect("a vector takes any JSON");
    text.extend_from_slice(br#","line":"#);
    line::write_number(text, line.into());
    text.extend_from_slice(br#","puzzle":""#);
    write::line(puzzle, subject.symbols, text);
    text.extend_from_slice(br#"","status":"solved","solution":""#);
    write::solution(grid, subject.symbols, text);
    text.extend_from_slice(b"\"}\n");
    Some(())
}

impl Serialize for Outcome<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut record = Record { map: serializer.serialize_map(None)?, subject: self.subject };
        record.add_all(self.finding)?;
        record.map.end()
    }
}

/// The object of one record, while its members are added.
struct Record<'a, Map> {
    map: Map,
    subject: &'a Subject<'a>,
}

impl<Map: SerializeMap> Record<'_, Map> {
    fn add(&mut self, key: &str, value: impl Serialize) -> Result<(), Map::Error> {
        self.map.serialize_entry(key, &value)
    }

    fn add_if_any(&mut self, key: &str, value: Option<impl Serialize>) -> Result<(), Map::Error> {
        value.map_or(Ok(()), |value| self.add(key, value))
    }

    /// Adds a number just as it is displayed, which no type of JSON's may be able to hold.
    fn add_number(&mut self, key: &str, number: impl Display) -> Result<(), Map::Error> {
        self.add(key, RawValue::from_string(number.to_string()).map_err(Error::custom)?)
    }

    fn add_all(&mut self, finding: Finding<'_>) -> Result<(), Map::Error> {
        let subject = self.subject;
        self.add_if_any("source", subject.source)?;
        self.add_if_any("line", subject.line)?;
        if subject.puzzle.is_some() || matches!(finding, Finding::Invalid(_)) {
            self.add("puzzle", subject.puzzle.map(|puzzle| self.spelled(write::line, puzzle)))?;
        }
        self.add("status", finding.status().name())?;
        self.add_details(finding)?;
        if let Some(mistakes) = subject.mistakes {
            self.add("mistakes", texts(mistakes.iter().map(|mistake| mistake.cell)))?;
        }
        self.add_if_any("cells_open", subject.score.map(|score| score.cells_open))?;
        self.add_if_any("cells_right", subject.score.map(|score| score.cells_right))
    }

    fn add_details(&mut self, finding: Finding<'_>) -> Result<(), Map::Error> {
        match finding {
            Finding::Solution { solution, .. } | Finding::Listed { solution, .. } => match solution
            {
                Solution::Grid(grid) => self.add_solution(grid),
                Solution::Cover(options, _) => {
                    self.add("solution", options.iter().map(|option| option + 1).collect_vec())
                }
            },
            Finding::Count(Total { solutions, limit_reached }) => {
                self.add("count", solutions)?;
                self.add("limit_reached", limit_reached)
            }
            Finding::Estimate(found) => {
                for (key, number) in ["estimate", "low", "high"].iter().zip(words::estimate(found))
                {
                    self.add_number(key, number)?;
                }
                self.add("exact", matches!(found, Estimate::Exact(_)))
            }
            Finding::Cancelled { at_least } => self.add_if_any("at_least", at_least),
            Finding::Invalid(error) => self.add("error", error),
            Finding::Wrong(reason) | Finding::Incomplete(reason) => self.add("reason", reason),
            Finding::Nudge(words) => self.add("nudge", words),
            Finding::Rating(rating, tally) => {
                self.add("level", Text(rating.level))?;
                self.add("technique", Text(words::technique(rating)))?;
                self.add_if_any("clues", self.subject.puzzle.map(Board::clue_count))?;
                self.add_if_any("effort", tally.map(Tally::effort))?;
                self.add("techniques", Techniques(tally.copied().unwrap_or_default()))
            }
            Finding::Effort(effort) => self.add("effort", effort),
            Finding::SeRating(rating) => {
                self.add_number("er", rating.er)?;
                self.add_number("ep", rating.ep)?;
                self.add_number("ed", rating.ed)
            }
            Finding::Puzzle { solution, is_minimal } => {
                solution.map_or(Ok(()), |solution| self.add_solution(solution))?;
                self.add_if_any("minimal", is_minimal)?;
                self.add_if_any("level", self.subject.level.map(Text))
            }
            Finding::Explanation { explanation, is_hint } => {
                self.add_explanation(explanation, is_hint)
            }
            Finding::EndOfList(_)
            | Finding::NoSolution
            | Finding::Multiple
            | Finding::Unpaired
            | Finding::Right => Ok(()),
        }
    }

    fn add_explanation(
        &mut self,
        explanation: &Explanation,
        is_hint: bool,
    ) -> Result<(), Map::Error> {
        let Subject { symbols, puzzle, .. } = *self.subject;
        let clues_at = |cells: &[Cell]| {
            let clues = puzzle.into_iter().flat_map(Board::clues);
            entries(clues.filter(|(cell, _)| cells.contains(cell)), symbols)
        };
        if let Some(steps) = explanation.steps() {
            let objects = steps.clone().map(|step| StepObject::new(step, symbols));
            self.add("steps", Vec::from_iter(objects))?;
        }
        match explanation {
            Explanation::Conflict(conflict) => {
                self.add("conflict", clues_at(&conflict.clues))?;
                if !conflict.rules.is_empty() {
                    self.add("rules", texts(&conflict.rules))?;
                }
                if !conflict.suspects.is_empty() {
                    let suspect = |(rule, meant): &(Rule, Option<Rule>)| SuspectObject {
                        rule: rule.to_string(),
                        meant: meant.as_ref().map(Rule::to_string),
                    };
                    self.add("suspects", conflict.suspects.iter().map(suspect).collect_vec())?;
                }
                self.add_if_any("cage_total", conflict.totals.map(|[found, _]| found))?;
                let changes = conflict.changes.iter().map(|change| ChangeObject {
                    cell: Text(change.cell),
                    from: symbols.spell(change.from),
                    to: symbols.spell(change.to),
                });
                self.add("changes", Vec::from_iter(changes))?;
                self.add("removals", clues_at(&conflict.removals))
            }
            Explanation::Ambiguity(ambiguity) => {
                self.add("count", ambiguity.count)?;
                self.add("limit_reached", ambiguity.count == Ambiguity::CAP)?;
                if is_hint {
                    return self.add_if_any(
                        "reason",
                        puzzle.map(|puzzle| explanation::missing_clue(puzzle, ambiguity)),
                    );
                }
                self.add("solution", self.spelled(write::line, &ambiguity.examples[0]))?;
                self.add("other_solution", self.spelled(write::line, &ambiguity.examples[1]))?;
                self.add("differences", texts(explanation::differences(ambiguity)))?;
                self.add("common", self.spelled(write::line, &ambiguity.common))?;
                self.add("clues", entries(ambiguity.clues.iter().copied(), symbols))
            }
            Explanation::Unique(steps) => {
                if is_hint {
                    return Ok(());
                }
                self.add("level", Text(steps.level()))?;
                self.add("effort", steps.tally().effort())?;
                self.add_solution(steps.solution())
            }
        }
    }

    /// Adds `solution`, `regions` with the labels of any that had to be found, and `extra` with the
    /// digits of any other extra cells.
    fn add_solution(&mut self, grid: &Board) -> Result<(), Map::Error> {
        self.add("solution", self.spelled(write::solution, grid))?;
        let extra = grid.shape().extra_cells();
        if extra.is_empty() {
            return Ok(());
        }
        let labels = self.subject.puzzle.map(Board::label_cells).unwrap_or_default();
        let others = extra.iter().copied().filter(|cell| !labels.contains(cell)).collect();
        for (key, cells) in [("regions", labels), ("extra", others)] {
            let digits = cells.iter().filter_map(|&cell| grid.get(cell));
            let digits = String::from_iter(digits.map(|digit| self.subject.symbols.spell(digit)));
            self.add_if_any(key, (!cells.is_empty()).then_some(digits))?;
        }
        Ok(())
    }

    fn spelled(&self, write: fn(&Board, Symbols, &mut Vec<u8>), board: &Board) -> String {
        let mut text = Vec::new();
        write(board, self.subject.symbols, &mut text);
        String::from_utf8(text).expect("a board is written in UTF-8")
    }
}

/// A value as a string, the way it is displayed.
struct Text<T>(T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

fn texts<T: Display>(values: impl IntoIterator<Item = T>) -> Vec<Text<T>> {
    values.into_iter().map(Text).collect()
}

/// An object with the number of steps of each technique.
struct Techniques(Tally);

impl Serialize for Techniques {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(technique, steps)| (Text(technique), steps)))
    }
}

#[derive(Serialize)]
struct Entry {
    cell: Text<Cell>,
    digit: &'static str,
}

fn entries(entries: impl IntoIterator<Item = (Cell, Digit)>, symbols: Symbols) -> Vec<Entry> {
    let entry = |(cell, digit)| Entry { cell: Text(cell), digit: symbols.spell(digit) };
    entries.into_iter().map(entry).collect()
}

#[derive(Serialize)]
struct ChangeObject {
    cell: Text<Cell>,
    from: &'static str,
    to: &'static str,
}

#[derive(Serialize)]
struct SuspectObject {
    rule: String,
    meant: Option<String>,
}

#[derive(Serialize)]
struct ClaimObject {
    cells: Vec<Text<Cell>>,
    digit: &'static str,
}

#[derive(Serialize)]
struct LinkObject {
    from: ClaimObject,
    to: ClaimObject,
    strong: bool,
}

#[derive(Serialize)]
struct StepObject {
    cells: Vec<Text<Cell>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    links: Vec<LinkObject>,
    placed: Vec<Entry>,
    removed: Vec<Entry>,
    technique: Text<Technique>,
    text: String,
}

impl StepObject {
    fn new(step: Step, symbols: Symbols) -> Self {
        let claim = |claim: &Claim| ClaimObject {
            cells: texts(claim.cells.clone()),
            digit: symbols.spell(claim.digit),
        };
        let link = |(place, ends): (usize, &[Claim])| LinkObject {
            from: claim(&ends[0]),
            to: claim(&ends[1]),
            strong: place % 2 == 0,
        };
        Self {
            links: step.details.chain.windows(2).enumerate().map(link).collect(),
            text: step.sentence(symbols),
            cells: texts(step.cells),
            placed: entries(step.placed, symbols),
            removed: entries(step.removed, symbols),
            technique: Text(step.technique),
        }
    }
}
