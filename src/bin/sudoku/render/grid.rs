//! `grid`, away from a terminal: drawings, each with a sentence that the reader takes for a caption.

use itertools::Itertools;
use sudoku_search::{Board, Cell, Estimate, Symbols};

use super::{Render, Setting, draw, line, prose::Prose, push_line};
use crate::{
    outcome::{Answers, Finding, Outcome, Solution, Subject, Total},
    output::Page,
    words,
};

pub(super) struct Drawings(pub(super) Setting);

impl Render for Drawings {
    fn outcome(&self, Page { text, .. }: &mut Page, outcome: &Outcome<'_>) {
        let is_one_line = matches!(
            self.0.answers,
            Answers::Verdicts | Answers::Ratings | Answers::SeRatings | Answers::Efforts
        );
        if outcome.subject.follows_another && !is_one_line {
            text.push(b'\n');
        }
        write_outcome(text, outcome, self.0);
    }

    fn tells_of_other_solutions(&self) -> bool {
        true
    }
}

pub(super) fn write_outcome(text: &mut Vec<u8>, outcome: &Outcome<'_>, setting: Setting) {
    let Outcome { subject, finding } = outcome;
    let is_drawn = matches!(
        setting.answers,
        Answers::Solutions | Answers::Counts | Answers::Estimates | Answers::Lists
    );
    match (*finding, subject.puzzle) {
        (Finding::Invalid(_), _) => {
            let line = subject.line.unwrap_or(1);
            push_line(text, format_args!("Invalid: the record at line {line} has no answer."));
        }
        (Finding::Puzzle { .. }, Some(puzzle)) => draw(text, puzzle, subject.symbols, [], setting),
        (Finding::Explanation { explanation, is_hint }, Some(puzzle)) => {
            Prose { text, puzzle, symbols: subject.symbols, setting, is_laid_out: true }
                .write(explanation, is_hint);
        }
        (Finding::Solution { solution, is_unique }, _) => {
            write_solution(text, subject, solution, setting);
            if is_drawn {
                push_line(text, solved(is_unique));
            }
        }
        (Finding::Listed { number, solution }, _) => {
            if is_drawn {
                push_line(text, format_args!("Solution {number}:"));
            }
            write_solution(text, subject, solution, setting);
        }
        (_, Some(puzzle)) if is_drawn => {
            let is_under_a_list =
                setting.answers == Answers::Lists && finding.goes_on_with_a_list();
            if !is_under_a_list {
                let clashing = puzzle.clashes().flat_map(|clash| clash.cells);
                draw(text, puzzle, subject.symbols, clashing, setting);
            }
            push_line(text, caption(*finding, puzzle, subject.symbols));
        }
        _ => line::write_outcome(text, outcome, setting),
    }
}

fn clue_cells<'a>(subject: &Subject<'a>) -> impl Iterator<Item = Cell> + use<'a> {
    subject.puzzle.into_iter().flat_map(Board::clues).map(|(cell, _)| cell)
}

fn write_solution(
    text: &mut Vec<u8>,
    subject: &Subject<'_>,
    solution: Solution<'_>,
    setting: Setting,
) {
    match solution {
        Solution::Grid(grid) => {
            let ruled = subject.puzzle.and_then(|puzzle| grid.under_rules_of(puzzle));
            draw(
                text,
                ruled.as_ref().unwrap_or(grid),
                subject.symbols,
                clue_cells(subject),
                setting,
            );
        }
        Solution::Cover(options, problem) => {
            line::write_solution(text, solution, subject.symbols);
            text.push(b'\n');
            let width = options.last().map_or(0, |last| last + 1).to_string().len() + 2;
            for &option in options {
                let items = words::printable(&problem.describe(option).unwrap_or_default());
                push_line(text, format_args!("{:>width$}: {items}", option + 1));
            }
        }
    }
}

fn solved(is_unique: Option<bool>) -> &'static str {
    match is_unique {
        Some(true) => "Solved: this is the only solution.",
        Some(false) => "Solved, but the puzzle has more than one solution.",
        None => "Solved; there was no time to look for a second solution.",
    }
}

fn caption(finding: Finding<'_>, puzzle: &Board, symbols: Symbols) -> String {
    match finding {
        Finding::Count(total) | Finding::EndOfList(total) => match total {
            Total { solutions: 0, .. } => no_solution(puzzle, symbols),
            Total { solutions, limit_reached: false } => {
                format!("Number of solutions: {solutions}.")
            }
            Total { solutions, .. } => format!("Solutions: at least {solutions} (the limit)."),
        },
        Finding::Estimate(Estimate::Exact(count @ 1..)) => format!("Number of solutions: {count}."),
        Finding::Estimate(Estimate::About { estimate, low, high, .. }) => {
            format!("Number of solutions: about {estimate}, and very likely from {low} to {high}.")
        }
        Finding::Multiple => "Multiple solutions: the puzzle has more than one solution.".into(),
        Finding::Cancelled { at_least: None } => "Timeout: no answer in the time allowed.".into(),
        Finding::Cancelled { at_least: Some(found) } => {
            format!("Timeout: there are at least {found} solutions.")
        }
        _ => no_solution(puzzle, symbols),
    }
}

fn no_solution(puzzle: &Board, symbols: Symbols) -> String {
    const MOST_SHOWN: usize = 6;
    // Two cells of a box may share a line as well.
    let clashes = puzzle
        .clashes()
        .unique_by(|clash| clash.cells)
        .sorted_by_key(|clash| clash.cells)
        .collect_vec();
    if clashes.is_empty() {
        return "No solution. To see why, use: sudoku explain".into();
    }

    let mut caption = String::from("No solution.");
    for &clash in clashes.iter().take(MOST_SHOWN) {
        caption += &format!("\nClash: {}.", words::clash(clash, symbols));
    }
    if clashes.len() > MOST_SHOWN {
        caption += &format!("\nAnd {} more clashes.", clashes.len() - MOST_SHOWN);
    }
    caption
}
