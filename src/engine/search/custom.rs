//! A user's own [`Search`], made to look like one of ours.
//!
//! Such a strategy cannot pause, so a puzzle that has to leave its batch starts again. An iterator
//! of solutions cannot do that for each one, so its search runs on a thread and waits there.

use std::{
    cell::RefCell,
    iter::Peekable,
    ops::ControlFlow::{self, Break, Continue},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc,
    },
};

use super::{Resumable, Search, SearchBatch, Unsupported};
use crate::{
    Board, Budget, End, Handler, Meter, Report,
    engine::handler::{AnyHandler, AnyHandlers, continue_if},
};

/// What the thread sends: each solution, and then the report.
type Message = ControlFlow<Result<Report, Unsupported>, Board>;

/// How many solutions the thread may find before they are asked for.
const AHEAD: usize = 256;

pub(crate) struct CustomSearch<S> {
    search: S,
    messages: Option<Peekable<mpsc::IntoIter<Message>>>,
    is_dropped: Arc<AtomicBool>,
}

impl<S> CustomSearch<S> {
    pub(crate) fn new(search: S) -> Self {
        Self { search, messages: None, is_dropped: Arc::default() }
    }
}

impl<S> Drop for CustomSearch<S> {
    fn drop(&mut self) {
        self.is_dropped.store(true, Relaxed);
    }
}

impl<S: Search + Clone + Send + 'static> Resumable for CustomSearch<S> {
    fn start(&mut self, board: &Board, meter: &mut Meter<'_>) -> Result<(), Unsupported> {
        let (sender, receiver) = mpsc::sync_channel(AHEAD);
        let mut search = self.search.clone();
        let board = board.clone();
        let budget = meter.remaining().abandon_on(self.is_dropped.clone());
        // If the thread cannot start, or panics, the report never comes and the search is cancelled.
        _ = std::thread::Builder::new().spawn(move || {
            let mut send = |solution| continue_if(sender.send(Continue(solution)).is_ok());
            _ = sender.send(Break(search.search_within(&board, &mut send, &budget)));
        });
        match self.messages.insert(receiver.into_iter().peekable()).peek() {
            Some(&Break(Err(refusal))) => Err(refusal),
            _ => Ok(()),
        }
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, _: &mut Meter<'_>) -> ControlFlow<End> {
        loop {
            match self.messages.as_mut().and_then(Iterator::next) {
                Some(Continue(solution)) => handler.take(&mut || solution.clone())?,
                Some(Break(Ok(Report { end: End::Finished, .. }))) => return Continue(()),
                _ => return Break(End::Cancelled),
            }
        }
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        None
    }

    fn run(
        &mut self,
        board: &Board,
        mut handler: &mut dyn AnyHandler,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        let mut batch = SearchBatch::new(std::slice::from_ref(board), &mut handler, budget);
        self.run_batch(&mut batch);
        batch.reports[0]
    }

    fn run_batch(&mut self, batch: &mut SearchBatch<'_>) {
        match batch.boards.is_empty() || batch.handlers.get(0).is_ordered() {
            true => run_as::<true>(&mut self.search, batch),
            false => run_as::<false>(&mut self.search, batch),
        }
    }
}

fn run_as<const ORDERED: bool>(search: &mut impl Search, batch: &mut SearchBatch<'_>) {
    let all = &RefCell::new(&mut *batch.handlers);
    let mut handlers: Vec<_> =
        (0..batch.boards.len()).map(|at| OneOf::<ORDERED>(all, at)).collect();
    let reports = search.search_batch(batch.boards, &mut handlers, batch.budget);
    for (place, report) in batch.reports.iter_mut().zip(reports) {
        *place = report;
    }
}

/// The handler at one position of a batch.
struct OneOf<'a, 'b, 'c, const ORDERED: bool>(&'a RefCell<&'b mut (dyn AnyHandlers + 'c)>, usize);

impl<const ORDERED: bool> Handler for OneOf<'_, '_, '_, ORDERED> {
    const ORDERED: bool = ORDERED;

    fn offer(&mut self, solution: impl FnOnce() -> Board) -> ControlFlow<()> {
        let solution = std::cell::LazyCell::new(solution);
        self.0.borrow_mut().get(self.1).take(&mut || (*solution).clone()).map_break(drop)
    }
}
