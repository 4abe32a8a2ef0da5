//! Irregular regions for a jigsaw.
//!
//! They start as the boxes, or as the rows where there are none. Regions that touch then *trade* a
//! cell for a cell, whatever digits those have, and the grid is filled anew. Many layouts cannot be
//! filled at all. So after a failure the trades are taken back, and fewer are made at once.

use itertools::Itertools;

use super::workshop::{SMALL_EFFORT, Workshop};
use crate::{
    Board, Cell, Shape,
    rule::{Kind, Rule},
    support::Rng,
};

/// A larger grid is too slow to fill from nothing, so only some of its digits move each time. Even
/// that is slow, so most of its trades are of equal digits, which need no new filling.
const LARGEST_SIDE_TO_EMPTY: usize = 9;
const MOVING_DIGITS: usize = 10;
const EQUAL_TRADES: usize = 4;
/// Guesses spent on moving those digits.
const MENDING_EFFORT: u64 = 300;
/// Tries at one trade that keeps the regions whole.
const OFFERS: usize = 300;

/// The regions that a jigsaw of this frame starts from, if they have the symmetry of these `images`.
pub(super) fn start(frame: &Board, images: &[Vec<usize>]) -> Option<Vec<u8>> {
    let cells = frame.shape().grid_cells();
    let boxes = frame.regions();
    let label = |at: usize| if boxes[0] > 0 { boxes[at] } else { cells[at].row() as u8 + 1 };
    Some((0..cells.len()).map(label).collect_vec()).filter(|labels| is_symmetric(labels, images))
}

/// The frame with regions, and full. `filled` is a solution of the frame as it is.
pub(super) fn irregular(
    frame: &Board,
    mut filled: Board,
    shop: &mut Workshop<'_>,
    rng: &mut Rng,
) -> Option<Board> {
    let images = &shop.images.clone();
    let shape = frame.shape();
    let plain = start(frame, images)?;
    let mut labels = plain.clone();
    let wanted = plain.len().div_ceil(2 * images.len());
    let is_small = frame.digits().len() <= LARGEST_SIDE_TO_EMPTY;
    let mut made = 0;
    let mut stride = if is_small { wanted } else { 1 };
    // The middle region of a grid with many symmetries has hardly another shape.
    let allowed = if images.len() > 2 { frame.digits().len() } else { 0 };
    for round in 0..4 * plain.len() {
        if shop.meter.is_spent() {
            break;
        }
        let mut next = labels.clone();
        let digits = Some(filled.values()).filter(|_| !is_small && round % (EQUAL_TRADES + 1) > 0);
        for _ in 0..stride {
            trade(&mut next, &plain, digits, shape, images, rng);
        }
        let mut ruled = frame.clone();
        ruled.add_rule(Rule::new(Kind::Jigsaw(in_reading_order(&next)), [])).ok()?;
        let refilled = match filled.solves(&ruled) {
            true => Some(filled.clone()),
            false if is_small => shop.solve(&ruled, SMALL_EFFORT),
            false => shop.solve(&loosened(&ruled, &filled, rng), MENDING_EFFORT),
        };
        let Some(solution) = refilled else {
            stride = stride.div_ceil(2);
            continue;
        };
        (labels, filled, made) = (next, solution, made + stride);
        stride += usize::from(is_small && stride < 4);
        if made >= wanted && untouched(&labels, &plain).len() <= allowed {
            let full = if is_small {
                shop.ruled_grid(&ruled, filled.clone(), rng)
            } else {
                ruled.filled_from(&filled)
            };
            // Otherwise it could be solved as a classic puzzle.
            if shape.boxes().is_none() || full.without_marks().clashes().next().is_some() {
                return Some(full);
            }
        }
    }
    None
}

/// The cells of the regions that are still as they started.
fn untouched(labels: &[u8], plain: &[u8]) -> Vec<usize> {
    let changed = labels
        .iter()
        .zip(plain)
        .filter(|(new, old)| new != old)
        .fold(0_u64, |all, (_, old)| all | 1 << old);
    (0..labels.len()).filter(|&cell| changed >> plain[cell] & 1 == 0).collect()
}

/// Makes one trade and its images, if it finds one. An untouched region is offered first. If there
/// are `digits`, the two cells have the same.
fn trade(
    labels: &mut Vec<u8>,
    plain: &[u8],
    digits: Option<&[u8]>,
    shape: &Shape,
    images: &[Vec<usize>],
    rng: &mut Rng,
) {
    let untouched = untouched(labels, plain);
    for offer in 0..OFFERS {
        let given = match untouched.len() {
            count @ 1.. if offer < OFFERS / 4 => untouched[rng.below(count)],
            _ => rng.below(labels.len()),
        };
        let touches =
            |cell: usize, label: u8| shape.beside(cell).any(|other| labels[other] == label);
        let may_be_taken = |&cell: &usize| {
            digits.is_none_or(|digits| digits[cell] == digits[given])
                && labels[cell] != labels[given]
                && touches(given, labels[cell])
                && touches(cell, labels[given])
        };
        let others = (0..labels.len()).filter(may_be_taken).collect_vec();
        if others.is_empty() {
            continue;
        }
        let taken = others[rng.below(others.len())];
        let mut next = labels.clone();
        for image in images {
            (next[image[given]], next[image[taken]]) = (labels[image[taken]], labels[image[given]]);
        }
        let region = |labels: &[u8], cell: usize| {
            let own = shape.cells().zip(labels).filter(|&(_, &label)| label == labels[cell]);
            own.map(|(cell, _)| cell).collect_vec()
        };
        let is_sound = |cell| {
            region(&next, cell).len() == region(labels, cell).len()
                && Cell::are_joined(&region(&next, cell))
        };
        if is_sound(given) && is_sound(taken) && is_symmetric(&next, images) {
            return *labels = next;
        }
    }
}

fn is_symmetric(labels: &[u8], images: &[Vec<usize>]) -> bool {
    let moved =
        |image: &Vec<usize>| image[..labels.len()].iter().map(|&cell| labels[cell]).collect_vec();
    images[1..].iter().all(|image| in_reading_order(&moved(image)) == in_reading_order(labels))
}

/// The regions numbered as they will be when they are read back.
fn in_reading_order(labels: &[u8]) -> Vec<u8> {
    let mut seen = Vec::new();
    let renamed = labels.iter().map(|label| {
        seen.extend((!seen.contains(label)).then_some(*label));
        seen.iter().take_while(|&other| other != label).count() as u8 + 1
    });
    renamed.collect()
}

/// The frame with most digits of an earlier grid: not those that now clash, nor some others.
fn loosened(frame: &Board, filled: &Board, rng: &mut Rng) -> Board {
    let mut digits = Vec::from_iter(frame.digits());
    rng.shuffle(&mut digits);
    let clashing = frame.filled_from(filled).clashes().map(|clash| clash.digit).collect_vec();
    digits.sort_by_cached_key(|digit| usize::from(!clashing.contains(digit)));
    let mut start = frame.clone();
    for (cell, digit) in filled.clues().filter(|clue| digits[MOVING_DIGITS..].contains(&clue.1)) {
        // The cell and the digit are the frame's own.
        _ = start.set(cell, Some(digit));
    }
    start
}
