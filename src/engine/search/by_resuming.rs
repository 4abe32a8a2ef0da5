//! The public [`Search`] of each of our strategies follows from its [`Resumable`].

use super::{
    Auto, Backtrack, ExactCover, Propagate, Resumable, Sat, Search, SearchBatch, Simd, Unsupported,
};
use crate::{Board, Budget, Handler, Report};

macro_rules! search_by_resuming {
    ($($strategy:ty),*) => {$(
        impl Search for $strategy {
            fn search_within<H: Handler>(
                &mut self,
                board: &Board,
                handler: &mut H,
                budget: &Budget,
            ) -> Result<Report, Unsupported> {
                self.run(board, handler, budget)
            }

            fn search_batch<H: Handler>(
                &mut self,
                boards: &[Board],
                mut handlers: &mut [H],
                budget: &Budget,
            ) -> Vec<Result<Report, Unsupported>> {
                let handled = &boards[..boards.len().min(handlers.len())];
                let mut batch = SearchBatch::new(handled, &mut handlers, budget);
                self.run_batch(&mut batch);
                batch.reports.resize(boards.len(), Err(Unsupported::NO_HANDLER));
                batch.reports
            }
        }
    )*};
}

search_by_resuming!(Auto, Backtrack, ExactCover, Propagate, Sat, Simd, Box<dyn Resumable>);
