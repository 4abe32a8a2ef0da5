//! `fpuzzles`, `sudokupad` and `iss`: a link for each puzzle, one a line.

use std::time::Duration;

use anyhow::bail;
use sudoku_search::{
    Unsolved,
    write::{App, Link},
};

use super::{Render, Setting, push_line};
use crate::{
    outcome::{Answers, Finding, Outcome},
    output::Page,
};

/// How long a link waits for its solution, unless there is a `--timeout`.
const PATIENCE: Duration = Duration::from_secs(5);

pub(super) fn start(app: App, setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    if !setting.answers.show_grids() || setting.answers == Answers::Lists {
        bail!("a link holds one puzzle, which this does not print; type --format line or json");
    }
    Ok(Box::new(LinkFormat { app, setting }))
}

struct LinkFormat {
    app: App,
    setting: Setting,
}

impl Render for LinkFormat {
    fn outcome(&self, page: &mut Page, &Outcome { subject, finding }: &Outcome<'_>) {
        let Some(puzzle) = subject.puzzle.filter(|_| !matches!(finding, Finding::Invalid(_)))
        else {
            return push_line(&mut page.text, finding.status().words());
        };
        let place = if subject.source.is_some() { format!("{subject}: ") } else { String::new() };
        let link = subject.title.into_iter().fold(Link::new(puzzle), Link::title);
        let link = subject.author.into_iter().fold(link, Link::author);
        let written = link.to_solved(self.app, || {
            let solution = finding.only_solution(puzzle, &self.setting.solver(PATIENCE));
            if let Err(Unsolved::Cancelled { .. }) = solution {
                let why = "as none was proved the only one in time";
                page.message(format_args!("{place}warning: the link has no solution in it, {why}"));
            }
            solution.ok()
        });
        match written {
            Ok(link) => push_line(&mut page.text, link),
            Err(part) => {
                page.error(format_args!("{place}{} cannot state this: {part}", self.app));
                push_line(&mut page.text, "invalid");
            }
        }
    }

    fn tells_of_other_solutions(&self) -> bool {
        self.describes_puzzles()
    }

    fn describes_puzzles(&self) -> bool {
        self.app != App::Iss
    }
}
