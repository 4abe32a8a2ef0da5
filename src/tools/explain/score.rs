//! Ratings on the scale of Sudoku Explainer 1.2.1.

use std::{fmt, str::FromStr};

/// A number on that scale, which goes in tenths from 1.0 to about 11.9.
///
/// ```
/// use sudoku_search::explain::Score;
///
/// assert_eq!("7.2".parse(), Ok(Score::from_tenths(72)));
/// assert_eq!(Score::from_tenths(110).to_string(), "11.0");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Score(u8);

/// Text that is no [`Score`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a rating up to 20.0 with at most one decimal, such as 7.2")]
#[non_exhaustive]
pub struct ParseScoreError;

/// The three ratings that Sudoku Explainer gives a puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SeRating {
    /// The hardest step of the whole solve. This is the number that people quote.
    pub er: Score,
    /// The hardest step up to the first digit that is placed.
    pub ep: Score,
    /// The very first step.
    pub ed: Score,
}

impl Score {
    /// That of a grid with no blank.
    pub const MIN: Self = Self(0);
    /// That of a puzzle on which every technique fails.
    pub const MAX: Self = Self(200);

    /// `72` gives 7.2.
    pub const fn from_tenths(tenths: u8) -> Self {
        Self(tenths)
    }

    /// 7.2 gives `72`.
    pub const fn tenths(self) -> u8 {
        self.0
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0 / 10, self.0 % 10)
    }
}

/// Reads `7.2`, or `7` for 7.0.
impl FromStr for Score {
    type Err = ParseScoreError;

    fn from_str(text: &str) -> Result<Self, ParseScoreError> {
        let (whole, tenth) = text.split_once('.').unwrap_or((text, "0"));
        let tenths = format!("{whole}{tenth}")
            .parse()
            .ok()
            .filter(|_| tenth.len() == 1 && !whole.is_empty());
        tenths.map(Self).filter(|&score| score <= Self::MAX).ok_or(ParseScoreError)
    }
}

/// `ER/EP/ED`, such as `7.2/1.2/1.2`.
impl fmt::Display for SeRating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}/{}", self.er, self.ep, self.ed)
    }
}
