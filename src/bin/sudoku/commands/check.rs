//! `sudoku check`: judges filled grids.

use std::collections::VecDeque;
use std::slice;
use std::sync::Arc;

use anyhow::ensure;
use sudoku_search::batch::Supply;
use sudoku_search::read::{self, ErrorKind};
use sudoku_search::{Board, Symbols};

use super::{counted, describe_clash, suggest_box};
use crate::args::Check;
use crate::input::{Job, Jobs};
use crate::output::{Exit, Field, Outlet, Page, Status, Subject};
use crate::session::Session;

pub(crate) fn check(args: &Check, mut session: Session) -> anyhow::Result<Exit> {
    let reads_stdin =
        args.grids.names.is_empty() || args.grids.names.iter().any(|name| name == "-");
    ensure!(
        !reads_stdin || args.puzzle.as_ref().is_none_or(|name| name != "-"),
        "the grids and the puzzles cannot both come from standard input; name a file for one"
    );
    (session.printer.columns, session.printer.is_spaced) = (&["puzzle", "status", "reason"], false);
    let mut grids = Jobs::new(&args.grids.names, session.options.prefer_solutions());
    let mut puzzles = args.puzzle.as_ref().map(|name| Puzzles {
        jobs: Jobs::new(slice::from_ref(name), session.options),
        waiting: VecDeque::new(),
    });
    let fill = |pairs: &mut Pairs, most| {
        let supply = grids.fill(&mut pairs.grids, most);
        pairs.puzzles.clear();
        pairs.unpaired = 0;
        if let Some(puzzles) = &mut puzzles {
            pairs.puzzles.extend(puzzles.by_ref().take(pairs.grids.records()));
            pairs.unpaired = if supply == Supply::Ended { puzzles.count() } else { 0 };
        }
        if pairs.unpaired > 0 { Supply::AllForNow } else { supply }
    };
    let judge = Judge { session: &session, is_paired: args.puzzle.is_some() };
    Ok(session.run(fill, || |pairs: &Pairs, page: &mut Outlet<'_, '_>| judge.answer(pairs, page)))
}

type Paired = Result<Board, (Arc<str>, read::Error)>;

/// The records of `--puzzle`, one at a time.
struct Puzzles {
    jobs: Jobs,
    waiting: VecDeque<Paired>,
}

impl Iterator for Puzzles {
    type Item = Paired;

    fn next(&mut self) -> Option<Paired> {
        let mut job = Job::default();
        if self.waiting.is_empty() && self.jobs.fill(&mut job, 1024) != Supply::Ended {
            self.waiting.extend(job.batch.boards().iter().cloned().map(Ok));
            self.waiting.extend(job.error.map(|error| Err((job.source, error))));
        }
        self.waiting.pop_front()
    }
}

#[derive(Default)]
struct Pairs {
    grids: Job,
    puzzles: Vec<Paired>,
    /// The puzzles left over after the last grid.
    unpaired: usize,
}

struct Judge<'a> {
    session: &'a Session,
    is_paired: bool,
}

impl Judge<'_> {
    fn answer(&self, Pairs { grids, puzzles, unpaired }: &Pairs, page: &mut Page) {
        let printer = &self.session.printer;
        for (index, subject) in grids.subjects().enumerate() {
            match puzzles.get(index) {
                Some(Err((source, error))) => {
                    page.read_error(source, error);
                    printer.bare(page, &subject, Status::Invalid);
                }
                None if self.is_paired => {
                    page.error(format_args!("{subject}: there is no puzzle left for this grid"));
                    printer.bare(page, &subject, Status::Invalid);
                }
                puzzle => {
                    self.judge(page, &subject, puzzle.and_then(|puzzle| puzzle.as_ref().ok()))
                }
            }
        }
        match grids.error.as_ref().map(|error| (error.kind(), error.position())) {
            // The run that is being audited had no solution to give.
            Some((kind @ ErrorKind::Outcome(word), Some(at)))
                if *word != Status::Invalid.words() =>
            {
                let place = [
                    ("source", Field::Text(&grids.source)),
                    ("line", Field::Other(at.line.into())),
                ];
                self.write(page, place.into(), Status::Wrong, &kind.to_string());
            }
            _ => self.session.report_error(grids, page),
        }
        if *unpaired > 0 {
            page.error(format_args!(
                "there is no grid for the last {}",
                counted(*unpaired, "puzzle")
            ));
        }
    }

    fn judge(&self, page: &mut Page, subject: &Subject<'_>, puzzle: Option<&Board>) {
        // A line does not show the boxes that were drawn in its puzzle.
        let other_shape = puzzle.map(Board::shape).filter(|&shape| shape != subject.board.shape());
        let reshaped =
            other_shape.and_then(|shape| Board::from_values(shape, subject.board.values()).ok());
        let subject = Subject { board: reshaped.as_ref().unwrap_or(subject.board), ..*subject };
        let (status, reason) =
            match (fault(subject.board, puzzle, subject.symbols), subject.board.blanks()) {
                (Some(fault), _) => (Status::Wrong, fault),
                (None, 0) => (Status::Ok, String::new()),
                (None, blanks) => (Status::Incomplete, counted(blanks, "blank cell")),
            };
        if status == Status::Wrong {
            suggest_box(page, &subject);
        }
        let place = [
            ("source", Field::Text(subject.source)),
            ("line", Field::Other(subject.line.into())),
            ("puzzle", Field::Board(subject.board, subject.symbols)),
        ];
        self.write(page, place.into(), status, &reason);
    }

    fn write<'a>(
        &self,
        page: &mut Page,
        mut fields: Vec<(&str, Field<'a>)>,
        status: Status,
        reason: &'a str,
    ) {
        page.tally.count(status);
        if self.session.printer.is_data() {
            fields.push(("status", Field::Text(status.name())));
            fields.extend((status != Status::Ok).then_some(("reason", Field::Text(reason))));
            self.session.printer.fields(page, &fields);
        } else if status == Status::Ok {
            page.line(status.words());
        } else {
            page.line(format_args!("{}: {reason}", status.words()));
        }
    }
}

/// The first thing that is wrong with `grid`, which may still have blanks.
fn fault(grid: &Board, puzzle: Option<&Board>, symbols: Symbols) -> Option<String> {
    if let Some(clash) = grid.clashes().next() {
        return Some(describe_clash(clash, symbols));
    }
    let puzzle = puzzle?;
    let (side, wanted) = (grid.shape().side(), puzzle.shape().side());
    if side != wanted {
        return Some(format!("the grid is {side}x{side}, but the puzzle is {wanted}x{wanted}"));
    }
    let (cell, digit) =
        grid.clues().find(|&(cell, digit)| !puzzle.candidates(cell).contains(digit))?;
    let digit = symbols.spell(digit);
    Some(match puzzle.get(cell) {
        Some(clue) => format!("{cell} is {digit}, but the clue there is {}", symbols.spell(clue)),
        None => format!("{cell} is {digit}, which its pencil marks rule out"),
    })
}
