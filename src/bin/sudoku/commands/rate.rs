//! `sudoku rate`.

use sudoku_search::ask;

use super::Subcommand;
use crate::{
    options::{Inputs, Options},
    outcome::{Answers, Finding},
    output::Exit,
    session::Session,
};

/// Print how hard each puzzle is
#[derive(clap::Args)]
pub(super) struct Rate {
    #[command(flatten)]
    inputs: Inputs,
    /// level, effort for the work of the whole solve, or se for Sudoku Explainer's ER/EP/ED
    #[arg(
        long,
        value_name = "NAME",
        default_value = "level",
        hide_possible_values = true,
        hide_default_value = true
    )]
    scale: Scale,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Scale {
    Level,
    Effort,
    Se,
}

impl Subcommand for Rate {
    const IGNORED: &[&str] = &["color", "blank", "title", "per_page", "solutions"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        if self.scale == Scale::Se {
            let session = Session::start(options, Answers::SeRatings)?;
            return Ok(session
                .ask(&self.inputs, &ask::RateSe, |rating| rating.copied().map(Finding::SeRating)));
        }
        let is_effort = self.scale == Scale::Effort;
        let session =
            Session::start(options, if is_effort { Answers::Efforts } else { Answers::Ratings })?;
        Ok(if session.report.render.shows_tallies() {
            session.ask(&self.inputs, &ask::Tally, |tally| {
                tally.map(|tally| Finding::Rating(tally.into(), Some(tally)))
            })
        } else if is_effort {
            session.ask(&self.inputs, &ask::Tally, |tally| {
                tally.map(|tally| Finding::Effort(tally.effort()))
            })
        } else {
            session.ask(&self.inputs, &ask::Rate, |rating| {
                rating.map(|&rating| Finding::Rating(rating, None))
            })
        })
    }
}
