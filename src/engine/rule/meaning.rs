//! What each rule means, as a plain test of a grid. No search relies on anything but this to be
//! right: the propagators are tested against it.

use super::Rule;
use super::kind::Kind;
use crate::engine::grid::{Cell, Shape};
use crate::engine::grid::{Digit, Digits};

/// A grid that may still have blanks.
#[derive(Clone, Copy)]
pub(crate) struct PartialGrid<'a> {
    pub(crate) shape: Shape,
    pub(crate) values: &'a [u8],
    /// The box or region of each cell, from 1.
    pub(crate) regions: &'a [u8],
}

impl PartialGrid<'_> {
    fn index(self, cell: Cell) -> usize {
        cell.row() * self.shape.side() + cell.column()
    }

    /// 0 for a blank.
    fn at(self, cell: Cell) -> u32 {
        self.values[self.index(cell)].into()
    }

    fn region(self, cell: Cell) -> u8 {
        self.regions[self.index(cell)]
    }

    fn region_mates(self, cell: Cell) -> impl Iterator<Item = Cell> {
        self.shape
            .cells()
            .filter(move |&other| self.region(cell) > 0 && self.region(other) == self.region(cell))
    }

    /// Whether no two cells that are so related have the same digit.
    fn differ(self, are_related: impl Fn(Cell, Cell) -> bool) -> bool {
        let is_repeat = |a: usize, b: usize| {
            self.values[a] == self.values[b] && are_related(self.shape.cell(a), self.shape.cell(b))
        };
        (0..self.values.len()).all(|a| self.values[a] == 0 || !(0..a).any(|b| is_repeat(a, b)))
    }
}

impl Rule {
    /// Whether the digits so far keep the rule. A sum is judged only once all its cells are filled.
    pub(crate) fn is_kept_by(&self, grid: PartialGrid<'_>) -> bool {
        let (side, cells) = (grid.shape.side(), &self.cells[..]);
        let digits: Vec<_> = cells.iter().map(|&cell| grid.at(cell)).collect();
        let (count, last) = (digits.len(), digits.len().saturating_sub(1));
        let filled = |test: &dyn Fn(u32, u32) -> bool, a, b| a == 0 || b == 0 || test(a, b);
        // Of each cell and those up to `reach` after it.
        let within = |reach: usize, test: &dyn Fn(u32, u32) -> bool| {
            (0..count)
                .all(|a| digits[a + 1..].iter().take(reach).all(|&b| filled(test, digits[a], b)))
        };
        let beside = |test: &dyn Fn(Cell, Cell) -> bool, cell: Cell| {
            crate::Geometry::of(grid.shape)
                .neighbours(cell)
                .all(|other| grid.at(cell) == 0 || grid.at(other) == 0 || test(cell, other))
        };
        let steps = |a: Cell, b: Cell| (a.row().abs_diff(b.row()), a.column().abs_diff(b.column()));
        let allows =
            |table: &[Digits], a: u32, b: u32| table[a as usize - 1].bits() >> (b - 1) & 1 == 1;
        let points = |target: &dyn Fn(Cell, usize) -> Option<(Cell, usize)>| {
            cells.iter().filter(|&&cell| grid.at(cell) > 0).all(|&cell| {
                let found = target(cell, grid.at(cell) as usize - 1);
                found.is_some_and(|(other, own)| [0, own as u32 + 1].contains(&grid.at(other)))
            })
        };
        let sum = |digits: &[u32]| digits.iter().sum::<u32>();
        let place = |cell| grid.region_mates(cell).position(|mate| mate == cell);
        match &self.kind {
            Kind::Jigsaw(_) => {
                grid.differ(|a, b| grid.region(a) > 0 && grid.region(a) == grid.region(b))
            }
            Kind::FallingDiagonal => {
                grid.differ(|a, b| a.row() == a.column() && b.row() == b.column())
            }
            Kind::RisingDiagonal => {
                grid.differ(|a, b| [a, b].iter().all(|cell| cell.row() + cell.column() == side - 1))
            }
            Kind::Windoku => grid.differ(|a, b| {
                window(grid.shape, a).is_some_and(|own| window(grid.shape, b) == Some(own))
            }),
            Kind::Disjoint => grid.differ(|a, b| place(a).is_some() && place(a) == place(b)),
            Kind::AntiKnight => grid.differ(|a, b| matches!(steps(a, b), (1, 2) | (2, 1))),
            Kind::AntiKing => grid.differ(|a, b| matches!(steps(a, b), (..=1, ..=1))),
            Kind::Never(relation) => {
                let is_excepted =
                    |a, b| cells.chunks(2).any(|pair| pair == [a, b] || pair == [b, a]);
                let test = |a, b| !relation.holds(grid.at(a), grid.at(b)) || is_excepted(a, b);
                grid.shape.cells().all(|cell| beside(&test, cell))
            }
            Kind::Maximum => cells
                .iter()
                .all(|&cell| beside(&|a, b| grid.at(a) > grid.at(b) || cells.contains(&b), cell)),
            Kind::Minimum => cells
                .iter()
                .all(|&cell| beside(&|a, b| grid.at(a) < grid.at(b) || cells.contains(&b), cell)),
            Kind::RowIndex => points(&|cell, digit| {
                Some((Cell::new(digit as u8, cell.column() as u8), cell.row()))
            }),
            Kind::ColumnIndex => points(&|cell, digit| {
                Some((Cell::new(cell.row() as u8, digit as u8), cell.column()))
            }),
            Kind::BoxIndex => {
                points(&|cell, digit| grid.region_mates(cell).nth(digit).zip(place(cell)))
            }
            Kind::Odd => digits.iter().all(|&digit| digit == 0 || digit % 2 == 1),
            Kind::Even => digits.iter().all(|digit| digit % 2 == 0),
            Kind::Dot(relation) => within(1, &|a, b| relation.holds(a, b)),
            Kind::Greater => within(1, &|a, b| a > b),
            Kind::Thermo => within(1, &|a, b| a < b),
            Kind::SlowThermo => within(1, &|a, b| a <= b),
            Kind::Whisper(least) => within(1, &|a, b| a.abs_diff(b) >= *least),
            Kind::Pairs(table) => within(1, &|a, b| allows(table, a, b)),
            Kind::AllPairs(table) => within(count, &|a, b| allows(table, a, b)),
            Kind::Renban => within(count, &|a, b| (1..count as u32).contains(&a.abs_diff(b))),
            Kind::Nabner => within(count, &|a, b| a.abs_diff(b) > 1),
            Kind::Entropic => within(2, &|a, b| entropy_class(a, side) != entropy_class(b, side)),
            Kind::Modular(modulus) => {
                within(*modulus as usize - 1, &|a, b| a % modulus != b % modulus)
            }
            Kind::Palindrome => {
                (0..count).all(|at| filled(&|a, b| a == b, digits[at], digits[last - at]))
            }
            Kind::Clone => {
                (0..count / 2).all(|at| filled(&|a, b| a == b, digits[at], digits[count / 2 + at]))
            }
            Kind::Region | Kind::Cage(None) => within(count, &|a, b| a != b),
            Kind::Cage(Some(total)) => {
                within(count, &|a, b| a != b) && (digits.contains(&0) || sum(&digits) == *total)
            }

            _ if digits.contains(&0) => true,
            Kind::LittleKiller(total) => sum(&digits) == *total,
            Kind::Sum { total, coefficients } => {
                let term =
                    |(at, &digit): (usize, &u32)| coefficients.get(at).unwrap_or(&1) * digit as i32;
                digits.iter().enumerate().map(term).sum::<i32>() == *total
            }
            Kind::Arrow(bulb) => {
                let (bulb, shaft) = digits.split_at((*bulb).into());
                let shift = |digit: u32| if digit < 10 { 10 } else { 100 };
                bulb.iter().fold(0, |number, &digit| shift(digit) * number + digit) == sum(shaft)
            }
            Kind::DoubleArrow => digits[0] + digits[last] == sum(&digits[1..last]),
            Kind::Zipper => {
                let total =
                    if count % 2 == 1 { digits[count / 2] } else { digits[0] + digits[last] };
                (0..count / 2).all(|at| digits[at] + digits[last - at] == total)
            }
            Kind::RegionSum => {
                let pieces = cells.chunk_by(|&a, &b| grid.region(a) == grid.region(b));
                let sums: Vec<u32> =
                    pieces.map(|piece| piece.iter().map(|&cell| grid.at(cell)).sum()).collect();
                sums.iter().all(|&sum| sum == sums[0])
            }
            Kind::Sandwich(total) => {
                let mut pieces = digits.split(|&digit| digit == 1 || digit == side as u32);
                pieces.nth(1).is_some_and(|filling| sum(filling) == *total)
            }
            Kind::XSum(total) => sum(&digits[..digits[0] as usize]) == *total,
            Kind::Skyscraper(seen) => {
                (0..count)
                    .filter(|&at| digits[..at].iter().all(|&before| before < digits[at]))
                    .count()
                    == *seen as usize
            }
            Kind::Quadruple(wanted) => wanted.iter().all(|digit: &Digit| {
                digits.iter().filter(|&&own| own == digit.get().into()).count()
                    >= wanted.iter().filter(|&other| other == digit).count()
            }),
            Kind::Between => {
                let (low, high) = (digits[0].min(digits[last]), digits[0].max(digits[last]));
                digits[1..last].iter().all(|&digit| low < digit && digit < high)
            }
            Kind::Lockout(least) => {
                let (low, high) = (digits[0].min(digits[last]), digits[0].max(digits[last]));
                high - low >= *least
                    && digits[1..last].iter().all(|digit| !(low..=high).contains(digit))
            }
        }
    }
}

/// Which of Windoku's extra boxes a cell is in, down and across.
fn window(shape: Shape, cell: Cell) -> Option<(usize, usize)> {
    let along = |line: usize, size: usize| {
        let number = line / (size + 1);
        (!line.is_multiple_of(size + 1) && (number + 1) * (size + 1) < shape.side())
            .then_some(number)
    };
    along(cell.row(), shape.box_rows()).zip(along(cell.column(), shape.box_columns()))
}

/// 0, 1 or 2 for a low, a middle or a high digit. There are as many low digits as high ones, so the
/// classes are 1|23|4 at side 4, and 123|45|678 at side 8.
pub(crate) fn entropy_class(digit: u32, side: usize) -> u32 {
    let (side, outer) = (side as u32, (side as u32 + 1) / 3);
    u32::from(digit > outer) + u32::from(digit > side - outer)
}
