//! A strategy of your own, which a `Solver` then runs on batches and threads.

use std::ops::ControlFlow;

use sudoku_search::search::Unsupported;
use sudoku_search::{Board, Budget, End, Handler, Meter, Report, Search, Solver, ask};

/// Tries every digit in the first blank cell.
#[derive(Clone)]
struct FirstBlank;

fn fill(grid: &Board, handler: &mut impl Handler, meter: &mut Meter) -> ControlFlow<End> {
    if grid.clashes().next().is_some() {
        return ControlFlow::Continue(());
    }
    let Some(cell) = grid.shape().cells().find(|&cell| grid.get(cell).is_none()) else {
        return handler.offer(|| grid.clone()).map_break(|()| End::Stopped);
    };
    meter.guess()?;
    for digit in grid.candidates(cell) {
        let mut next = grid.clone();
        next.set(cell, Some(digit)).expect("the cell and the digit are the grid's own");
        fill(&next, handler, meter)?;
    }
    ControlFlow::Continue(())
}

impl Search for FirstBlank {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        if board.has_rules() {
            return Err(Unsupported::rules_of(board));
        }
        let mut meter = budget.start();
        let flow = fill(board, handler, &mut meter);
        Ok(meter.report(flow))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let puzzles: [Board; 2] = ["..2./...1/.1../4...".parse()?, "1.3./.4.2/.14./4.2.".parse()?];
    let solver = Solver::new().custom_strategy(FirstBlank);
    let counts = solver.answer_all(&ask::Count::new(), &puzzles);
    assert_eq!(counts, [Ok(2), Ok(1)]);
    println!("{counts:?}");
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
