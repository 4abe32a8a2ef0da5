//! Random regions and cages that a full grid keeps.

use crate::engine::board::Board;
use crate::engine::grid::{Digit, Geometry};
use crate::engine::rule::{Kind, Rule};
use crate::support::random::Rng;

/// Regions that grow out of the boxes, or out of the rows where there are none, as pairs of them trade cells with the same digit. `None` if
/// no trade leaves both in one piece.
pub(super) fn regions(grid: &Board, rng: &mut Rng) -> Option<Rule> {
    let (geometry, values, mut boxes) = (grid.geometry(), grid.values(), grid.regions());
    let area = geometry.grid_cells().len();
    if boxes[0] == 0 {
        boxes = geometry.cells().iter().map(|cell| cell.row() as u8 + 1).collect();
    }
    boxes.truncate(area);
    let mut labels = boxes.clone();
    for _ in 0..60 * area {
        let cell = rng.below(area);
        let others: Vec<_> = beside(geometry, cell).collect();
        let label = labels[*others.get(rng.below(others.len().max(1)))?];
        let twin = (0..area).find(|&twin| labels[twin] == label && values[twin] == values[cell])?;
        labels.swap(cell, twin);
        if cell != twin && !(is_whole(geometry, &labels, cell) && is_whole(geometry, &labels, twin))
        {
            labels.swap(cell, twin);
        }
    }
    // They are numbered in reading order, as they will be when they are read back.
    let mut seen = Vec::new();
    let renamed = labels.iter().map(|label| {
        seen.extend((!seen.contains(label)).then_some(*label));
        seen.iter().take_while(|&other| other != label).count() as u8 + 1
    });
    let labels: Vec<_> = renamed.collect();
    (labels != boxes).then(|| Rule::new(Kind::Jigsaw(labels), []))
}

fn beside(geometry: &Geometry, cell: usize) -> impl Iterator<Item = usize> {
    geometry.neighbours(geometry.cells()[cell]).filter_map(move |next| geometry.index(next))
}

fn is_whole(geometry: &Geometry, labels: &[u8], start: usize) -> bool {
    let (mut reached, mut done) = (vec![start], 0);
    while let Some(&cell) = reached.get(done) {
        for next in beside(geometry, cell).filter(|&next| labels[next] == labels[start]) {
            reached.extend((!reached.contains(&next)).then_some(next));
        }
        done += 1;
    }
    reached.len() == labels.iter().filter(|&&label| label == labels[start]).count()
}

/// Cages of two to five cells over the whole grid, and of one where a cell can join none.
pub(super) fn cages(grid: &Board, rng: &mut Rng) -> Vec<Rule> {
    let (geometry, values) = (grid.geometry(), grid.values());
    let area = geometry.grid_cells().len();
    let mut cages: Vec<_> = (0..area).map(|cell| vec![cell]).collect();
    let mut order: Vec<_> = (0..area).collect();
    rng.shuffle(&mut order);
    for cell in order {
        let cage_of = |cell| cages.iter().position(|cage| cage.contains(&cell));
        let Some(own) = cage_of(cell).filter(|&own| cages[own].len() == 1) else { continue };
        let has_room = |&cage: &usize| {
            cages[cage].len() < 5 && cages[cage].iter().all(|&other| values[other] != values[cell])
        };
        let choices: Vec<_> = beside(geometry, cell).filter_map(cage_of).filter(has_room).collect();
        if !choices.is_empty() {
            cages[choices[rng.below(choices.len())]].push(cell);
            cages.swap_remove(own);
        }
    }
    cages.iter_mut().for_each(|cage| cage.sort_unstable());
    cages.sort();
    let rule = |cage: Vec<usize>| {
        let digits = cage.iter().filter_map(|&cell| Digit::new(values[cell]));
        let sum = digits.map(|digit| u32::from(geometry.number(digit))).sum();
        Rule::new(Kind::Cage(Some(sum)), cage.into_iter().map(|cell| geometry.cells()[cell]))
    };
    cages.into_iter().map(rule).collect()
}
