//! Automata over digits, and the regular expressions that are a way to type them.

mod packed;
mod regex;

use std::{
    fmt,
    hash::{Hash, Hasher},
    str::FromStr,
    sync::Arc,
};

use itertools::Itertools;

use super::diagram::Machine;
use crate::{Shape, support::Bits};

const MOST_STATES: usize = 4096;
const MOST_MOVES: usize = 200_000;

/// A regular expression over the numbers of some cells, such as `1[2-4]*(5|67)+`. It must match
/// them all. `docs/variants.md` has its syntax.
///
/// ```
/// use sudoku_search::rule::{Kind, Rule};
/// use sudoku_search::{Board, Cell, Shape, Solver};
///
/// let mut puzzle = Board::empty(Shape::with_side(4)?);
/// let row = (0..4).map(|column| Cell::new(0, column));
/// puzzle.add_rule(Rule::new(Kind::Regex(".*12.*".parse()?), row))?;
/// assert_eq!(Solver::new().count(&puzzle), Ok(72));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pattern {
    source: Notation,
    /// A bit for each number that it names.
    pub(super) named: u32,
}

/// An automaton, parsed from the packed form that Interactive Sudoku Solver writes. Its first
/// symbol is the grid's first digit. It may have several moves on one symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Automaton {
    source: Notation,
    pub(crate) breaks: Vec<u32>,
}

/// A regular expression or an automaton that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the rule needs {0}")]
pub struct PatternError(pub(crate) &'static str);

/// The text is kept for writing. It decides the rest, and so stands for it in comparisons.
#[derive(Clone)]
struct Notation(Arc<(String, Nfa)>);

/// States count from 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Nfa {
    starts: Vec<u64>,
    accepts: Vec<bool>,
    /// For each state, the next states, each with a bit for the symbols that lead there.
    moves: Vec<Vec<(u16, u32)>>,
}

/// How an automaton reads the cells of a grid.
pub(super) struct CellReading<'a> {
    nfa: &'a Nfa,
    /// The symbol of the first digit.
    first: u32,
    digit_count: usize,
    /// The places of the cells that start a new segment.
    breaks: &'a [u32],
}

impl Nfa {
    fn size(&self) -> usize {
        self.moves.iter().map(|moves| moves.len() + 1).sum()
    }
}

impl Pattern {
    /// Its states and moves.
    pub(crate) fn size(&self) -> usize {
        self.source.0.1.size()
    }

    pub(super) fn reading(&self, shape: &Shape) -> CellReading<'_> {
        let first = (*shape.numbers().start()).into();
        let digit_count = shape.digit_count();
        CellReading { nfa: &self.source.0.1, first, digit_count, breaks: &[] }
    }
}

impl Automaton {
    /// Its states and moves.
    pub(crate) fn size(&self) -> usize {
        self.source.0.1.size()
    }

    /// The same, for cells that are cut into segments. A segment starts after each of these numbers
    /// of cells, and there the automaton reads the symbol that follows the last digit.
    pub fn with_breaks(&self, breaks: impl IntoIterator<Item = u32>) -> Self {
        Self { source: self.source.clone(), breaks: breaks.into_iter().collect() }
    }

    pub(super) fn reading(&self, shape: &Shape) -> CellReading<'_> {
        let nfa = &self.source.0.1;
        let digit_count = shape.digit_count();
        CellReading { nfa, first: 0, digit_count, breaks: &self.breaks }
    }
}

impl CellReading<'_> {
    /// The states that follow any of `states` on a symbol.
    fn after(&self, states: &[u64], symbol: u32) -> Vec<u64> {
        let moves = states.iter().flat_map(|&state| &self.nfa.moves[state as usize]);
        moves
            .filter(|step| step.1.has(symbol as usize))
            .map(|step| step.0.into())
            .sorted_unstable()
            .dedup()
            .collect()
    }

    /// The states that follow, once the breaks before a place are read.
    fn past_breaks(&self, states: Vec<u64>, place: usize) -> Vec<u64> {
        let breaks = self.breaks.iter().filter(|&&at| at as usize == place);
        breaks.fold(states, |states, _| self.after(&states, self.digit_count as u32))
    }

    /// Whether it accepts these digits, which count from 0.
    pub(super) fn accepts(&self, digits: &[u32]) -> bool {
        let read = |states, (place, digit): (usize, &u32)| {
            self.after(&self.past_breaks(states, place), digit + self.first)
        };
        self.ends_well(digits.iter().enumerate().fold(self.nfa.starts.clone(), read), digits.len())
    }

    fn ends_well(&self, states: Vec<u64>, length: usize) -> bool {
        self.past_breaks(states, length).iter().any(|&state| self.nfa.accepts[state as usize])
    }

    /// Lends the same as a machine for so many cells.
    pub(super) fn as_machine(&self, length: usize, take: impl FnOnce(&Machine<'_>)) {
        let every = (1 << self.digit_count) - 1;
        let moves = |state, place, moves: &mut Vec<_>| {
            for state in self.past_breaks(vec![state], place) {
                let own = self.nfa.moves[state as usize].iter();
                let own = own.map(|&(to, symbols)| (u64::from(to), symbols >> self.first & every));
                moves.extend(own.filter(|step| step.1 != 0));
            }
        };
        let accepts = |state| self.ends_well(vec![state], length);
        take(&Machine { starts: &self.nfa.starts, moves: &moves, accepts: &accepts });
    }
}

impl FromStr for Pattern {
    type Err = PatternError;

    fn from_str(text: &str) -> Result<Self, PatternError> {
        let (nfa, named) = regex::parse(text).map_err(PatternError)?;
        // Our text forms have other uses for commas and spaces.
        let mut text = text.replace(',', "-").replace(char::is_whitespace, "");
        text.extend(text.is_empty().then_some("()"));
        Ok(Self { source: Notation((text, nfa).into()), named })
    }
}

impl FromStr for Automaton {
    type Err = PatternError;

    fn from_str(text: &str) -> Result<Self, PatternError> {
        let nfa = packed::unpack(text).map_err(PatternError)?;
        Ok(Self { source: Notation((text.into(), nfa).into()), breaks: Vec::new() })
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source.0.0)
    }
}

/// Writes the packed form, without the breaks.
impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source.0.0)
    }
}

impl fmt::Debug for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0.0)
    }
}

impl PartialEq for Notation {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.0 == other.0.0
    }
}

impl Eq for Notation {}

impl Hash for Notation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.0.hash(state);
    }
}
