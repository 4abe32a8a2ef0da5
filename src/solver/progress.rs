//! How far a solver has got, for another thread to show.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError, Weak};

/// A view of the work of a [`Solver`](super::Solver) and its clones, which any thread may read.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    guesses: AtomicU64,
    /// The total of the latest long count or list, for as long as it runs.
    solutions: Mutex<Weak<AtomicU64>>,
}

impl Progress {
    /// The guesses of all the searches that have ended.
    pub fn guesses(&self) -> u64 {
        self.0.guesses.load(Relaxed)
    }

    /// What a long count or list has found so far; `None` if none is running.
    pub fn solutions(&self) -> Option<u128> {
        let total = self.0.solutions.lock().unwrap_or_else(PoisonError::into_inner).upgrade()?;
        Some(total.load(Relaxed).into())
    }

    /// Adds the guesses of a search of your own.
    pub fn add_guesses(&self, guesses: u64) {
        self.0.guesses.fetch_add(guesses, Relaxed);
    }

    /// Runs a count of your own, and meanwhile shows the total that it keeps.
    pub fn counting<T>(&self, count: impl FnOnce(&AtomicU64) -> T) -> T {
        let total = Arc::default();
        *self.0.solutions.lock().unwrap_or_else(PoisonError::into_inner) = Arc::downgrade(&total);
        count(&total)
    }
}
