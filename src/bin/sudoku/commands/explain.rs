//! `sudoku explain`.

use sudoku_search::ask;

use super::Subcommand;
use crate::options::{Inputs, Options};
use crate::outcome::{Answers, Finding};
use crate::output::Exit;
use crate::session::Session;

/// Show the steps to the solution, or why there is not just one
#[derive(clap::Args)]
pub(super) struct Explain {
    #[command(flatten)]
    pub(super) inputs: Inputs,
    /// Show only the shortest way to the next digit
    #[arg(long = "hint")]
    pub(super) is_hint: bool,
}

impl Subcommand for Explain {
    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let Self { inputs, is_hint } = self;
        let question = if is_hint { ask::Explain::HINT } else { ask::Explain::IN_FULL };
        Ok(Session::start(options, Answers::Explanations)?.ask(&inputs, &question, |answer| {
            answer.map(|explanation| Finding::Explanation { explanation, is_hint })
        }))
    }
}
