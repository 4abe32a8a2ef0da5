//! `sudoku hint`.

use super::{
    Subcommand,
    explain::{Disclosure, PlayerInputs},
};
use crate::{options::Options, output::Exit};

/// Show the way to the next digit, or your mistakes
#[derive(clap::Args)]
pub(super) struct Hint {
    #[command(flatten)]
    game: PlayerInputs,
    /// Say only where to look, and for what
    #[arg(long, conflicts_with = "full")]
    nudge: bool,
}

impl Subcommand for Hint {
    const IGNORED: &[&str] = &["blank", "title", "per_page", "solutions"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        self.game.explain(options, if self.nudge { Disclosure::Nudge } else { Disclosure::Hint })
    }
}
