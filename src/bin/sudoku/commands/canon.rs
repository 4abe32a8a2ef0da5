//! `sudoku canon`.

use sudoku_search::{Symbols, collection::canonical};

use super::Subcommand;
use crate::{
    options::{Inputs, Options},
    outcome::{Answers, Subject},
    output::Exit,
    session::Session,
};

/// Print the least of each puzzle's equivalents
#[derive(clap::Args)]
pub(super) struct Canon {
    #[command(flatten)]
    inputs: Inputs,
}

impl Subcommand for Canon {
    const IGNORED: &[&str] = &["strategy", "rules"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let session = Session::start(options, Answers::Puzzles)?;
        session.refuse_idle_timeout()?;
        Ok(session.each_job(&self.inputs, &|job, page| {
            for (index, board) in job.batch.boards().iter().enumerate() {
                // Equivalents must come out alike, whatever symbols they came in.
                let subject = Subject { symbols: Symbols::default(), ..job.subject(index) };
                match canonical(board) {
                    Ok(least) => session.report.puzzle(page, &subject, &least, None),
                    Err(refusal) => session.report.refusal(page, &job.subject(index), refusal),
                }
            }
        }))
    }
}
