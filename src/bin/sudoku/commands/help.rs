//! `sudoku help`.

use clap::builder::PossibleValuesParser;

use super::{Subcommand, usage};
use crate::{
    options::Options,
    output::{self, Exit},
};

/// Print the help of a command
#[derive(clap::Args)]
pub(super) struct Help {
    /// The command [default: all of them]
    #[arg(value_parser = PossibleValuesParser::new(super::all().map(|entry| entry.name)))]
    command: Option<String>,
}

impl Subcommand for Help {
    const IGNORED: &[&str] = Options::ALL;

    fn run(self, _: &Options) -> anyhow::Result<Exit> {
        let mut command =
            self.command.and_then(super::find).map_or_else(|| usage::main(true), usage::subcommand);
        output::write_or_exit(command.render_long_help().to_string().as_bytes());
        Ok(Exit::Success)
    }
}
