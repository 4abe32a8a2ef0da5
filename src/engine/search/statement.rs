//! There are many kinds of rule, but a strategy should not have to know them all. This module
//! restates each rule in a few general forms, such as sums and groups of cells that differ.

use crate::engine::board::Board;
use crate::engine::grid::{Cell, Shape, set_bits};
use crate::engine::rule::{Kind, Rule, entropy_class};

/// Cells are places in reading order, and a set of digits has bit 0 for the digit 1.
#[derive(Clone, Debug)]
pub(super) enum Statement {
    Only(usize, u32),
    Distinct(Vec<usize>),
    /// For each digit of the first cell, the digits that the second may have.
    Pair([usize; 2], Vec<u32>),
    /// Cells with their coefficients, and the total.
    Sum(Vec<(usize, i32)>, i32),
    /// Distinct cells have one of these sets of digits.
    OneOf(Vec<usize>, Vec<u32>),
    /// The cells have each digit at least so often.
    Contains(Vec<usize>, Vec<(u32, usize)>),
    /// One of the cases holds of these cells.
    AnyOf(Vec<usize>, Vec<Case>),
    /// For each digit of a line's first cell and of its last, what the cells between them may be.
    /// `None` is for two digits that cannot be the ends.
    Ends(Vec<usize>, Vec<Vec<Option<u32>>>),
    /// So many digits of a whole line are greater than all before them.
    Skyline(Vec<usize>, usize),
}

#[derive(Clone, Debug)]
pub(super) struct Case {
    /// What each cell may be.
    pub(super) digits: Vec<u32>,
    /// Some of the cells with their coefficients, and the total.
    pub(super) sum: (Vec<(usize, i32)>, i32),
}

/// All that the board's rules say. A jigsaw's regions are among it.
pub(super) fn all_of(board: &Board) -> Vec<Statement> {
    if !board.has_rules() {
        return Vec::new();
    }
    let mut writer = Writer { shape: board.shape(), regions: board.regions(), said: Vec::new() };
    board.rules().iter().for_each(|rule| writer.restate(rule));
    writer.said
}

struct Writer {
    shape: Shape,
    regions: Vec<u8>,
    said: Vec<Statement>,
}

impl Writer {
    fn restate(&mut self, rule: &Rule) {
        let (shape, side, every) = (self.shape, self.shape.side(), self.shape.digits().bits());
        let cells: Vec<_> = rule.cells().iter().flat_map(|&cell| shape.index(cell)).collect();
        let (count, last) = (cells.len(), cells.len().saturating_sub(1));
        match rule.kind() {
            Kind::Jigsaw(_) => {
                self.region_lists().into_iter().for_each(|region| self.distinct(region))
            }
            Kind::FallingDiagonal => self.distinct((0..side).map(|at| at * (side + 1)).collect()),
            Kind::RisingDiagonal => self.distinct((1..=side).map(|at| at * (side - 1)).collect()),
            Kind::Windoku => self.windows(),
            Kind::Disjoint => {
                let regions = self.region_lists();
                for place in 0..regions.iter().map(Vec::len).max().unwrap_or(0) {
                    self.distinct(
                        regions.iter().filter_map(|region| region.get(place).copied()).collect(),
                    );
                }
            }
            Kind::AntiKnight => self
                .moves(&[(1, -2), (1, 2), (2, -1), (2, 1)])
                .for_each(|pair| self.distinct(pair.to_vec())),
            Kind::AntiKing => {
                self.moves(&[(1, -1), (1, 1)]).for_each(|pair| self.distinct(pair.to_vec()))
            }
            Kind::Never(relation) => {
                let is_bound = |&[a, b]: &[usize; 2]| {
                    !cells.chunks(2).any(|pair| pair == [a, b] || pair == [b, a])
                };
                self.pairs(self.moves(&[(0, 1), (1, 0)]).filter(is_bound), |a, b| {
                    !relation.holds(a, b)
                });
            }
            Kind::Maximum => self.pairs(rim(shape, rule.cells()), |a, b| a > b),
            Kind::Minimum => self.pairs(rim(shape, rule.cells()), |a, b| a < b),
            Kind::RowIndex => cells.iter().for_each(|&cell| {
                self.index(cell, (cell % side..side * side).step_by(side).collect())
            }),
            Kind::ColumnIndex => cells
                .iter()
                .for_each(|&cell| self.index(cell, (cell - cell % side..).take(side).collect())),
            Kind::BoxIndex => {
                let regions = self.region_lists();
                for &cell in &cells {
                    self.index(
                        cell,
                        regions
                            .iter()
                            .find(|region| region.contains(&cell))
                            .cloned()
                            .unwrap_or_default(),
                    );
                }
            }
            Kind::Odd => {
                self.said.extend(cells.iter().map(|&cell| Statement::Only(cell, 0x5555_5555)))
            }
            Kind::Even => {
                self.said.extend(cells.iter().map(|&cell| Statement::Only(cell, 0xaaaa_aaaa)))
            }
            Kind::Dot(relation) => self.pairs(near(&cells, 1), |a, b| relation.holds(a, b)),
            Kind::Greater => self.pairs(near(&cells, 1), |a, b| a > b),
            Kind::Thermo => {
                self.pairs(near(&cells, 1), |a, b| a < b);
                self.distinct(cells);
            }
            Kind::SlowThermo => self.pairs(near(&cells, 1), |a, b| a <= b),
            Kind::Whisper(least) => {
                self.pairs(near(&cells, 1), |a, b| a >= b + least || b >= a + least)
            }
            Kind::Pairs(table) | Kind::AllPairs(table) => {
                let reach = if matches!(rule.kind(), Kind::Pairs(_)) { 1 } else { count };
                self.pairs(near(&cells, reach), |a, b| {
                    table[a as usize - 1].bits() & 1 << (b - 1) != 0
                });
                if reach > 1 {
                    self.cliques(cells, |a, b| table[a].bits() & 1 << b != 0);
                }
            }
            Kind::Renban => {
                let runs =
                    (0..(side + 1).saturating_sub(count)).map(|start| ((1 << count) - 1) << start);
                self.said.push(Statement::OneOf(cells.clone(), runs.collect()));
                self.distinct(cells);
            }
            Kind::Nabner => {
                self.pairs(near(&cells, count), |a, b| a > b + 1 || b > a + 1);
                self.cliques(cells, |a, b| a.abs_diff(b) > 1);
            }
            Kind::Entropic => self.cycle(&cells, 3, |digit| entropy_class(digit, side)),
            Kind::Modular(modulus) => {
                self.cycle(&cells, *modulus as usize, |digit| digit % modulus)
            }
            Kind::Palindrome => {
                self.pairs((0..count / 2).map(|at| [cells[at], cells[last - at]]), |a, b| a == b)
            }
            Kind::Clone => self
                .pairs((0..count / 2).map(|at| [cells[at], cells[at + count / 2]]), |a, b| a == b),
            Kind::Region | Kind::Cage(None) => self.distinct(cells),
            Kind::Cage(Some(total)) => {
                self.difference(&cells, &[], *total as i32);
                self.distinct(cells);
            }
            Kind::LittleKiller(total) => self.difference(&cells, &[], *total as i32),
            Kind::Sum { total, coefficients } => {
                let terms =
                    cells.into_iter().zip(coefficients.iter().copied().chain(std::iter::repeat(1)));
                self.said.push(Statement::Sum(terms.collect(), *total));
            }
            Kind::Arrow(bulb) => self.arrow(cells, (*bulb).into()),
            Kind::DoubleArrow => self.difference(&cells[1..last], &[cells[0], cells[last]], 0),
            Kind::Zipper => {
                let pairs = (0..count / 2).map(|at| vec![cells[at], cells[last - at]]);
                self.equal_sums(
                    pairs.chain((count % 2 == 1).then(|| vec![cells[count / 2]])).collect(),
                );
            }
            Kind::RegionSum => self.equal_sums(
                cells
                    .chunk_by(|&a, &b| self.regions[a] == self.regions[b])
                    .map(<[_]>::to_vec)
                    .collect(),
            ),
            Kind::Sandwich(total) => {
                let crusts = 1 | 1 << (side - 1);
                let case = |[a, b]: [usize; 2]| Case {
                    digits: (0..side)
                        .map(|at| if at == a || at == b { crusts } else { every & !crusts })
                        .collect(),
                    sum: (terms(&cells[a + 1..b], 1).collect(), *total as i32),
                };
                let is_in_reach = |&[a, b]: &[usize; 2]| {
                    let (count, total) = (b - a - 1, *total as usize);
                    ((2..2 + count).sum()..=(side - count..side).sum()).contains(&total)
                };
                let places = Vec::from_iter(0..side);
                let cases = near(&places, side).filter(is_in_reach).map(case).collect();
                self.said.push(Statement::AnyOf(cells, cases));
            }
            Kind::XSum(total) => {
                let case = |first: usize| Case {
                    digits: (0..side)
                        .map(|at| if at == 0 { 1 << first } else { every & !(1 << first) })
                        .collect(),
                    sum: (terms(&cells[..=first], 1).collect(), *total as i32),
                };
                let cases = (0..side).map(case).collect();
                self.said.push(Statement::AnyOf(cells, cases));
            }
            Kind::Skyscraper(seen) => self.said.push(Statement::Skyline(cells, *seen as usize)),
            Kind::Quadruple(wanted) => {
                let needs = shape.digits().iter().map(|digit| {
                    (1 << digit.index(), wanted.iter().filter(|&&own| own == digit).count())
                });
                self.said
                    .push(Statement::Contains(cells, needs.filter(|need| need.1 > 0).collect()));
            }
            Kind::Between => {
                self.by_ends(cells, |low, high| Some(((1 << high) - 1) & !((2 << low) - 1)))
            }
            Kind::Lockout(least) => self.by_ends(cells, |low, high| {
                (high - low >= *least).then_some(!((2 << high) - (1 << low)))
            }),
        }
    }

    fn distinct(&mut self, cells: Vec<usize>) {
        let is_possible =
            cells.len() <= self.shape.side() && near(&cells, cells.len()).all(|[a, b]| a != b);
        self.said.push(if is_possible {
            Statement::Distinct(cells)
        } else {
            Statement::Only(cells[0], 0)
        });
    }

    fn pairs(&mut self, pairs: impl Iterator<Item = [usize; 2]>, test: impl Fn(u32, u32) -> bool) {
        let digits = 1..=self.shape.side() as u32;
        let partners = |a| digits.clone().filter(|&b| test(a, b)).map(|b| 1 << (b - 1)).sum();
        let table: Vec<_> = digits.clone().map(partners).collect();
        let alone = digits.clone().filter(|&a| test(a, a)).map(|a| 1 << (a - 1)).sum();
        let state = |[a, b]: [usize; 2]| {
            if a == b { Statement::Only(a, alone) } else { Statement::Pair([a, b], table.clone()) }
        };
        self.said.extend(pairs.map(state));
    }

    /// If no digit may go with itself, the cells have a set of digits that all go together. The test
    /// counts digits from 0.
    fn cliques(&mut self, cells: Vec<usize>, go_together: impl Fn(usize, usize) -> bool) {
        const MOST_SETS: usize = 130;
        let side = self.shape.side();
        if (0..side).any(|digit| go_together(digit, digit)) {
            return;
        }
        self.distinct(cells.clone());
        let mut sets = vec![0_u32];
        for _ in &cells {
            let grown = |&set: &u32| {
                let fits = move |&digit: &usize| set >> digit == 0;
                let suits = |set: u32, a| {
                    set_bits(set.into()).all(|b| go_together(a, b) || go_together(b, a))
                };
                Vec::from_iter(
                    (0..side)
                        .filter(fits)
                        .filter(|&digit| suits(set, digit))
                        .map(|digit| set | 1 << digit),
                )
            };
            sets = sets.iter().flat_map(grown).collect();
            if sets.len() > MOST_SETS {
                return;
            }
        }
        self.said.push(Statement::OneOf(cells, sets));
    }

    /// Any `period` cells in a row are of different classes, so the classes repeat.
    fn cycle(&mut self, cells: &[usize], period: usize, class: impl Fn(u32) -> u32) {
        self.pairs(near(cells, period - 1), |a, b| class(a) != class(b));
        self.pairs(cells.windows(period + 1).map(|run| [run[0], run[period]]), |a, b| {
            class(a) == class(b)
        });
    }

    fn difference(&mut self, added: &[usize], taken: &[usize], total: i32) {
        self.said.push(Statement::Sum(terms(added, 1).chain(terms(taken, -1)).collect(), total));
    }

    /// A digit above 9 takes two places of the bulb's number. So there is a case for each choice of
    /// such cells after the first, with a bit for each that counts from the last cell.
    fn arrow(&mut self, cells: Vec<usize>, bulb: usize) {
        const UP_TO_NINE: u32 = 0x1ff;
        let case = |wide: usize| {
            let (mut digits, mut number, mut place) = (vec![!0; cells.len()], Vec::new(), 1);
            for (bit, at) in (0..bulb).rev().enumerate() {
                number.push((cells[at], -place));
                let is_wide = wide >> bit & 1 == 1;
                place *= if is_wide { 100 } else { 10 };
                digits[at] = if is_wide { !UP_TO_NINE } else { UP_TO_NINE };
            }
            digits[0] = !0;
            number.extend(terms(&cells[bulb..], 1));
            Case { digits, sum: (number, 0) }
        };
        self.said.push(if bulb == 1 || self.shape.side() <= 9 {
            Statement::Sum(case(0).sum.0, 0)
        } else {
            Statement::AnyOf(cells.clone(), (0..1 << (bulb - 1)).map(case).collect())
        });
    }

    /// The shortest pieces say most about the others.
    fn equal_sums(&mut self, mut pieces: Vec<Vec<usize>>) {
        pieces.sort_by_key(Vec::len);
        for (at, piece) in pieces.iter().enumerate() {
            pieces[..at.min(3)].iter().for_each(|shorter| self.difference(piece, shorter, 0));
        }
    }

    /// If `cell` has the digit D, the Dth cell of `line` has the place of `cell` in it.
    fn index(&mut self, cell: usize, line: Vec<usize>) {
        let place = line.iter().position(|&own| own == cell).unwrap_or(0) as u32 + 1;
        self.said.push(Statement::Only(cell, (1 << line.len().min(self.shape.side())) - 1));
        for (digit, target) in (1..).zip(line) {
            self.pairs([[cell, target]].into_iter(), |a, b| (a == digit) == (b == place));
        }
    }

    /// `inside` takes the lower and the higher end, counted from 0.
    fn by_ends(&mut self, cells: Vec<usize>, inside: impl Fn(u32, u32) -> Option<u32>) {
        let digits = 0..self.shape.side() as u32;
        let row = |a: u32| digits.clone().map(|b| inside(a.min(b), a.max(b))).collect();
        self.said.push(Statement::Ends(cells, digits.clone().map(row).collect()));
    }

    /// In a square-boxed grid, the cells that the windows leave in their rows and columns are houses too.
    fn windows(&mut self) {
        let side = self.shape.side();
        let spans = |size: usize| {
            (1..side - size).step_by(size + 1).map(move |start| Vec::from_iter(start..start + size))
        };
        let (tall, wide) = (self.shape.box_rows(), self.shape.box_columns());
        let rest = (tall == wide).then(|| Vec::from_iter((0..side).step_by(tall + 1)));
        for rows in spans(tall).chain(rest.clone()) {
            for columns in spans(wide).chain(rest.clone()) {
                self.distinct(
                    rows.iter()
                        .flat_map(|row| columns.iter().map(move |column| row * side + column))
                        .collect(),
                );
            }
        }
    }

    fn moves(&self, steps: &'static [(usize, isize)]) -> impl Iterator<Item = [usize; 2]> + use<> {
        let side = self.shape.side();
        (0..side * side).flat_map(move |cell| {
            steps.iter().filter_map(move |&(down, across)| {
                let (row, column) = (cell / side + down, (cell % side).checked_add_signed(across)?);
                (row < side && column < side).then_some([cell, row * side + column])
            })
        })
    }

    fn region_lists(&self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); 36];
        self.regions
            .iter()
            .enumerate()
            .for_each(|(cell, &label)| lists[usize::from(label)].push(cell));
        lists.into_iter().skip(1).filter(|list| !list.is_empty()).collect()
    }
}

fn terms(cells: &[usize], coefficient: i32) -> impl Iterator<Item = (usize, i32)> {
    cells.iter().map(move |&cell| (cell, coefficient))
}

/// Each cell with those up to `reach` after it.
pub(super) fn near(cells: &[usize], reach: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..cells.len()).flat_map(move |at| {
        cells[at + 1..].iter().take(reach).map(move |&later| [cells[at], later])
    })
}

/// Each cell with those beside it that are not among `cells`.
fn rim(shape: Shape, cells: &[Cell]) -> impl Iterator<Item = [usize; 2]> {
    cells.iter().flat_map(move |&cell| {
        let outside =
            crate::Geometry::of(shape).neighbours(cell).filter(|other| !cells.contains(other));
        outside.filter_map(move |other| Some([shape.index(cell)?, shape.index(other)?]))
    })
}
