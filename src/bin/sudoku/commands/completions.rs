//! `sudoku completions`.

use super::{Subcommand, usage};
use crate::{
    options::Options,
    output::{self, Exit},
};

/// Print the completion script for a shell
#[derive(clap::Args)]
pub(super) struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Subcommand for Completions {
    const IGNORED: &[&str] = Options::ALL;

    fn run(self, _: &Options) -> anyhow::Result<Exit> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut usage::tree(), "sudoku", &mut script);
        output::write_or_exit(&script);
        Ok(Exit::Success)
    }
}
