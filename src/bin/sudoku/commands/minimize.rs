//! `sudoku minimize`.

use sudoku_search::{
    Board, Budget, Unsolved,
    generate::{Generated, Symmetry, minimize, minimize_rules},
};

use super::Subcommand;
use crate::{
    options::{Inputs, Options, Seed, Symmetric},
    outcome::{Answers, Finding, Subject},
    output::{Exit, Page},
    session::Session,
};

/// Print each puzzle less the clues or rules that it can spare
#[derive(clap::Args)]
pub(super) struct Minimize {
    #[command(flatten)]
    inputs: Inputs,
    /// What may go: clues, rules or all
    #[arg(long, value_name = "WHAT", default_value = "clues", hide_possible_values = true)]
    spare: Spare,
    #[command(flatten)]
    symmetric: Symmetric,
    #[command(flatten)]
    seed: Seed,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Spare {
    Clues,
    Rules,
    All,
}

impl Subcommand for Minimize {
    const IGNORED: &[&str] = &["strategy"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        anyhow::ensure!(
            self.spare != Spare::Rules || self.symmetric.symmetry == Symmetry::None,
            "--symmetry is for the clues that go; leave it out, or type --spare all"
        );
        let session = Session::start(options, Answers::Equivalents)?;
        let seed = self.seed.get();
        Ok(session.each_job(&self.inputs, &|job, page| {
            let boards = job.batch.boards();
            // The puzzles of one call share one clock.
            let together = if options.timeout.is_some() { 1 } else { boards.len().max(1) };
            let runs = (job.records_before..).step_by(together).zip(boards.chunks(together));
            let results = runs
                .flat_map(|(first, boards)| self.minimized(boards, seed, first, &session.budget));
            for (index, result) in results.enumerate() {
                match result {
                    Ok(made) => self.report(&session, page, job.subject(index), &made),
                    Err(unsolved) => {
                        session.report.answer(page, &job.subject(index), Err(unsolved))
                    }
                }
            }
        }))
    }
}

impl Minimize {
    /// The clues go first, as a setter would rather lose those than the rules.
    fn minimized(
        &self,
        boards: &[Board],
        seed: u64,
        first: u64,
        budget: &Budget,
    ) -> Vec<Result<Generated, Unsolved>> {
        let meter = budget.start();
        let numbers = (0..).map(|at| first.wrapping_add(at));
        let less_rules =
            |board: &Board, number| minimize_rules(board, seed, number, &meter.remaining());
        if self.spare == Spare::Rules {
            return boards
                .iter()
                .zip(numbers)
                .map(|(board, number)| less_rules(board, number))
                .collect();
        }
        let all =
            minimize(boards, self.symmetric.symmetry, seed, first, budget).into_iter().zip(numbers);
        let finished = |(made, number): (Result<Generated, _>, _)| match made? {
            made if self.spare == Spare::Clues => Ok(made),
            made => less_rules(&made.puzzle, number).map(|mut rest| {
                rest.is_minimal &= made.is_minimal;
                rest
            }),
        };
        all.map(finished).collect()
    }

    fn report(
        &self,
        session: &Session<'_>,
        page: &mut Page,
        subject: Subject<'_>,
        made: &Generated,
    ) {
        let Generated { puzzle, solution, is_minimal, .. } = made;
        let symmetry = self.symmetric.symmetry;
        if !symmetry.holds_for(puzzle) {
            page.message(format_args!(
                "{subject}: warning: the clues lack the symmetry {symmetry}"
            ));
        }
        if !is_minimal {
            let what = if self.spare == Spare::Clues { "clues" } else { "clues or rules" };
            page.message(format_args!(
                "{subject}: warning: some {what} may still be spare, but proving so takes too long"
            ));
        }
        let finding = Finding::Puzzle { solution: Some(solution), is_minimal: Some(*is_minimal) };
        session.report.finding(page, &Subject { puzzle: Some(puzzle), ..subject }, finding);
    }
}
