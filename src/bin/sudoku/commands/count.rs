//! `sudoku count` and `sudoku --count`.

use std::num::NonZeroU128;

use sudoku_search::ask;

use super::Subcommand;
use crate::{
    options::{Inputs, Options},
    outcome::{Answers, Finding},
    output::{Exit, PROGRESS},
    session::Session,
};

/// Print the number of each puzzle's solutions
#[derive(clap::Args)]
pub(super) struct Count {
    #[command(flatten)]
    inputs: Inputs,
    /// Stop at N solutions
    #[arg(short = 'n', long, value_name = "N")]
    limit: Option<NonZeroU128>,
    /// Estimate the number, with a 95% interval
    #[arg(long, conflicts_with = "limit")]
    estimate: bool,
}

impl Subcommand for Count {
    const IGNORED: &[&str] = &["blank", "title", "per_page", "solutions"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        match self.estimate {
            true => estimate(options, &self.inputs),
            false => count(options, &self.inputs, self.limit.map(NonZeroU128::get)),
        }
    }
}

pub(super) fn count(
    options: &Options,
    inputs: &Inputs,
    limit: Option<u128>,
) -> anyhow::Result<Exit> {
    let question = limit.map_or_else(ask::Count::new, ask::Count::up_to);
    let session = Session::start(options, Answers::Counts)?;
    if limit.is_none() {
        PROGRESS.advise("this count may take long; --estimate gives a rough one in seconds");
    }
    Ok(session.ask(inputs, &question, |count| Finding::count(count.copied(), limit)))
}

pub(super) fn estimate(options: &Options, inputs: &Inputs) -> anyhow::Result<Exit> {
    let session = Session::start(options, Answers::Estimates)?;
    Ok(session.ask(inputs, &ask::Estimate, |estimate| match estimate {
        Ok(estimate) => Ok(Finding::Estimate(estimate)),
        Err(unsolved) => Finding::count(Err(unsolved), None),
    }))
}
