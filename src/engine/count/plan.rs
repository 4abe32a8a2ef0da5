//! A plan is the way in which one board will be summed. It lists the triples of every stack and
//! band, and picks the cheapest way to arrange them in the loops of the sum.

use std::ops::ControlFlow;

use super::{
    chute::{BoxLines, Chute, Triple},
    split::{BoxDigits, DigitBits, EVERY_DIGIT},
    subtotal::Subtotal,
    sum::{ChuteSum, Runs},
    table::{Band, BandTable, LANES, Partners},
};
use crate::{
    Board, Digit, Digits, End, Meter,
    engine::{handler::continue_if, vector::Vectors},
    search::Settled,
};

/// A guess of the vector kernel takes about so many cycles. Costs are stated in guesses, so that
/// they compare with listing and with a budget.
const CYCLES_IN_A_GUESS: u64 = 250;

/// The tables of all threads together. The largest possible, for one thread, take 362 MB.
const MOST_BYTES: usize = 300 << 20;

/// The way to count one 9x9, whose cost is known before it is run.
#[derive(Debug)]
pub(crate) struct Plan {
    /// The stacks, and then the bands.
    chutes: [[Chute; 3]; 2],
    /// By band and stack; `None` where they say no more than the clues do.
    marks: [[Option<BoxLines>; 3]; 3],
    roles: Roles,
}

/// Which chute plays which part. Elsewhere in this folder, "stack" and "band" mean these parts.
#[derive(Clone, Copy, Debug)]
struct Roles {
    is_transposed: bool,
    stacks: [usize; 3],
    bands: [usize; 3],
}

impl Plan {
    /// The plan for a 9x9. It breaks as finished if it finds that there is no solution.
    pub(crate) fn new(puzzle: &Board, meter: &Meter<'_>) -> ControlFlow<End, Self> {
        let Some(settled) = Settled::new(puzzle) else { return ControlFlow::Break(End::Finished) };
        let values = settled.board.values();
        let open = &settled.candidates;
        let candidates = |cell| Digit::new(values[cell]).map_or(open[cell], Digits::from);
        let by_clues = settled.board.candidates_after_clues();
        let in_box = |band, stack, digits: &dyn Fn(usize) -> Digits| -> BoxLines {
            let cell = |row, column| (3 * band + row) * 9 + 3 * stack + column;
            three(|row| three(|column| digits(cell(row, column)).bits() as DigitBits))
        };
        let boxes = three(|band| three(|stack| in_box(band, stack, &candidates)));
        let marks = three(|band| {
            three(|stack| {
                Some(boxes[band][stack])
                    .filter(|&own| own != in_box(band, stack, &|cell| by_clues[cell]))
            })
        });
        let placed: Digits = values.iter().filter_map(|&value| Digit::new(value)).collect();
        let blanks = open.iter().filter(|digits| !digits.is_empty());
        let interchangeable = blanks.fold(puzzle.shape().digits() - placed, |all, &own| all & own);
        let chute = |lines, has_marks| {
            if meter.is_spent() {
                return ControlFlow::Break(End::Cancelled);
            }
            match Chute::new(lines, has_marks, interchangeable.bits() as DigitBits) {
                chute if chute.triples.is_empty() => ControlFlow::Break(End::Finished),
                chute => ControlFlow::Continue(chute),
            }
        };
        let stack = |at: usize| {
            chute(boxes.map(|band| transposed(band[at])), marks.map(|band| band[at].is_some()))
        };
        let band = |at: usize| chute(boxes[at], marks[at].map(|marks| marks.is_some()));
        let chutes = [[stack(0)?, stack(1)?, stack(2)?], [band(0)?, band(1)?, band(2)?]];
        let roles = Roles::all().min_by_key(|roles| roles.cycles(&chutes));
        ControlFlow::Continue(Self { roles: roles.expect("there are 36 ways"), chutes, marks })
    }

    /// How many guesses a search could make in the time that this takes on one thread.
    pub(crate) fn cost(&self) -> u64 {
        self.roles.cycles(&self.chutes) / CYCLES_IN_A_GUESS
    }

    /// The memory that each thread needs.
    pub(crate) fn bytes(&self) -> usize {
        let sizes = three(|at| self.roles.sizes(&self.chutes, at));
        let tables = sizes.iter().map(|size| BandTable::bytes(size.height, size.width));
        let partial = sizes.iter().map(|size| BandTable::bytes(size.second_rows, size.width)).max();
        tables.chain(partial).sum()
    }

    /// Counts into `subtotal`, and breaks if that reaches its limit or the budget is spent.
    pub(crate) fn run(
        &self,
        vectors: Vectors,
        threads: usize,
        subtotal: &Subtotal,
        meter: &Meter<'_>,
    ) -> ControlFlow<()> {
        let (stacks, _) = self.roles.cast(&self.chutes);
        let mut bands = Vec::new();
        for at in 0..3 {
            continue_if(!meter.is_spent())?;
            bands.push(self.band(at));
        }
        let sum = ChuteSum {
            first: reordered(&stacks[0].orbits, self.roles.bands),
            second: reordered(&stacks[1].triples, self.roles.bands),
            third: Runs::new(reordered(&stacks[2].triples, self.roles.bands)),
            bands,
        };
        sum.run(vectors, threads.min(MOST_BYTES / self.bytes()).max(1), subtotal, meter)
    }

    fn band(&self, at: usize) -> Band {
        let (stacks, bands) = self.roles.cast(&self.chutes);
        let [first, second, third] = three(|part| {
            let band = self.roles.bands[at];
            let stack = self.roles.stacks[part];
            let marks = match self.roles.is_transposed {
                true => self.marks[stack][band].map(transposed),
                false => self.marks[band][stack],
            };
            let marks = marks.unwrap_or([[EVERY_DIGIT; 3]; 3]);
            let rows = bands[at].boxes[stack].examples.iter();
            let rows =
                rows.map(|split| BoxDigits::new(|row, column| split.0[row] & marks[row][column]));
            let columns = stacks[part].boxes[band].examples.iter();
            let columns = columns.map(|split| BoxDigits::new(|_, column| split.0[column]));
            (rows.collect::<Vec<_>>(), columns.collect::<Vec<_>>())
        });
        let mut triples = reordered(&bands[at].triples, self.roles.stacks);
        triples.sort_unstable_by_key(|triple| triple.classes[1]);
        Band {
            triples,
            row_classes: [first.0.len(), second.0.len()],
            first: partners(&first.1, &first.0),
            second: partners(&second.1, &second.0),
            third: partners(&third.0, &third.1),
            width: third.1.len(),
        }
    }
}

/// The numbers of classes that a band's table depends on.
struct Sizes {
    height: usize,
    width: usize,
    second_rows: usize,
}

impl Roles {
    fn all() -> impl Iterator<Item = Self> {
        const ORDERS: [[usize; 3]; 6] =
            [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1], [1, 0, 2], [2, 1, 0]];
        // The middle band and the bottom one play the same part.
        let ways = itertools::iproduct!([false, true], ORDERS, &ORDERS[..3]);
        ways.map(|(is_transposed, stacks, &bands)| Self { is_transposed, stacks, bands })
    }

    /// The stacks and the bands, in the order of their parts.
    fn cast<'a>(&self, chutes: &'a [[Chute; 3]; 2]) -> ([&'a Chute; 3], [&'a Chute; 3]) {
        let stacks = &chutes[usize::from(self.is_transposed)];
        let bands = &chutes[usize::from(!self.is_transposed)];
        (self.stacks.map(|at| &stacks[at]), self.bands.map(|at| &bands[at]))
    }

    fn sizes(&self, chutes: &[[Chute; 3]; 2], at: usize) -> Sizes {
        let (stacks, bands) = self.cast(chutes);
        let [_, height, width] = stacks.map(|stack| stack.boxes[self.bands[at]].examples.len());
        Sizes { height, width, second_rows: bands[at].boxes[self.stacks[1]].examples.len() }
    }

    /// The time of the sum, by a model of its loops.
    fn cycles(&self, chutes: &[[Chute; 3]; 2]) -> u64 {
        let ([first, second, third], bands) = self.cast(chutes);
        let runs = third.boxes[self.bands[0]].examples.len();
        let mut block =
            second.triples.len() as u64 * (2 * third.triples.len() + 6 * runs + 40) as u64;
        for (at, band) in bands.iter().enumerate() {
            let Sizes { height, width, second_rows } = self.sizes(chutes, at);
            // About one pair of splits in eight fills a box.
            block += (width * (band.triples.len() / 6 + height * (second_rows / 12 + 4))) as u64;
        }
        first.orbits.len().div_ceil(LANES) as u64 * block
    }
}

fn three<T>(each: impl FnMut(usize) -> T) -> [T; 3] {
    std::array::from_fn(each)
}

fn transposed(lines: BoxLines) -> BoxLines {
    three(|a| three(|b| lines[b][a]))
}

fn reordered(triples: &[Triple], order: [usize; 3]) -> Vec<Triple> {
    let reorder =
        |triple: &Triple| Triple { classes: order.map(|at| triple.classes[at]), ..*triple };
    triples.iter().map(reorder).collect()
}

fn partners(from: &[BoxDigits], to: &[BoxDigits]) -> Partners {
    let mut found = vec![0; to.len()];
    let partners_of = |cells: &BoxDigits| {
        // Without a branch, which could not be foreseen.
        let mut count = 0;
        for (class, &other) in to.iter().enumerate() {
            found[count] = class as u16;
            count += usize::from(cells.meets(other));
        }
        found[..count].to_vec()
    };
    from.iter().map(partners_of).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::budget::Budget;
    use crate::engine::grid::Shape;
    use crate::engine::handler::Count;
    use crate::engine::search::{Search, Simd};
    use crate::support::Rng;

    /// The solver lists small counts, so only this test sums them, and in every arrangement.
    #[test]
    fn any_roles_give_the_count_that_listing_gives() {
        let mut rng = Rng::with_seed(1);
        let budget = Budget::unlimited();
        let grid = crate::solve_const::<81>(&format!("{:.<81}", "917.5.2..48"));
        let mut summed = 0;
        let mut impossible = 0;
        for (round, roles) in (0..10).flat_map(|_| Roles::all()).enumerate() {
            let (mut cells, mut values): ([usize; 81], _) =
                (std::array::from_fn(|cell| cell), grid);
            rng.shuffle(&mut cells);
            for &cell in &cells[24 + rng.below(24)..] {
                values[cell] = 0;
            }
            let mut puzzle = Board::from_values(Shape::CLASSIC, &values).unwrap();
            for cell in (0..81).filter(|&cell| values[cell] == 0) {
                if rng.below(40) < round % 5 {
                    puzzle.restrict_at(cell, Digits::from_bits(!(1 << rng.below(9))));
                }
            }
            let mut listed = Count::new();
            Simd::new().search(&puzzle, &mut listed).unwrap();
            let subtotal = Subtotal::new(None);
            if let ControlFlow::Continue(plan) = Plan::new(&puzzle, &budget.start()) {
                let end =
                    Plan { roles, ..plan }.run(Vectors::default(), 1, &subtotal, &budget.start());
                assert!(end.is_continue());
                summed += 1;
            }
            impossible += usize::from(listed.get() == 0);
            assert_eq!(subtotal.solutions(), listed.get().into(), "{puzzle} as {roles:?}");
        }
        assert!(summed > 200 && impossible > 20, "{summed}, {impossible}");
    }
}
