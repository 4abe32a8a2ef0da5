//! Random regions and cages that a full grid keeps.

use crate::engine::board::Board;
use crate::engine::grid::{Geometry, Shape};
use crate::engine::rule::{Kind, Rule};
use crate::support::random::Rng;

/// Regions that grow out of the boxes, as pairs of them trade cells with the same digit. `None` if
/// no trade leaves both in one piece.
pub(super) fn regions(grid: &Board, rng: &mut Rng) -> Option<Rule> {
    let (shape, values, boxes) = (grid.shape(), grid.values(), grid.regions());
    let mut labels = boxes.clone();
    for _ in 0..60 * shape.area() {
        let cell = rng.below(shape.area());
        let others: Vec<_> = beside(shape, cell).collect();
        let label = labels[others[rng.below(others.len())]];
        let twin = (0..shape.area())
            .find(|&twin| labels[twin] == label && values[twin] == values[cell])?;
        labels.swap(cell, twin);
        if cell != twin && !(is_whole(shape, &labels, cell) && is_whole(shape, &labels, twin)) {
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

fn beside(shape: Shape, cell: usize) -> impl Iterator<Item = usize> {
    Geometry::of(shape).neighbours(shape.cell(cell)).filter_map(move |next| shape.index(next))
}

fn is_whole(shape: Shape, labels: &[u8], start: usize) -> bool {
    let (mut reached, mut done) = (vec![start], 0);
    while let Some(&cell) = reached.get(done) {
        for next in beside(shape, cell).filter(|&next| labels[next] == labels[start]) {
            reached.extend((!reached.contains(&next)).then_some(next));
        }
        done += 1;
    }
    reached.len() == shape.side()
}

/// Cages of two to five cells over the whole grid, and of one where a cell can join none.
pub(super) fn cages(grid: &Board, rng: &mut Rng) -> Vec<Rule> {
    let (shape, values) = (grid.shape(), grid.values());
    let mut cages: Vec<_> = (0..shape.area()).map(|cell| vec![cell]).collect();
    let mut order: Vec<_> = (0..shape.area()).collect();
    rng.shuffle(&mut order);
    for cell in order {
        let cage_of = |cell| cages.iter().position(|cage| cage.contains(&cell));
        let Some(own) = cage_of(cell).filter(|&own| cages[own].len() == 1) else { continue };
        let has_room = |&cage: &usize| {
            cages[cage].len() < 5 && cages[cage].iter().all(|&other| values[other] != values[cell])
        };
        let choices: Vec<_> = beside(shape, cell).filter_map(cage_of).filter(has_room).collect();
        if !choices.is_empty() {
            cages[choices[rng.below(choices.len())]].push(cell);
            cages.swap_remove(own);
        }
    }
    cages.iter_mut().for_each(|cage| cage.sort_unstable());
    cages.sort();
    let rule = |cage: Vec<usize>| {
        let sum = cage.iter().map(|&cell| u32::from(values[cell])).sum();
        Rule::new(Kind::Cage(Some(sum)), cage.into_iter().map(|cell| shape.cell(cell)))
    };
    cages.into_iter().map(rule).collect()
}
