//! The lines that say what a grid is like, such as `size 6x8` and `digits 0-8`.

use super::draft::{Fallible, unexpected};
use super::typed::words;
use crate::engine::grid::{Cell, Shape};
use crate::text::read::cells::text::Span;
use crate::text::read::error::{Error, ErrorKind, Position};

/// The square grid of a format that may have any side.
pub(in crate::text::read) fn square(side: usize) -> Fallible<Shape> {
    Shape::rectangle(side, side).ok().filter(|_| side >= 3).ok_or(ErrorKind::Side(side))
}

/// One of those lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum GridFact {
    Size(usize, usize),
    Digits(u8, u8),
    Boxes(Option<(usize, usize)>),
    Samurai,
    Grids(Vec<Cell>),
    Free,
    Extra(Vec<Cell>),
}

impl GridFact {
    pub(super) fn parse(text: Span<'_>) -> Option<Self> {
        let text = text.bare();
        text.first().filter(|c| "sdbgfe".contains(c.to_ascii_lowercase()))?;
        let name = text.iter().take_while(|&&c| c.is_ascii_alphabetic() || c == '-').count();
        let (name, rest) = (text.slice(0..name), text.slice(name..text.len()));
        let word = || match rest.len() {
            ..12 => String::from_iter(&*rest).trim_matches([' ', '\t', ':', '=']).to_lowercase(),
            _ => "?".into(),
        };
        let pair = |word: &str, joint| {
            let (first, second) = word.split_once(joint)?;
            first.trim().parse::<usize>().ok().zip(second.trim().parse::<usize>().ok())
        };
        match () {
            () if name.spells("size") => {
                let (word, both) = (word(), |side| (side, side));
                pair(&word, 'x').or(word.parse().ok().map(both)).map(|it| Self::Size(it.0, it.1))
            }
            () if name.spells("digits") => {
                let (lowest, highest) = pair(&word(), '-')?;
                Some(Self::Digits(lowest.try_into().ok()?, highest.try_into().ok()?))
            }
            () if name.spells("box") && word() == "none" => Some(Self::Boxes(None)),
            () if name.spells("box") => pair(&word(), 'x').map(|size| Self::Boxes(Some(size))),
            () if name.spells("samurai") => {
                ["", "sudoku"].contains(&&*word()).then_some(Self::Samurai)
            }
            () if name.spells("free-grid") => word().is_empty().then_some(Self::Free),
            () if name.spells("grids") => words::cells(rest).map(Self::Grids),
            () if name.spells("extra") => words::cells(rest).map(Self::Extra),
            () => None,
        }
    }

    /// Whether it says no more than the heading of a classic puzzle might.
    pub(super) fn may_be_a_title(&self) -> bool {
        matches!(self, Self::Size(..) | Self::Digits(1, _))
    }
}

/// All that is said of one grid.
#[derive(Debug, Default)]
pub(super) struct GridFacts(Vec<(GridFact, Position)>);

impl GridFacts {
    pub(super) fn push(&mut self, statement: GridFact, at: Position) {
        self.0.push((statement, at));
    }

    /// The last size that is stated.
    pub(super) fn size(&self) -> Option<((usize, usize), Position)> {
        self.0.iter().rev().find_map(|(statement, at)| match *statement {
            GridFact::Size(rows, columns) => Some(((rows, columns), *at)),
            _ => None,
        })
    }

    pub(super) fn is_only_a_size(&self) -> bool {
        self.0.iter().all(|it| matches!(it.0, GridFact::Size(..)))
    }

    /// The grid that they state. Without a size, it is a square with the stated digits or box, or else of
    /// `usual_side`. They may come in any order, but no two may disagree.
    pub(super) fn shape(&self, usual_side: usize) -> Result<Shape, Error> {
        let side = self.0.iter().find_map(|(statement, _)| match *statement {
            GridFact::Digits(lowest, highest) => Some((lowest..=highest).count()),
            GridFact::Boxes(Some((tall, wide))) => Some(tall.saturating_mul(wide)),
            _ => None,
        });
        let side = side.unwrap_or(usual_side);
        let first = self.0.first().map_or(Position::start_of(1), |first| first.1);
        let ((rows, columns), at) = self.size().unwrap_or(((side, side), first));
        let mut shape =
            Shape::rectangle(rows, columns).map_err(|error| ErrorKind::from(error).at(at))?;
        let mut statements = Vec::from_iter(&self.0);
        statements.sort_by_key(|(statement, _)| statement.stage());
        for (index, (statement, at)) in statements.iter().enumerate() {
            let is_rival =
                |other: &GridFact| other.stage() == statement.stage() && other != statement;
            if index > 0
                && is_rival(&statements[index - 1].0)
                && !matches!(statement, GridFact::Extra(_))
            {
                return Err(ErrorKind::unexpected(
                    "a second line about the same part of the grid",
                    "one",
                )
                .at(*at));
            }
            shape = statement.applied_to(&shape).map_err(|kind| kind.at(*at))?;
        }
        Ok(shape)
    }
}

impl GridFact {
    /// The order in which they are applied.
    fn stage(&self) -> u8 {
        match self {
            Self::Size(..) => 0,
            Self::Digits(..) => 1,
            Self::Boxes(_) | Self::Free => 2,
            Self::Samurai | Self::Grids(_) => 3,
            Self::Extra(_) => 4,
        }
    }

    fn applied_to(&self, grid: &Shape) -> Fallible<Shape> {
        Ok(match *self {
            Self::Size(..) => grid.clone(),
            Self::Digits(lowest, highest) => grid.with_digits(lowest..=highest)?,
            Self::Boxes(boxes) => grid.with_boxes(boxes)?,
            Self::Free => grid.free(),
            Self::Samurai if grid.grid_size() != (9, 9) => {
                return Err(unexpected("samurai", "grids of 9x9 for it"));
            }
            Self::Samurai => grid.overlapping(Shape::samurai().corners().to_vec())?,
            Self::Grids(ref corners) => grid.overlapping(corners.clone())?,
            Self::Extra(ref cells) => grid.with_extra_cells(cells.clone())?,
        })
    }
}
