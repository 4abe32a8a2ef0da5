//! Full rank: every row and column is read as a number from both its ends, and those are ranked.

use std::cmp::Ordering;

use super::*;

pub(super) const FULL_RANK: Description<u32> = Description {
    spellings: &[Numbered("full-rank", Kind::FullRank)],
    scope: Scope::Around,
    fits: |&rank, site| {
        site.whole_line()?;
        require(
            (1..=4 * site.cells.len()).contains(&(rank as usize)),
            "a rank that a line can have",
        )?;
        with_every_digit(site).and(Ok(6 * site.cells.len().pow(2)))
    },
    test: |&rank, filling| {
        compared(filling).is_none_or(|[less, equal]| less + 1 == rank && equal == 1)
    },
    compile: |&rank, out, cells| ranked(rank, false, out, cells),
    sentence: |_| {
        "Full rank (#): the number is its place when all rows and columns, read as numbers from both ends, are put in rising order".into()
    },
    look: |rank| Look::Outside(Frame::None, format!("#{rank}")),
};

pub(super) const FULL_RANK_TIED: Description<u32> = Description {
    spellings: &[Numbered("full-rank-tied", Kind::FullRankTied)],
    scope: Scope::Around,
    fits: FULL_RANK.fits,
    test: |&rank, filling| compared(filling).is_none_or(|[less, _]| less + 1 == rank),
    compile: |&rank, out, cells| ranked(rank, true, out, cells),
    sentence: |rank| {
        (FULL_RANK.sentence)(rank).replace('#', "#=") + "; equal lines share the lower place"
    },
    look: |rank| Look::Outside(Frame::None, format!("#={rank}")),
};

pub(super) const NO_RANK_TIES: Description<()> = Description {
    spellings: &[Plain("no-rank-ties", Kind::NoRankTies)],
    scope: Scope::Grid,
    fits: |_, site| site.with_lines().and(with_every_digit(site)).and(site.whole_grid()),
    test: |_, &Filling { grid, .. }| {
        lines(grid.shape).flatten().filter_map(|line| grid.all_at(line)).all_unique()
    },
    compile: |_, out, _| out.tested(),
    sentence: |_| "No ties: no two rows or columns read the same, from either end".into(),
    look: |_| Look::Unseen,
};

fn with_every_digit(site: &Site<'_>) -> Result<(), &'static str> {
    let side = site.shape.rows();
    let holds = site.is_square() && side >= 3 && site.shape.digit_count() == side;
    require(holds, "a square grid of at least 3x3, with every digit in each row")
}

/// For each edge of the grid, the lines as they are read from there.
fn lines(shape: &Shape) -> impl Iterator<Item = Vec<Vec<Cell>>> {
    let side = shape.rows();
    (0..4).map(move |edge| {
        let cell = move |line: usize, at: usize| {
            let at = if edge % 2 == 0 { at } else { side - 1 - at };
            if edge < 2 { Cell::at(line, at) } else { Cell::at(at, line) }
        };
        (0..side).map(|line| (0..side).map(|at| cell(line, at)).collect()).collect()
    })
}

/// How many lines are less than the rule's own, and how many are equal to it, once the grid is full.
fn compared(filling: &Filling<'_>) -> Option<[u32; 2]> {
    let grid = filling.grid;
    let own = filling.so_far();
    let all: Option<Vec<_>> = lines(grid.shape).flatten().map(|line| grid.all_at(line)).collect();
    let count = |order| all.iter().flatten().filter(|&line| line.cmp(&own) == order).count() as u32;
    all.is_some().then(|| [count(Ordering::Less), count(Ordering::Equal)])
}

/// Just one line from each edge starts with any digit, so the rank gives the first digit. A helper
/// for each other edge says whether that edge's line is less than this one, equal or greater.
fn ranked(rank: u32, may_tie: bool, out: &mut Compiler<'_>, cells: &[usize]) {
    let lowest = out.numbers().start;
    let first = lowest + (rank - 1) / 4;
    let less = lowest;
    let equal = lowest + 1;
    out.only(cells[0], |number| number == first);
    // The state has what the helper claims, or 0 once that is settled, and the number just read.
    let step = |[claim, other]: [u32; 2], place: usize, number: u32| match place {
        0 => (number <= equal + 1).then_some([number - lowest + 1, 0]),
        _ if claim == 0 => Some([0, 0]),
        _ if place % 2 == 1 => Some([claim, number]),
        _ if other == number => Some([claim, 0]),
        _ => (claim == if other < number { 1 } else { 3 }).then_some([0, 0]),
    };
    out.depend_on(Vec::new());
    let mut helpers = Vec::new();
    for edge in lines(out.shape) {
        let edge = edge.into_iter().map(|line| out.indices(line)).collect_vec();
        if edge.iter().any(|line| line == cells) {
            continue;
        }
        // Another helper says which line it is, which is what a search should decide first.
        let helper = out.helper();
        let chosen = out.helper();
        out.only(helper, |number| number <= equal + 1 && (may_tie || number != equal));
        helpers.push(helper);
        out.any_of(out.numbers().zip(&edge), |out, (place, line)| {
            out.only(chosen, |number| number == place);
            for own in &edge {
                out.only(own[0], |number| (number == first) == (own == line));
            }
            let turns = line.iter().zip(cells).skip(1).flat_map(|(&other, &own)| [other, own]);
            let word = [helper].into_iter().chain(turns).collect_vec();
            out.automaton(&[&word], &[[0, 0]], step, |[claim, _]| claim == 0 || claim == 2);
        });
    }
    let count = (rank as usize - 1) % 4;
    out.counts(&helpers, false, |number| if number == less { [count; 2] } else { [0, 3] });
}
