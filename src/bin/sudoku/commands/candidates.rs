//! `sudoku candidates`.

use sudoku_search::{Board, Shape, ask};

use super::Subcommand;
use crate::{
    options::{Inputs, Options},
    outcome::{Answers, Finding, Subject},
    output::Exit,
    session::Session,
    worksheet::Worksheet,
};

/// Show the digits that each cell takes in some solution
#[derive(clap::Args)]
pub(super) struct Candidates {
    #[command(flatten)]
    inputs: Inputs,
    /// Show only what the placed digits rule out: the pencil marks that a player starts from
    #[arg(long)]
    plain: bool,
}

impl Subcommand for Candidates {
    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let session = Session::start(options, Answers::Puzzles)?;
        Ok(session.each_job(&self.inputs, &|job, outlet| {
            let boards = job.batch.boards();
            if self.plain {
                for (index, board) in boards.iter().enumerate() {
                    let marked = as_marks(&Worksheet::new(board).with_pencil_marks());
                    let subject = Subject { puzzle: Some(&marked), ..job.subject(index) };
                    session.report.finding(
                        outlet,
                        &subject,
                        Finding::Puzzle { solution: None, is_minimal: None },
                    );
                }
                return;
            }
            outlet.answer(&ask::Candidates, boards, |page, index, answer| {
                let subject = job.subject(index);
                let marked = answer.map(as_marks);
                let subject =
                    Subject { puzzle: marked.as_ref().ok().or(subject.puzzle), ..subject };
                let finding = Finding::Puzzle { solution: None, is_minimal: None };
                session.report.answer(page, &subject, answer.map(|_| finding));
            });
        }))
    }
}

/// A 9x9 is written as pencil marks even if every cell is settled.
fn as_marks(narrowed: &Board) -> Board {
    let mut marked = narrowed.clone();
    for (cell, digit) in narrowed.clues().filter(|_| narrowed.shape() == Shape::CLASSIC) {
        // The cell is one of its own.
        let _ = marked.restrict(cell, digit.into());
    }
    marked
}
