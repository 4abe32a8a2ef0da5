//! Many puzzles on many threads, in order and in bounded memory; and one large count on all of them.
//!
//! The threads take turns to fill a job from the input. Each does its job alone, and hands the output
//! to a queue, which delivers it once all the earlier jobs have been delivered.

mod count;
mod cover;
mod order;
mod share;
mod source;

use std::{
    num::NonZeroUsize,
    sync::Mutex,
    time::{Duration, Instant},
};

use self::order::Delivery;
use crate::support::threads::{lock, on_threads_in_turn};

pub(crate) use self::count::{Counted, can_relabel, count_with};
pub(crate) use self::cover::{count_covers, list_covers};
pub(crate) use self::order::Slot;
pub(crate) use self::share::Wanted;
pub(crate) use self::source::{Gathered, OneByOne};
pub use self::source::{Source, Supply};

/// Enough puzzles that the lanes of a vector seldom idle, and few enough to stay in the cache.
const LARGEST_JOB: f32 = 2048.0;
/// Under one puzzle, so that after slow ones it takes a few quick ones for jobs to grow again.
const SMALLEST_JOB: f32 = 1.0 / 64.0;
/// A job that takes longer holds up the answers after it.
const SLOWEST_JOB: Duration = Duration::from_millis(20);
/// With other threads, the last job also leaves them idle.
const SLOWEST_SHARED_JOB: Duration = Duration::from_millis(5);

/// Runs the jobs of `source` on up to `threads` threads, this one included. `work` does a job, and
/// `deliver` takes each job's output in order, and leaves it empty to be used again.
pub(crate) fn run<Job: Default, Output: Default + Send>(
    threads: NonZeroUsize,
    source: &mut dyn Source<Job = Job>,
    work: &(dyn Fn(&mut Job, &mut Slot<'_, Output>) + Sync),
    deliver: &mut (dyn FnMut(&mut Output) + Send),
) {
    let deliver = Mutex::new(deliver);
    let deliver = |output: &mut Output| lock(&deliver)(output);
    let pool = Pool {
        intake: Mutex::new(Intake { source, jobs: 0, has_ended: false }),
        order: &Delivery::new(&deliver, threads.get().saturating_mul(2).min(32)),
        work,
        slowest_job: if threads.get() > 1 { SLOWEST_SHARED_JOB } else { SLOWEST_JOB },
    };
    on_threads_in_turn(threads.get(), &|start_next| pool.work(start_next));
}

/// The source, and how far it has got.
struct Intake<'a, Job> {
    source: &'a mut dyn Source<Job = Job>,
    jobs: u64,
    has_ended: bool,
}

/// What the threads of a run share.
struct Pool<'a, Job, Output> {
    intake: Mutex<Intake<'a, Job>>,
    order: &'a Delivery<'a, Output>,
    work: &'a (dyn Fn(&mut Job, &mut Slot<'_, Output>) + Sync),
    slowest_job: Duration,
}

impl<Job: Default, Output: Default + Send> Pool<'_, Job, Output> {
    /// A thread starts the next only once it has a job, so a short input starts few.
    fn work(&self, start_next_thread: &mut dyn FnMut()) {
        let mut slot = Slot::new(self.order);
        let mut job = Job::default();
        let mut size = 1.0_f32;
        while let Some((number, supply)) = self.next_job(&mut job, (size as usize).max(1)) {
            if number > 0 || supply == Supply::More {
                start_next_thread();
            }
            let start = Instant::now();
            slot.open(number);
            (self.work)(&mut job, &mut slot);
            let room = self.slowest_job.div_duration_f32(start.elapsed()).min(8.0);
            size = (size * room).clamp(SMALLEST_JOB, LARGEST_JOB);
            slot.close();
        }
    }

    fn next_job(&self, job: &mut Job, size: usize) -> Option<(u64, Supply)> {
        let mut intake = self.intake.lock().ok()?;
        let has_ended = intake.has_ended || self.order.has_failed();
        let supply = if has_ended { Supply::Ended } else { intake.source.claim(job, size) };
        intake.has_ended = supply == Supply::Ended;
        intake.jobs += 1;
        (!intake.has_ended).then_some((intake.jobs - 1, supply))
    }
}
