//! One run: what every subcommand is given, and the pipeline that they share.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use sudoku_search::batch::Supply;
use sudoku_search::read::Options;
use sudoku_search::search::SimdLevel;
use sudoku_search::{Budget, Shape, batch};

use crate::args::Common;
use crate::input::{Job, Jobs};
use crate::interrupt;
use crate::output::{self, Exit, Outlet, Page, Printer, Sink};
use crate::strategy::{self, Strategy};

/// More threads than this would only cost memory.
const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(256).unwrap();

pub(crate) struct Session {
    pub(crate) printer: Printer,
    pub(crate) strategy: Strategy,
    pub(crate) threads: NonZeroUsize,
    pub(crate) options: Options,
    /// What `--box` or `--size` says.
    pub(crate) shape: Option<Shape>,
    sink: &'static Sink,
    timeout: Option<Duration>,
    /// For `--stats`: the start, and the vector level.
    stats: Option<(Instant, SimdLevel)>,
}

impl Session {
    pub(crate) fn start(args: &Common) -> anyhow::Result<Self> {
        let kernel = strategy::kernel(args.simd)?;
        interrupt::listen();
        let threads = args.threads.or_else(|| std::thread::available_parallelism().ok());
        let options = match (args.shape, args.size) {
            (Some(shape), _) => Options::new().with_shape(shape),
            (None, Some(size)) => Options::new().with_side(size.side()),
            (None, None) => Options::new(),
        };
        Ok(Self {
            printer: Printer::new(args.format, args.color),
            stats: args.stats.then(|| (Instant::now(), kernel.level())),
            strategy: Strategy::new(args.strategy, kernel),
            threads: threads.unwrap_or(NonZeroUsize::MIN).min(MOST_THREADS),
            options,
            shape: args.shape.or(args.size),
            sink: Sink::start(),
            timeout: args.timeout,
        })
    }

    /// What one puzzle may cost.
    pub(crate) fn budget(&self) -> Budget {
        self.budget_after(Duration::ZERO)
    }

    /// What a puzzle may still cost, having taken `spent`.
    pub(crate) fn budget_after(&self, spent: Duration) -> Budget {
        let budget = Budget::unlimited().cancel_on(interrupt::flag());
        match self.timeout {
            Some(timeout) => budget.timeout(timeout.saturating_sub(spent)),
            None => budget,
        }
    }

    pub(crate) fn has_timeout(&self) -> bool {
        self.timeout.is_some()
    }

    /// Reads the inputs, and has each job's puzzles answered by a function that `new_worker`
    /// makes for each thread.
    pub(crate) fn answer_inputs<W>(
        &self,
        names: &[OsString],
        new_worker: impl Fn() -> W + Sync,
    ) -> Exit
    where
        W: FnMut(&Job, &mut Outlet<'_, '_>),
    {
        let mut jobs = Jobs::new(names, self.options);
        let with_errors = || {
            let mut answer = new_worker();
            move |job: &Job, page: &mut Outlet<'_, '_>| {
                answer(job, page);
                self.report_error(job, page);
            }
        };
        self.run(|job, most| jobs.fill(job, most), with_errors)
    }

    /// Answers the error that ends `job`, if there is one.
    pub(crate) fn report_error(&self, job: &Job, page: &mut Page) {
        let is_first = job.records_before == 0 && job.batch.is_empty();
        if let Some(error) = &job.error {
            self.printer.unreadable(page, &job.source, error, is_first);
        }
    }

    /// Runs any jobs on all threads, and writes their pages in order.
    pub(crate) fn run<J: Default, W>(
        &self,
        mut fill: impl FnMut(&mut J, usize) -> Supply + Send,
        new_worker: impl Fn() -> W + Sync,
    ) -> Exit
    where
        W: FnMut(&J, &mut Outlet<'_, '_>),
    {
        let mut header = Page::default();
        self.printer.header(&mut header);
        self.sink.deliver(&mut header);
        let fill = |job: &mut J, most| match fill(job, most) {
            // Ctrl-C breaks off a read, which is no fault of the input.
            _ if interrupt::has_come() => Supply::Ended,
            supply => supply,
        };
        batch::run(self.threads, fill, new_worker, |page| self.sink.deliver(page));
        let tally = self.sink.finish();
        if let Some((start, level)) = self.stats {
            let Self { strategy, threads, .. } = self;
            let summary = tally.summary(start.elapsed());
            output::write_error(&format!(
                "{summary}strategy  {strategy}\nsimd      {level}\nthreads   {threads}\n"
            ));
        }
        tally.exit
    }
}
