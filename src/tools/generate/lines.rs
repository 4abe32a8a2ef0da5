//! Random lines that a full grid keeps. No two share a cell, and none crosses another or itself.
//!
//! They follow published puzzles, whose lines cover about two fifths of the grid. Half of those lines are
//! straight, most others turn once, and few turn sharply.

use itertools::Itertools;

use crate::{
    Board, Digit,
    rule::{Kind, PartialGrid, Rule},
    support::Rng,
};

/// A line of two cells says no more than a dot.
const SHORTEST: usize = 3;
/// No line is added once they cover so many cells in a hundred.
const COVER: usize = 45;
/// The ways to step, clockwise.
const HEADINGS: [(isize, isize); 8] =
    [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)];
/// The changes of heading: none, a right angle, or half of one.
const TURNS: [usize; 5] = [0, 2, 6, 1, 7];

/// Each kind comes with its greatest length. In turn, each gets the longest line that there is still room for,
/// with its `images`. `None` if some kind gets none.
pub(super) fn lines(
    grid: &Board,
    kinds: Vec<(Kind, usize)>,
    images: &[Vec<usize>],
    rng: &mut Rng,
) -> Option<Vec<Rule>> {
    let digits = grid.digits().len();
    let regions = grid.regions();
    let with_tries = |(kind, longest): (Kind, usize)| {
        let mut starts = Vec::from_iter(0..grid.shape().grid_cells().len());
        rng.shuffle(&mut starts);
        let lengths = SHORTEST..=longest.min(digits - 1).max(SHORTEST);
        (
            kind,
            lengths
                .flat_map(|length| starts.iter().map(move |&start| (length, start)))
                .collect_vec(),
        )
    };
    let mut kinds = kinds.into_iter().map(with_tries).collect_vec();
    let mut room = Room {
        grid,
        regions: &regions,
        images,
        is_taken: vec![false; grid.values().len()],
        corners: Vec::new(),
    };
    for rule in grid.rules().iter().filter(|rule| rule.look().is_a_line()) {
        room.take(&rule.cells().iter().filter_map(|&cell| grid.index(cell)).collect_vec());
    }
    let mut rules = Vec::new();
    let is_crowded = |room: &Room<'_>| {
        100 * room.is_taken.iter().filter(|&&is_taken| is_taken).count()
            >= COVER * room.is_taken.len()
    };
    while kinds.iter().any(|kind| !kind.1.is_empty()) && (rules.is_empty() || !is_crowded(&room)) {
        for (kind, tries) in &mut kinds {
            let mut waiting = std::iter::from_fn(|| tries.pop());
            rules.extend(
                waiting
                    .find_map(|(length, start)| {
                        // A line with a turn is far likelier to be found, so few tries allow one.
                        let turns = usize::from(rng.below(3) == 0) + length / 6;
                        let first = rng.below(HEADINGS.len());
                        (first..first + HEADINGS.len()).find_map(|heading| {
                            room.grow(kind, &mut vec![start], Course { length, heading, turns })
                        })
                    })
                    .into_iter()
                    .flatten(),
            );
        }
    }
    rules.sort_by_cached_key(|rule| (rule.name(), rule.cells()[0]));
    kinds.iter().all(|kind| rules.iter().any(|rule| *rule.kind() == kind.0)).then_some(rules)
}

/// How a line is to go on.
#[derive(Clone, Copy)]
struct Course {
    length: usize,
    /// The place of the next step in [`HEADINGS`], which go round.
    heading: usize,
    /// How often it may still turn.
    turns: usize,
}

/// What the lines so far have left free.
#[derive(Clone)]
struct Room<'a> {
    grid: &'a Board,
    regions: &'a [u8],
    images: &'a [Vec<usize>],
    is_taken: Vec<bool>,
    /// The corners that a slanting step passes through, each by the cell above it on the left.
    corners: Vec<(usize, usize)>,
}

impl Room<'_> {
    /// Takes the path to the end of its course, and takes it and its images. `None` if there is no way to.
    fn grow(&mut self, kind: &Kind, path: &mut Vec<usize>, course: Course) -> Option<Vec<Rule>> {
        let shape = self.grid.shape();
        let (&last, before) = path.split_last()?;
        if self.is_taken[last]
            || before.contains(&last)
            || !self.may_grow(kind, path, course.length)
        {
            return None;
        } else if path.len() == course.length {
            return self.take_images(kind, path);
        }
        path.push(
            shape.index(
                shape.step(self.grid.cell(last), HEADINGS[course.heading % HEADINGS.len()])?,
            )?,
        );
        let found = TURNS.into_iter().find_map(|turn| {
            let turns = course.turns.checked_sub(usize::from(turn > 0))?;
            self.grow(kind, path, Course { heading: course.heading + turn, turns, ..course })
        });
        path.pop();
        found
    }

    /// A quick test of the start of a line. The plain test of its rule has the last word.
    fn may_grow(&self, kind: &Kind, path: &[usize], length: usize) -> bool {
        let numbers = path.iter().map(|&cell| number(self.grid, cell)).collect_vec();
        let [ref before @ .., last] = numbers[..] else { return true };
        match *kind {
            Kind::Thermo => numbers.is_sorted_by(|a, b| a < b),
            Kind::Arrow(_) => numbers[1..].iter().sum::<u32>() <= numbers[0],
            Kind::Whisper(least) => before.last().is_none_or(|other| other.abs_diff(last) >= least),
            _ => before.iter().all(|other| (1..length as u32).contains(&other.abs_diff(last))),
        }
    }

    /// An image may run either way.
    fn take_images(&mut self, kind: &Kind, path: &[usize]) -> Option<Vec<Rule>> {
        let grid = self.grid;
        let mut after = self.clone();
        let mut paths = Vec::<Vec<usize>>::new();
        let filled =
            PartialGrid { shape: grid.shape(), values: grid.values(), regions: self.regions };
        let rule =
            |path: &[usize]| Rule::new(kind.clone(), path.iter().map(|&cell| grid.cell(cell)));
        for image in self.images {
            let forward = path.iter().map(|&cell| image[cell]).collect_vec();
            let ways = [forward.clone(), forward.into_iter().rev().collect()];
            if !ways.iter().any(|way| paths.contains(way)) {
                let way = ways.into_iter().find(|way| rule(way).is_kept_by(filled))?;
                after.take(&way).then(|| paths.push(way))?;
            }
        }
        *self = after;
        Some(paths.iter().map(|path| rule(path)).collect())
    }

    /// False if it meets or crosses any line.
    fn take(&mut self, path: &[usize]) -> bool {
        let mut is_clear = true;
        for &cell in path {
            is_clear &= !std::mem::replace(&mut self.is_taken[cell], true);
        }
        for [a, b] in
            path.windows(2).map(|pair| [pair[0], pair[1]].map(|cell| self.grid.cell(cell)))
        {
            if a.row() != b.row() && a.column() != b.column() {
                let corner = (a.row().min(b.row()), a.column().min(b.column()));
                is_clear &= !self.corners.contains(&corner);
                self.corners.push(corner);
            }
        }
        is_clear
    }
}

/// The number that a full grid has in a cell.
pub(super) fn number(grid: &Board, cell: usize) -> u32 {
    Digit::new(grid.values()[cell]).map_or(0, |digit| grid.shape().number(digit).into())
}
