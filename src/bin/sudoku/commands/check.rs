//! `sudoku check` pairs each grid with its puzzle, if it has one, and reports the first fault.

use std::ffi::OsString;

use sudoku_search::{
    Alphabet, Board, Solver, Symbols, Unsolved, ask,
    read::{self, ErrorKind},
};

use super::{
    Subcommand,
    pairing::{Paired, PairedJob, Pairing},
};
use crate::{
    options::{Inputs, Options},
    outcome::{Answers, CellsRight, Finding, Subject},
    output::{Exit, Page, Status},
    report::Reporter,
    session::Session,
    words::{self, counted},
};

/// Judge filled grids by the rules and by their clues
#[derive(clap::Args)]
pub(super) struct Check {
    #[command(flatten)]
    grids: Inputs,
    /// The puzzles, in the same order, whose clues the grids must keep
    #[arg(long, value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    puzzle: Option<OsString>,
}

impl Subcommand for Check {
    const IGNORED: &[&str] = &["strategy", "color", "blank", "title", "per_page", "solutions"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        Pairing::check_inputs(&self.grids, self.puzzle.as_ref())?;
        let session = Session::start(options, Answers::Verdicts)?;
        let reading = session.reading().prefer_solutions();
        let pairing = Pairing::new(&session, &self.grids, reading, self.puzzle.as_ref());
        let shows_scores = options.stats || options.format.name == "json";
        let judge = Judge {
            report: &session.report,
            is_paired: self.puzzle.is_some(),
            solver: shows_scores.then(|| session.lone_solver()),
            extra_solver: session.lone_solver(),
        };
        Ok(session.run(pairing, |pairs, page| judge.answer(pairs, page)))
    }
}

/// The solutions of some puzzles in order, leaving out the puzzles that could not be read.
type SolvedPuzzles = std::vec::IntoIter<Result<Board, Unsolved>>;

struct Judge<'a> {
    report: &'a Reporter,
    is_paired: bool,
    /// Only a score needs the puzzle to be solved.
    solver: Option<Solver>,
    /// For the extra cells, which a solution on a line leaves out.
    extra_solver: Solver,
}

impl Judge<'_> {
    fn answer(&self, pairs: &PairedJob, page: &mut Page) {
        let PairedJob { grids, puzzles, .. } = pairs;
        for warning in &pairs.warnings {
            page.message(warning);
        }
        self.report.start_of(page, grids);
        let mut solutions = self.solutions_of(puzzles.iter());
        let mut missed = self.solutions_of(pairs.unanswered.iter().map(|missing| &missing.2));
        let mut unanswered = pairs.unanswered.iter().peekable();
        for (index, grid) in grids.batch.boards().iter().enumerate() {
            let subject = grids.subject(index);
            let own = grids.batch.details(index).contradicted_puzzle;
            while let Some((_, line, puzzle)) = unanswered.next_if(|missing| missing.0 == index) {
                let score = score(page, &subject, Some(puzzle), &mut missed, None);
                let subject =
                    Subject { line: Some(*line), puzzle: None, record: None, score, ..subject };
                self.report.refusal(page, &subject, "found no grid, expected one for each puzzle");
            }
            let subject = Subject {
                score: score(page, &subject, puzzles.get(index), &mut solutions, Some(grid)),
                ..subject
            };
            match puzzles.get(index) {
                Some(Ok(puzzle)) => self.judge(page, subject, grid, Some(puzzle), own),
                None if !self.is_paired => self.judge(page, subject, grid, None, own),
                Some(Err(_)) => self.report.finding(page, &subject, Finding::Unpaired),
                None => {
                    page.error(format_args!("{subject}: there is no puzzle left for this grid"));
                    self.report.finding(page, &subject, Finding::Unpaired);
                }
            }
        }
        if let Some((error, subject)) = grids.batch.error().zip(grids.unreadable_subject()) {
            let score = score(
                page,
                &subject,
                puzzles.get(grids.batch.boards().len()),
                &mut solutions,
                None,
            );
            self.report_unreadable(page, &Subject { score, ..subject }, &grids.source, error);
        } else {
            self.report.error_of(page, grids);
        }
        if pairs.left_over > 0 {
            let puzzles = counted(pairs.left_over as u128, "puzzle");
            page.error(format_args!("there is no grid for the last {puzzles}"));
        }
    }

    fn report_unreadable(
        &self,
        page: &mut Page,
        subject: &Subject<'_>,
        source: &str,
        error: &read::Error,
    ) {
        let reason = error.kind().to_string();
        // The run that is being audited had no solution to give.
        if matches!(error.kind(), ErrorKind::Outcome(word) if *word != Status::Invalid.words()) {
            return self.report.finding(page, subject, Finding::Wrong(&reason));
        }
        page.read_error(source, error);
        self.report.finding(page, subject, Finding::Invalid(&reason));
    }

    /// Solves the puzzles as one batch, if scores are wanted.
    fn solutions_of<'a>(&self, puzzles: impl Iterator<Item = &'a Paired>) -> SolvedPuzzles {
        let Some(solver) = &self.solver else { return SolvedPuzzles::default() };
        solver.answer_all(&ask::Unique, &Vec::from_iter(puzzles.flatten().cloned())).into_iter()
    }

    /// `own` is a puzzle that stood in the grid's own record.
    fn judge(
        &self,
        page: &mut Page,
        subject: Subject<'_>,
        written: &Board,
        puzzle: Option<&Board>,
        own: Option<&Board>,
    ) {
        let reshaped = puzzle.and_then(|puzzle| on_grid_of(puzzle, written));
        let grid = reshaped.as_ref().unwrap_or(written);
        let subject = Subject { symbols: symbols_for(grid, written, subject.symbols), ..subject };
        let ruled = puzzle
            .filter(|puzzle| puzzle.has_rules())
            .and_then(|puzzle| grid.under_rules_of(puzzle));
        let grid = ruled.as_ref().unwrap_or(grid);
        let clues = [puzzle, own, written.has_marks().then_some(written)];
        let fault = broken_rule(grid, subject.symbols)
            .or_else(|| {
                (written.has_rules() && written.rules() != grid.rules())
                    .then(|| broken_rule(written, subject.symbols))?
            })
            .or_else(|| {
                clues
                    .into_iter()
                    .flatten()
                    .find_map(|puzzle| broken_clue(grid, puzzle, subject.symbols))
            });
        let subject = Subject { puzzle: Some(grid), ..subject };
        let mut report = |finding: Finding<'_>| self.report.finding(page, &subject, finding);
        match (fault, grid.blanks()) {
            (Some(fault), _) => report(Finding::Wrong(&fault)),
            (None, 1..) if lacks_only_extra_cells(grid) => {
                match self.extra_solver.solve(&with_clues_of(puzzle, grid)) {
                    Ok(_) => report(Finding::Right),
                    Err(Unsolved::NoSolution) => {
                        report(Finding::Wrong("no digits in its extra cells keep the rules"))
                    }
                    Err(unsolved) => self.report.answer(page, &subject, Err(unsolved)),
                }
            }
            (None, 0) => report(Finding::Right),
            (None, blanks) => report(Finding::Incomplete(&counted(blanks as u128, "blank cell"))),
        }
    }
}

/// The same numbers on the puzzle's grid, if that is another and they fit it. A line of cells does
/// not show the boxes that were drawn in its puzzle, nor what else its grid is like.
fn on_grid_of(puzzle: &Board, written: &Board) -> Option<Board> {
    let from = written.shape();
    let to = puzzle.shape();
    (from != to && from.grid_cells().len() == to.grid_cells().len()).then_some(())?;
    let mut moved = Board::empty(to);
    for (source, target) in from.cells().zip(to.cells()) {
        if let Some(digit) = written.get(source) {
            moved.set(target, Some(to.digit(from.number(digit).into())?)).ok()?;
        }
    }
    Some(moved)
}

/// Where numbers start from 0, a digit is spelled as one less.
fn symbols_for(grid: &Board, written: &Board, symbols: Symbols) -> Symbols {
    match [grid, written].map(|board| *board.shape().numbers().start()) {
        [0, _] => Symbols::new(Alphabet::Hexadecimal),
        [_, 0] => Symbols::default(),
        _ => symbols,
    }
}

fn lacks_only_extra_cells(grid: &Board) -> bool {
    let shape = grid.shape();
    grid.clue_count() == shape.grid_cells().len()
        && shape.extra_cells().iter().all(|&cell| grid.get(cell).is_none())
}

/// The grid, with what the puzzle allows in each cell.
fn with_clues_of(puzzle: Option<&Board>, grid: &Board) -> Board {
    let mut both = grid.clone();
    for (puzzle, &cell) in puzzle
        .into_iter()
        .flat_map(|board| grid.shape().extra_cells().iter().map(move |cell| (board, cell)))
    {
        // The cell is one of its own.
        let _ = both.restrict(cell, puzzle.candidates(cell));
    }
    both
}

/// Scores a grid, or the lack of one. It reports a puzzle that could not be read.
fn score(
    page: &mut Page,
    subject: &Subject<'_>,
    puzzle: Option<&Paired>,
    solutions: &mut SolvedPuzzles,
    grid: Option<&Board>,
) -> Option<CellsRight> {
    let puzzle = puzzle?.as_ref().inspect_err(|message| page.error(message)).ok()?;
    let solution = match solutions.next()? {
        Err(Unsolved::Cancelled { .. }) => {
            page.message(format_args!(
                "{subject}: its puzzle was not solved in time, so no cells are counted"
            ));
            return None;
        }
        solution => solution.ok()?,
    };
    let moved = grid.and_then(|grid| on_grid_of(puzzle, grid));
    let grid = moved.as_ref().or(grid).filter(|grid| grid.shape() == puzzle.shape());
    let is_right =
        |&(cell, digit): &_| puzzle.get(cell).is_none() && solution.get(cell) == Some(digit);
    let cells_right = grid.map_or(0, |grid| grid.clues().filter(is_right).count());
    page.totals.cells_open += puzzle.blanks() as u64;
    page.totals.cells_right += cells_right as u64;
    Some(CellsRight { cells_open: puzzle.blanks() as u16, cells_right: cells_right as u16 })
}

/// The first clash or broken rule in `grid`, which may still have blanks.
fn broken_rule(grid: &Board, symbols: Symbols) -> Option<String> {
    let clash = grid.clashes().next().map(|clash| words::clash(clash, symbols));
    clash.or_else(|| grid.broken_rule().map(|rule| format!("it breaks the rule: {rule}")))
}

/// The first digit of `grid` that the puzzle's clues or pencil marks rule out.
fn broken_clue(grid: &Board, puzzle: &Board, symbols: Symbols) -> Option<String> {
    let size = |board: &Board| format!("{}x{}", board.shape().rows(), board.shape().columns());
    if grid.shape().grid_cells() != puzzle.shape().grid_cells() {
        return Some(format!("the grid is {}, but the puzzle is {}", size(grid), size(puzzle)));
    } else if grid.shape().numbers() != puzzle.shape().numbers() {
        return Some("the grid has a digit that the puzzle does not".into());
    }
    let (cell, digit) =
        grid.clues().find(|&(cell, digit)| !puzzle.candidates(cell).contains(digit))?;
    let clue = puzzle.get(cell).filter(|&clue| clue != digit);
    let digit = symbols.spell(digit);
    Some(match clue {
        Some(clue) => format!("{cell} is {digit}, but the clue there is {}", symbols.spell(clue)),
        None => format!("{cell} is {digit}, which its pencil marks rule out"),
    })
}
