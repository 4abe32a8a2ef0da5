//! `sudoku cover`: any exact-cover problem.

use std::ffi::OsStr;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;

use sudoku_search::batch::{SharedCount, Supply};
use sudoku_search::cover::Solver;
use sudoku_search::read::{self, CoverProblem};
use sudoku_search::{End, First, Handler, Unique};

use super::answer::Answer;
use crate::args::{Cover, Mode};
use crate::input;
use crate::output::{Exit, Field, Format, Outlet, PROGRESS, Page, Status};
use crate::session::Session;
use crate::stream::Stream;

pub(crate) fn cover(args: &Cover, mut session: Session) -> Exit {
    let (name, mode) = (args.file.as_deref().unwrap_or(OsStr::new("-")), args.question.mode());
    session.printer.columns = match mode {
        Mode::Count { .. } => &["count", "status"],
        _ => &["solution", "status"],
    };
    let source = input::display_name(name);
    let text = Stream::open(name).map_err(read::Error::from).and_then(CoverProblem::read);
    let answer = |(): &(), page: &mut Outlet<'_, '_>| match &text {
        Ok(text) => Run { session: &session, source: &source, text }.answer(mode, page),
        Err(error) => page.read_error(&source, error),
    };
    let mut only_job = Some(Supply::AllForNow);
    session.run(|(), _| only_job.take().unwrap_or(Supply::Ended), || answer)
}

#[derive(Clone, Copy)]
struct Run<'a> {
    session: &'a Session,
    source: &'a str,
    text: &'a CoverProblem,
}

impl Run<'_> {
    fn answer(self, mode: Mode, page: &mut Outlet<'_, '_>) {
        let mut guesses = 0;
        match mode {
            Mode::First => {
                let mut first = First::new();
                let end = self.search(&mut first, &mut guesses);
                self.write(page, Answer::first(first.solution(), end));
            }
            Mode::Unique => {
                let mut unique = Unique::new();
                let end = self.search(&mut unique, &mut guesses);
                self.write(page, Answer::unique(&unique, end));
            }
            Mode::Count { limit } => PROGRESS.counting(|total| {
                let mut count = SharedCount::new(total, limit);
                let end = self.search(&mut count, &mut guesses);
                self.write(page, Answer::count(count.publish(), end));
            }),
            Mode::All { limit } => PROGRESS.counting(|total| {
                let mut write = |options: Vec<usize>| {
                    self.write_solution(page, &options);
                    page.is_partial = true;
                    page.flush();
                    let is_last = total.fetch_add(1, Relaxed) + 1 == limit;
                    if is_last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                };
                match (self.search(&mut write, &mut guesses), total.load(Relaxed)) {
                    (End::Cancelled, found) => self.write(page, Answer::Cancelled(Some(found))),
                    (_, 0) => self.write(page, Answer::NoSolution),
                    _ => page.tally.count(Status::Solved),
                }
            }),
        }
        page.tally.guesses += guesses;
    }

    fn search(self, handler: &mut impl Handler<Vec<usize>>, guesses: &mut u64) -> End {
        let report = Solver::new().search(self.text.problem(), handler, &self.session.budget());
        *guesses += report.guesses;
        report.end
    }

    fn write(self, page: &mut Page, answer: Answer<'_, Vec<usize>>) {
        let (printer, status) = (&self.session.printer, answer.status());
        page.tally.count(status);
        match answer {
            Answer::Cancelled(found) if !printer.cancelled(page, &self.source, found) => {}
            Answer::Solution(options, _) => self.write_solution(page, options),
            _ if printer.is_data() => {
                self.write_data(page, status, answer.count_fields(printer.format))
            }
            Answer::Count { solutions, .. } => page.line(solutions),
            _ => page.line(status.words()),
        }
    }

    fn write_solution(self, page: &mut Page, options: &[usize]) {
        let numbers = options.iter().map(|option| option + 1);
        let line =
            || numbers.clone().map(|number| number.to_string()).collect::<Vec<_>>().join(" ");
        match self.session.printer.format {
            Format::Line => page.line(line()),
            Format::Csv => {
                self.write_data(page, Status::Solved, vec![("solution", Field::Text(&line()))])
            }
            Format::Json => self.write_data(
                page,
                Status::Solved,
                vec![("solution", Field::Other(numbers.collect()))],
            ),
            Format::Grid => {
                page.line(line());
                let width = numbers.clone().next_back().unwrap_or(0).to_string().len() + 2;
                for &option in options {
                    let items = self.text.describe(option).unwrap_or_default();
                    page.line(format_args!("{:>width$}: {}", option + 1, input::printable(&items)));
                }
            }
        }
    }

    fn write_data(self, page: &mut Page, status: Status, more: Vec<(&str, Field<'_>)>) {
        let mut fields =
            vec![("source", Field::Text(self.source)), ("status", Field::Text(status.name()))];
        fields.extend(more);
        self.session.printer.fields(page, &fields);
    }
}
