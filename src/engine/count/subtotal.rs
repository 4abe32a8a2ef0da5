//! How far a sum has got.

use std::{
    ops::ControlFlow,
    sync::Mutex,
    time::{Duration, Instant},
};

use crate::{engine::handler::continue_if, support::threads::lock};

/// A running total that threads add to, and that others may watch. No term is negative, so the
/// puzzle has at least so many solutions.
#[derive(Debug)]
pub(crate) struct Subtotal {
    limit: Option<u128>,
    start: Instant,
    state: Mutex<Sums>,
}

#[derive(Debug, Default)]
struct Sums {
    solutions: u128,
    steps_done: usize,
    steps: usize,
}

impl Subtotal {
    pub(crate) fn new(limit: Option<u128>) -> Self {
        Self { limit, start: Instant::now(), state: Mutex::default() }
    }

    /// The solutions so far, at most the limit.
    pub(crate) fn solutions(&self) -> u128 {
        lock(&self.state).solutions.min(self.limit.unwrap_or(u128::MAX))
    }

    /// The share of the work that is done and the time that the rest will take, once it has begun.
    pub(crate) fn forecast(&self) -> Option<(f64, Duration)> {
        let Sums { solutions, steps_done, steps } = *lock(&self.state);
        let of_limit = self.limit.map_or(0.0, |limit| solutions as f64 / limit as f64);
        let share = (steps_done as f64 / steps.max(1) as f64).max(of_limit).min(1.0);
        let left = self.start.elapsed().as_secs_f64() * (1.0 - share) / share;
        Some((share, Duration::try_from_secs_f64(left).ok()?))
    }

    pub(super) fn expect_steps(&self, steps: usize) {
        lock(&self.state).steps = steps;
    }

    /// Breaks at the limit.
    pub(super) fn add(&self, solutions: u128, steps: usize) -> ControlFlow<()> {
        let mut state = lock(&self.state);
        state.solutions += solutions;
        state.steps_done += steps;
        continue_if(self.limit.is_none_or(|limit| state.solutions < limit))
    }
}
