//! `grid` at a terminal: each answer says which puzzle it is for, and a summary closes the run.

use std::io::Write;

use sudoku_search::Estimate;

use super::{
    Render, Setting,
    grid::{self, Drawings},
    line, push_line,
};
use crate::{
    input::TYPED,
    outcome::{Answers, Finding, Outcome, Subject, Total},
    output::{Page, Totals},
    picture::Figure,
    words,
};

pub(super) fn start_or_grid(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    Ok(if setting.is_terminal { Box::new(Terminal(setting)) } else { Box::new(Drawings(setting)) })
}

pub(super) fn start_or_line(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    if setting.is_terminal { start_or_grid(setting) } else { line::start(setting) }
}

struct Terminal(Setting);

impl Terminal {
    fn has_one_line_answers(&self) -> bool {
        matches!(
            self.0.answers,
            Answers::Counts
                | Answers::Estimates
                | Answers::Verdicts
                | Answers::Ratings
                | Answers::SeRatings
                | Answers::Efforts
        )
    }

    fn write_one_line(&self, text: &mut Vec<u8>, outcome: &Outcome<'_>) {
        let label = match outcome.subject {
            Subject { source: Some(TYPED), puzzle: Some(puzzle), symbols, .. } => {
                let mut line = Vec::new();
                sudoku_search::write::line(puzzle, *symbols, &mut line);
                String::from_utf8_lossy(&line).into()
            }
            subject => subject.to_string(),
        };
        let answer = match outcome.finding {
            Finding::Count(Total { solutions: 0, .. }) | Finding::Estimate(Estimate::Exact(0)) => {
                "no solution".into()
            }
            Finding::Count(Total { solutions, limit_reached: false })
            | Finding::Estimate(&Estimate::Exact(solutions)) => solution_count(solutions),
            Finding::Count(Total { solutions, .. }) => {
                format!("at least {} (the limit)", solution_count(solutions))
            }
            Finding::Estimate(Estimate::About { estimate, low, high, .. }) => {
                format!("about {estimate} solutions (95% interval: {low} to {high})")
            }
            Finding::Rating(rating, _) => {
                format!("{} (hardest technique: {})", rating.level, words::technique(rating))
            }
            _ => {
                text.extend(format!("{label}: ").bytes());
                return line::write_outcome(text, outcome, self.0);
            }
        };
        push_line(text, format_args!("{label}: {answer}"));
    }

    fn write_drawing(&self, text: &mut Vec<u8>, outcome: &Outcome<'_>) {
        let Outcome { subject, finding } = outcome;
        text.extend(subject.follows_another.then_some(b'\n'));
        let is_from_a_file = subject.line.is_some() && subject.source != Some(TYPED);
        if is_from_a_file && !finding.goes_on_with_a_list() {
            push_line(text, format_args!("# {subject}"));
        }
        grid::write_outcome(text, outcome, self.0);
    }
}

impl Render for Terminal {
    fn outcome(&self, Page { text, .. }: &mut Page, outcome: &Outcome<'_>) {
        match outcome.finding {
            // A message has just said so.
            Finding::Invalid(_) | Finding::Unpaired | Finding::Cancelled { at_least: Some(_) }
                if self.0.shows_messages => {}
            _ if self.has_one_line_answers() => self.write_one_line(text, outcome),
            _ => self.write_drawing(text, outcome),
        }
    }

    fn footer(&self, text: &mut dyn Write, totals: &Totals, _: &[Figure]) {
        if totals.records() > 1 && self.0.answers != Answers::NewPuzzles {
            let records = words::grouped(totals.records().into());
            push_line(text, format_args!("\n# {records} puzzles: {}", totals.outcomes()));
        }
    }

    fn tells_of_other_solutions(&self) -> bool {
        true
    }
}

fn solution_count(solutions: u128) -> String {
    format!("{} solution{}", words::grouped(solutions), if solutions == 1 { "" } else { "s" })
}
