//! Links that open a puzzle in the apps where people play.

mod drawings;
mod fpuzzles;
mod iss;

use std::fmt;

use crate::{
    Board,
    read::{Options, Reader},
    rule::Rule,
    text::apps::lz,
};

/// The host of ISS refuses a longer address.
const LONGEST_ISS_LINK: usize = 8192;

/// An app that opens puzzles from links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[non_exhaustive]
pub enum App {
    /// The editor f-puzzles.
    #[strum(to_string = "f-puzzles")]
    FPuzzles,
    /// SudokuPad, which takes the same data.
    SudokuPad,
    /// Interactive Sudoku Solver. Its links have no title, author or solution.
    #[strum(to_string = "ISS")]
    Iss,
}

/// A link to a puzzle, with its rules.
///
/// ```
/// use sudoku_search::write::{App, Link};
///
/// let puzzle = "1.../..../..../...2".parse()?;
/// assert!(Link::new(&puzzle).to(App::Iss)?.ends_with("?q=.Shape~4x4.~R1C1_1~R4C4_2"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Link<'a> {
    puzzle: &'a Board,
    title: Option<&'a str>,
    author: Option<&'a str>,
    solution: Option<&'a Board>,
}

/// Part of a puzzle that an app has no way to state. It is displayed as the name of that part.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct LinkError(String);

impl<'a> Link<'a> {
    /// A link with nothing but the puzzle.
    pub fn new(puzzle: &'a Board) -> Self {
        Self { puzzle, title: None, author: None, solution: None }
    }

    /// Gives the puzzle a title.
    #[must_use]
    pub fn title(self, title: &'a str) -> Self {
        Self { title: Some(title), ..self }
    }

    /// Names its author.
    #[must_use]
    pub fn author(self, author: &'a str) -> Self {
        Self { author: Some(author), ..self }
    }

    /// Lets the app check a player's grid against this one.
    #[must_use]
    pub fn solution(self, solution: &'a Board) -> Self {
        Self { solution: Some(solution), ..self }
    }

    /// The address. It reads back as a puzzle with the same solutions; no rule is ever left out.
    pub fn to(&self, app: App) -> Result<String, LinkError> {
        self.to_solved(app, || self.solution.cloned())
    }

    /// The address, with the solution that `solve` gives, if any. It is called only for a puzzle that the
    /// app can state, and only if the app has a use for a solution.
    pub fn to_solved(
        &self,
        app: App,
        solve: impl FnOnce() -> Option<Board>,
    ) -> Result<String, LinkError> {
        let packed = |plus, slash| {
            let mut json = fpuzzles::json(self, app)?;
            if let Some(solution) = solve() {
                json["solution"] = solution.values().into();
            }
            Ok(lz::pack(&json.to_string()).replace('-', plus).replace('_', slash))
        };
        Ok(match app {
            App::FPuzzles => "https://www.f-puzzles.com/?load=".to_owned() + &packed("+", "/")?,
            // Some sites would merge two slashes of a path into one.
            App::SudokuPad => "https://sudokupad.app/fpuzzles".to_owned() + &packed("%2B", "%2F")?,
            App::Iss if self.puzzle.tells_labels_apart() => {
                return Err(LinkError::new("a rule on the number of a region"));
            }
            App::Iss => {
                let query = iss::string(self.puzzle)?.replace('=', "%3D");
                let link = format!("https://sigh.github.io/Interactive-Sudoku-Solver/?q={query}");
                if link.len() > LONGEST_ISS_LINK {
                    return Err(LinkError(format!(
                        "rules that make a link of {} characters, where its site takes {LONGEST_ISS_LINK}",
                        link.len()
                    )));
                } else if self.puzzle.has_rules() {
                    read_back(&link)?;
                }
                link
            }
        })
    }
}

/// Rules can grow on their way into an app, past what the reader takes.
fn read_back(text: &str) -> Result<Board, LinkError> {
    let record = Reader::with_options(text.as_bytes(), Options::new().as_stated()).next();
    Ok(record.and_then(Result::ok).ok_or_else(|| LinkError::new("so many rules"))?.board)
}

impl LinkError {
    fn new(part: impl fmt::Display) -> Self {
        Self(part.to_string())
    }

    /// The rule as it is typed, or its name and its first cell if that is long.
    fn of(rule: &Rule) -> Self {
        match (rule.to_string(), rule.cells().first()) {
            (typed, _) if typed.len() <= 60 => Self(typed),
            (_, Some(first)) => Self(format!("{} at {first}", rule.name())),
            (_, None) => Self::new(rule.name()),
        }
    }
}
