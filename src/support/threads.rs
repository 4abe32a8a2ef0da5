//! The same work on several threads.

use std::thread;

/// Runs `work` on up to `threads` threads, this one included, and returns what each gave.
///
/// If the system has no thread to spare, those that run will do, so `work` should take its tasks
/// from a common queue.
pub(crate) fn on_threads<T: Send>(threads: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, &work).ok();
        let helpers: Vec<_> = (1..threads).map_while(spawn).collect();
        let own = work();
        let joined = helpers.into_iter().map(|helper| helper.join());
        let others = joined.map(|end| end.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        others.chain([own]).collect()
    })
}
