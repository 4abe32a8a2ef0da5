//! `sudoku minimize`.

use sudoku_search::generate::{Generated, minimize};

use super::Subcommand;
use crate::options::{Inputs, Options, Pattern, Seed};
use crate::outcome::{Answers, Finding, Subject};
use crate::output::Exit;
use crate::session::Session;

/// Print each puzzle less the clues that it can spare
#[derive(clap::Args)]
pub(super) struct Minimize {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    pattern: Pattern,
    #[command(flatten)]
    seed: Seed,
}

impl Subcommand for Minimize {
    const IGNORED: &[&str] = &["strategy"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let session = Session::start(options, Answers::Equivalents)?;
        let Session { report, budget, .. } = &session;
        let (symmetry, seed) = (self.pattern.symmetry, self.seed.get());
        Ok(session.each_job(&self.inputs, &|job, page| {
            let boards = job.batch.boards();
            // The puzzles of one call share one clock.
            let together = if options.timeout.is_some() { 1 } else { boards.len().max(1) };
            let results = (job.records_before..).step_by(together).zip(boards.chunks(together));
            let results = results.flat_map(|(first, boards)| minimize(boards, symmetry, seed, first, budget));
            for (index, result) in results.enumerate() {
                let subject = job.subject(index);
                let Generated { puzzle, solution, is_minimal, .. } = match &result {
                    Ok(made) => made,
                    &Err(unsolved) => {
                        report.answer(page, &subject, Err(unsolved));
                        continue;
                    }
                };
                if !symmetry.holds_for(puzzle) {
                    page.message(format_args!("{subject}: warning: the clues lack the symmetry {symmetry}"));
                }
                if !is_minimal {
                    page.message(format_args!("{subject}: warning: some clues may still be spare, but proving so takes too long"));
                }
                let finding = Finding::Puzzle { solution: Some(solution), is_minimal: Some(*is_minimal) };
                report.finding(page, &Subject { puzzle: Some(puzzle), ..subject }, finding);
            }
        }))
    }
}
