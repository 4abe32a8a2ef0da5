//! `sudoku generate`.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::bail;
use sudoku_search::batch::Supply;
use sudoku_search::explain::Level;
use sudoku_search::generate::{GenerateError, Generated, Recipe, Variant};
use sudoku_search::{Geometry, Shape};

use super::Subcommand;
use crate::criteria::Criteria;
use crate::options::{Options, Pattern, Seed};
use crate::outcome::{Answers, Finding, Subject};
use crate::output::{Exit, Outlet, PROGRESS, Page};
use crate::rules::{self, Named};
use crate::session::Session;

/// Enough 9x9 puzzles side by side to keep the lanes of a vector busy.
const SIDE_BY_SIDE: usize = 256;

/// Make puzzles, each with exactly one solution
#[derive(clap::Args)]
pub(super) struct Generate {
    /// How many puzzles
    #[arg(value_name = "N", default_value_t = 1)]
    count: u64,
    #[command(flatten)]
    criteria: Criteria,
    #[command(flatten)]
    pattern: Pattern,
    #[command(flatten)]
    seed: Seed,
}

impl Subcommand for Generate {
    const IGNORED: &[&str] = &["strategy", "field"];

    fn describe(option: clap::Arg) -> clap::Arg {
        let help = "Make variants: killer, jigsaw, diagonal, anti-knight and more";
        if option.get_id() == "rules" { option.hide_short_help(false).help(help) } else { option }
    }

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let shape = options.shape.map_or_else(|| Shape::with_side(options.size.unwrap_or(9)), Ok);
        let grid = match (&shape, options.size) {
            _ if options.rules.contains(&Named::Samurai) => Geometry::samurai(),
            (Err(_), Some(side)) => Geometry::new(side, side)?,
            _ => shape.clone()?.into(),
        };
        let variant = variant(&options.rules).map(|variant| variant.on(grid.clone()));
        if let Some((option, _)) =
            self.criteria.difficulties().find(|it| variant.is_some() && it.0 != "level")
        {
            bail!("only classic puzzles have a {option}; leave out --{option} or --rules");
        }
        let session = &Session::start(options, Answers::NewPuzzles)?;
        let (shape, side) = (shape.unwrap_or(Shape::CLASSIC), grid.rows());
        let seed = self.seed.get();
        let recipe = self.criteria.add_to(Recipe::new(shape, seed).symmetry(self.pattern.symmetry));
        // Whoever asks for a number of clues, or for an easy variant, expects some to be spare.
        let is_eased = variant.is_some() && self.criteria.level.is_some();
        let has_warned = (self.criteria.clues.is_some() || is_eased).into();
        let maker = Maker { session, side, seed, level: self.criteria.level, has_warned };

        PROGRESS.expect_records(self.count);
        let mut next = 0;
        let fill = |numbers: &mut Range<u64>, most: usize| {
            // The puzzles of one job share one clock.
            let most = if options.timeout.is_some() || variant.is_some() {
                1
            } else {
                most.min(SIDE_BY_SIDE)
            };
            *numbers = next..self.count.min(next.saturating_add(most as u64));
            next = numbers.end;
            if numbers.is_empty() { Supply::Ended } else { Supply::More }
        };
        Ok(session.run(fill, |numbers: &Range<u64>, page: &mut Outlet<'_, '_>| {
            let made = match &variant {
                Some(variant) => {
                    vec![recipe.generate_variant(variant, numbers.start, &session.budget)]
                }
                None => recipe.generate(numbers.clone(), &session.budget),
            };
            numbers.clone().zip(made).for_each(|(number, made)| maker.report(page, number, made));
        }))
    }
}

fn variant(names: &[Named]) -> Option<Variant> {
    let add = |variant: Variant, name: &Named| match name {
        Named::Jigsaw => variant.jigsaw(),
        Named::Killer => variant.killer(),
        Named::Global(..) | Named::Samurai => variant,
    };
    (!names.is_empty()).then(|| names.iter().fold(Variant::new(rules::global(names)), add))
}

struct Maker<'a> {
    session: &'a Session<'a>,
    side: usize,
    seed: u64,
    level: Option<Level>,
    has_warned: AtomicBool,
}

impl Maker<'_> {
    fn report(&self, page: &mut Page, number: u64, made: Result<Generated, GenerateError>) {
        let (report, side) = (&self.session.report, self.side);
        let subject =
            Subject { follows_another: number > 0, seed: Some(self.seed), ..Subject::default() };
        match (made, self.level) {
            (Ok(Generated { puzzle, solution, is_minimal, .. }), _) => {
                if !is_minimal && !self.has_warned.swap(true, Relaxed) {
                    page.message(format_args!(
                        "a {side}x{side} like this cannot be made minimal in reasonable time; \
                         each puzzle has one solution, but may have clues to spare"
                    ));
                }
                let finding =
                    Finding::Puzzle { solution: Some(&solution), is_minimal: Some(is_minimal) };
                report.finding(page, &Subject { puzzle: Some(&puzzle), ..subject }, finding);
            }
            (Err(GenerateError::Level(attempts)), Some(level)) => {
                page.error(format_args!(
                    "no {level} {side}x{side} puzzle turned up in {attempts} attempts; \
                     there may be none, so try another --level, --size or --symmetry"
                ));
                page.end_run(Exit::Error);
            }
            (Err(GenerateError::Rules), _) => {
                page.error(format_args!(
                    "no {side}x{side} grid turned up that keeps all those rules; there may be none"
                ));
                page.end_run(Exit::Error);
            }
            (Err(GenerateError::Cancelled), _) => {
                report.finding(page, &subject, Finding::Cancelled { at_least: None })
            }
            (Err(error), _) => {
                page.error(format_args!("cannot make that {side}x{side}: {error}"));
                page.end_run(Exit::Error);
            }
        }
    }
}
