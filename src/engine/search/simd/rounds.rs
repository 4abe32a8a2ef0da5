//! One long search on all the lanes, with its solutions in the order that one lane would give.
//!
//! A search that is stopped leaves a list of branches, in order. Each round gives the first of those
//! a lane and a few guesses each, and puts in their place what they found and what they left.

use std::ops::ControlFlow;

use super::lanes::{Batch, Branches};
use super::layout::Grid;
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End, Meter, Report};
use crate::engine::handler::Handler;

/// Several for each lane, so that few are idle at the end of a round.
const BRANCHES: usize = 256;
const GUESSES: u64 = 40;

enum Piece {
    Found(Vec<Board>),
    Branch(Box<Grid>),
}

/// Keeps every solution of a branch.
#[derive(Clone, Default)]
pub(super) struct Keep(Vec<Board>);

impl Handler for Keep {
    #[inline(always)]
    fn offer(&mut self, solution: impl FnOnce() -> Board) -> ControlFlow<()> {
        self.0.push(solution());
        ControlFlow::Continue(())
    }
}

/// Searches the `branches`, of which the last comes first. `search` does one round.
pub(super) fn run(
    branches: &[Grid],
    meter: &mut Meter<'_>,
    search: &mut dyn FnMut(Batch<'_, Keep>),
    found: &mut dyn FnMut(&Board) -> ControlFlow<()>,
) -> ControlFlow<End> {
    let as_piece = |&grid: &Grid| Piece::Branch(Box::new(grid));
    let mut pieces: Vec<_> = branches.iter().map(as_piece).collect();
    let (mut kept, mut spare) = (vec![Keep::default(); BRANCHES], Vec::new());
    let (mut starts, mut left) = (Vec::new(), vec![Vec::new(); BRANCHES]);
    let (budget, mut is_thrashing) = (Budget::unlimited().guesses(GUESSES), true);
    loop {
        while let Some(Piece::Found(mut solutions)) =
            pieces.pop_if(|piece| matches!(piece, Piece::Found(_)))
        {
            solutions.iter().try_for_each(&mut *found).map_break(|()| End::Stopped)?;
            solutions.clear();
            spare.push(solutions);
        }
        if pieces.is_empty() {
            return ControlFlow::Continue(());
        } else if meter.is_spent() {
            return ControlFlow::Break(End::Cancelled);
        }

        starts.clear();
        let mut taken = Vec::new();
        while let Some(piece) = pieces.pop_if(|_| starts.len() < BRANCHES) {
            if let Piece::Branch(grid) = &piece {
                starts.push(**grid);
            }
            taken.push(piece);
        }
        let mut reports = vec![Ok(Report { end: End::Finished, guesses: 0 }); starts.len()];
        let branches = Some(Branches { starts: &starts, left: &mut left, is_thrashing });
        search(Batch {
            boards: &[],
            branches,
            handlers: &mut kept,
            reports: &mut reports,
            budget: &budget,
        });
        let guesses = reports.iter().flatten().map(|report| report.guesses).sum();
        meter.add_guesses(guesses);
        is_thrashing = 16 * (kept.iter().map(|kept| kept.0.len() as u64).sum::<u64>()) < guesses;

        let mut outcomes = kept.iter_mut().zip(&mut left).take(starts.len());
        for piece in taken.into_iter().rev() {
            match matches!(piece, Piece::Branch(_)).then(|| outcomes.next_back()).flatten() {
                Some((Keep(solutions), left)) => {
                    pieces.extend(left.iter().map(as_piece));
                    left.clear();
                    if !solutions.is_empty() {
                        pieces.push(Piece::Found(std::mem::replace(
                            solutions,
                            spare.pop().unwrap_or_default(),
                        )));
                    }
                }
                None => pieces.push(piece),
            }
        }
    }
}
