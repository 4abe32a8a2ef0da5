//! The reporter puts an outcome on a page. It has the format write the text, adds any message, and
//! counts the outcome in the totals.

use std::fmt::Display;

use sudoku_search::{Board, Budget, Shape, Solver, Unsolved};

use crate::{
    input::Job,
    interrupt,
    outcome::{Answers, Finding, Outcome, Subject},
    output::{Exit, Page, Status},
    render::Render,
    words::counted,
};

pub(crate) struct Reporter {
    pub render: Box<dyn Render>,
    pub answers: Answers,
    pub has_zero_blanks: bool,
}

impl Reporter {
    #[inline(always)]
    pub(crate) fn finding(&self, page: &mut Page, subject: &Subject<'_>, finding: Finding<'_>) {
        match (finding, subject.puzzle) {
            (Finding::Puzzle { .. }, Some(puzzle)) if self.has_zero_blanks => {
                self.with_zero_blanks(page, subject, puzzle, finding)
            }
            _ => self.count_and_render(page, subject, finding),
        }
    }

    #[inline(never)]
    fn with_zero_blanks(
        &self,
        page: &mut Page,
        subject: &Subject<'_>,
        puzzle: &Board,
        finding: Finding<'_>,
    ) {
        match subject.symbols.with_zero_blanks(puzzle) {
            Some(symbols) => self.count_and_render(page, &Subject { symbols, ..*subject }, finding),
            None => self.refusal(page, subject, "0 is a digit of this puzzle; leave out --blank 0"),
        }
    }

    #[inline(always)]
    fn count_and_render(&self, page: &mut Page, subject: &Subject<'_>, finding: Finding<'_>) {
        let status = finding.status();
        let outcome = Outcome { subject, finding };
        // The end of a list counts for all of it.
        page.is_partial = matches!(finding, Finding::Listed { .. });
        if !page.is_partial {
            page.totals.count(status);
        }
        if status != Status::Solved {
            say_more(page, &outcome);
            // With these, only puzzles go to the output, and all else is told in messages.
            let loss = match self.answers {
                Answers::Selection => Some("was left out"),
                Answers::Neighbours => Some("may have more neighbours"),
                _ => None,
            };
            if let Some(loss) = loss.filter(|_| status != Status::Ok) {
                if status == Status::Timeout {
                    page.message(format_args!("{subject}: timed out, and {loss}"));
                }
                return;
            }
        }
        self.render.outcome(page, &outcome);
    }

    /// Reports a finding, or why the solver has none.
    pub(crate) fn answer(
        &self,
        page: &mut Page,
        subject: &Subject<'_>,
        answer: Result<Finding<'_>, Unsolved>,
    ) {
        match answer {
            Ok(finding) => self.finding(page, subject, finding),
            Err(unsolved) => self.unsolved(page, subject, unsolved),
        }
    }

    /// Reports a puzzle that was made of the subject's.
    #[inline(always)]
    pub(crate) fn puzzle(
        &self,
        page: &mut Page,
        subject: &Subject<'_>,
        puzzle: &Board,
        solution: Option<&Board>,
    ) {
        let subject = Subject { puzzle: Some(puzzle), ..*subject };
        self.finding(page, &subject, Finding::Puzzle { solution, is_minimal: None });
    }

    /// Reports a puzzle that was read, and that the subcommand cannot take.
    #[cold]
    pub(crate) fn refusal(&self, page: &mut Page, subject: &Subject<'_>, reason: impl Display) {
        page.error(format_args!("{subject}:1: {reason}"));
        self.finding(page, subject, Finding::Invalid(&reason.to_string()));
    }

    #[cold]
    fn unsolved(&self, page: &mut Page, subject: &Subject<'_>, unsolved: Unsolved) {
        let reason = match unsolved {
            Unsolved::NoSolution => return self.finding(page, subject, Finding::NoSolution),
            Unsolved::Multiple => return self.finding(page, subject, Finding::Multiple),
            Unsolved::Cancelled { .. } => {
                return self.finding(page, subject, Finding::Cancelled { at_least: None });
            }
            Unsolved::Unsupported(unsupported) if unsupported.is_for_rules() => format!(
                "found a puzzle with extra rules, which this command or strategy cannot honour: {}",
                unsupported.rule().unwrap_or_default()
            ),
            Unsolved::Unsupported(_) => {
                let side = subject.puzzle.map_or(0, |puzzle| puzzle.shape().side());
                format!(
                    "found a {side}x{side} grid, expected 9x9 for --strategy simd; \
                     try --strategy auto"
                )
            }
            other => other.to_string(),
        };
        self.refusal(page, subject, reason);
    }

    /// Reports what comes before the answers of a job.
    pub(crate) fn start_of(&self, page: &mut Page, job: &Job) {
        if let Some(header) = job.batch.header().filter(|_| job.has_new_header) {
            self.render.header_of_input(&mut page.text, header);
        }
        for warning in job.warnings() {
            page.message(warning);
        }
    }

    /// Reports the error that ends a job, if any: of a record, which gets its `invalid`, or of a
    /// whole input.
    pub(crate) fn error_of(&self, page: &mut Page, job: &Job) {
        let Some(error) = job.batch.error() else { return };
        page.read_error(&job.source, error);
        if let Some(subject) = job.unreadable_subject() {
            self.finding(page, &subject, Finding::Invalid(&error.kind().to_string()));
        }
    }
}

/// Adds the message that goes with an outcome, if any does.
fn say_more(page: &mut Page, Outcome { subject, finding }: &Outcome<'_>) {
    match (*finding, finding.status()) {
        (Finding::Cancelled { at_least }, _) => say_cancelled(page, subject, at_least),
        (_, Status::NoSolution) => suggest_box(page, subject),
        (_, Status::Wrong) if subject.puzzle.is_some_and(has_clash) => suggest_box(page, subject),
        _ => {}
    }
}

/// Says how far a count or a list had got. After Ctrl-C, the run ends here.
fn say_cancelled(page: &mut Page, subject: &Subject<'_>, at_least: Option<u128>) {
    let is_interrupted = interrupt::has_come();
    if let Some(found) = at_least {
        let cause = if is_interrupted { "interrupted" } else { "timed out" };
        page.message(format_args!(
            "{subject}: {cause} with at least {}",
            counted(found, "solution")
        ));
    }
    if is_interrupted {
        page.end_run(Exit::Interrupted);
    }
}

/// Names the `--box` to try, if there is no solution only because of the boxes that we assumed.
fn suggest_box(page: &mut Page, subject: &Subject<'_>) {
    /// A hint is not worth a long search.
    const GUESSES: u64 = 20_000;
    let Some(board) = subject.puzzle.filter(|puzzle| !puzzle.has_rules()) else { return };
    let assumed = board.shape();
    let fits = |shape: &Shape| {
        let Ok(other) = Board::from_values(shape, board.values()) else { return false };
        let budget = Budget::unlimited().guesses(GUESSES).cancel_on(interrupt::flag());
        match Solver::new().budget(budget).solve(&other) {
            Err(Unsolved::Cancelled { .. }) => has_clash(board),
            solution => solution.is_ok(),
        }
    };
    let others = Shape::all_with_side(assumed.side()).filter(|shape| shape != assumed);
    let options: Vec<_> = others.filter(fits).map(|shape| format!("--box {shape}")).collect();
    if !options.is_empty() {
        let fault = if has_clash(board) { "the clues clash" } else { "there is no solution" };
        page.message(format_args!(
            "{subject}: {fault} in boxes of {assumed}; try {}",
            options.join(" or ")
        ));
    }
}

fn has_clash(board: &Board) -> bool {
    board.clashes().next().is_some()
}
