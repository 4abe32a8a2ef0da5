//! A chute is a stack or a band. This module lists the triples of splits that fit in one.

use super::split::{DigitBits, EVERY_DIGIT, Split, subsets};
use crate::support::Bits;

/// A box's candidates, by its line along the chute and then by cell.
pub(super) type BoxLines = [[DigitBits; 3]; 3];

/// A split for each box of a chute, such that each line has every digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Triple {
    /// The class of each box's split.
    pub classes: [u16; 3],
    /// How many triples it stands for.
    pub weight: u32,
}

/// The splits of one box that are in some triple, sorted into classes that fill it alike.
#[derive(Debug)]
pub(super) struct Classes {
    /// One split of each class.
    pub examples: Vec<Split>,
    /// The class of each split, if it has one.
    numbers: Vec<Option<u16>>,
    /// Clues decide which splits a box may take, but not which of its rows' splits go with which
    /// of its columns'. Only pencil marks can make that depend on the order of the lines.
    has_marks: bool,
}

impl Classes {
    fn new(has_marks: bool) -> Self {
        Self { examples: Vec::new(), numbers: vec![None; Split::COUNT], has_marks }
    }

    #[inline]
    fn class_of(&mut self, split: Split) -> u16 {
        let key = if self.has_marks { split.index() } else { split.index() / Split::ORDERS };
        *self.numbers[key].get_or_insert_with(|| {
            self.examples.push(split);
            self.examples.len() as u16 - 1
        })
    }
}

#[derive(Debug)]
pub(super) struct Chute {
    pub boxes: [Classes; 3],
    /// In order, and all different.
    pub triples: Vec<Triple>,
    /// One triple of each set that differ only in the names of interchangeable digits.
    pub orbits: Vec<Triple>,
}

impl Chute {
    pub(super) fn new(
        boxes: [BoxLines; 3],
        has_marks: [bool; 3],
        interchangeable: DigitBits,
    ) -> Self {
        let allowed = boxes.map(|lines| lines.map(Triads::that_fit));
        let mut chute =
            Self { boxes: has_marks.map(Classes::new), triples: Vec::new(), orbits: Vec::new() };
        let mut found = Vec::new();
        for orders in Split::all().chunks(Split::ORDERS) {
            for &first in orders.iter().filter(|&&split| allows(&allowed[0], split)) {
                each_completion(first, &allowed[1], &allowed[2], |[a, b, c]| {
                    let [top, middle, bottom] = &mut chute.boxes;
                    found.push([top.class_of(a), middle.class_of(b), bottom.class_of(c)]);
                });
            }
            found.sort_unstable();
            let merged = found.chunk_by(|a, b| a == b);
            chute
                .triples
                .extend(merged.map(|same| Triple { classes: same[0], weight: same.len() as u32 }));
            found.clear();
        }
        chute.orbits = chute.orbits_under(interchangeable);
        chute
    }

    /// Floods each orbit with a swap and a rotation, which together make any renaming.
    fn orbits_under(&mut self, digits: DigitBits) -> Vec<Triple> {
        let digits: Vec<_> = (0..9).filter(|digit| digits >> digit & 1 == 1).collect();
        if digits.len() < 2 {
            return self.triples.clone();
        }
        let moves = [&digits[..2], &digits].map(|cycle| {
            let mut names = std::array::from_fn(|digit| digit);
            for (&a, &b) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                names[a] = b;
            }
            self.boxes.each_mut().map(|classes| {
                let examples = classes.examples.clone().into_iter();
                examples.map(|split| classes.class_of(split.renamed(&names))).collect::<Vec<_>>()
            })
        });
        let mut orbits = Vec::new();
        let mut is_seen = vec![false; self.triples.len()];
        let mut waiting = Vec::new();
        for (start, triple) in self.triples.iter().enumerate() {
            let mut weight = 0;
            waiting.push(start);
            while let Some(index) = waiting.pop() {
                if std::mem::replace(&mut is_seen[index], true) {
                    continue;
                }
                let member = self.triples[index];
                weight += member.weight;
                waiting.extend(moves.iter().flat_map(|moved| {
                    let image = [0, 1, 2].map(|at| moved[at][usize::from(member.classes[at])]);
                    self.triples.binary_search_by_key(&image, |triple| triple.classes)
                }));
            }
            orbits.extend((weight > 0).then_some(Triple { weight, ..*triple }));
        }
        orbits
    }
}

/// The sets of three digits that a line of a box can hold.
struct Triads {
    has: [bool; 512],
    list: Vec<DigitBits>,
}

impl Triads {
    fn that_fit([a, b, c]: [DigitBits; 3]) -> Self {
        let mut triads = Self { has: [false; 512], list: Vec::with_capacity(84) };
        let each = |digits: DigitBits| digits.each_bit();
        for first in each(a) {
            for second in each(b & !first) {
                for triad in each(c & !first & !second).map(|third| first | second | third) {
                    if !std::mem::replace(&mut triads.has[usize::from(triad)], true) {
                        triads.list.push(triad);
                    }
                }
            }
        }
        triads
    }

    #[inline]
    fn contains(&self, digits: DigitBits) -> bool {
        self.has[usize::from(digits & EVERY_DIGIT)]
    }
}

#[inline]
fn allows(lines: &[Triads; 3], Split([a, b, c]): Split) -> bool {
    lines[0].contains(a) & lines[1].contains(b) & lines[2].contains(c)
}

/// Of the 56 ways to go on from the first box's split, those that the other boxes allow.
#[inline]
fn each_completion(
    first: Split,
    second_lines: &[Triads; 3],
    third_lines: &[Triads; 3],
    mut take: impl FnMut([Split; 3]),
) {
    let Split([a, b, c]) = first;
    let is_open = |&&top: &&DigitBits| top & a == 0 && third_lines[0].contains(!(a | top));
    for &top in second_lines[0].list.iter().filter(is_open) {
        // What the first box has in its last line must be in one of the other two.
        for middle in subsets(a).map(|some| some | c & !top) {
            let bottom = EVERY_DIGIT ^ top ^ middle;
            let second = Split([top, middle, bottom]);
            let third = Split([a | top, b | middle, c | bottom].map(|taken| EVERY_DIGIT ^ taken));
            if allows(second_lines, second) & allows(third_lines, third) {
                take([first, second, third]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_empty_stack_has_94080_triples_of_two_kinds() {
        for (has_marks, merged) in [(true, 94_080), (false, 15_400)] {
            let stack = Chute::new([[[EVERY_DIGIT; 3]; 3]; 3], [has_marks; 3], EVERY_DIGIT);
            assert_eq!(stack.triples.len(), merged);
            let mut weights: Vec<_> = stack.orbits.iter().map(|orbit| orbit.weight).collect();
            weights.sort_unstable();
            assert_eq!(weights.iter().sum::<u32>(), 94_080);
            assert!(has_marks || weights == [2 * 1680, 54 * 1680]);
        }
    }
}
