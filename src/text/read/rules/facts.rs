//! The lines that say what a grid is like, such as `size 6x8` and `digits 0-8`.

use super::words::{self, WordKind};
use crate::{
    Cell, Shape,
    read::{
        error::{ErrorKind, Fallible, Locate, unexpected, wrong},
        spot::Spot,
        text::{Text, one_of},
    },
};

/// The square grid of a format that may have any side.
pub(crate) fn square(side: usize) -> Fallible<Shape> {
    Shape::rectangle(side, side).ok().filter(|_| side >= 3).ok_or(ErrorKind::Side(side).into())
}

/// One of those lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum GridFact {
    Size((usize, usize)),
    Digits(u8, u8),
    Boxes(Option<(usize, usize)>),
    Samurai,
    Grids(Vec<Cell>),
    Free,
    Extra(Vec<Cell>),
}

impl GridFact {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let text = Some(text.bare()).filter(|text| text.starts_with(one_of("sdbgfeSDBGFE")))?;
        let (name, rest) = text.split_while(|&byte| byte.is_ascii_alphabetic() || byte == b'-');
        let word = rest.trim_matches(one_of(" \t:="));
        let pair = |joints| {
            let (first, second) = word.split_once(one_of(joints))?;
            first.trim().parse::<usize>().ok().zip(second.trim().parse::<usize>().ok())
        };
        match &*name.to_ascii_lowercase() {
            "size" => pair("xX").or(word.parse().ok().map(|side| (side, side))).map(Self::Size),
            "digits" => {
                let (lowest, highest) = pair("-")?;
                Some(Self::Digits(lowest.try_into().ok()?, highest.try_into().ok()?))
            }
            "box" if word.is_among(&["none"]) => Some(Self::Boxes(None)),
            "box" => pair("xX").map(|size| Self::Boxes(Some(size))),
            "samurai" => word.is_among(&["", "sudoku"]).then_some(Self::Samurai),
            "free-grid" => word.is_empty().then_some(Self::Free),
            "grids" => cells_in(rest).map(Self::Grids),
            "extra" => cells_in(rest).map(Self::Extra),
            _ => None,
        }
    }
}

/// The cells of text that has some, and nothing else. They need not be on any grid.
fn cells_in(text: &str) -> Option<Vec<Cell>> {
    let mut all = Vec::new();
    let mut places = Vec::new();
    words::split(text, &mut all);
    // That is more than any grid can have, and so it will be refused.
    for word in all.into_iter().take(2 * Shape::MOST_EXTRA_CELLS) {
        matches!(word.kind, WordKind::Cell(_) | WordKind::RunTo(_)).then_some(())?;
        words::add_places(word, (0, 0), &mut places)?;
    }
    let cell = |&(row, column): &words::Place| {
        Some(Cell::new((row - 1).try_into().ok()?, (column - 1).try_into().ok()?))
    };
    places.iter().map(cell).collect::<Option<_>>().filter(|_| !places.is_empty())
}

/// All that is said of one grid.
#[derive(Clone, Debug, Default)]
pub(super) struct GridFacts(Vec<(GridFact, Spot)>);

impl GridFacts {
    pub(super) fn push(&mut self, fact: GridFact, at: Spot) {
        self.0.push((fact, at));
    }

    pub(super) fn extend(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
    }

    /// The last size that is stated.
    pub(super) fn size(&self) -> Option<((usize, usize), Spot)> {
        self.0.iter().rev().find_map(|(fact, at)| match *fact {
            GridFact::Size(size) => Some((size, *at)),
            _ => None,
        })
    }

    pub(super) fn are_only_a_size(&self) -> bool {
        self.0.iter().all(|(fact, _)| matches!(fact, GridFact::Size(_)))
    }

    /// The grid that they state. Without a size, it is a square with the stated digits or box, or else of
    /// `usual_side`. They may come in any order, but no two may disagree.
    pub(super) fn shape(&self, usual_side: usize) -> Fallible<Shape> {
        let side = self.0.iter().find_map(|(fact, _)| match *fact {
            GridFact::Digits(lowest, highest) => Some((lowest..=highest).count()),
            GridFact::Boxes(Some((tall, wide))) => Some(tall.saturating_mul(wide)),
            _ => None,
        });
        let side = side.unwrap_or(usual_side);
        let first = self.0.first().map_or(Spot::default(), |first| first.1);
        let ((rows, columns), at) = self.size().unwrap_or(((side, side), first));
        let mut shape = Shape::rectangle(rows, columns).at(at)?;
        let mut facts = Vec::from_iter(&self.0);
        facts.sort_by_cached_key(|(fact, _)| fact.stage());
        for (index, (fact, at)) in facts.iter().enumerate() {
            let is_rival = |other: &GridFact| other.stage() == fact.stage() && other != fact;
            if index > 0 && is_rival(&facts[index - 1].0) && !matches!(fact, GridFact::Extra(_)) {
                return Err(wrong("a second line about the same part of the grid", "one").at(*at));
            }
            shape = fact.applied_to(&shape).at(*at)?;
        }
        Ok(shape)
    }
}

impl GridFact {
    /// The order in which they are applied.
    fn stage(&self) -> usize {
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
