//! `sudoku filter` has the solver test each puzzle, and then compares the canonical forms of those
//! that pass. Only `--distinct` has to wait for the earlier jobs.

use std::{
    ffi::OsString,
    sync::{
        Mutex, OnceLock, PoisonError,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
};

use anyhow::ensure;
use itertools::Itertools;
use sudoku_search::{
    Board, Unsolved,
    ask::{self, Criterion, Question},
    collection::{Form, Forms},
    stream,
};

use super::Subcommand;
use crate::{
    criteria::Criteria,
    input::Job,
    interrupt,
    options::{Inputs, Options},
    outcome::{Answers, Finding},
    output::{self, Exit, Outlet, Page, Status},
    session::{Session, UntilInterrupted},
};

/// Print the puzzles that pass every test given
#[derive(clap::Args)]
pub(super) struct Filter {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    criteria: Criteria,
    /// It has exactly one solution
    #[arg(short, long)]
    unique: bool,
    /// It has one solution, and no clue to spare
    #[arg(long)]
    minimal: bool,
    /// No equivalent of it has passed before
    #[arg(long)]
    distinct: bool,
    /// No equivalent of it is in this input
    #[arg(long, value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    exclude: Vec<OsString>,
    /// What those two compare: puzzle or solution
    #[arg(long, value_name = "WHAT", hide_possible_values = true)]
    by: Option<By>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum By {
    #[default]
    Puzzle,
    Solution,
}

impl Subcommand for Filter {
    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let reads_stdin = |names: &[OsString]| names.iter().any(|name| name == "-");
        ensure!(
            !reads_stdin(&self.exclude)
                || !(self.inputs.names.is_empty() || reads_stdin(&self.inputs.names)),
            "standard input cannot be both filtered and excluded; name a file for one of them"
        );
        ensure!(self.criteria.levels.len() < 2, "filter takes one --level");
        ensure!(
            self.by.is_none() || self.distinct || !self.exclude.is_empty(),
            "--by says what --distinct and --exclude compare; add one of them, or leave it out"
        );
        let session = &Session::start(options, Answers::Selection)?;
        let by = self.by.unwrap_or_default();
        let excluded = (!self.exclude.is_empty())
            .then(|| read_forms(session, &self.exclude, by))
            .transpose()?;
        let (mut names, criteria): (Vec<_>, Vec<_>) = self.criteria().unzip();
        names.extend(excluded.as_ref().map(|_| "exclude"));
        names.extend(self.distinct.then_some("distinct"));
        let sieve = Sieve {
            session,
            question: ask::Filter::new(criteria),
            by,
            excluded,
            seen: self.distinct.then(Mutex::default),
            dropped: options.stats.then(|| names.iter().map(|_| AtomicU64::new(0)).collect()),
            tests: names.len(),
            has_passed: false.into(),
        };
        let exit = session.each_job(&self.inputs, &|job, outlet| sieve.sift(job, outlet));
        for (name, dropped) in names.iter().zip(sieve.dropped.iter().flatten()) {
            output::write_error(&format!("dropped   {} by --{name}\n", dropped.load(Relaxed)));
        }
        Ok(if sieve.has_passed.into_inner() { exit } else { exit.worst(Exit::Unsolved) })
    }
}

impl Filter {
    /// Each with the name of its option, the cheapest first.
    fn criteria(&self) -> impl Iterator<Item = (&'static str, Criterion)> {
        let clues = self.criteria.clues.clone().map(|clues| ("clues", Criterion::Clues(clues)));
        let unique = self.unique.then_some(("unique", Criterion::Unique));
        let minimal = self.minimal.then_some(("minimal", Criterion::Minimal));
        [clues, unique, minimal].into_iter().flatten().chain(self.criteria.difficulties())
    }
}

/// Why a puzzle can be neither passed nor dropped.
#[derive(Clone)]
enum Fault {
    Unsolved(Unsolved),
    Refused(String),
}

impl By {
    /// The form of each puzzle, or of its solution.
    fn forms<Output: Default + Send>(
        self,
        puzzles: &[Board],
        outlet: &mut stream::Outlet<'_, '_, Output>,
    ) -> Vec<Result<Form, Fault>> {
        let form = |board: &Board| Form::of(board).map_err(|why| Fault::Refused(why.to_string()));
        let refusal = |what| {
            Fault::Refused(format!("found a puzzle with {what}, expected one for --by solution"))
        };
        match self {
            Self::Puzzle => puzzles.iter().map(form).collect(),
            Self::Solution => answers(&ask::Unique, puzzles, outlet, |solution| match solution {
                Ok(solution) => form(solution),
                Err(Unsolved::NoSolution) => Err(refusal("no solution")),
                Err(Unsolved::Multiple) => Err(refusal("several solutions")),
                Err(unsolved) => Err(Fault::Unsolved(unsolved)),
            }),
        }
    }
}

/// What `keep` makes of each answer. Slow puzzles are spread over the solver's threads.
fn answers<Q: Question, Kept: Send + Sync, Output: Default + Send>(
    question: &Q,
    puzzles: &[Board],
    outlet: &mut stream::Outlet<'_, '_, Output>,
    keep: impl Fn(Result<&Q::Answer, Unsolved>) -> Kept + Sync,
) -> Vec<Kept> {
    let kept = puzzles.iter().map(|_| OnceLock::new()).collect_vec();
    outlet.answer(question, puzzles, |_, index, answer| _ = kept[index].set(keep(answer)));
    kept.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// A puzzle that went unread could leak through, so any fault here ends the run.
fn read_forms(session: &Session<'_>, names: &[OsString], by: By) -> anyhow::Result<Forms> {
    /// The forms of a job or the messages about them, and its warnings.
    type Found = (Vec<Result<Form, String>>, Vec<String>);
    let work = |job: &Job, outlet: &mut stream::Outlet<'_, '_, Found>| {
        outlet.1.extend(job.warnings());
        for (index, form) in by.forms(job.batch.boards(), outlet).into_iter().enumerate() {
            outlet.0.push(form.map_err(|fault| match fault {
                Fault::Unsolved(why) => format!("{}:1: {why}", job.subject(index)),
                Fault::Refused(why) => format!("{}:1: {why}", job.subject(index)),
            }));
        }
        outlet.0.extend(job.batch.error().map(|error| Err(output::located(&job.source, error))));
    };
    let mut forms = Forms::new();
    let mut fault = None;
    let jobs = UntilInterrupted(session.jobs(names, session.reading_aside()));
    session.solver.stream(jobs, work, |(found, warnings)| {
        for warning in warnings.drain(..) {
            output::say(format_args!("{warning}"));
        }
        for form in found.drain(..) {
            match form {
                Ok(form) => _ = forms.insert(form),
                Err(message) => _ = fault.get_or_insert(message),
            }
        }
    });
    match fault.filter(|_| !interrupt::has_come()) {
        Some(message) => {
            anyhow::bail!("{message}; nothing was filtered, as --exclude needs all of its input")
        }
        None => Ok(forms),
    }
}

struct Sieve<'a> {
    session: &'a Session<'a>,
    question: ask::Filter,
    by: By,
    excluded: Option<Forms>,
    seen: Option<Mutex<Forms>>,
    /// How many tests there are. `--exclude` and `--distinct` are the last.
    tests: usize,
    /// How many puzzles each test has dropped, if that is wanted.
    dropped: Option<Vec<AtomicU64>>,
    has_passed: AtomicBool,
}

/// The index of the test that drops a puzzle; `None` if it passes.
type Sifted = Result<Option<usize>, Fault>;

impl Sieve<'_> {
    fn sift(&self, job: &Job, outlet: &mut Outlet<'_, '_>) {
        let boards = job.batch.boards();
        let verdict = |answer: Result<&_, _>| answer.copied().map_err(Fault::Unsolved);
        if self.excluded.is_none() && self.seen.is_none() {
            return outlet.answer(&self.question, boards, |page, index, answer| {
                self.report(page, job, index, verdict(answer));
            });
        }
        let mut verdicts = answers(&self.question, boards, outlet, verdict);
        let left = (0..boards.len()).filter(|&at| matches!(verdicts[at], Ok(None))).collect_vec();
        let puzzles = left.iter().map(|&index| boards[index].clone()).collect_vec();
        let mut forms = left.into_iter().zip(self.by.forms(&puzzles, outlet)).collect_vec();
        forms.retain(|(index, form)| {
            verdicts[*index] = form.clone().map(|form| {
                let is_excluded = self.excluded.as_ref().is_some_and(|all| all.contains(&form));
                is_excluded.then(|| self.tests - 1 - usize::from(self.seen.is_some()))
            });
            matches!(verdicts[*index], Ok(None))
        });
        if let Some(seen) = &self.seen {
            // Which is the first of its kind can be told only after all the earlier jobs.
            outlet.flush();
            let mut seen = seen.lock().unwrap_or_else(PoisonError::into_inner);
            for (index, form) in forms {
                verdicts[index] = form.map(|form| (!seen.insert(form)).then_some(self.tests - 1));
            }
        }
        for (index, verdict) in verdicts.into_iter().enumerate() {
            self.report(outlet, job, index, verdict);
        }
    }

    fn report(&self, page: &mut Page, job: &Job, index: usize, verdict: Sifted) {
        let report = &self.session.report;
        let subject = &job.subject(index);
        match verdict {
            Ok(None) => {
                // Writing for every puzzle would have the threads wait for each other.
                if !self.has_passed.load(Relaxed) {
                    self.has_passed.store(true, Relaxed);
                }
                report.finding(page, subject, Finding::Puzzle { solution: None, is_minimal: None });
            }
            Ok(Some(test)) => {
                if let Some(counts) = &self.dropped {
                    _ = counts[test].fetch_add(1, Relaxed);
                }
                page.totals.count(Status::Dropped);
            }
            Err(Fault::Unsolved(unsolved)) => report.answer(page, subject, Err(unsolved)),
            Err(Fault::Refused(reason)) => report.refusal(page, subject, reason),
        }
    }
}
