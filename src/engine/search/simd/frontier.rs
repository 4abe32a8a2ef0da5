//! What is left of one search, and how it is spread over the lanes.
//!
//! A search that stops leaves a list of untried branches. If the order of the solutions does not
//! matter, the lanes simply share each branch. If it does, the search goes in rounds. A round gives
//! each of the next branches a lane and a few guesses, and puts in its place the solutions that it
//! found and the branches that it left. That keeps the order that one lane would give.

use std::{collections::VecDeque, ops::ControlFlow};

use super::{
    lanes::{Kernel, Start, Work},
    layout::Packed,
};
use crate::{Board, Budget, Collect, End, Meter, Report, engine::handler::AnyHandler};

/// An ordered search keeps to one lane for so many guesses, as most need no more.
const GUESSES_ALONE: u64 = 500;
/// A round has several branches for each lane, so that few lanes are idle at its end.
const BRANCHES: usize = 256;
const GUESSES_IN_A_ROUND: u64 = 40;

#[derive(Clone, Debug, Default)]
pub(super) struct Frontier {
    /// The next one is last.
    pieces: Vec<Segment>,
    guesses: u64,
    /// Whether the last round found solutions often.
    is_fruitful: bool,
}

#[derive(Clone, Debug)]
enum Segment {
    Found(VecDeque<Board>),
    /// The words of a grid, without the alignment that would double the size of a piece.
    Branch([u32; 32]),
}

fn as_pieces(branches: &[Packed]) -> impl Iterator<Item = Segment> {
    branches.iter().map(|&grid| Segment::Branch(grid.0))
}

impl Frontier {
    /// A search of these branches, of which the last comes first.
    pub(super) fn of(branches: &[Packed]) -> Self {
        Self { pieces: as_pieces(branches).collect(), ..Self::default() }
    }

    pub(super) fn search(
        &mut self,
        kernel: &mut Kernel,
        handler: &mut dyn AnyHandler,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        while let Some(piece) = self.pieces.last_mut() {
            match piece {
                Segment::Found(solutions) => {
                    while let mut next @ Some(_) = solutions.pop_front() {
                        handler.take(&mut || next.take().expect("a solution is built once"))?;
                    }
                    self.pieces.pop();
                }
                Segment::Branch(_) if self.guesses > 0 && meter.is_spent() => {
                    return ControlFlow::Break(End::Cancelled);
                }
                Segment::Branch(_) if self.guesses > GUESSES_ALONE && handler.is_ordered() => {
                    meter.add_guesses(self.run_round(kernel));
                }
                Segment::Branch(branch) => {
                    let branch = Packed(*branch);
                    self.pieces.pop();
                    self.follow(branch, kernel, handler, meter)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Searches one branch, and offers its solutions as they are found.
    fn follow(
        &mut self,
        branch: Packed,
        kernel: &mut Kernel,
        mut handler: &mut dyn AnyHandler,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        let most = if handler.is_ordered() { GUESSES_ALONE - self.guesses } else { u64::MAX };
        let budget = meter.remaining().at_most(most);
        let mut reports = [Ok(Report::FINISHED)];
        let mut untried = Vec::new();
        kernel.run(Work {
            untried: Some(&mut untried),
            may_stop_and_resume: true,
            ..Work::new(
                &mut std::iter::once((0, Start::Branch(&branch))),
                &mut handler,
                &mut reports,
                &budget,
            )
        });
        self.pieces.extend(untried.iter().flat_map(|branches| as_pieces(branches)));
        let Report { end, guesses } = reports[0].unwrap_or(Report::FINISHED);
        self.guesses += guesses;
        meter.add_guesses(guesses);
        if end == End::Stopped { ControlFlow::Break(end) } else { ControlFlow::Continue(()) }
    }

    /// Returns the guesses that the round took.
    fn run_round(&mut self, kernel: &mut Kernel) -> u64 {
        let mut taken = Vec::new();
        let mut branches = Vec::with_capacity(BRANCHES);
        while let Some(piece) = self.pieces.pop_if(|_| branches.len() < BRANCHES) {
            if let Segment::Branch(grid) = &piece {
                branches.push(Packed(*grid));
            }
            taken.push(piece);
        }
        // Growing these lists would take a twentieth of the time of a long list.
        let room = if self.is_fruitful { GUESSES_IN_A_ROUND as usize + 1 } else { 0 };
        let mut found: Vec<_> = branches.iter().map(|_| Collect::with_room(room)).collect();
        let mut untried = Vec::new();
        let mut reports = vec![Ok(Report::FINISHED); branches.len()];
        let budget = Budget::unlimited().guesses(GUESSES_IN_A_ROUND);
        kernel.run(Work {
            untried: Some(&mut untried),
            is_thrashing: !self.is_fruitful,
            ..Work::new(
                &mut branches.iter().map(Start::Branch).enumerate(),
                &mut &mut found[..],
                &mut reports,
                &budget,
            )
        });
        let guesses = reports.iter().flatten().map(|report| report.guesses).sum();
        let solutions: usize = found.iter().map(|found| found.solutions().len()).sum();
        self.is_fruitful = 16 * solutions as u64 >= guesses;

        for piece in taken.into_iter().rev() {
            let Some(own) = found.pop_if(|_| matches!(piece, Segment::Branch(_))) else {
                self.pieces.push(piece);
                continue;
            };
            self.pieces
                .extend(untried.get(found.len()).into_iter().flat_map(|rest| as_pieces(rest)));
            let solutions = own.into_solutions();
            self.pieces.extend((!solutions.is_empty()).then(|| Segment::Found(solutions.into())));
        }
        guesses
    }
}
