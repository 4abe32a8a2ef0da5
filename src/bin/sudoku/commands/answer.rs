//! The answers of the main command, in each format.

use sudoku_search::{Board, End, Unique, write};

use super::{describe_clash, suggest_box};
use crate::output::{Field, Format, Page, Printer, Status, Subject};

pub(super) enum Answer<'a, T = Board> {
    Solution(&'a T, Others),
    Count {
        solutions: u64,
        limit_reached: bool,
    },
    NoSolution,
    Multiple,
    /// With the solutions so far, if they were being counted.
    Cancelled(Option<u64>),
}

// A derive would ask that the solution be `Copy`, though it is only borrowed.
impl<T> Copy for Answer<'_, T> {}

impl<T> Clone for Answer<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

/// What is known of solutions besides the one shown.
#[derive(Clone, Copy)]
pub(super) enum Others {
    None,
    Some,
    /// They were not sought, or, in the grid format that always seeks them, time ran out.
    Unknown,
}

impl<'a, T> Answer<'a, T> {
    #[inline]
    pub(super) fn first(solution: Option<&'a T>, end: End) -> Self {
        match (solution, end) {
            (Some(solution), _) => Self::Solution(solution, Others::Unknown),
            (None, End::Cancelled) => Self::Cancelled(None),
            (None, _) => Self::NoSolution,
        }
    }

    /// The first solution, and whether there is a second.
    pub(super) fn first_of(found: &'a Unique<T>, end: End) -> Self {
        match (found.first(), end) {
            (Some(solution), End::Finished) => Self::Solution(solution, Others::None),
            (Some(solution), End::Stopped) => Self::Solution(solution, Others::Some),
            (Some(solution), End::Cancelled) => Self::Solution(solution, Others::Unknown),
            (None, _) => Self::first(None, end),
        }
    }

    #[inline]
    pub(super) fn unique(found: &'a Unique<T>, end: End) -> Self {
        match end {
            End::Finished => Self::first_of(found, end),
            End::Stopped => Self::Multiple,
            End::Cancelled => Self::Cancelled(None),
        }
    }

    #[inline]
    pub(super) fn count(solutions: u64, end: End) -> Self {
        match end {
            End::Cancelled => Self::Cancelled(Some(solutions)),
            _ => Self::Count { solutions, limit_reached: end == End::Stopped },
        }
    }

    #[inline]
    pub(super) fn status(&self) -> Status {
        match self {
            Self::NoSolution | Self::Count { solutions: 0, .. } => Status::NoSolution,
            Self::Solution(..) | Self::Count { .. } => Status::Solved,
            Self::Multiple => Status::Multiple,
            Self::Cancelled(_) => Status::Timeout,
        }
    }

    /// The members of JSON and CSV that tell of a count.
    pub(super) fn count_fields(&self, format: Format) -> Vec<(&'static str, Field<'static>)> {
        match *self {
            Self::Count { solutions, limit_reached } => vec![
                ("count", Field::Other(solutions.into())),
                ("limit_reached", Field::Other(limit_reached.into())),
            ],
            // In CSV the column would pass for a whole count.
            Self::Cancelled(Some(found)) if format == Format::Json => {
                vec![("at_least", Field::Other(found.into()))]
            }
            _ => Vec::new(),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Answers<'a>(&'a Printer);

impl<'a> Answers<'a> {
    pub(super) fn new(printer: &'a Printer) -> Self {
        Self(printer)
    }

    #[inline(always)]
    pub(super) fn write(self, page: &mut Page, subject: &Subject<'_>, answer: Answer<'_>) {
        page.tally.count(answer.status());
        // The two answers that come by the million.
        match (self.0.format, answer) {
            (Format::Line, Answer::Solution(solution, _)) => {
                write::line(solution, subject.symbols, &mut page.text);
                page.text.push(b'\n');
            }
            (Format::Line, Answer::Count { solutions: solutions @ 1..=9, .. }) => {
                page.text.extend_from_slice(&[b'0' + solutions as u8, b'\n']);
            }
            _ => self.write_any(page, subject, answer),
        }
    }

    fn write_any(self, page: &mut Page, subject: &Subject<'_>, answer: Answer<'_>) {
        match answer {
            Answer::Cancelled(found) if !self.0.cancelled(page, subject, found) => return,
            _ if answer.status() == Status::NoSolution => suggest_box(page, subject),
            _ => {}
        }
        match (self.0.format, answer) {
            (Format::Line, Answer::Count { solutions, .. }) => page.line(solutions),
            (Format::Line, _) => page.line(answer.status().words()),
            (Format::Grid, _) => self.draw(page, subject, answer),
            (_, Answer::Solution(solution, _)) => self.listed(page, subject, solution, 1),
            _ => self.0.data(page, subject, answer.status(), answer.count_fields(self.0.format)),
        }
    }

    /// Writes one of several solutions, which are numbered from 1.
    pub(super) fn listed(
        self,
        page: &mut Page,
        subject: &Subject<'_>,
        solution: &Board,
        number: u64,
    ) {
        match self.0.format {
            Format::Line => {
                write::line(solution, subject.symbols, &mut page.text);
                page.text.push(b'\n');
            }
            Format::Grid => {
                page.line(format_args!("Solution {number}:"));
                self.draw_solution(page, subject, solution);
            }
            Format::Json | Format::Csv => {
                let solution = Field::Board(solution, subject.symbols);
                self.0.data(page, subject, Status::Solved, vec![("solution", solution)]);
            }
        }
    }

    /// Says how a list of solutions ended, where the list does not show it.
    pub(super) fn end_list(self, page: &mut Page, subject: &Subject<'_>, solutions: u64, end: End) {
        let answer = Answer::count(solutions, end);
        match answer {
            Answer::Count { solutions: 0, .. } => self.write(page, subject, Answer::NoSolution),
            Answer::Count { .. } => {
                page.tally.count(Status::Solved);
                if self.0.format == Format::Grid {
                    page.line(outcome(answer, subject));
                }
            }
            _ if self.0.format == Format::Grid && solutions > 0 => {
                page.tally.count(Status::Timeout);
                self.0.cancelled(page, subject, Some(solutions));
                page.line(outcome(answer, subject));
            }
            _ => self.write(page, subject, answer),
        }
    }

    fn draw(self, page: &mut Page, subject: &Subject<'_>, answer: Answer<'_>) {
        let Subject { board, symbols, .. } = *subject;
        match answer {
            Answer::Solution(solution, _) => self.draw_solution(page, subject, solution),
            _ => self.0.grid(page, board, symbols, board.clashes().flat_map(|clash| clash.cells)),
        }
        page.line(outcome(answer, subject));
    }

    fn draw_solution(self, page: &mut Page, subject: &Subject<'_>, solution: &Board) {
        self.0.grid(page, solution, subject.symbols, subject.board.clues().map(|(cell, _)| cell));
    }
}

/// The sentence under a grid. The reader takes it for a caption.
fn outcome(answer: Answer<'_>, subject: &Subject<'_>) -> String {
    match answer {
        Answer::Solution(_, Others::None) => "Solved: this is the only solution.".into(),
        Answer::Solution(_, Others::Some) => {
            "Solved, but the puzzle has more than one solution.".into()
        }
        Answer::Solution(_, Others::Unknown) => {
            "Solved; there was no time to look for a second solution.".into()
        }
        Answer::NoSolution | Answer::Count { solutions: 0, .. } => no_solution(subject),
        Answer::Count { solutions, limit_reached: true } => {
            format!("Solutions: at least {solutions} (the limit).")
        }
        Answer::Count { solutions, .. } => format!("Number of solutions: {solutions}."),
        Answer::Multiple => "Multiple solutions: the puzzle has more than one solution.".into(),
        Answer::Cancelled(None) => "Timeout: no answer in the time allowed.".into(),
        Answer::Cancelled(Some(found)) => format!("Timeout: there are at least {found} solutions."),
    }
}

fn no_solution(subject: &Subject<'_>) -> String {
    const MOST_SHOWN: usize = 6;
    let mut clashes: Vec<_> = subject.board.clashes().collect();
    // Two cells of a box may share a line as well.
    clashes.sort_by_key(|clash| clash.cells);
    clashes.dedup_by_key(|clash| clash.cells);
    let shown = clashes.iter().take(MOST_SHOWN);
    let mut lines: Vec<_> =
        shown.map(|&clash| format!("Clash: {}.", describe_clash(clash, subject.symbols))).collect();
    lines.extend(
        (clashes.len() > MOST_SHOWN)
            .then(|| format!("And {} more clashes.", clashes.len() - MOST_SHOWN)),
    );
    lines.insert(
        0,
        if lines.is_empty() {
            "No solution. To see why, use: sudoku explain"
        } else {
            "No solution."
        }
        .into(),
    );
    lines.join("\n")
}
