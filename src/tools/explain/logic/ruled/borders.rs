//! What follows where cages or regions cross the border of some whole units.

use rustc_hash::FxHashSet;

use super::facts::{Facts, Group};
use super::sum::{KnownSum, SumOrigin};
use crate::engine::board::Board;
use crate::engine::grid::Unit;
use crate::support::names::list;

/// Longer sums are of no use until most of the grid is full.
const MOST_TERMS: usize = 9;
const MOST_MIXED_TERMS: usize = 6;
/// The boxes of an area, which all touch.
const MOST_BOXES: usize = 4;
/// The cells on either side of the law of leftovers.
const MOST_LEFTOVERS: usize = 6;

/// Some whole houses.
#[derive(Clone)]
pub(super) struct Houses {
    pub(super) name: String,
    pub(super) cells: Vec<usize>,
    houses: usize,
}

/// The cells of the area that are in none of some regions, and those of the regions that are not in
/// the area. They have the same digits.
pub(super) struct RegionLeftovers {
    pub(super) area: Houses,
    pub(super) sides: [Vec<usize>; 2],
}

impl Houses {
    fn of(name: String, houses: &[&Group]) -> Self {
        Self {
            name,
            cells: houses.iter().flat_map(|it| it.cells.clone()).collect(),
            houses: houses.len(),
        }
    }
}

fn houses<'a>(board: &Board, groups: &'a [Group], kind: fn(u8) -> Unit) -> Vec<&'a Group> {
    let is_of_kind = |unit| std::mem::discriminant(&unit) == std::mem::discriminant(&kind(0));
    let is_wanted =
        |it: &&Group| it.unit.is_some_and(is_of_kind) && it.cells.len() == board.digits().len();
    groups.iter().filter(is_wanted).collect()
}

/// Each run of rows, and each of columns.
fn runs(board: &Board, groups: &[Group]) -> Vec<Houses> {
    let mut areas = Vec::new();
    for (kind, plural) in [(Unit::Row as fn(u8) -> Unit, "rows"), (Unit::Column, "columns")] {
        let lines = houses(board, groups, kind);
        let longest = if board.shape().is_rectangle() { lines.len() } else { 1 };
        for length in 1..=longest {
            areas.extend(lines.windows(length).enumerate().map(|(first, run)| match run {
                [line] => Houses::of(line.name.clone(), run),
                _ => Houses::of(format!("{plural} {} to {}", first + 1, first + length), run),
            }));
        }
    }
    areas
}

/// Each few boxes that touch.
fn blocks(board: &Board, groups: &[Group]) -> Vec<Houses> {
    let boxes = houses(board, groups, Unit::Box);
    let touch = |a: usize, b: usize| {
        let mut beside = boxes[a].cells.iter().flat_map(|&cell| board.cell(cell).beside());
        beside.any(|cell| board.index(cell).is_some_and(|it| boxes[b].cells.contains(&it)))
    };
    let touching = Vec::from_iter(
        (0..boxes.len()).map(|a| Vec::from_iter((0..boxes.len()).filter(|&b| touch(a, b)))),
    );
    let (mut sets, mut seen) =
        (Vec::from_iter((0..boxes.len()).map(|it| vec![it])), FxHashSet::default());
    let (mut next, most) = (0, if boxes.len() > 12 { 2 } else { MOST_BOXES });
    while let Some(set) = sets.get(next).filter(|set| set.len() < most).cloned() {
        for &other in set.iter().flat_map(|&own| &touching[own]).filter(|it| !set.contains(it)) {
            let mut grown = [&set[..], &[other]].concat();
            grown.sort_unstable();
            sets.extend(seen.insert(grown.clone()).then_some(grown));
        }
        next += 1;
    }
    let area = |set: Vec<usize>| {
        let own = Vec::from_iter(set.into_iter().map(|it| boxes[it]));
        Houses::of(list(own.iter().map(|it| &it.name), "and"), &own)
    };
    sets.into_iter().map(area).collect()
}

/// The sums that the rule of 45 gives, the shortest first. The facts have only their cages so far.
pub(super) fn sums(facts: &Facts) -> Vec<KnownSum> {
    let (board, mut is_caged) = (&facts.board, vec![false; facts.peers.len()]);
    let mut is_apart = |cage: &&KnownSum| {
        let is_apart = cage.cells().all(|cell| !is_caged[cell]);
        cage.cells().for_each(|cell| is_caged[cell] |= is_apart);
        is_apart
    };
    let cages = Vec::from_iter(facts.sums.iter().filter(|cage| is_apart(cage)));
    if cages.is_empty() {
        return Vec::new();
    }
    let mut areas = [runs(board, &facts.groups), blocks(board, &facts.groups)].concat();
    areas.sort_by_key(|area| area.houses);
    let whole: i32 = board.shape().numbers().map(i32::from).sum();
    let (mut sums, mut seen) = (Vec::new(), FxHashSet::default());
    // A cage on the border is counted in never, always, or if most of it is inside.
    for (area, share) in areas.iter().flat_map(|area| [2, 0, 1].map(|share| (area, share))) {
        let mut signs = vec![0; is_caged.len()];
        area.cells.iter().for_each(|&cell| signs[cell] = 1);
        let (mut caged, mut crossing) = (0, Vec::new());
        for cage in &cages {
            let (inside, size) =
                (cage.cells().filter(|&it| signs[it] == 1).count(), cage.cells().count());
            crossing.extend((1..size).contains(&inside).then_some(inside.min(size - inside)));
            if inside == size || 2 * inside > share * size {
                cage.cells().for_each(|cell| signs[cell] -= 1);
                caged += cage.total;
            }
        }
        let terms = Vec::from_iter(signs.into_iter().enumerate().filter(|term| term.1 != 0));
        let is_mixed = terms.iter().any(|term| term.1 != terms[0].1);
        let most = if is_mixed { MOST_MIXED_TERMS } else { MOST_TERMS };
        // The outies of an area are the innies of the rest, so only the cells and their sides matter.
        let sides = Vec::from_iter(terms.iter().map(|term| (term.0, term.1 == terms[0].1)));
        if (1..=most).contains(&terms.len()) && seen.insert(sides) {
            let whole = whole * area.houses as i32;
            let is_split = matches!(crossing[..], [cells] if cells > 1)
                && terms.iter().all(|term| is_caged[term.0]);
            let origin = SumOrigin::Border { area: area.clone(), whole, caged, is_split };
            sums.push(KnownSum::new(terms, whole - caged, origin, facts));
        }
    }
    sums.sort_by_key(|sum| sum.cells().count());
    sums
}

/// The law of leftovers, for each run of lines of a jigsaw.
pub(super) fn leftovers(board: &Board, groups: &[Group]) -> Vec<RegionLeftovers> {
    let (regions, mut seen) = (houses(board, groups, Unit::Box), FxHashSet::default());
    let of_area = |area: Houses| {
        let mut own = regions.clone();
        own.sort_by_cached_key(|it| {
            it.cells.iter().filter(|cell| !area.cells.contains(cell)).count()
        });
        let theirs = Houses::of(String::new(), own.get(..area.houses)?).cells;
        let beyond = |a: &[usize], b: &[usize]| {
            Vec::from_iter(a.iter().copied().filter(|it| !b.contains(it)))
        };
        let sides = [beyond(&area.cells, &theirs), beyond(&theirs, &area.cells)];
        let mut key = sides.concat();
        key.sort_unstable();
        ((1..=MOST_LEFTOVERS).contains(&sides[0].len()) && seen.insert(key))
            .then_some(RegionLeftovers { area, sides })
    };
    let areas = if board.jigsaw().is_some() { runs(board, groups) } else { Vec::new() };
    let mut all = Vec::from_iter(areas.into_iter().filter_map(of_area));
    all.sort_by_key(|it| it.sides[0].len());
    all
}
