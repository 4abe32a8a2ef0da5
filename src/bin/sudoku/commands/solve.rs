//! `sudoku` and `sudoku solve`.

use sudoku_search::{Listed, ask};

use super::{Subcommand, count};
use crate::{
    options::{Inputs, Mode, ModeFlags, Options},
    outcome::{Answers, Finding, Solution, Subject},
    output::Exit,
    session::Session,
};

/// Print each puzzle's solution; this is the default
#[derive(clap::Args)]
pub(super) struct Solve {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    wanted: ModeFlags,
    /// With --count, estimate the number, with a 95% interval
    #[arg(long, conflicts_with = "limit", hide_short_help = true)]
    estimate: bool,
}

impl Subcommand for Solve {
    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let inputs = &self.inputs;
        let start = |answers| Session::start(options, answers);
        Ok(match self.wanted.mode()? {
            Mode::Count { .. } if self.estimate => count::estimate(options, inputs)?,
            _ if self.estimate => {
                anyhow::bail!("--estimate is for counts: type --count --estimate")
            }
            Mode::First => first(&start(Answers::Solutions)?, inputs),
            Mode::Unique => start(Answers::Solutions)?.ask(inputs, &ask::Unique, |solution| {
                Ok(Finding::Solution { solution: Solution::Grid(solution?), is_unique: Some(true) })
            }),
            Mode::Count { limit } => count::count(options, inputs, limit)?,
            Mode::All { limit } => list(&start(Answers::Lists)?, inputs, limit),
        })
    }
}

fn first(session: &Session<'_>, inputs: &Inputs) -> Exit {
    if !session.report.render.tells_of_other_solutions() {
        return session.ask(inputs, &ask::Solve, |solution| solution.map(Finding::solution));
    }
    session.ask(inputs, &ask::SolveAndCheck, |checked| {
        let solution = Solution::Grid(&checked?.solution);
        let is_unique = checked?.is_unique;
        Ok(Finding::Solution { solution, is_unique })
    })
}

fn list(session: &Session<'_>, inputs: &Inputs, limit: Option<u128>) -> Exit {
    session.each_job(inputs, &|job, outlet| {
        outlet.list(limit, job.batch.boards(), |page, index, piece| {
            let subject = job.subject(index);
            let finding = match *piece {
                Listed::Solution { number, ref board } => {
                    Finding::Listed { number, solution: Solution::Grid(board) }
                }
                Listed::End(length) => match Finding::end_of_list(length, limit) {
                    Ok(finding) => finding,
                    unsolved => return session.report.answer(page, &subject, unsolved),
                },
            };
            let follows_another = subject.follows_another && !finding.goes_on_with_a_list();
            session.report.finding(page, &Subject { follows_another, ..subject }, finding);
        });
    })
}
