//! A session is one run of a subcommand. It holds the solver and the output format, and has the
//! loop that reads jobs, answers them on all threads and writes the answers in order.

use std::{
    ffi::OsString,
    io::{self, IsTerminal, LineWriter},
    num::NonZeroUsize,
    time::Instant,
};

use anyhow::bail;
use clap::ColorChoice;
use sudoku_search::{
    Budget, Shape, Solver, Unsolved,
    ask::Question,
    read,
    search::Simd,
    stream::{Source, Supply},
};

use crate::{
    input::{Job, Jobs},
    interrupt,
    options::{Inputs, Options},
    outcome::{Answers, Finding},
    output::{self, Exit, Outlet, Page, Sink, Status, Totals},
    render::{Book, Setting, write_bare},
    report::Reporter,
    rules::Named,
};

/// More threads than this would only cost memory.
const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(256).unwrap();

pub(crate) struct Session<'a> {
    pub solver: Solver,
    pub report: Reporter,
    /// What one puzzle may cost.
    pub budget: Budget,
    threads: NonZeroUsize,
    options: &'a Options,
    pub sink: &'static Sink,
    start: Instant,
}

impl<'a> Session<'a> {
    pub(crate) fn start(options: &'a Options, answers: Answers) -> anyhow::Result<Self> {
        let made_up = options.rules.iter().find(|name| name.is_made_up());
        if let Some(name) = made_up.filter(|_| answers != Answers::NewPuzzles) {
            bail!(
                "--rules {name} is only for generate; a puzzle to read must state those rules itself"
            );
        }
        let threads = options.threads.or_else(|| std::thread::available_parallelism().ok());
        let threads = threads.unwrap_or(NonZeroUsize::MIN).min(MOST_THREADS);
        let budget = Budget::unlimited().cancel_on(interrupt::flag());
        let budget = options.timeout.into_iter().fold(budget, Budget::timeout);
        if let Some(level) = options.simd.filter(|level| !level.make_default()) {
            bail!("this processor lacks {level}; its best is --simd {}", Simd::new().level());
        }
        let solver =
            Solver::with_threads(threads).strategy(options.strategy).budget(budget.clone());
        let setting = setting(options, answers);
        if setting.book != Book::default()
            && (options.format.name != "html" || !answers.show_grids())
        {
            bail!("--title, --per-page and --solutions are for a sheet of grids in --format html");
        }
        let is_a_line = ["line", "csv", "json"].contains(&options.format.name)
            || options.format.name == "auto" && !setting.is_terminal;
        if options.blank.is_some() && !(is_a_line && answers.are_puzzles()) {
            bail!("--blank is for commands that write puzzles, in --format line, csv or json");
        }
        let render = (options.format.start)(setting)?;
        let has_zero_blanks = options.blank.as_deref() == Some("0");
        let report = Reporter { render, answers, has_zero_blanks };
        interrupt::listen();
        let sink = Sink::start(solver.progress());
        Ok(Self { solver, report, budget, threads, options, sink, start: Instant::now() })
    }

    /// For a command that searches only to settle a doubt, or for a format that describes puzzles.
    pub(crate) fn refuse_idle_timeout(&self) -> anyhow::Result<()> {
        let Options { timeout, as_stated, command, .. } = self.options;
        if timeout.is_some() && *as_stated && !self.report.render.describes_puzzles() {
            bail!("{command} --as-stated has no use for --timeout in this format; leave it out");
        }
        Ok(())
    }

    /// The solver for use within a job, which has only its own thread.
    pub(crate) fn lone_solver(&self) -> Solver {
        self.solver.clone().threads(NonZeroUsize::MIN)
    }

    /// How to read the inputs.
    pub(crate) fn reading(&self) -> read::Options {
        let reading = match &self.options.field {
            Some(name) => self.reading_aside().with_field(name),
            None => self.reading_aside(),
        };
        match &self.report.render {
            render if render.describes_puzzles() => reading.with_titles(),
            render if render.repeats_records() => reading.with_verbatim(),
            _ => reading,
        }
    }

    /// How to read an input that an option names, which `--field` is not about.
    pub(crate) fn reading_aside(&self) -> read::Options {
        let reading = read::Options::new().with_budget(self.budget.clone());
        let reading = if self.options.as_stated { reading.as_stated() } else { reading };
        match (&self.options.shape, self.options.size) {
            _ if self.options.rules.contains(&Named::Samurai) => {
                reading.with_shape(Shape::samurai())
            }
            (Some(shape), _) => reading.with_shape(shape),
            (None, Some(size)) => reading.with_side(size),
            (None, None) => reading,
        }
    }

    pub(crate) fn rules(&self) -> &[Named] {
        &self.options.rules
    }

    /// The inputs of these names, with the rules of `--rules` added to each puzzle.
    pub(crate) fn jobs(&self, names: &[OsString], reading: read::Options) -> Jobs {
        Jobs::new(names, reading, self.options.rules.clone())
    }

    /// Puts a question to every puzzle of the inputs, and reports the `finding` in each answer.
    pub(crate) fn ask<Q: Question>(
        &self,
        inputs: &Inputs,
        question: &Q,
        finding: impl Fn(Result<&Q::Answer, Unsolved>) -> Result<Finding<'_>, Unsolved> + Sync,
    ) -> Exit {
        let is_bare = self.report.render.writes_bare_answers();
        self.each_job(inputs, &|job, outlet| {
            outlet.answer(
                question,
                job.batch.boards(),
                #[inline(always)]
                |page, index, answer| {
                    let symbols = job.batch.symbols(index);
                    // The usual answer of a large batch skips the general way, which takes twice as long.
                    match finding(answer) {
                        Ok(finding) if is_bare && write_bare(&mut page.text, finding, symbols) => {
                            page.totals.count(Status::Solved);
                        }
                        _ => self.report.answer(page, &job.subject(index), finding(answer)),
                    }
                },
            );
        })
    }

    /// Reads the inputs, and has the puzzles of each job answered.
    pub(crate) fn each_job(
        &self,
        inputs: &Inputs,
        answer: &(dyn Fn(&Job, &mut Outlet<'_, '_>) + Sync),
    ) -> Exit {
        let jobs = self.jobs(&inputs.names, self.reading());
        let work = |job: &Job, outlet: &mut Outlet<'_, '_>| {
            self.report.start_of(outlet, job);
            answer(job, outlet);
            self.report.error_of(outlet, job);
        };
        self.run(jobs, work)
    }

    /// Runs any jobs on all threads, and writes their pages in order.
    pub(crate) fn run<S: Source>(
        &self,
        source: S,
        work: impl Fn(&S::Job, &mut Outlet<'_, '_>) + Sync,
    ) -> Exit {
        self.begin();
        self.solver.stream(UntilInterrupted(source), work, |page| self.sink.deliver(page));
        self.finish()
    }

    /// Writes what comes before the first page.
    pub(crate) fn begin(&self) {
        let mut page = Page::default();
        self.report.render.header(&mut page.text);
        self.sink.deliver(&mut page);
    }

    /// Writes what comes after the last page.
    pub(crate) fn finish(&self) -> Exit {
        let (totals, figures) = self.sink.finish();
        self.report.render.footer(&mut LineWriter::new(self.sink), &totals, &figures);
        if self.options.stats {
            output::write_error(&self.stats(&totals));
        }
        totals.exit
    }

    fn stats(&self, totals: &Totals) -> String {
        let records = totals.records();
        let seconds = self.start.elapsed().as_secs_f64();
        let rows = [
            ("puzzles", records.to_string()),
            ("outcomes", totals.outcomes()),
            ("guesses", self.solver.progress().guesses().to_string()),
            ("time", format!("{seconds:.3} s")),
            ("rate", format!("{:.0} puzzles/s", records as f64 / seconds)),
            ("strategy", self.options.strategy.to_string()),
            ("simd", Simd::new().level().to_string()),
            ("threads", self.threads.to_string()),
        ];
        let obeyed = rows.iter().filter(|(name, _)| !self.options.ignored.contains(name));
        let cells =
            ("cells", format!("{} right of {} open", totals.cells_right, totals.cells_open));
        obeyed
            .chain((totals.cells_open > 0).then_some(&cells))
            .map(|(name, value)| format!("{name:<10}{value}\n"))
            .collect()
    }
}

/// A source that ends at Ctrl-C. That breaks off a read, which is no fault of the input.
pub(crate) struct UntilInterrupted<S>(pub(crate) S);

impl<S: Source> Source for UntilInterrupted<S> {
    type Job = S::Job;

    fn fill(&mut self, job: &mut S::Job, most: usize) -> Supply {
        let supply = self.0.fill(job, most);
        if interrupt::has_come() { Supply::Ended } else { supply }
    }

    fn claim(&mut self, job: &mut S::Job, most: usize) -> Supply {
        let supply = self.0.claim(job, most);
        if interrupt::has_come() { Supply::Ended } else { supply }
    }

    fn finish(job: &mut S::Job, work: &mut dyn FnMut(&S::Job)) {
        S::finish(job, work);
    }
}

fn setting(options: &Options, answers: Answers) -> Setting {
    let is_terminal = io::stdout().is_terminal();
    let has_colour = match options.color {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => {
            is_terminal
                && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
        }
    };
    let columns =
        terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
    let width = columns.map_or(100, |columns| columns.max(30));
    let shows_messages = io::stderr().is_terminal();
    let timeout = options.timeout;
    Setting {
        answers,
        command: options.command,
        has_colour,
        is_terminal,
        width,
        shows_messages,
        timeout,
        book: options.book(),
    }
}
