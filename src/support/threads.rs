//! The same work on several threads.
//!
//! If the system has no thread to spare, those that run will do. So the work should take its tasks
//! from a common queue.

use std::{
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread::{self, Scope},
};

/// Work for a thread. It calls its argument to start the next thread, if there is to be one.
type ThreadWork<'a> = &'a (dyn Fn(&mut dyn FnMut()) + Sync);

/// Locks even after another thread has panicked, as that panic reaches the caller by itself.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shares `tasks` among up to `threads` threads. Each runs `work` once, with an iterator that gives
/// it the next task that no other has taken. Returns what each thread gave.
pub(crate) fn share_out<Task: Sync, T: Send>(
    tasks: &[Task],
    threads: usize,
    work: impl Fn(&mut dyn Iterator<Item = &Task>) -> T + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let take = || tasks.get(next.fetch_add(1, Relaxed));
    on_threads(threads.min(tasks.len()), || work(&mut std::iter::from_fn(take)))
}

/// Runs `work` on up to `threads` threads, this one included, and returns what each gave.
pub(crate) fn on_threads<T: Send>(threads: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
    let results = Mutex::new(Vec::new());
    on_threads_in_turn(threads, &|start_next| {
        start_next();
        let result = work();
        lock(&results).push(result);
    });
    results.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on this thread, and on up to `threads` in all as each starts the next.
pub(crate) fn on_threads_in_turn(threads: usize, work: ThreadWork<'_>) {
    fn run<'a>(scope: &'a Scope<'a, '_>, mut threads: usize, work: ThreadWork<'a>) {
        work(&mut || {
            if let threads @ 2.. = std::mem::take(&mut threads) {
                _ = thread::Builder::new()
                    .spawn_scoped(scope, move || run(scope, threads - 1, work));
            }
        });
    }
    thread::scope(|scope| run(scope, threads, work));
}
