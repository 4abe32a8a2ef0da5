//! `sudoku convert`.

use super::Subcommand;
use crate::{
    options::{Inputs, Options},
    outcome::{Answers, Finding},
    output::Exit,
    session::Session,
};

/// Print each puzzle as it was read, unsolved
#[derive(clap::Args)]
pub(super) struct Convert {
    #[command(flatten)]
    inputs: Inputs,
}

impl Subcommand for Convert {
    const IGNORED: &[&str] = &["strategy"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let session = Session::start(options, Answers::Puzzles)?;
        session.refuse_idle_timeout()?;
        let unsolved = Finding::Puzzle { solution: None, is_minimal: None };
        Ok(session.each_job(&self.inputs, &|job, page| {
            for index in 0..job.batch.boards().len() {
                session.report.finding(page, &job.subject(index), unsolved);
            }
        }))
    }
}
