//! Where to look for reasons, the easiest first.
//!
//! Each technique finds every pattern of its kind, and a pattern that loses candidates turns into
//! an easier one, but for the rare deadly pattern. So the order of the moves does not decide how far the techniques get, and that is
//! why a level does not depend on how a puzzle is turned or relabelled.

use std::{
    cell::{OnceCell, RefCell},
    rc::Rc,
};

use itertools::Itertools;

use super::{
    chains::{Chains, SHAPES},
    facts::Facts,
    finder::Finder,
    groups::Group,
    links::SET,
    patterns::Fins::*,
    pieces::{Piece, Source},
    ways,
    why::Why,
};
use crate::{
    Board,
    explain::technique::Technique::{self, *},
    support::BitSet,
};

/// On a larger grid there are too many almost locked sets, for people and for us.
const MOST_DIGITS_FOR_SETS: usize = 9;
/// The rule of 45 is easy in so many houses.
const FEW_HOUSES: usize = 3;

/// One place to look for one technique.
pub(super) struct Look {
    pub technique: Technique,
    pub find: Box<dyn Fn(&mut Finder<'_>)>,
    /// A change of one of these cells makes it worth another try.
    watched: Vec<usize>,
    /// Whether it is worth its time under a supposition, if its technique is.
    pub is_quick: bool,
}

pub(super) struct Ladder {
    pub facts: Facts,
    pub looks: Vec<Look>,
    /// For each cell, a bit for each look that watches it.
    pub watchers: Vec<Vec<u64>>,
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
        let mut looks = Looks(Vec::new());
        looks.add_groups(&facts);
        looks.add_pieces(&facts);
        looks.add_whole_grid(&facts);
        let mut looks = looks.0;
        looks.sort_by_cached_key(|look| look.technique as usize);
        let mut watchers = vec![vec![0; looks.len().div_ceil(64)]; facts.groups.at.len()];
        for (number, look) in looks.iter().enumerate() {
            for &cell in &look.watched {
                watchers[cell].include(number);
            }
        }
        Self { facts, looks, watchers }
    }
}

struct Looks(Vec<Look>);

impl Looks {
    fn add(
        &mut self,
        technique: Technique,
        watched: &[usize],
        find: impl Fn(&mut Finder<'_>) + 'static,
    ) -> &mut Look {
        let last = self.0.len();
        self.0.push(Look {
            technique,
            find: Box::new(find),
            watched: watched.into(),
            is_quick: true,
        });
        &mut self.0[last]
    }

    fn add_groups(&mut self, Facts { groups, first_label, .. }: &Facts) {
        for cell in 0..*first_label {
            self.add(NakedSingle, &[cell], move |finder| finder.naked_single(cell));
        }
        for group in groups
            .houses
            .iter()
            .copied()
            .chain(groups.all.iter().positions(|group| !group.is_house))
        {
            let Group { cells, is_house, .. } = &groups.all[group];
            if *is_house {
                self.add(HiddenSingle, cells, move |finder| finder.hidden_singles(group));
                self.add(
                    if groups.is_box(group) { Pointing } else { Claiming },
                    cells,
                    move |finder| finder.locks(group),
                );
            }
            let subsets =
                [[NakedPair, HiddenPair], [NakedTriple, HiddenTriple], [NakedQuad, HiddenQuad]];
            for (size, [naked, hidden]) in (2..=cells.len() as u32).zip(subsets) {
                self.add(naked, cells, move |finder| finder.subsets(group, size, false));
                if *is_house {
                    self.add(hidden, cells, move |finder| finder.subsets(group, size, true));
                }
            }
        }
    }

    fn add_pieces(&mut self, facts: &Facts) {
        for (piece, own @ Piece { cells, source, houses, .. }) in facts.pieces.iter().enumerate() {
            let [technique, overlap] = match source {
                Source::Rule(_) => [Rule, RequiredDigit],
                Source::Cage(_) => [CageCombination, CageOverlap],
                Source::Border { is_split: true, .. } => [CageSplitting; 2],
                Source::Border { .. } => [InniesAndOuties; 2],
                Source::Leftovers { .. } => [LawOfLeftovers; 2],
            };
            self.add(technique, cells, move |finder| finder.piece(piece));
            if (2..=25).contains(&cells.len()) && (own.is_like_a_cage || source.sum().is_none()) {
                let around = houses
                    .iter()
                    .flat_map(|&house| &facts.groups.all[house].cells)
                    .chain(cells)
                    .copied()
                    .collect_vec();
                self.add(overlap, &around, move |finder| finder.overlaps(piece)).is_quick =
                    own.is_stated();
            }
            if matches!(source, Source::Border { houses, .. } if houses.len() <= FEW_HOUSES) {
                self.add(RuleOf45, cells, move |finder| {
                    finder.found.push(Why::Alone { piece, is_last: true })
                });
            }
        }
    }

    fn add_whole_grid(&mut self, facts: &Facts) {
        let all = &(0..facts.groups.at.len()).collect_vec();
        // The chains of the last position are kept, without almost locked sets and with them.
        let [plain, with_sets] =
            [false, true].map(|has_sets| Rc::new(RefCell::new(Chains::new(has_sets))));
        if !facts.pieces.is_empty() {
            let joins = OnceCell::new();
            self.add(CombinationAnalysis, all, |finder| finder.ways());
            self.add(JoinedRules, all, move |finder| {
                finder.joins(joins.get_or_init(|| ways::joins(finder.at.facts)))
            });
            for technique in [CellForcing, UnitForcing] {
                let chains = plain.clone();
                self.add(technique, all, move |finder| {
                    chains.borrow_mut().find_forcing(technique == UnitForcing, finder)
                });
            }
        }
        for (technique, size, fins) in [
            (XWing, 2, Finless),
            (Swordfish, 3, Finless),
            (Jellyfish, 4, Finless),
            (FinnedXWing, 2, Finned),
            (SashimiXWing, 2, Sashimi),
            (FinnedSwordfish, 3, Finned),
            (SashimiSwordfish, 3, Sashimi),
        ] {
            self.add(technique, all, move |finder| finder.fish(size, fins));
        }
        self.add(XyWing, all, |finder| finder.wings(2));
        self.add(XyzWing, all, |finder| finder.wings(3));
        self.add(UniqueRectangle, all, |finder| finder.rectangles(false));
        self.add(HiddenRectangle, all, |finder| finder.rectangles(true));
        self.add(Bug, all, |finder| finder.grave());
        for (technique, kinds) in SHAPES {
            let has_sets = kinds[0] & SET != 0;
            let chains = if has_sets { &with_sets } else { &plain }.clone();
            if !has_sets || facts.board.shape().digit_count() <= MOST_DIGITS_FOR_SETS {
                self.add(technique, all, move |finder| {
                    chains.borrow_mut().find(kinds, technique != Chain, finder)
                });
            }
        }
    }
}
