//! `svg` and `html` of puzzles and solutions: a figure for each, laid out once all are known.

use std::io::Write;
use std::time::Duration;

use anyhow::bail;
use sudoku_search::{Board, Unsolved};

use super::{Render, Setting, push_line};
use crate::outcome::{Answers, Finding, Outcome, Solution};
use crate::output::{Page, Totals};
use crate::picture::{Figure, Gallery};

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
        let (board, solution, remark) = match finding {
            Finding::EndOfList(_) | Finding::Invalid(_) => return,
            Finding::Solution { solution: Solution::Grid(grid), is_unique }
                if !book.has_solutions =>
            {
                (grid, None, (is_unique == Some(false)).then(|| "one of several solutions".into()))
            }
            Finding::Listed { number, solution: Solution::Grid(grid) } => {
                (grid, None, Some(format!("solution {number}")))
            }
            Finding::Puzzle { .. } | Finding::Solution { .. } => {
                let (solution, remark) = self.judge(puzzle, finding);
                if solution.is_none() && book.has_solutions {
                    page.message(format_args!(
                        "{subject}: warning: the book has no solution for this puzzle: {remark}"
                    ));
                }
                let is_wanted = book.has_solutions || answers == Answers::NewPuzzles;
                (puzzle, solution.filter(|_| is_wanted), Some(remark))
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
            remarks: remark
                .into_iter()
                .chain(subject.seed.map(|seed| format!("seed {seed}")))
                .collect(),
            needs_caption: !matches!(
                finding,
                Finding::Puzzle { .. }
                    | Finding::Listed { .. }
                    | Finding::Solution { is_unique: Some(true) | None, .. }
            ),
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

impl SheetFormat {
    /// The puzzle's only solution and its level, or else why it has none.
    fn judge(&self, puzzle: &Board, finding: Finding<'_>) -> (Option<Board>, String) {
        let solver = self.setting.solver(PATIENCE);
        match finding.only_solution(puzzle, &solver) {
            Ok(solution) => (
                Some(solution),
                solver.rate(puzzle).map_or("not rated".into(), |it| it.level.to_string()),
            ),
            Err(Unsolved::NoSolution) => (None, "no solution".into()),
            Err(Unsolved::Multiple) => (None, "several solutions".into()),
            Err(_) => (None, "not solved in time".into()),
        }
    }
}

fn svg(text: &mut dyn Write, figures: &[Figure], _: Setting) {
    match figures {
        [only] if !only.needs_caption => {
            let title = format!("Sudoku, {}", only.caption());
            push_line(text, only.scene().draw().to_svg(title.trim_end_matches([',', ' ']), true));
        }
        _ => Gallery::new(figures).lines().for_each(|line| push_line(text, line)),
    }
}
