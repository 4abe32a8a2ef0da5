//! `sudoku explain`, which `sudoku hint` is a short form of.

use std::ffi::OsString;

use sudoku_search::{
    Board, Solver, ask,
    explain::{Mistake, mistakes},
};

use super::{
    Subcommand,
    pairing::{PairedJob, Pairing},
};
use crate::{
    options::{Inputs, Options},
    outcome::{Answers, Finding, Subject},
    output::{Exit, Outlet},
    session::Session,
    words::{self, counted},
};

/// Show the steps to the solution, or why there is not just one
#[derive(clap::Args)]
pub(super) struct Explain {
    #[command(flatten)]
    game: PlayerInputs,
    /// Show only the shortest way to the next digit
    #[arg(long = "hint")]
    is_hint: bool,
}

#[derive(clap::Args)]
pub(super) struct PlayerInputs {
    #[command(flatten)]
    inputs: Inputs,
    /// The puzzle as it was printed; the input is then your own grid
    #[arg(long, value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    puzzle: Option<OsString>,
    /// Tell every consequence of a long step
    #[arg(long)]
    full: bool,
    /// With several solutions, show the steps that hold in all of them
    #[arg(long)]
    draft: bool,
}

/// How much is given away.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Disclosure {
    Nudge,
    Hint,
    Whole,
}

impl Subcommand for Explain {
    const IGNORED: &[&str] = &["blank", "title", "per_page", "solutions"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        self.game.explain(options, if self.is_hint { Disclosure::Hint } else { Disclosure::Whole })
    }
}

impl PlayerInputs {
    pub(super) fn explain(&self, options: &Options, help: Disclosure) -> anyhow::Result<Exit> {
        let Self { inputs, puzzle, full, draft } = self;
        Pairing::check_inputs(inputs, puzzle.as_ref())?;
        let session = &Session::start(options, Answers::Explanations)?;
        let pairing =
            Pairing::new(session, inputs, session.reading().with_games(), puzzle.as_ref());
        let question =
            if help == Disclosure::Whole { ask::Explain::IN_FULL } else { ask::Explain::HINT };
        let question = if *full { question.with_long_proofs() } else { question };
        let question = if *draft { question.draft() } else { question };
        let coach = Coach {
            session,
            question,
            solver: session.lone_solver(),
            help,
            is_paired: puzzle.is_some(),
        };
        Ok(session.run(pairing, |pairs, page| coach.answer(pairs, page)))
    }
}

struct Coach<'a> {
    session: &'a Session<'a>,
    question: ask::Explain,
    solver: Solver,
    help: Disclosure,
    is_paired: bool,
}

/// What a record turns out to be.
enum Standing {
    /// A puzzle, with no word of who wrote which digit.
    Unplayed,
    /// A player's grid, under the rules of its puzzle, and its mistakes.
    Played {
        grid: Box<Board>,
        printed: Box<Board>,
        mistakes: Vec<Mistake>,
    },
    Refused(String),
}

impl Coach<'_> {
    fn answer(&self, pairs: &PairedJob, outlet: &mut Outlet<'_, '_>) {
        let PairedJob { grids, .. } = pairs;
        let report = &self.session.report;
        for warning in &pairs.warnings {
            outlet.message(warning);
        }
        report.start_of(outlet, grids);
        let (boards, standings): (Vec<_>, Vec<_>) =
            (0..grids.batch.boards().len()).map(|index| self.judge(pairs, index)).unzip();
        let is_hint = self.help != Disclosure::Whole;
        outlet.answer(&self.question, &boards, |page, index, answer| {
            let number = format!("Puzzle {}", grids.records_before + index as u64 + 1);
            let title = Some(grids.batch.details(index).title.unwrap_or(&number));
            let mut subject =
                Subject { puzzle: Some(&boards[index]), title, ..grids.subject(index) };
            match &standings[index] {
                Standing::Unplayed => {}
                Standing::Refused(reason) => {
                    return report.refusal(
                        page,
                        &Subject { title, ..grids.subject(index) },
                        reason,
                    );
                }
                Standing::Played { grid, printed, mistakes }
                    if self.help == Disclosure::Nudge && !mistakes.is_empty() =>
                {
                    let subject = Subject { puzzle: Some(grid), printed: Some(printed), ..subject };
                    return report.finding(
                        page,
                        &subject,
                        Finding::Wrong(&words::near_mistakes(mistakes)),
                    );
                }
                Standing::Played { grid, printed, mistakes } => {
                    subject = Subject {
                        puzzle: Some(grid),
                        printed: Some(printed),
                        mistakes: Some(mistakes),
                        ..subject
                    };
                }
            }
            match (subject.mistakes, answer) {
                (Some(mistakes @ [_, ..]), _) => {
                    report.finding(
                        page,
                        &subject,
                        Finding::Wrong(&words::mistakes(mistakes, subject.symbols)),
                    );
                }
                (_, Ok(explanation))
                    if let (Disclosure::Nudge, Some(steps)) = (self.help, explanation.steps()) =>
                {
                    report.finding(page, &subject, Finding::Nudge(&words::nudge(steps)));
                }
                _ => report.answer(
                    page,
                    &subject,
                    answer.map(|explanation| Finding::Explanation { explanation, is_hint }),
                ),
            }
        });
        report.error_of(outlet, grids);
        let missing = pairs.unanswered.len() + pairs.left_over;
        if missing > 0 {
            outlet
                .error(format_args!("there is no grid for {}", counted(missing as u128, "puzzle")));
        }
    }

    /// The board to explain, and how the record stands.
    fn judge(
        &self,
        PairedJob { grids, puzzles, .. }: &PairedJob,
        index: usize,
    ) -> (Board, Standing) {
        let own = &grids.batch.boards()[index];
        let saved = grids.batch.details(index).players_grid;
        let refused = |reason: &str| (nothing(), Standing::Refused(reason.into()));
        let (puzzle, grid) = match (puzzles.get(index), saved) {
            (Some(Ok(puzzle)), _) => (puzzle, saved.unwrap_or(own)),
            (Some(Err(error)), _) => {
                return refused(&format!("its puzzle cannot be read: {error}"));
            }
            (None, _) if self.is_paired => return refused("there is no puzzle left for this grid"),
            (None, Some(grid)) => (own, grid),
            (None, None) => return (own.clone(), Standing::Unplayed),
        };
        let Some(position) = played(puzzle, grid) else {
            return refused("found another size or other rules, expected those of its puzzle");
        };
        // Without just one solution no digit is wrong, and it is the puzzle that needs explaining.
        let Ok(solution) = self.solver.unique(puzzle) else {
            return (puzzle.clone(), Standing::Unplayed);
        };
        let mistakes = mistakes(&position, &solution);
        let board = if mistakes.is_empty() { position.clone() } else { nothing() };
        (
            board,
            Standing::Played { grid: position.into(), printed: puzzle.clone().into(), mistakes },
        )
    }
}

/// What takes the place of a record that is not to be explained, so that answers keep their order.
fn nothing() -> Board {
    "1234341221434321".parse().expect("it is a full grid")
}

/// The puzzle with the digits and pencil marks of a player's grid; `None` if that is not a grid of it.
fn played(puzzle: &Board, grid: &Board) -> Option<Board> {
    let ours = puzzle.shape();
    let theirs = grid.shape();
    let mut position = puzzle.clone();
    let fits = ours.grid_cells() == theirs.grid_cells() && ours.numbers() == theirs.numbers();
    (fits && grid.rules().iter().all(|rule| puzzle.rules().contains(rule))).then_some(())?;
    for cell in theirs.cells() {
        match grid.get(cell) {
            Some(digit) => position.set(cell, Some(digit)).ok()?,
            None if puzzle.get(cell).is_some() => {}
            None => position.restrict(cell, grid.candidates(cell)).ok()?,
        }
    }
    Some(position)
}
