//! `svg` and `html` of puzzles and solutions: a figure for each, laid out once all are known.

use std::time::Duration;

use anyhow::bail;
use sudoku_search::{Board, Budget, Solver};

use super::{Render, Setting, push_line};
use crate::input::TYPED;
use crate::interrupt;
use crate::outcome::{Answers, Finding, Outcome, Solution};
use crate::output::{Page, Totals};
use crate::picture::{Figure, Picture, Scene};

pub(super) fn start_svg(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    if setting.answers == Answers::Explanations {
        bail!("an explanation is more than one picture; type --format html");
    }
    start(setting, svg)
}

/// `bind` makes a document of all the figures.
pub(super) fn start(
    setting: Setting,
    bind: fn(&mut Vec<u8>, &[Figure]),
) -> anyhow::Result<Box<dyn Render>> {
    if !setting.answers.show_grids() {
        bail!("svg and html show grids, which this does not print; type --format line or json");
    }
    Ok(Box::new(Sheet { answers: setting.answers, bind }))
}

struct Sheet {
    answers: Answers,
    bind: fn(&mut Vec<u8>, &[Figure]),
}

impl Render for Sheet {
    fn outcome(&self, page: &mut Page, &Outcome { subject, finding }: &Outcome<'_>) {
        if subject.puzzle.is_none() && matches!(finding, Finding::Cancelled { .. }) {
            page.message("a puzzle timed out, and was left out");
        }
        let Some(puzzle) = subject.puzzle else { return };
        let scene = Scene::of(puzzle, subject.symbols);
        let (board, remark) = match finding {
            Finding::EndOfList(_) | Finding::Invalid(_) => return,
            Finding::Solution { solution: Solution::Grid(grid), is_unique } => {
                (grid, (is_unique == Some(false)).then(|| "one of several solutions".into()))
            }
            Finding::Listed { number, solution: Solution::Grid(grid) } => {
                (grid, Some(format!("solution {number}")))
            }
            Finding::Puzzle { .. } => (puzzle, level(puzzle)),
            _ => (puzzle, Some(finding.status().words().into())),
        };
        let solution = match finding {
            Finding::Puzzle { solution: Some(board), .. }
                if self.answers == Answers::NewPuzzles =>
            {
                Some(Scene { board, ..scene }.draw())
            }
            _ => None,
        };
        let source = subject.source.filter(|&source| source != TYPED).map(|_| subject.to_string());
        let caption = [remark, subject.seed.map(|seed| format!("seed {seed}")), source];
        page.figures.push(Figure {
            picture: Scene { board, ..scene }.draw(),
            caption: caption.into_iter().flatten().collect(),
            // A lone picture has no caption, and must not pass for a plain answer.
            needs_caption: !matches!(
                finding,
                Finding::Puzzle { .. }
                    | Finding::Listed { .. }
                    | Finding::Solution { is_unique: Some(true) | None, .. }
            ),
            solution,
            side: puzzle.geometry().columns().max(puzzle.geometry().rows()),
        });
    }

    fn footer(&self, text: &mut Vec<u8>, _: &Totals, figures: &[Figure]) {
        if !figures.is_empty() {
            (self.bind)(text, figures);
        }
    }

    fn tells_of_other_solutions(&self) -> bool {
        true
    }
}

/// A caption is not worth a long wait, which a large grid can need.
fn level(puzzle: &Board) -> Option<String> {
    let budget = Budget::unlimited().timeout(Duration::from_secs(2)).cancel_on(interrupt::flag());
    Some(Solver::new().budget(budget).rate(puzzle).ok()?.level.to_string())
}

fn svg(text: &mut Vec<u8>, figures: &[Figure]) {
    match figures {
        [only] if !only.needs_caption => push_line(
            text,
            only.picture.to_svg(
                &only.caption.iter().fold("Sudoku".to_owned(), |title, part| title + ", " + part),
                true,
            ),
        ),
        _ => push_line(text, Picture::sheet(figures).to_svg("Sudoku", true)),
    }
}
