//! `sudoku generate`: new puzzles.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use sudoku_search::batch::Supply;
use sudoku_search::explain::Level;
use sudoku_search::generate::{GenerateError, Generated, Recipe};
use sudoku_search::{Shape, Symbols, write};

use crate::args::Generate;
use crate::output::{Exit, Field, Format, Outlet, PROGRESS, Page, Status};
use crate::session::Session;

/// Enough 9x9 puzzles side by side to keep the lanes of a vector busy.
const SIDE_BY_SIDE: usize = 256;

pub(crate) fn generate(args: &Generate, mut session: Session) -> Exit {
    session.printer.columns = &["puzzle", "solution", "status"];
    let (shape, level) = (session.shape.unwrap_or(Shape::CLASSIC), args.level.map(Level::from));
    let recipe = Recipe::new(shape, args.seed.unwrap_or_else(|| RandomState::new().hash_one(())))
        .symmetry(args.symmetry.into());
    let recipe = level.map_or(recipe, |level| recipe.level(level));
    let maker = Maker { session: &session, shape, level, has_warned: AtomicBool::new(false) };

    PROGRESS.expect_records(args.count);
    let mut next = 0;
    let fill = |numbers: &mut Range<u64>, most: usize| {
        // The puzzles of one job share one clock.
        let most = if session.has_timeout() { 1 } else { most.min(SIDE_BY_SIDE) };
        *numbers = next..args.count.min(next.saturating_add(most as u64));
        next = numbers.end;
        if numbers.is_empty() { Supply::Ended } else { Supply::More }
    };
    let make = |numbers: &Range<u64>, page: &mut Outlet<'_, '_>| {
        for (number, made) in
            numbers.clone().zip(recipe.generate(numbers.clone(), &session.budget()))
        {
            maker.write(page, number, made);
        }
    };
    session.run(fill, || make)
}

struct Maker<'a> {
    session: &'a Session,
    shape: Shape,
    level: Option<Level>,
    has_warned: AtomicBool,
}

impl Maker<'_> {
    fn write(&self, page: &mut Page, number: u64, made: Result<Generated, GenerateError>) {
        let (printer, side) = (&self.session.printer, self.shape.side());
        if let (Err(GenerateError::Level(attempts)), Some(level)) = (&made, self.level) {
            page.error(format_args!(
                "no {level} {side}x{side} puzzle turned up in {attempts} attempts; \
                 there may be none, so try another --level, --size or --symmetry"
            ));
            return page.end_run(Exit::Error);
        }
        printer.begin(page, number == 0);
        let Ok(Generated { puzzle, solution, is_minimal, .. }) = made else {
            printer.cancelled(page, &"generate", None);
            page.tally.count(Status::Timeout);
            return match printer.is_data() {
                true => printer.fields(page, &[("status", Field::Text(Status::Timeout.name()))]),
                false => page.line(Status::Timeout.words()),
            };
        };
        if !is_minimal && !self.has_warned.swap(true, Relaxed) {
            page.message(format_args!(
                "a {side}x{side} like this cannot be made minimal in reasonable time; \
                 each puzzle has one solution, but may have clues to spare"
            ));
        }
        page.tally.count(Status::Solved);
        let symbols = Symbols::default();
        match printer.format {
            Format::Line => {
                write::line(&puzzle, symbols, &mut page.text);
                page.text.push(b'\n');
            }
            Format::Grid => printer.grid(page, &puzzle, symbols, []),
            Format::Json | Format::Csv => printer.fields(
                page,
                &[
                    ("puzzle", Field::Board(&puzzle, symbols)),
                    ("status", Field::Text(Status::Solved.name())),
                    ("solution", Field::Board(&solution, symbols)),
                    ("minimal", Field::Other(is_minimal.into())),
                ],
            ),
        }
    }
}
