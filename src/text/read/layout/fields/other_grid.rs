//! A puzzle on one line whose grid is not classic, perhaps among other fields.

use crate::engine::grid::Shape;
use crate::text::read::cells::other_grid::{is_whole, read_text};
use crate::text::read::cells::text::Span;
use crate::text::read::leftover::{Heading, Leftovers};
use crate::text::read::options::Options;
use crate::text::read::record::Record;
use crate::text::read::variant::labels::are_regions;
use crate::text::read::variant::sheet::Sheet;

fn is_delimiter(c: char) -> bool {
    ",;|\t\"".contains(c)
}

/// The cells come last in `before`, which is all that stands before the rules.
pub(super) fn find(
    before: Span<'_>,
    after: Span<'_>,
    shape: &Shape,
    leftovers: &mut Leftovers,
    options: &Options,
) -> Record {
    let field = before.pieces(is_delimiter).last().unwrap_or(before);
    let word = field.words(|c| c == ' ').pop().filter(|word| is_whole(shape, word.len()));
    let cells = word.unwrap_or(field);
    let mut others = before.slice(0..cells.at.column - before.at.column).words(is_delimiter);
    others.extend(after.words(is_delimiter));
    let puzzle = read_text(cells, shape)?;
    let is_solution = |field: &Span<'_>| options.solutions && is_whole(shape, field.bare().len());
    let solution = others.iter().rposition(is_solution).map(|place| others.remove(place));
    others.into_iter().for_each(|text| leftovers.add_text(Heading::None, text));
    let Some(solution) = solution else { return Ok(puzzle) };
    let mut solution = read_text(solution.bare(), shape)?;
    solution.pair_with(&puzzle.puzzle.board, cells.at)?;
    Ok(solution)
}

/// The cells of a jigsaw that has a prime side, and then its regions.
pub(super) fn prime_jigsaw(line: Span<'_>) -> Option<Record> {
    let (text, is_gap) = (line.bare(), |c| c == ' ' || is_delimiter(c));
    let side = text.iter().position(|&c| is_gap(c))?.isqrt();
    let shape = (side >= 5 && Shape::with_side(side).is_err())
        .then(|| Shape::rectangle(side, side).ok())??;
    let [cells, labels] = text.words(is_gap)[..] else { return None };
    (cells.len() == side * side && labels.len() == cells.len() && are_regions(&labels)).then(|| {
        let mut sheet = Sheet::default();
        sheet.add_regions(labels.to_vec(), labels.at);
        sheet.apply(read_text(cells, &shape))
    })
}
