//! `line`: a line for each record.

use sudoku_search::{Symbols, write};

use super::{Render, Setting, prose::Prose, push_line};
use crate::{
    outcome::{Answers, Finding, Outcome, Solution, Total},
    output::Page,
    words,
};

pub(super) fn start(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    Ok(Box::new(LineFormat(setting)))
}

struct LineFormat(Setting);

impl Render for LineFormat {
    fn outcome(&self, Page { text, .. }: &mut Page, outcome: &Outcome<'_>) {
        let takes_several_lines = matches!(self.0.answers, Answers::Lists | Answers::Explanations);
        if takes_several_lines && outcome.subject.follows_another {
            text.push(b'\n');
        }
        write_outcome(text, outcome, self.0);
    }

    fn writes_bare_answers(&self) -> bool {
        true
    }
}

/// Writes the line of a puzzle that was solved or counted. It returns false for any other finding.
#[inline(always)]
pub(crate) fn write_bare(text: &mut Vec<u8>, finding: Finding<'_>, symbols: Symbols) -> bool {
    match finding {
        Finding::Solution { solution, .. } => write_solution(text, solution, symbols),
        Finding::Count(Total { solutions: count @ 1.., .. }) => write_number(text, count),
        _ => return false,
    }
    text.push(b'\n');
    true
}

#[inline(always)]
pub(super) fn write_outcome(text: &mut Vec<u8>, outcome: &Outcome<'_>, setting: Setting) {
    let Outcome { subject, finding } = outcome;
    match *finding {
        Finding::Solution { solution, .. } | Finding::Listed { solution, .. } => {
            write_solution(text, solution, subject.symbols);
        }
        Finding::Puzzle { .. } => {
            subject.puzzle.inspect(|puzzle| write::line(puzzle, subject.symbols, text));
        }
        Finding::Count(total) => write_number(text, total.solutions),
        Finding::EndOfList(_) => return,
        _ => return write_words(text, outcome, setting),
    }
    text.push(b'\n');
}

#[inline(never)]
fn write_words(text: &mut Vec<u8>, Outcome { subject, finding }: &Outcome<'_>, setting: Setting) {
    let status = finding.status().words();
    match *finding {
        Finding::Explanation { explanation, is_hint } => {
            if let Some(puzzle) = subject.puzzle {
                Prose { text, puzzle, symbols: subject.symbols, setting, is_laid_out: false }
                    .write(explanation, is_hint);
            }
        }
        Finding::Estimate(estimate) => push_line(text, &words::estimate(estimate)[0]),
        Finding::Rating(rating, _) => {
            push_line(text, format_args!("{} {}", rating.level, words::technique(rating)));
        }
        Finding::Nudge(words) => push_line(text, words),
        Finding::SeRating(rating) => push_line(text, rating),
        Finding::Effort(effort) => push_line(text, effort),
        Finding::Wrong(reason) | Finding::Incomplete(reason) => {
            push_line(text, format_args!("{status}: {reason}"));
        }
        _ => push_line(text, status),
    }
}

/// A grid's digits, or the numbers of a cover's options.
#[inline(always)]
pub(super) fn write_solution(text: &mut Vec<u8>, solution: Solution<'_>, symbols: Symbols) {
    match solution {
        Solution::Grid(grid) => write::solution(grid, symbols, text),
        Solution::Cover(options, _) => {
            for (index, &option) in options.iter().enumerate() {
                text.extend((index > 0).then_some(b' '));
                write_number(text, option as u128 + 1);
            }
        }
    }
}

#[inline]
pub(super) fn write_number(text: &mut Vec<u8>, number: u128) {
    match number {
        // The counts that come by the million.
        ..10 => text.push(b'0' + number as u8),
        _ => text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes()),
    }
}
