//! Bounds say little about a long sum. Subtracting the sums and the houses that it overlaps can
//! leave a much shorter one.

use super::Equation;

/// A shorter sum is bounded well enough as it is.
const SHORTEST: usize = 9;
/// These bound the time, and the growth of the coefficients.
const MOST_SUMS: usize = 32;
const MOST_STEPS: usize = 4;

/// Each cell of a sum is in one term.
pub(super) fn of(area: usize, houses: &[Vec<usize>], mut sums: Vec<Equation>) -> Vec<Equation> {
    sums.retain(|(terms, total)| {
        total.unsigned_abs() < 100_000 && terms.iter().all(|term| term.1.abs() <= 100)
    });
    sums.sort_by_cached_key(|sum| sum.0.len());
    sums.drain(..sums.len().saturating_sub(MOST_SUMS));
    let whole = |house: &Vec<usize>| {
        (
            house.iter().map(|&cell| (cell, 1)).collect(),
            (house.len() * (house.len() + 1) / 2) as i32,
        )
    };
    let known: Vec<Equation> = houses.iter().map(whole).chain(sums).collect();
    (houses.len()..known.len())
        .filter(|&index| known[index].0.len() >= SHORTEST)
        .filter_map(|index| shortened(area, &known[index], &known[..index]))
        .collect()
}

/// `None` unless it loses a third of its terms.
fn shortened(area: usize, (terms, total): &Equation, others: &[Equation]) -> Option<Equation> {
    let mut coefficients = vec![0; area];
    let mut total = *total;
    for &(cell, coefficient) in terms {
        coefficients[cell] = coefficient;
    }
    for _ in 0..MOST_STEPS {
        let saving = |&(other, sign): &(&Equation, i32)| -> i32 {
            let of_term = |&(cell, own): &(usize, i32)| {
                i32::from(coefficients[cell] == sign * own) - i32::from(coefficients[cell] == 0)
            };
            other.0.iter().map(of_term).sum()
        };
        let steps = others.iter().flat_map(|other| [(other, 1), (other, -1)]);
        let Some((other, sign)) = steps.max_by_key(saving).filter(|step| saving(step) > 0) else {
            break;
        };
        for &(cell, own) in &other.0 {
            coefficients[cell] -= sign * own;
        }
        total -= sign * other.1;
    }
    let left: Vec<_> = coefficients.into_iter().enumerate().filter(|term| term.1 != 0).collect();
    (1..=terms.len() * 2 / 3).contains(&left.len()).then_some((left, total))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::grid::Shape;

    fn shortcuts(sums: &[(Vec<usize>, i32)]) -> Vec<Equation> {
        let plain = |(cells, total): &(Vec<usize>, i32)| {
            (cells.iter().map(|&cell| (cell, 1)).collect(), *total)
        };
        of(81, &Shape::CLASSIC.unit_table().units, sums.iter().map(plain).collect())
    }

    #[test]
    fn most_of_a_row_gives_way_to_the_rest_of_it() {
        let sum = ((0..8).chain([80]).collect(), 47);
        assert_eq!(shortcuts(&[sum]), [(vec![(8, -1), (80, 1)], 2)]);
    }

    #[test]
    fn a_shared_stretch_cancels() {
        let diagonal = || (0..9).map(|at| 10 * at);
        let sums =
            [(diagonal().chain([1, 2]).collect(), 60), (diagonal().chain([8]).collect(), 53)];
        assert_eq!(shortcuts(&sums), [(vec![(1, 1), (2, 1), (8, -1)], 7)]);
    }
}
