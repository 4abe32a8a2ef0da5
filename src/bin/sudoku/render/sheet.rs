//! `svg` and `html` of puzzles and solutions: a figure for each, laid out once all are known.

use std::{io::Write, time::Duration};

use anyhow::bail;
use sudoku_search::{Board, Unsolved, write::Legend};

use super::{Render, Setting, push_line};
use crate::{
    outcome::{Answers, Finding, Outcome, Solution},
    output::{Page, Totals},
    picture::{Figure, Gallery},
};

/// How long a caption waits for a level or a solution, unless there is a `--timeout`.
const PATIENCE: Duration = Duration::from_secs(5);

/// Makes a document of all the figures.
type Bind = fn(&mut dyn Write, &[Figure], Setting);

pub(super) fn start_svg(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    if setting.answers == Answers::Explanations {
        bail!("an explanation is more than one picture; type --format html");
    }
    start(setting, svg)
}

pub(super) fn start(setting: Setting, bind: Bind) -> anyhow::Result<Box<dyn Render>> {
    if !setting.answers.show_grids() {
        bail!("svg and html show grids, which this does not print; type --format line or json");
    } else if setting.book.has_solutions && setting.answers == Answers::Lists {
        bail!("--all already shows every solution; leave out --solutions or --all");
    }
    Ok(Box::new(SheetFormat { setting, bind }))
}

struct SheetFormat {
    setting: Setting,
    bind: Bind,
}

impl Render for SheetFormat {
    fn outcome(&self, page: &mut Page, &Outcome { subject, finding }: &Outcome<'_>) {
        if subject.puzzle.is_none() && matches!(finding, Finding::Cancelled { .. }) {
            page.message("a puzzle timed out, and was left out");
        }
        let Some(puzzle) = subject.puzzle else { return };
        let Setting { answers, book, .. } = self.setting;
        if Legend::has_untold_rule(puzzle)
            && !matches!(
                finding,
                Finding::EndOfList(_) | Finding::Invalid(_) | Finding::Listed { .. }
            )
        {
            page.message(format_args!("{subject}: warning: the picture cannot put one of the rules into words, so a person cannot solve it from the page"));
        }
        let mut awaits_level = false;
        let mut needs_caption = true;
        let (board, solution, remark) = match finding {
            Finding::EndOfList(_) | Finding::Invalid(_) => return,
            Finding::Solution { solution: Solution::Grid(grid), is_unique }
                if !book.has_solutions =>
            {
                needs_caption = is_unique == Some(false);
                (grid, None, needs_caption.then(|| "one of several solutions".into()))
            }
            Finding::Listed { number, solution: Solution::Grid(grid) } => {
                needs_caption = false;
                (grid, None, Some(format!("solution {number}")))
            }
            Finding::Puzzle { .. } | Finding::Solution { .. } => {
                let solver = self.setting.solver(PATIENCE);
                let solution = finding.only_solution(puzzle, &solver).map_err(why_unsolved);
                if let (Err(why), true) = (&solution, book.has_solutions) {
                    page.message(format_args!(
                        "{subject}: warning: the book has no solution for this puzzle: {why}"
                    ));
                }
                needs_caption = solution.is_err();
                awaits_level = solution.is_ok() && !subject.follows_another;
                let remark = match solution {
                    Ok(_) => subject
                        .level
                        .map(|level| level.to_string())
                        .or_else(|| (!awaits_level).then(|| level(puzzle, self.setting))),
                    Err(why) => Some(why.into()),
                };
                let is_wanted = book.has_solutions || answers == Answers::NewPuzzles;
                (puzzle, solution.ok().filter(|_| is_wanted), remark)
            }
            _ => (puzzle, None, Some(finding.status().words().into())),
        };
        page.figures.push(Figure {
            puzzle: puzzle.clone(),
            board: board.clone(),
            solution,
            symbols: subject.symbols,
            source: subject.source.map(String::from),
            title: subject.title.map(String::from),
            awaits_level: awaits_level && remark.is_none(),
            remark,
            seed: subject.seed,
            needs_caption,
        });
    }

    fn footer(&self, text: &mut dyn Write, _: &Totals, figures: &[Figure]) {
        if !figures.is_empty() {
            (self.bind)(text, figures, self.setting);
        }
    }

    fn tells_of_other_solutions(&self) -> bool {
        true
    }

    fn describes_puzzles(&self) -> bool {
        true
    }
}

fn why_unsolved(why: Unsolved) -> &'static str {
    match why {
        Unsolved::NoSolution => "no solution",
        Unsolved::Multiple => "several solutions",
        _ => "not solved in time",
    }
}

fn level(puzzle: &Board, setting: Setting) -> String {
    setting
        .solver(PATIENCE)
        .rate(puzzle)
        .map_or("not rated".into(), |rating| rating.level.to_string())
}

/// The figures with all their captions. A first one is rated only now, as it might have been a lone picture.
pub(super) fn captioned(figures: &[Figure], setting: Setting) -> Vec<Figure> {
    let mut figures = figures.to_vec();
    for figure in figures.iter_mut().filter(|figure| figure.awaits_level) {
        figure.remark = Some(level(&figure.puzzle, setting));
    }
    figures
}

fn svg(text: &mut dyn Write, figures: &[Figure], setting: Setting) {
    match figures {
        [only] if !only.needs_caption => {
            let title = format!("Sudoku, {}", only.caption());
            push_line(text, only.scene().draw().to_svg(title.trim_end_matches([',', ' ']), true));
        }
        _ => {
            for line in Gallery::new(&captioned(figures, setting)).lines() {
                push_line(text, line);
            }
        }
    }
}
