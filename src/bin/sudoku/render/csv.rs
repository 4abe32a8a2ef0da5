//! `csv`: a header, and a row for each record. Text from the input never appears in it.

use anyhow::bail;
use sudoku_search::write;

use super::{Render, Setting, line, push_line};
use crate::{
    outcome::{Answers, Finding, Outcome},
    output::Page,
    words,
};

pub(super) fn start(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    Ok(Box::new(Csv(match setting.answers {
        Answers::Solutions
        | Answers::Lists
        | Answers::Equivalents
        | Answers::Neighbours
        | Answers::NewPuzzles => &[PUZZLE, SOLUTION, STATUS],
        Answers::Puzzles | Answers::Selection => &[PUZZLE, STATUS],
        Answers::Counts => &[PUZZLE, COUNT, STATUS],
        Answers::Estimates => &[PUZZLE, ESTIMATE, LOW, HIGH, STATUS],
        Answers::Verdicts => &[PUZZLE, STATUS, REASON],
        Answers::Ratings => &[PUZZLE, LEVEL, TECHNIQUE, STATUS],
        Answers::SeRatings => &[PUZZLE, ER, EP, ED, STATUS],
        Answers::Efforts => &[PUZZLE, EFFORT, STATUS],
        Answers::Covers => &[SOLUTION, STATUS],
        Answers::CoverCounts => &[COUNT, STATUS],
        Answers::Explanations => bail!("an explanation does not fit in csv; type --format json"),
    })))
}

struct Csv(&'static [Column]);

impl Render for Csv {
    fn header(&self, text: &mut Vec<u8>) {
        let names: Vec<_> = self.0.iter().map(|Column(name, _)| *name).collect();
        push_line(text, names.join(","));
    }

    fn outcome(&self, Page { text, .. }: &mut Page, outcome: &Outcome<'_>) {
        if matches!(outcome.finding, Finding::EndOfList(_)) {
            return;
        }
        for (index, Column(_, write)) in self.0.iter().enumerate() {
            text.extend((index > 0).then_some(b','));
            write(text, outcome);
        }
        text.push(b'\n');
    }

    fn shows_solutions_of_puzzles(&self) -> bool {
        true
    }
}

/// A name, and what writes the field. An outcome that has no such field leaves it empty.
struct Column(&'static str, fn(&mut Vec<u8>, &Outcome<'_>));

const PUZZLE: Column = Column("puzzle", |text, Outcome { subject, .. }| {
    if let Some(puzzle) = subject.puzzle {
        write::line(puzzle, subject.symbols, text);
    }
});

const SOLUTION: Column = Column("solution", |text, Outcome { subject, finding }| {
    if let Some(solution) = finding.shown_solution() {
        line::write_solution(text, solution, subject.symbols);
    }
});

/// A count that was cut short is left out, as it would pass for a whole one.
const COUNT: Column = Column("count", |text, outcome| {
    if let Finding::Count(total) = outcome.finding {
        line::write_number(text, total.solutions);
    }
});

const ESTIMATE: Column = Column("estimate", write_estimate::<0>);
const LOW: Column = Column("low", write_estimate::<1>);
const HIGH: Column = Column("high", write_estimate::<2>);

fn write_estimate<const PART: usize>(text: &mut Vec<u8>, outcome: &Outcome<'_>) {
    if let Finding::Estimate(estimate) = outcome.finding {
        write_text(text, &words::estimate(estimate)[PART]);
    }
}

const STATUS: Column =
    Column("status", |text, outcome| write_text(text, outcome.finding.status().name()));

const REASON: Column = Column("reason", |text, outcome| {
    if let Finding::Wrong(reason) | Finding::Incomplete(reason) = outcome.finding {
        write_text(text, reason);
    }
});

const LEVEL: Column = Column("level", |text, outcome| {
    if let Finding::Rating(rating, _) = outcome.finding {
        write_text(text, &rating.level.to_string());
    }
});

const EFFORT: Column = Column("effort", |text, outcome| {
    if let Finding::Effort(effort) = outcome.finding {
        write_text(text, &effort.to_string());
    }
});

const TECHNIQUE: Column = Column("technique", |text, outcome| {
    if let Finding::Rating(rating, _) = outcome.finding {
        write_text(text, &words::technique(rating));
    }
});

const ER: Column = Column("er", write_score::<0>);
const EP: Column = Column("ep", write_score::<1>);
const ED: Column = Column("ed", write_score::<2>);

fn write_score<const PART: usize>(text: &mut Vec<u8>, outcome: &Outcome<'_>) {
    if let Finding::SeRating(rating) = outcome.finding {
        write_text(text, &[rating.er, rating.ep, rating.ed][PART].to_string());
    }
}

fn write_text(text: &mut Vec<u8>, field: &str) {
    write_field(text, field, b',');
}

/// Quotes the field if it needs that.
pub(super) fn write_field(text: &mut Vec<u8>, field: &str, delimiter: u8) {
    match field.contains([delimiter.into(), '"']) {
        true => text.extend(format!("\"{}\"", field.replace('"', "\"\"")).bytes()),
        false => text.extend_from_slice(field.as_bytes()),
    }
}
