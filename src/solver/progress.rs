//! How far a solver has got, for another thread to show.

use std::{
    sync::{
        Arc, Mutex, Weak,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    time::Duration,
};

use crate::{engine::count::Subtotal, support::threads::lock};

/// A view of the work of a [`Solver`](super::Solver) and its clones, which any thread may read.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Gauges>);

#[derive(Debug, Default)]
struct Gauges {
    guesses: AtomicU64,
    /// The total of the latest long count or list, for as long as it runs.
    listed: Mutex<Weak<AtomicU64>>,
    /// The subtotal of the latest long count that does not list.
    summed: Mutex<Weak<Subtotal>>,
}

impl Progress {
    /// The guesses of all the searches that have ended.
    pub fn guesses(&self) -> u64 {
        self.0.guesses.load(Relaxed)
    }

    /// What a long count or list has found so far; `None` if none is running.
    pub fn solutions(&self) -> Option<u128> {
        let listed = lock(&self.0.listed).upgrade().map(|total| total.load(Relaxed).into());
        listed.or_else(|| Some(lock(&self.0.summed).upgrade()?.solutions()))
    }

    /// The share of a long count that is done, from 0 to 1, and the time that the rest will take.
    /// `None` unless a count is running whose work is known in advance.
    pub fn forecast(&self) -> Option<(f64, Duration)> {
        lock(&self.0.summed).upgrade()?.forecast()
    }

    /// Adds the guesses of a search of your own.
    #[doc(hidden)]
    pub fn add_guesses(&self, guesses: u64) {
        self.0.guesses.fetch_add(guesses, Relaxed);
    }

    /// Runs a count, and meanwhile shows the total that it keeps.
    pub(super) fn counting<T>(&self, count: impl FnOnce(&AtomicU64) -> T) -> T {
        let total = Arc::default();
        *lock(&self.0.listed) = Arc::downgrade(&total);
        count(&total)
    }

    /// Shows a sum for as long as it exists.
    pub(super) fn show(&self, subtotal: &Arc<Subtotal>) {
        *lock(&self.0.summed) = Arc::downgrade(subtotal);
    }
}
