//! Where to look for reasons, the easiest first.
//!
//! Each technique finds every pattern of its kind, and a pattern that loses candidates turns into
//! an easier one, but for the rare deadly pattern. So the order of the moves does not decide how far the techniques get, and that is
//! why a level does not depend on how a puzzle is turned or relabelled.

use std::cell::{OnceCell, Ref, RefCell};
use std::rc::Rc;

use super::chains::{self, Chains, SHAPES};
use super::facts::Facts;
use super::groups::each;
use super::links::{Links, kind};
use super::patterns::{Finder, Fins};
use super::pieces::{Piece, Source};
use super::ways;
use super::why::Why;
use crate::engine::board::Board;
use crate::tools::explain::technique::Technique;

/// On a larger grid there are too many almost locked sets, for people and for us.
const MOST_DIGITS_FOR_SETS: usize = 9;
/// The rule of 45 is easy in so many houses.
const FEW_HOUSES: usize = 3;
/// The most cells of a piece whose ways are worth going through.
const MOST_FOR_WAYS: usize = 12;

/// One place to look for one technique.
#[derive(Clone, Copy, Debug)]
pub(super) enum Look {
    HiddenSingle(usize),
    NakedSingle(usize),
    Locked(usize),
    Subset {
        group: usize,
        size: u32,
        is_hidden: bool,
    },
    Piece {
        piece: usize,
        is_last: bool,
    },
    Overlap(usize),
    Ways,
    Joins,
    Fish(u32, Fins),
    Wing(u32),
    Rectangle {
        is_hidden: bool,
    },
    Grave,
    Forcing {
        in_houses: bool,
    },
    /// It has a place in [`SHAPES`].
    Chain(usize),
}

pub(super) struct Ladder {
    pub(super) facts: Facts,
    pub(super) looks: Vec<(Technique, Look)>,
    /// The words of a set of looks, which has a bit for each.
    pub(super) words: usize,
    /// For each cell, the looks that a change of it makes worth another try.
    watchers: Vec<u64>,
    /// The looks that are worth their time under a supposition.
    pub(super) quick: Vec<u64>,
    joins: OnceCell<Vec<Vec<usize>>>,
    /// Those of the last position in which any were asked for, without almost locked sets and with them.
    chains: [RefCell<Chains>; 2],
}

impl Ladder {
    /// The puzzles of a batch mostly have the same rules, so each thread keeps its last ladder.
    pub(super) fn of(board: &Board) -> Rc<Self> {
        thread_local! {
            static LAST: RefCell<Option<Rc<Ladder>>> = const { RefCell::new(None) };
        }
        LAST.with_borrow_mut(|last| {
            last.take_if(|ladder| !ladder.facts.board.has_rules_of(board));
            last.get_or_insert_with(|| Rc::new(Self::new(Facts::new(board)))).clone()
        })
    }

    fn new(facts: Facts) -> Self {
        let mut looks = looks(&facts);
        looks.sort_by_key(|&(technique, _)| technique);
        let words = looks.len().div_ceil(64);
        let everywhere = Vec::from_iter(0..facts.groups.at.len());
        let mut watchers = vec![0; everywhere.len() * words];
        let mut quick = vec![0; words];
        for (number, &(technique, look)) in looks.iter().enumerate() {
            let mut watch = |cells: &[usize]| {
                for cell in cells {
                    watchers[cell * words + number / 64] |= 1 << (number % 64);
                }
            };
            let mut is_quick = technique <= Technique::CageSplitting;
            match look {
                Look::NakedSingle(cell) => watch(&[cell]),
                Look::HiddenSingle(group) | Look::Locked(group) | Look::Subset { group, .. } => {
                    watch(&facts.groups.all[group].cells)
                }
                Look::Piece { piece, .. } => watch(&facts.pieces[piece].cells),
                Look::Overlap(piece) => {
                    let piece = &facts.pieces[piece];
                    is_quick = piece.is_stated();
                    watch(&piece.cells);
                    for &house in &piece.houses {
                        watch(&facts.groups.all[house].cells);
                    }
                }
                _ => watch(&everywhere),
            }
            quick[number / 64] |= u64::from(is_quick) << (number % 64);
        }
        Self {
            facts,
            looks,
            words,
            watchers,
            quick,
            joins: OnceCell::new(),
            chains: Default::default(),
        }
    }

    pub(super) fn watchers(&self, cell: usize) -> &[u64] {
        &self.watchers[cell * self.words..][..self.words]
    }

    fn chains(&self, candidates: &[u32], has_sets: bool) -> Ref<'_, Chains> {
        let chains = &self.chains[usize::from(has_sets)];
        if chains.borrow().links.candidates != candidates {
            chains.replace(Chains::of(Links::new(&self.facts, candidates, has_sets)));
        }
        chains.borrow()
    }

    /// Adds the reasons that may hold at a look. `swappable` is empty unless the solution is known to be the only one.
    pub(super) fn find(
        &self,
        look: Look,
        candidates: &[u32],
        is_placed: &[bool],
        swappable: &[u32],
        found: &mut Vec<Why>,
    ) {
        let facts @ Facts { groups, pieces, .. } = &self.facts;
        // The digits that some cells have placed, and those that are in at least one and two of the others.
        let tally = |cells: &[usize]| {
            cells.iter().fold([0; 3], |[placed, once, twice], &cell| {
                let open = if is_placed[cell] { 0 } else { candidates[cell] };
                [placed | (candidates[cell] ^ open), once | open, twice | once & open]
            })
        };
        facts.add_work(1);
        let mut finder = Finder { facts, candidates, found };
        match look {
            Look::NakedSingle(cell) if !is_placed[cell] && candidates[cell].count_ones() < 2 => {
                found.push(Why::NakedSingle { cell })
            }
            Look::HiddenSingle(house) => {
                let [placed, _, twice] = tally(&groups.all[house].cells);
                found.extend(
                    each(facts.every_digit & !placed & !twice)
                        .map(|digit| Why::HiddenSingle { house, digit }),
                );
            }
            Look::Locked(house) => found.extend(
                each(tally(&groups.all[house].cells)[2]).map(|digit| Why::Locked { house, digit }),
            ),
            Look::Subset { group, size, is_hidden } => finder.subsets(group, size, is_hidden),
            Look::Piece { piece, is_last }
                if is_last || is_ripe(&pieces[piece], facts, candidates) =>
            {
                found.push(Why::Piece { piece, is_last })
            }
            Look::Overlap(piece) => {
                let Piece { cells, houses, .. } = &pieces[piece];
                let [placed, open, _] = tally(cells);
                found.extend(each(open & !placed).map(|digit| Why::Needs { piece, digit }));
                for &house in houses.iter().filter(|_| open != 0) {
                    let outside =
                        groups.all[house].cells.iter().filter(|cell| !cells.contains(cell));
                    let held = outside.fold(open & !placed, |held, &cell| held & !candidates[cell]);
                    found.extend(each(held).map(|digit| Why::Holds { piece, house, digit }));
                }
            }
            Look::Ways => {
                let is_worth_it = |piece: &Piece| {
                    piece.cells.len() <= if piece.is_stated() { MOST_FOR_WAYS } else { 5 }
                        && piece.open_cells(candidates) > 1
                };
                found.extend(
                    (0..pieces.len())
                        .filter(|&piece| is_worth_it(&pieces[piece]))
                        .map(|piece| Why::Ways(vec![piece])),
                );
            }
            Look::Joins => {
                let are_open = |join: &&Vec<usize>| {
                    join.iter().filter(|&&piece| pieces[piece].open_cells(candidates) > 0).count()
                        > 1
                };
                found.extend(
                    self.joins
                        .get_or_init(|| ways::joins(facts))
                        .iter()
                        .filter(are_open)
                        .cloned()
                        .map(Why::Ways),
                );
            }
            Look::Fish(size, fins) => finder.fish(size, fins),
            Look::Wing(size) => finder.wings(size),
            Look::Rectangle { is_hidden } if !swappable.is_empty() => {
                finder.rectangles(swappable, is_hidden)
            }
            Look::Grave if !swappable.is_empty() => finder.grave(),
            Look::Forcing { in_houses } => {
                chains::find_forcing(facts, &self.chains(candidates, false).links, in_houses, found)
            }
            Look::Chain(shape) => {
                let has_sets = SHAPES[shape].1[0] & kind::SET != 0;
                if !has_sets || facts.board.shape().digit_count() <= MOST_DIGITS_FOR_SETS {
                    self.chains(candidates, has_sets).find(SHAPES[shape], found);
                }
            }
            _ => {}
        }
    }
}

/// Innies and outies with many open cells wait until their total is near the least or the most that they
/// can make. Before that, they hardly ever rule out a digit.
fn is_ripe(piece: &Piece, facts: &Facts, candidates: &[u32]) -> bool {
    let (Source::Border { sum, .. }, false) = (&piece.source, piece.is_like_a_cage) else {
        return true;
    };
    let lowest = i32::from(*facts.board.shape().numbers().start());
    let mut least = 0;
    let mut most = 0;
    for &(cell, sign) in &sum.terms {
        let digits = candidates[cell].max(1);
        let [low, high] =
            [digits.trailing_zeros(), digits.ilog2()].map(|place| sign * (place as i32 + lowest));
        least += low.min(high);
        most += low.max(high);
    }
    let open = piece.open_cells(candidates) as i32;
    open <= 3
        || (sum.total - least).min(most - sum.total)
            < facts.every_digit.ilog2() as i32 + (7 - open).min(2)
}

fn looks(facts: &Facts) -> Vec<(Technique, Look)> {
    use Technique::*;
    let groups = &facts.groups;
    let mut looks =
        Vec::from_iter((0..facts.first_label).map(|cell| (NakedSingle, Look::NakedSingle(cell))));
    for house in groups.houses() {
        looks.push((HiddenSingle, Look::HiddenSingle(house)));
        looks.push((if groups.is_box(house) { Pointing } else { Claiming }, Look::Locked(house)));
    }
    let smaller = (0..groups.all.len()).filter(|&group| !groups.all[group].is_house);
    for group in groups.houses().chain(smaller) {
        let techniques =
            [[NakedPair, HiddenPair], [NakedTriple, HiddenTriple], [NakedQuad, HiddenQuad]];
        for (size, [naked, hidden]) in (2..=groups.all[group].cells.len() as u32).zip(techniques) {
            looks.push((naked, Look::Subset { group, size, is_hidden: false }));
            if groups.all[group].is_house {
                looks.push((hidden, Look::Subset { group, size, is_hidden: true }));
            }
        }
    }
    for (piece, own) in facts.pieces.iter().enumerate() {
        let [technique, overlap] = match &own.source {
            Source::Rule(_) => [Rule, RequiredDigit],
            Source::Cage(_) => [CageCombination, CageOverlap],
            Source::Border { is_split: true, .. } => [CageSplitting; 2],
            Source::Border { .. } => [InniesAndOuties; 2],
            Source::Leftovers { .. } => [LawOfLeftovers; 2],
        };
        looks.push((technique, Look::Piece { piece, is_last: false }));
        if own.cells.len() > 1
            && own.cells.len() <= 25
            && (own.is_like_a_cage || own.source.sum().is_none())
        {
            looks.push((overlap, Look::Overlap(piece)));
        }
        if matches!(&own.source, Source::Border { houses, .. } if houses.len() <= FEW_HOUSES) {
            looks.push((RuleOf45, Look::Piece { piece, is_last: true }));
        }
    }
    if !facts.pieces.is_empty() {
        looks.extend([
            (CombinationAnalysis, Look::Ways),
            (JoinedRules, Look::Joins),
            (CellForcing, Look::Forcing { in_houses: false }),
            (UnitForcing, Look::Forcing { in_houses: true }),
        ]);
    }
    looks.extend([
        (XWing, Look::Fish(2, Fins::None)),
        (Swordfish, Look::Fish(3, Fins::None)),
        (Jellyfish, Look::Fish(4, Fins::None)),
        (FinnedXWing, Look::Fish(2, Fins::Finned)),
        (SashimiXWing, Look::Fish(2, Fins::Sashimi)),
        (FinnedSwordfish, Look::Fish(3, Fins::Finned)),
        (SashimiSwordfish, Look::Fish(3, Fins::Sashimi)),
        (XyWing, Look::Wing(2)),
        (XyzWing, Look::Wing(3)),
        (UniqueRectangle, Look::Rectangle { is_hidden: false }),
        (HiddenRectangle, Look::Rectangle { is_hidden: true }),
        (Bug, Look::Grave),
    ]);
    looks.extend(
        SHAPES.iter().enumerate().map(|(shape, &(technique, _))| (technique, Look::Chain(shape))),
    );
    looks
}
