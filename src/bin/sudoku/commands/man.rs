//! `sudoku man`: one page, with a section for each subcommand in place of a page of its own.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::roff::{Roff, bold, roman};

use super::{Subcommand, usage};
use crate::{
    options::Options,
    output::{self, Exit},
};

/// Print the manual page
#[derive(clap::Args)]
pub(super) struct Man {}

impl Subcommand for Man {
    const IGNORED: &[&str] = Options::ALL;

    fn run(self, _: &Options) -> anyhow::Result<Exit> {
        let command = in_full(usage::tree());
        let mut page = Vec::new();
        let man = clap_mangen::Man::new(command.clone());
        man.render_title(&mut page)?;
        man.render_name_section(&mut page)?;
        man.render_synopsis_section(&mut page)?;
        man.render_description_section(&mut page)?;
        man.render_options_section(&mut page)?;
        for subcommand in command.get_subcommands() {
            write_subcommand(&mut page, subcommand)?;
        }
        write_table(&mut page, "EXAMPLES", usage::EXAMPLES)?;
        write_table(&mut page, "EXIT STATUS", usage::EXIT_STATUSES)?;
        output::write_or_exit(&page);
        Ok(Exit::Success)
    }
}

fn in_full(command: Command) -> Command {
    command.mut_args(|option| option.hide_short_help(false))
}

/// The shared options are only named here, having been described above.
fn write_subcommand(page: &mut Vec<u8>, subcommand: &Command) -> io::Result<()> {
    let is_shared = |option: &clap::Arg| Options::ALL.contains(&option.get_id().as_str());
    let (shared, own): (Vec<_>, Vec<_>) = subcommand.get_arguments().cloned().partition(is_shared);
    let about = subcommand.get_about().cloned().unwrap_or_default();
    let alone = Command::new("").about(about).args(own).disable_help_flag(true);
    let man = clap_mangen::Man::new(in_full(alone));
    let mut section = Vec::new();
    man.render_description_section(&mut section)?;
    man.render_options_section(&mut section)?;
    writeln!(page, ".SH \"SUDOKU {}\"", subcommand.get_name().to_uppercase())?;
    for line in String::from_utf8_lossy(&section).lines().filter(|line| !line.starts_with(".SH")) {
        writeln!(page, "{line}")?;
    }
    let shared: Vec<_> = shared.iter().map(|option| format!("--{}", option.get_id())).collect();
    if !shared.is_empty() {
        let sentence = format!("It also takes {}.", shared.join(", "));
        Roff::new().control("PP", []).text([roman(sentence)]).to_writer(page)?;
    }
    Ok(())
}

fn write_table(page: &mut Vec<u8>, heading: &str, rows: &[(&str, &str)]) -> io::Result<()> {
    let mut section = Roff::new();
    section.control("SH", [heading]);
    for &(term, meaning) in rows {
        section.control("TP", []).text([bold(term)]).text([roman(meaning)]);
    }
    section.to_writer(page)
}
