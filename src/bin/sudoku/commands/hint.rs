//! `sudoku hint`.

use super::Subcommand;
use super::explain::Explain;
use crate::options::{Inputs, Options};
use crate::output::Exit;

/// Show the way to the next digit, or the likely typo
#[derive(clap::Args)]
pub(super) struct Hint {
    #[command(flatten)]
    inputs: Inputs,
}

impl Subcommand for Hint {
    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        Explain { inputs: self.inputs, is_hint: true }.run(options)
    }
}
