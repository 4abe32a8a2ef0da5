//! `sudoku count` and `sudoku --count`.

use std::num::NonZeroU128;

use sudoku_search::ask;

use super::Subcommand;
use crate::options::{Inputs, Options};
use crate::outcome::{Answers, Finding};
use crate::output::Exit;
use crate::session::Session;

/// Print the number of each puzzle's solutions
#[derive(clap::Args)]
pub(super) struct Count {
    #[command(flatten)]
    inputs: Inputs,
    /// Stop at N solutions
    #[arg(short = 'n', long, value_name = "N")]
    limit: Option<NonZeroU128>,
}

impl Subcommand for Count {
    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        count(options, &self.inputs, self.limit.map(NonZeroU128::get))
    }
}

pub(super) fn count(
    options: &Options,
    inputs: &Inputs,
    limit: Option<u128>,
) -> anyhow::Result<Exit> {
    let question = limit.map_or_else(ask::Count::new, ask::Count::up_to);
    let session = Session::start(options, Answers::Counts)?;
    Ok(session.ask(inputs, &question, |count| Finding::count(count.copied(), limit)))
}
