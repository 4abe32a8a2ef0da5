//! Jobs finish in any order, but their output must not. An early output is parked here until its
//! turn comes, and if too many are parked, their threads wait.

use std::{
    ops::{Deref, DerefMut},
    sync::{
        Condvar, Mutex, MutexGuard,
        atomic::{AtomicBool, Ordering},
    },
};

use crate::support::threads::lock;

pub(super) struct Delivery<'a, Output> {
    /// It is called only while the queue is locked.
    deliver: &'a (dyn Fn(&mut Output) + Sync),
    turn_changed: Condvar,
    /// How many finished outputs may wait for a slow job before their threads wait too.
    most_parked: usize,
    /// A thread has panicked, so its turn will never pass.
    has_failed: AtomicBool,
    queue: Mutex<Queue<Output>>,
}

struct Queue<Output> {
    /// The job whose output goes next.
    turn: u64,
    /// The outputs of later jobs, each with the number of its job.
    parked: Vec<(u64, Output)>,
    spare: Vec<Output>,
    /// Waking nobody still costs a system call.
    sleepers: usize,
}

impl<'a, Output> Delivery<'a, Output> {
    pub(super) fn new(deliver: &'a (dyn Fn(&mut Output) + Sync), most_parked: usize) -> Self {
        let queue = Queue { turn: 0, parked: Vec::new(), spare: Vec::new(), sleepers: 0 };
        let (turn_changed, has_failed) = Default::default();
        Self { deliver, queue: Mutex::new(queue), turn_changed, most_parked, has_failed }
    }

    pub(super) fn has_failed(&self) -> bool {
        self.has_failed.load(Ordering::Relaxed)
    }

    /// The queue once it `is_ready`; `None` if it never will be.
    fn wait_until(
        &self,
        is_ready: impl Fn(&Queue<Output>) -> bool,
    ) -> Option<MutexGuard<'_, Queue<Output>>> {
        let mut queue = self.queue.lock().ok()?;
        while !is_ready(&queue) && !self.has_failed() {
            queue.sleepers += 1;
            queue = self.turn_changed.wait(queue).ok()?;
            queue.sleepers -= 1;
        }
        (!self.has_failed()).then_some(queue)
    }
}

/// The output of the job in hand, to which it dereferences.
pub(crate) struct Slot<'a, Output> {
    order: &'a Delivery<'a, Output>,
    job: u64,
    output: Output,
}

impl<'a, Output: Default> Slot<'a, Output> {
    pub(super) fn new(order: &'a Delivery<'a, Output>) -> Self {
        Self { order, job: 0, output: Output::default() }
    }

    pub(super) fn open(&mut self, job: u64) {
        self.job = job;
    }

    /// Waits until every earlier job has been delivered, and delivers the output so far.
    /// A job that writes a lot calls this to keep its memory small.
    pub(crate) fn flush(&mut self) {
        match self.order.wait_until(|queue| queue.turn == self.job) {
            Some(_queue) => (self.order.deliver)(&mut self.output),
            None => self.output = Output::default(),
        }
    }

    /// Whether [`flush`](Self::flush) would go ahead without waiting.
    pub(super) fn has_turn(&self) -> bool {
        self.order.queue.try_lock().is_ok_and(|queue| queue.turn == self.job)
    }

    pub(super) fn close(&mut self) {
        let has_room = |queue: &Queue<Output>| queue.parked.len() < self.order.most_parked;
        let ready = self.order.wait_until(|queue| queue.turn == self.job || has_room(queue));
        let Some(mut guard) = ready else { return };
        let queue = &mut *guard;
        if queue.turn != self.job {
            let spare = queue.spare.pop().unwrap_or_default();
            queue.parked.push((self.job, std::mem::replace(&mut self.output, spare)));
            return;
        }
        (self.order.deliver)(&mut self.output);
        queue.turn += 1;
        while let Some(next) = queue.parked.iter().position(|&(job, _)| job == queue.turn) {
            let (_, mut output) = queue.parked.swap_remove(next);
            (self.order.deliver)(&mut output);
            queue.spare.push(output);
            queue.turn += 1;
        }
        if queue.sleepers > 0 {
            self.order.turn_changed.notify_all();
        }
    }
}

/// Lets the other threads end if this one panics, so that the panic reaches the caller.
impl<Output> Drop for Slot<'_, Output> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let _queue = lock(&self.order.queue);
            self.order.has_failed.store(true, Ordering::Relaxed);
            self.order.turn_changed.notify_all();
        }
    }
}

impl<Output> Deref for Slot<'_, Output> {
    type Target = Output;

    fn deref(&self) -> &Output {
        &self.output
    }
}

impl<Output> DerefMut for Slot<'_, Output> {
    fn deref_mut(&mut self) -> &mut Output {
        &mut self.output
    }
}
