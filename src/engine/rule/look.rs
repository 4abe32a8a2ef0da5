//! The customary looks of rules. A picture knows how to draw each look, and nothing of the rules.

#![allow(missing_docs, reason = "only the command uses these")]

/// How a rule is drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Look {
    /// Only the legend tells of it.
    Unseen,
    /// Its cells are spelled out in the legend.
    Listed,
    Diagonal {
        is_rising: bool,
    },
    Windows,
    /// The cells are shaded, and have this letter.
    Shaded(&'static str),
    /// The cells are shaded, and a number pairs each with its copy.
    Clone,
    /// A dashed outline with this in its corner.
    Cage(String),
    /// A line of a colour, with a tag so that the colour need not be seen.
    Line(&'static str, String),
    /// A line with a colour and a tag, for a rule that binds only neighbours. Such lines mean the same if they run together.
    Branching(&'static str, String),
    /// A line that is read toward the point at its end.
    Directed(String),
    /// A line between two circles, or two diamonds.
    Ended {
        colour: &'static str,
        tag: String,
        has_diamonds: bool,
    },
    Thermo {
        is_slow: bool,
    },
    /// From a bulb of so many cells.
    Arrow(usize),
    /// On the border between two cells.
    Dot {
        is_black: bool,
        text: String,
    },
    Sign(String),
    Greater,
    /// Grey cells, with points that face outward or inward.
    Extreme {
        is_maximum: bool,
    },
    Odd,
    Even,
    /// These numbers, at the corner that four cells share.
    Quadruple(Vec<u32>),
    /// Before the first cell of a row or column.
    Outside(Frame, String),
    /// Before the first cell of a diagonal, with an arrow.
    Slanted(u32),
}

/// What is drawn around a clue outside the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frame {
    None,
    Circle,
    Square,
}

impl Look {
    /// Whether it runs from the middle of each cell to the next.
    pub fn is_a_line(&self) -> bool {
        matches!(
            self,
            Self::Line(..)
                | Self::Branching(..)
                | Self::Directed(_)
                | Self::Ended { .. }
                | Self::Thermo { .. }
                | Self::Arrow(_)
        )
    }
}
