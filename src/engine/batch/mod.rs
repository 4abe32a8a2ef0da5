//! Many puzzles on many threads, in order and in bounded memory; and one large count on all of them.
//!
//! The threads take turns to fill a job from the input. Each does its job alone, and hands the output
//! to a queue, which delivers it once all the earlier jobs have been delivered.

mod count;
mod cover;
mod order;
mod share;

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::time::{Duration, Instant};

pub use self::count::{Counted, SharedCount, count};
pub(crate) use self::count::{can_relabel, count_with};
pub use self::cover::{count_covers, list_covers};
use self::order::Delivery;
pub use self::order::Outlet;
pub(crate) use self::share::Wanted;
use crate::support::threads::on_threads_in_turn;

/// Enough puzzles that the lanes of a vector seldom idle, and few enough to stay in the cache.
const LARGEST_JOB: f32 = 2048.0;
/// Under one puzzle, so that after slow ones it takes a few quick ones for jobs to grow again.
const SMALLEST_JOB: f32 = 1.0 / 64.0;
/// A job that takes longer holds up the answers after it.
const SLOWEST_JOB: Duration = Duration::from_millis(20);
/// With other threads, the last job also leaves them idle.
const SLOWEST_SHARED_JOB: Duration = Duration::from_millis(5);

/// What a source of jobs has to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Supply {
    /// It has filled the job, and has more.
    More,
    /// It has filled the job with all that it has for now. If that was the first job, no other
    /// thread is started yet, which spares a lone puzzle a millisecond.
    AllForNow,
    /// It has no job, and will have none.
    Ended,
}

/// Runs jobs on up to `threads` threads, this one included, and delivers their output in order.
///
/// - `fill` refills a job with at most the given number of puzzles, which follows how long the
///   jobs take.
/// - `new_worker` makes, once for each thread, the function that does a job.
/// - `deliver` takes each job's output, and leaves it empty to be used again.
///
/// ```
/// use std::num::NonZeroUsize;
/// use sudoku_search::batch::{self, Outlet, Supply};
/// use sudoku_search::read::{Batch, Reader};
/// use sudoku_search::{Budget, Count, Search, search::Auto};
///
/// let mut reader = Reader::new("..2./...1/.1../4...\n..../..../..../....\n".as_bytes());
/// let mut counts = Vec::new();
/// batch::run(
///     NonZeroUsize::new(2).unwrap(),
///     |job: &mut Batch, most| match reader.read_batch(job, most) {
///         Ok(()) if !job.is_empty() => Supply::More,
///         _ => Supply::Ended,
///     },
///     || {
///         let mut search = Auto::new();
///         move |job: &Batch, out: &mut Outlet<'_, '_, Vec<u64>>| {
///             let mut handlers = vec![Count::new(); job.len()];
///             search.search_batch(job.boards(), &mut handlers, &Budget::unlimited());
///             out.extend(handlers.iter().map(Count::get));
///         }
///     },
///     |out| counts.append(out),
/// );
/// assert_eq!(counts, [2, 288]);
/// ```
pub fn run<Job, Output, Worker>(
    threads: NonZeroUsize,
    mut fill: impl FnMut(&mut Job, usize) -> Supply + Send,
    new_worker: impl Fn() -> Worker + Sync,
    mut deliver: impl FnMut(&mut Output) + Send,
) where
    Job: Default,
    Output: Default + Send,
    Worker: FnMut(&Job, &mut Outlet<'_, '_, Output>),
{
    let pool = Pool {
        source: Mutex::new(JobSource { fill: &mut fill, jobs: 0, has_ended: false }),
        order: Delivery::new(&mut deliver, threads.get().saturating_mul(2).min(32)),
        new_worker: &|| Box::new(new_worker()),
        slowest_job: if threads.get() > 1 { SLOWEST_SHARED_JOB } else { SLOWEST_JOB },
    };
    on_threads_in_turn(threads.get(), &|start_next| pool.work(start_next));
}

struct JobSource<'a, Job> {
    fill: &'a mut (dyn FnMut(&mut Job, usize) -> Supply + Send),
    jobs: u64,
    has_ended: bool,
}

/// The function that does a job. It is boxed so that the pool is not compiled again for each one.
type AnyWorker<'a, Job, Output> = Box<dyn FnMut(&Job, &mut Outlet<'_, '_, Output>) + 'a>;

/// What the threads of a run share.
struct Pool<'a, 'worker, Job, Output> {
    source: Mutex<JobSource<'a, Job>>,
    order: Delivery<'a, Output>,
    new_worker: &'a (dyn Fn() -> AnyWorker<'worker, Job, Output> + Sync),
    slowest_job: Duration,
}

impl<Job: Default, Output: Default + Send> Pool<'_, '_, Job, Output> {
    /// A thread starts the next only once it has a job, so a short input starts few.
    fn work(&self, start_next_thread: &mut dyn FnMut()) {
        let mut outlet = Outlet::new(&self.order);
        let (mut job, mut worker, mut size) = (Job::default(), None, 1.0_f32);
        while let Some((number, supply)) = self.next_job(&mut job, (size as usize).max(1)) {
            if number > 0 || supply == Supply::More {
                start_next_thread();
            }
            let start = Instant::now();
            outlet.open(number);
            worker.get_or_insert_with(self.new_worker)(&job, &mut outlet);
            let room = self.slowest_job.div_duration_f32(start.elapsed()).min(8.0);
            size = (size * room).clamp(SMALLEST_JOB, LARGEST_JOB);
            outlet.close();
        }
    }

    fn next_job(&self, job: &mut Job, size: usize) -> Option<(u64, Supply)> {
        let mut source = self.source.lock().ok()?;
        let has_ended = source.has_ended || self.order.has_failed();
        let supply = if has_ended { Supply::Ended } else { (source.fill)(job, size) };
        source.has_ended = supply == Supply::Ended;
        source.jobs += 1;
        (!source.has_ended).then_some((source.jobs - 1, supply))
    }
}
