//! `sudoku rate`.

use sudoku_search::ask;

use super::Subcommand;
use crate::options::{Inputs, Options};
use crate::outcome::{Answers, Finding};
use crate::output::Exit;
use crate::session::Session;

/// Print each puzzle's level and its hardest technique
#[derive(clap::Args)]
pub(super) struct Rate {
    #[command(flatten)]
    inputs: Inputs,
}

impl Subcommand for Rate {
    const IGNORED: &[&str] = &["color"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let session = Session::start(options, Answers::Ratings)?;
        Ok(if session.report.render.shows_tallies() {
            session.ask(&self.inputs, &ask::Tally, |tally| {
                tally.map(|tally| Finding::Rating(tally.into(), Some(tally)))
            })
        } else {
            session.ask(&self.inputs, &ask::Rate, |rating| {
                rating.map(|&rating| Finding::Rating(rating, None))
            })
        })
    }
}
