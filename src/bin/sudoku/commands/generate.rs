//! `sudoku generate`.

use std::{
    ffi::OsString,
    ops::Range,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use anyhow::bail;
use sudoku_search::{
    Board, Shape, Solver,
    explain::Level,
    generate::{GenerateError, Generated, Recipe, Variant},
    stream::{Source, Supply},
};

use super::{Subcommand, pattern};
use crate::{
    criteria::Criteria,
    interrupt,
    options::{Inputs, Options, Seed, Symmetric},
    outcome::{Answers, Finding, Subject},
    output::{Exit, PROGRESS, Page},
    rules::{self, Named},
    session::Session,
};

/// Enough 9x9 puzzles side by side to keep the lanes of a vector busy.
const SIDE_BY_SIDE: usize = 256;

/// Make puzzles, each with exactly one solution
#[derive(clap::Args)]
pub(super) struct Generate {
    /// How many puzzles
    #[arg(value_name = "N", default_value_t = 1)]
    count: u64,
    /// Keep the rules and clues of each draft, and add few clues
    #[arg(long, value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    from: Option<OsString>,
    /// Put the clues where this grid has any mark
    #[arg(long, value_name = "INPUT", value_hint = clap::ValueHint::FilePath, conflicts_with = "from")]
    pattern: Option<OsString>,
    #[command(flatten)]
    criteria: Criteria,
    #[command(flatten)]
    symmetric: Symmetric,
    #[command(flatten)]
    seed: Seed,
}

impl Subcommand for Generate {
    const IGNORED: &[&str] = &["strategy", "field"];

    fn describe(option: clap::Arg) -> clap::Arg {
        let help = "Make variants: killer, jigsaw, thermo, anti-knight and more";
        if option.get_id() == "rules" { option.hide_short_help(false).help(help) } else { option }
    }

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let is_classic = options.rules.is_empty() && self.from.is_none();
        if !is_classic && self.criteria.difficulties().any(|(option, _)| option == "rating") {
            let other = if self.from.is_some() { "from" } else { "rules" };
            bail!("only new classic puzzles have a rating; leave out --rating or --{other}");
        }
        if let Some(name) =
            options.rules.iter().find(|name| name.is_made_up() && self.pattern.is_some())
        {
            bail!("a pattern keeps the rules that it has; leave out --pattern or --rules {name}");
        }
        let levels = &self.criteria.levels;
        if levels.len() > 1 && (self.from.is_some() || self.pattern.is_some()) {
            bail!("--from and --pattern take one --level");
        }
        if options.as_stated && self.from.is_none() && self.pattern.is_none() {
            bail!("--as-stated is for the input of --from or --pattern; leave it out");
        }
        let side = options.size.unwrap_or(9);
        let shape = match &options.shape {
            _ if options.rules.contains(&Named::Samurai) => Shape::samurai(),
            Some(shape) => shape.clone(),
            None => Shape::rectangle(side, side)?,
        };
        let session = &Session::start(options, Answers::NewPuzzles)?;
        let seed = self.seed.get();
        let recipe = Recipe::new(&shape, seed).symmetry(self.symmetric.symmetry);
        // Whoever asks for a number of clues, an easy level, a variant's level, a draft or a pattern expects some to be spare.
        let has_warned = self.criteria.clues.is_some()
            || self.from.is_some()
            || self.pattern.is_some()
            || levels.contains(&Level::Easy)
            || !is_classic && self.criteria.difficulties().count() > 0;
        let maker = Maker {
            session,
            recipe: self.criteria.add_to(recipe),
            count: self.count,
            seed,
            levels,
            has_chapters: levels.len() > 1 && options.format.name == "html",
            rater: (options.format.name == "json").then(|| session.lone_solver()),
            has_warned: has_warned.into(),
        };
        let budget = &session.budget;
        let side = shape.rows();
        Ok(match (self.from, self.pattern) {
            // The reader adds the rules of the whole grid to each draft.
            (Some(name), _) => maker.complete(name, &made_up(Variant::default(), &options.rules)),
            (_, Some(name)) => maker.fill_patterns(&pattern::read(session, &name)?),
            _ if is_classic => {
                // The puzzles of one job share one clock.
                let together = if options.timeout.is_some() { 1 } else { SIDE_BY_SIDE };
                maker.make(side, together, &|recipe, numbers| recipe.generate(numbers, budget))
            }
            _ => {
                let variant = Variant::new(rules::global(&options.rules));
                let variant = made_up(variant, &options.rules);
                maker.make(side, 1, &|recipe, numbers| {
                    vec![recipe.generate_variant(&variant, numbers.start, budget)]
                })
            }
        })
    }
}

/// Shares out the numbers of the puzzles, at most so many `together`, and none across the end of a series.
struct Numbers {
    left: Range<u64>,
    together: usize,
    in_a_series: u64,
}

impl Numbers {
    fn new(series: usize, in_a_series: u64, together: usize) -> Self {
        let count = in_a_series.saturating_mul(series as u64);
        PROGRESS.expect_records(count);
        Self { left: 0..count, together, in_a_series: in_a_series.max(1) }
    }
}

impl Source for Numbers {
    type Job = Range<u64>;

    fn fill(&mut self, job: &mut Range<u64>, most: usize) -> Supply {
        let room = self.in_a_series - self.left.start % self.in_a_series;
        let end = self.left.start.saturating_add(room.min(most.min(self.together) as u64));
        *job = self.left.start..end.min(self.left.end);
        self.left.start = job.end;
        if job.is_empty() { Supply::Ended } else { Supply::More }
    }
}

type Made = Result<Generated, GenerateError>;

fn made_up(variant: Variant, names: &[Named]) -> Variant {
    names.iter().fold(variant, |variant, name| match *name {
        Named::Jigsaw => variant.jigsaw(),
        Named::Killer => variant.killer(),
        Named::Marks(mark) => variant.marked(mark),
        Named::Global(..) | Named::Samurai => variant,
    })
}

struct Maker<'a> {
    session: &'a Session<'a>,
    recipe: Recipe,
    count: u64,
    seed: u64,
    /// Each gets `count` puzzles.
    levels: &'a [Level],
    has_chapters: bool,
    /// For a format that shows the level.
    rater: Option<Solver>,
    has_warned: AtomicBool,
}

impl Maker<'_> {
    fn recipe_for(&self, level: Option<Level>) -> Recipe {
        level.map_or_else(|| self.recipe.clone(), |level| self.recipe.level(level))
    }

    fn make(
        &self,
        side: usize,
        together: usize,
        make: &(dyn Fn(&Recipe, Range<u64>) -> Vec<Made> + Sync),
    ) -> Exit {
        let all = Numbers::new(self.levels.len().max(1), self.count, together);
        self.session.run(all, |numbers, page| {
            let level = self.levels.get((numbers.start / self.count.max(1)) as usize).copied();
            // A book starts a chapter at each new source.
            let chapter = level.filter(|_| self.has_chapters).map(|level| format!("{level:?}"));
            for (number, made) in
                numbers.clone().zip(make(&self.recipe_for(level), numbers.clone()))
            {
                let subject = Subject {
                    follows_another: number > 0,
                    source: chapter.as_deref(),
                    level,
                    ..Subject::default()
                };
                if let Err(error) = self.report(page, subject, made) {
                    page.error(complaint(error, level, side));
                    page.end_run(Exit::Error);
                }
            }
        })
    }

    /// Each pattern comes with its place in the input. One that fails is not tried again.
    fn fill_patterns(&self, patterns: &[(String, Board)]) -> Exit {
        let has_failed = Vec::from_iter(patterns.iter().map(|_| AtomicBool::new(false)));
        let level = self.levels.first().copied();
        let recipe = self.recipe_for(level);
        self.session.run(Numbers::new(patterns.len(), self.count, 1), |numbers, page| {
            let number = numbers.start;
            let index = (numbers.start / self.count) as usize;
            let (place, pattern) = &patterns[index];
            let has_failed = &has_failed[index];
            if has_failed.load(Relaxed) {
                return;
            }
            let made = recipe.generate_on(pattern, number, &self.session.budget);
            // Whether a puzzle is printed must not depend on which thread is the quicker.
            page.flush();
            if has_failed.load(Relaxed) {
                return;
            }
            let subject = Subject { follows_another: number > 0, level, ..Subject::default() };
            let message = match self.report(page, subject, made) {
                Ok(()) => return,
                Err(GenerateError::Pattern) => {
                    "the pattern does not fit --symmetry or --clues".into()
                }
                Err(error) => complaint(error, level, pattern.shape().rows()),
            };
            has_failed.store(true, Relaxed);
            page.error(format_args!("{place}:1: {message}"));
        })
    }

    /// A draft that fails does not end the run, as the next may do.
    fn complete(&self, name: OsString, variant: &Variant) -> Exit {
        let Session { report, budget, .. } = self.session;
        let level = self.levels.first().copied();
        let recipe = self.recipe_for(level);
        self.session.each_job(&Inputs { names: vec![name] }, &|job, outlet| {
            for (index, draft) in job.batch.boards().iter().enumerate() {
                let variant = variant.clone().completing(draft.clone());
                let subject = job.subject(index);
                let first = (job.records_before + index as u64).wrapping_mul(self.count);
                for copy in (0..self.count).take_while(|_| !interrupt::has_come()) {
                    let made = recipe.generate_variant(&variant, first.wrapping_add(copy), budget);
                    let subject = Subject {
                        follows_another: subject.follows_another || copy > 0,
                        level,
                        ..subject
                    };
                    match self.report(outlet, subject, made) {
                        Ok(()) => {}
                        Err(GenerateError::Rules) => {
                            report.finding(outlet, &subject, Finding::NoSolution)
                        }
                        Err(error) => report.refusal(
                            outlet,
                            &subject,
                            complaint(error, level, draft.shape().rows()),
                        ),
                    }
                    if self.count > 1 {
                        outlet.flush();
                    }
                }
            }
        })
    }

    fn report(
        &self,
        page: &mut Page,
        subject: Subject<'_>,
        made: Made,
    ) -> Result<(), GenerateError> {
        let report = &self.session.report;
        let subject = Subject { seed: Some(self.seed), ..subject };
        let Generated { puzzle, solution, is_minimal, .. } = match made {
            Err(GenerateError::Cancelled) => {
                report.finding(page, &subject, Finding::Cancelled { at_least: None });
                return Ok(());
            }
            made => made?,
        };
        if !is_minimal && !self.has_warned.swap(true, Relaxed) {
            let side = puzzle.shape().rows();
            page.message(format_args!(
                "a {side}x{side} like this cannot be made minimal in reasonable time; \
                 each puzzle has one solution, but may have clues to spare"
            ));
        }
        let finding = Finding::Puzzle { solution: Some(&solution), is_minimal: Some(is_minimal) };
        let rated =
            |solver: &Solver| subject.level.or_else(|| Some(solver.rate(&puzzle).ok()?.level));
        let level = self.rater.as_ref().and_then(rated);
        report.finding(page, &Subject { puzzle: Some(&puzzle), level, ..subject }, finding);
        Ok(())
    }
}

fn complaint(error: GenerateError, level: Option<Level>, side: usize) -> String {
    match (error, level) {
        (GenerateError::Level(attempts), Some(level)) => format!(
            "no {level} {side}x{side} puzzle turned up in {attempts} attempts; \
                 there may be none, so try another --level, --size or --symmetry"
        ),
        (GenerateError::Rules, _) => {
            format!("no {side}x{side} grid turned up that keeps all those rules; there may be none")
        }
        _ => format!("cannot make that {side}x{side}: {error}"),
    }
}
