//! `sudoku filter` has the solver test each puzzle, and then compares the canonical forms of those
//! that pass. Only `--distinct` has to wait for the earlier jobs.

use std::ffi::OsString;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use anyhow::ensure;
use sudoku_search::ask::{self, Criterion};
use sudoku_search::batch;
use sudoku_search::collection::{CanonError, Form, Forms};
use sudoku_search::{Board, Unsolved};

use super::Subcommand;
use crate::criteria::Criteria;
use crate::input::Job;
use crate::interrupt;
use crate::options::{Inputs, Options};
use crate::outcome::{Answers, Finding};
use crate::output::{self, Exit, Outlet, Status};
use crate::session::Session;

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
}

impl Subcommand for Filter {
    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let reads_stdin = |names: &[OsString]| names.iter().any(|name| name == "-");
        ensure!(
            !reads_stdin(&self.exclude)
                || !(self.inputs.names.is_empty() || reads_stdin(&self.inputs.names)),
            "standard input cannot be both filtered and excluded; name a file for one of them"
        );
        let session = &Session::start(options, Answers::Selection)?;
        let excluded =
            (!self.exclude.is_empty()).then(|| read_forms(session, &self.exclude)).transpose()?;
        let (mut names, criteria): (Vec<_>, Vec<_>) = self.criteria().unzip();
        names.extend(excluded.as_ref().map(|_| "exclude"));
        names.extend(self.distinct.then_some("distinct"));
        let sieve = Sieve {
            session,
            question: (!criteria.is_empty()).then(|| ask::Filter::new(criteria)),
            excluded,
            seen: self.distinct.then(Mutex::default),
            dropped: names.iter().map(|_| AtomicU64::new(0)).collect(),
            passed: AtomicU64::new(0),
        };
        let exit = session.each_job(&self.inputs, &|job, outlet| sieve.sift(job, outlet));
        for (name, dropped) in names.iter().zip(&sieve.dropped).filter(|_| options.stats) {
            output::write_error(&format!("dropped   {} by --{name}\n", dropped.load(Relaxed)));
        }
        Ok(if sieve.passed.into_inner() > 0 { exit } else { exit.worst(Exit::Unsolved) })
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

/// A puzzle that went unread could leak through, so any fault here ends the run.
fn read_forms(session: &Session<'_>, names: &[OsString]) -> anyhow::Result<Forms> {
    let (mut jobs, mut forms, mut fault) =
        (session.jobs(names, session.reading_aside()), Forms::new(), None);
    let work = |job: &Job, found: &mut batch::Outlet<'_, '_, Vec<Result<Form, String>>>| {
        for (index, board) in job.batch.boards().iter().enumerate() {
            found.push(
                Form::of(board).map_err(|refusal| format!("{}:1: {refusal}", job.subject(index))),
            );
        }
        found.extend(job.error.iter().map(|error| Err(output::located(&job.source, error))));
    };
    let fill = |job: &mut Job, most| {
        let supply = jobs.fill(job, most);
        job.warnings().for_each(|warning| output::say(format_args!("{warning}")));
        if interrupt::has_come() { batch::Supply::Ended } else { supply }
    };
    batch::run(
        session.threads,
        fill,
        || work,
        |found| {
            for form in found.drain(..) {
                match form {
                    Ok(form) => _ = forms.insert(form),
                    Err(message) => _ = fault.get_or_insert(message),
                }
            }
        },
    );
    match fault.filter(|_| !interrupt::has_come()) {
        Some(message) => {
            anyhow::bail!("{message}; nothing was filtered, as --exclude needs all of its input")
        }
        None => Ok(forms),
    }
}

struct Sieve<'a> {
    session: &'a Session<'a>,
    question: Option<ask::Filter>,
    excluded: Option<Forms>,
    seen: Option<Mutex<Forms>>,
    /// For each test, in order.
    dropped: Vec<AtomicU64>,
    passed: AtomicU64,
}

/// What becomes of a puzzle, but for `--distinct`.
enum Verdict {
    Passed(Option<Form>),
    /// By the test with this index.
    Dropped(usize),
    Unsolved(Unsolved),
    Refused(CanonError),
}

impl Sieve<'_> {
    fn sift(&self, job: &Job, outlet: &mut Outlet<'_, '_>) {
        let (boards, report) = (job.batch.boards(), &self.session.report);
        let answers = match &self.question {
            Some(question) => self.session.lone_solver().answer_all(question, boards),
            None => vec![Ok(None); boards.len()],
        };
        let verdicts: Vec<_> =
            boards.iter().zip(answers).map(|(board, answer)| self.judge(board, answer)).collect();
        let mut seen = self.seen.as_ref().map(|seen| {
            // Which is the first of its kind can be told only after all the earlier jobs.
            outlet.flush();
            seen.lock().unwrap_or_else(PoisonError::into_inner)
        });
        let (mut passed, mut dropped) = (0, vec![0; self.dropped.len()]);
        for (index, verdict) in verdicts.into_iter().enumerate() {
            let subject = job.subject(index);
            let test = match verdict {
                Verdict::Passed(Some(form))
                    if seen.as_mut().is_some_and(|seen| !seen.insert(form)) =>
                {
                    dropped.len() - 1
                }
                Verdict::Dropped(test) => test,
                Verdict::Passed(_) => {
                    report.finding(
                        outlet,
                        &subject,
                        Finding::Puzzle { solution: None, is_minimal: None },
                    );
                    passed += 1;
                    continue;
                }
                Verdict::Unsolved(unsolved) => {
                    report.answer(outlet, &subject, Err(unsolved));
                    continue;
                }
                Verdict::Refused(refusal) => {
                    report.refusal(outlet, &subject, refusal);
                    continue;
                }
            };
            dropped[test] += 1;
            outlet.totals.count(Status::Dropped);
        }
        self.passed.fetch_add(passed, Relaxed);
        self.dropped
            .iter()
            .zip(dropped)
            .for_each(|(total, more)| _ = total.fetch_add(more, Relaxed));
    }

    fn judge(&self, board: &Board, answer: Result<Option<usize>, Unsolved>) -> Verdict {
        match answer {
            Err(unsolved) => Verdict::Unsolved(unsolved),
            Ok(Some(test)) => Verdict::Dropped(test),
            Ok(None) if self.excluded.is_none() && self.seen.is_none() => Verdict::Passed(None),
            Ok(None) => match Form::of(board) {
                Err(refusal) => Verdict::Refused(refusal),
                Ok(form) if self.excluded.as_ref().is_some_and(|forms| forms.contains(&form)) => {
                    Verdict::Dropped(self.dropped.len() - 1 - usize::from(self.seen.is_some()))
                }
                Ok(form) => Verdict::Passed(Some(form)),
            },
        }
    }
}
