//! What follows where cages or regions cross the border of an *area*, which is some whole houses.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    groups::Groups,
    pieces::{Piece, Source, Sum},
};
use crate::{Board, Unit};

/// Longer sums are of no use until most of the grid is full.
const MOST_TERMS: usize = 7;
const MOST_MIXED_TERMS: usize = 5;
/// The boxes of an area, which all touch.
const MOST_BOXES: usize = 4;
/// The cells on either side of the law of leftovers.
const MOST_LEFTOVERS: usize = 6;

fn cells_of<'a>(houses: &'a [usize], groups: &'a Groups) -> impl Iterator<Item = usize> + Clone {
    houses.iter().flat_map(|&house| &groups.all[house].cells).copied()
}

/// Each run of rows, and each of columns.
fn runs(board: &Board, groups: &Groups) -> Vec<Vec<usize>> {
    let mut areas = Vec::new();
    for lines in [groups.family(Unit::Row), groups.family(Unit::Column)] {
        let longest = if board.shape().is_rectangle() { lines.len() } else { 1 };
        for length in 1..=longest {
            areas.extend(lines.windows(length).map(<[_]>::to_vec));
        }
    }
    areas
}

/// Each few boxes that touch.
fn blocks(board: &Board, groups: &Groups) -> Vec<Vec<usize>> {
    let boxes = groups.family(Unit::Box);
    let beside = |&own: &usize| {
        let cells = groups.all[own].cells.iter().flat_map(|&cell| board.shape().beside(cell));
        (
            own,
            cells
                .flat_map(|cell| &groups.at[cell])
                .copied()
                .filter(|other| boxes.contains(other))
                .unique()
                .collect_vec(),
        )
    };
    let touching = FxHashMap::from_iter(boxes.iter().map(beside));
    let most = if boxes.len() > 12 { 2 } else { MOST_BOXES };
    let mut areas = boxes.iter().map(|&own| vec![own]).collect_vec();
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(area) = areas.get(next).filter(|area| area.len() < most).cloned() {
        for &other in
            area.iter().flat_map(|own| &touching[own]).filter(|other| !area.contains(other))
        {
            let grown = area.iter().copied().merge([other]);
            // Most areas come several times, so each is known by a number before it gets a list.
            if seen.insert(grown.clone().fold(1, |key, own| key << 16 | own as u128)) {
                areas.push(grown.collect());
            }
        }
        next += 1;
    }
    areas
}

/// The sums that the rule of 45 gives, the shortest first.
pub(super) fn sums(board: &Board, groups: &Groups, pieces: &[Piece]) -> Vec<Source> {
    let mut cage_at = vec![None; groups.at.len()];
    for (number, piece @ Piece { cells, .. }) in pieces.iter().enumerate() {
        if piece.is_a_cage() && cells.iter().all(|&cell| cage_at[cell].is_none()) {
            for &cell in cells {
                cage_at[cell] = Some(number);
            }
        }
    }
    if cage_at.iter().all(Option::is_none) {
        return Vec::new();
    }
    let areas = runs(board, groups).into_iter().chain(blocks(board, groups));
    let whole: i32 = board.shape().numbers().map(i32::from).sum();
    let sizes = pieces.iter().map(|piece| piece.cells.len()).collect_vec();
    let mut sums = Vec::new();
    let mut seen = FxHashSet::default();
    let mut inside = vec![0; pieces.len()];
    let mut signs = vec![0; cage_at.len()];
    let mut unsettled = Vec::new();
    for houses in areas.sorted_by_cached_key(Vec::len) {
        inside.fill(0);
        signs.fill(0);
        for cell in cells_of(&houses, groups) {
            signs[cell] = 1;
            if let Some(cage) = cage_at[cell] {
                inside[cage] += 1;
            }
        }
        let crossing = inside.iter().zip(&sizes).map(|(&inside, size)| inside.min(size - inside));
        if crossing.sum::<usize>() > MOST_TERMS {
            continue;
        }
        // Only a cell of a cage that crosses the border, or of no cage, can be left over.
        let may_be_left = |&cell: &usize| {
            cage_at[cell].is_none_or(|cage| inside[cage] > 0 && inside[cage] < sizes[cage])
        };
        unsettled.clear();
        unsettled.extend((0..signs.len()).filter(may_be_left));
        // A cage on the border is counted in never, always, or if most of it is inside.
        for halves in [2, 0, 1] {
            let is_counted = |&cage: &usize| {
                inside[cage] == sizes[cage] || 2 * inside[cage] > halves * sizes[cage]
            };
            let sign = |cell: usize| {
                signs[cell] - i32::from(cage_at[cell].as_ref().is_some_and(is_counted))
            };
            let terms = unsettled.iter().map(|&cell| (cell, sign(cell))).filter(|term| term.1 != 0);
            let terms = terms.take(MOST_TERMS + 1).collect_vec();
            let Some(&(_, first_sign)) = terms.first() else { continue };
            let is_mixed = terms.iter().any(|term| term.1 != first_sign);
            // The outies of an area are the innies of the rest, so only the cells and their sides matter.
            let turned =
                |by: i32| terms.iter().map(|&(cell, sign)| (cell, sign * by)).collect_vec();
            let turn = if is_mixed { 1 } else { first_sign };
            if terms.len() > if is_mixed { MOST_MIXED_TERMS } else { MOST_TERMS }
                || !seen.insert(turned(first_sign))
            {
                continue;
            }
            let cages =
                inside.iter().positions(|&cells| cells > 0).filter(is_counted).collect_vec();
            let caged: i32 =
                cages.iter().filter_map(|&cage| Some(pieces[cage].source.sum()?.total)).sum();
            let total = (whole * houses.len() as i32 - caged) * turn;
            let is_split = terms.len() > 1
                && matches!(
                    terms.iter().map(|term| cage_at[term.0]).all_equal_value(),
                    Ok(Some(_))
                );

            sums.push(Source::Border {
                sum: Sum { terms: turned(turn), total },
                houses: houses.clone(),
                cages,
                is_split,
            });
        }
    }
    sums.sort_by_cached_key(|source| source.sum().map_or(0, |sum| sum.terms.len()));
    sums
}

/// The law of leftovers, for each run of lines of a jigsaw.
pub(super) fn leftovers(board: &Board, groups: &Groups) -> Vec<Source> {
    let beyond = |these: &[usize], others: &[usize]| {
        let is_outside = |cell: &usize| !groups.is_in_any(*cell, others);
        cells_of(these, groups).filter(is_outside).collect_vec()
    };
    let mut all = Vec::new();
    let mut seen = FxHashSet::default();
    for lines in board.jigsaw().map_or_else(Vec::new, |_| runs(board, groups)) {
        let mut regions = groups.family(Unit::Box);
        regions.sort_by_cached_key(|&region| beyond(&[region], &lines).len());
        regions.truncate(lines.len());
        let sides = [beyond(&lines, &regions), beyond(&regions, &lines)];
        let key = sides.concat().into_iter().sorted_unstable().collect_vec();
        if regions.len() == lines.len()
            && (1..=MOST_LEFTOVERS).contains(&sides[0].len())
            && seen.insert(key)
        {
            all.push((sides[0].len(), Source::Leftovers { lines, regions, sides }));
        }
    }
    all.into_iter().sorted_by_cached_key(|&(size, _)| size).map(|(_, source)| source).collect()
}
