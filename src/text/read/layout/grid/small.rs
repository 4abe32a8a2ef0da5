//! Lines that may be the rows of one large grid, or a small puzzle each.

use super::piece::{Break, Piece, first_block};
use crate::engine::grid::Shape;
use crate::text::read::cells::read_flat;
use crate::text::read::cells::row::{Row, usual_width};
use crate::text::read::error::ErrorKind;
use crate::text::read::options::Options;

/// The first lines as a puzzle each, unless they are rows.
pub(super) fn as_puzzles(rows: &[Row], options: &Options) -> Option<Piece> {
    match rows[0].len() {
        14..=18 if rows[0].is_framed && rows[0].box_width.is_some() => None,
        14..=18 => sixteen_wide(rows, options),
        width if width > Shape::MAX_SIDE + 1 => Some(too_wide_for_a_row(rows, options)),
        // A grid of 26 would end here too, but one row too long of a 25x25 is likelier.
        _ => None,
    }
}

/// The cells in each line, if each is a 4x4, a 6x6 or an 8x8 and cannot be a row.
pub(super) fn area_of_each(lines: &[Row]) -> Option<usize> {
    let area = lines[0].len();
    let are_alike = lines.iter().all(|line| line.len() == area && line.gap == 0);
    let (large, repeating) = (matches!(area, 16 | 36 | 64) && are_alike)
        .then(|| evidence(lines, area.isqrt() as u32))?;
    (large == 0 && repeating > 0).then_some(area)
}

/// Whether some line has a value twice, as no row should.
pub(super) fn repeat(lines: &[Row]) -> bool {
    evidence(lines, 4).1 > 0
}

fn sixteen_wide(rows: &[Row], options: &Options) -> Option<Piece> {
    let alike = rows.iter().take_while(|row| row.len().abs_diff(16) <= 2).count();
    let lines = &rows[..alike];
    let (large, repeating) = evidence(lines, 4);
    let width = usual_width(lines.iter());
    let is_followed_by_rows =
        rows.get(alike).is_some_and(|next| next.gap == 0) && large > repeating;
    let needs = match options.side() {
        Some(4) => Break::Gap,
        Some(_) => return None,
        None if is_followed_by_rows => return None,
        None if repeating > large => Break::Gap,
        None if large > 0 && (alike >= 12 || large > 1 && 2 * large > alike) => return None,
        None if width != 16 && alike + 1 >= width => return None,
        None if alike.is_multiple_of(16) => {
            let kind = ErrorKind::Ambiguous(
                "found 16 lines that are one 16x16 or sixteen 4x4 puzzles; \
                 --size 16 or --size 4 settles it",
            );
            let records = vec![Err(kind.at(rows[0].at))];
            return Some(Piece { rows: 16, records, needs: Break::Pause });
        }
        None if large > 0 => Break::End,
        None => Break::Pause,
    };
    Some(each_a_puzzle(lines, needs, options))
}

fn too_wide_for_a_row(rows: &[Row], options: &Options) -> Piece {
    let width = rows[0].len();
    let lines = &rows[..rows.iter().take_while(|row| row.len() == width).count()];
    let root = width.isqrt();
    let (large, repeating) = evidence(lines, root as u32);
    let is_area = root * root == width && Shape::with_side(root).is_ok();
    if lines.len().is_multiple_of(width) && (!is_area || large > repeating) {
        let records = vec![Err(ErrorKind::Side(width).at(rows[0].at))];
        return Piece { rows: width, records, needs: Break::Gap };
    }
    let is_a_band = first_block(lines).len() > 1 && large > repeating;
    each_a_puzzle(lines, if is_a_band { Break::Pause } else { Break::Gap }, options)
}

fn each_a_puzzle(lines: &[Row], needs: Break, options: &Options) -> Piece {
    let puzzles =
        lines.iter().filter(|line| !line.is_labels() || line.len() != 16 || lines.len() == 1);
    let records = puzzles.map(|line| read_flat(&line.tokens, line.at, options)).collect();
    Piece { rows: lines.len(), records, needs }
}

/// How many lines must be rows, as they have a value above `side`; and how many must be puzzles,
/// as they repeat values.
fn evidence(lines: &[Row], side: u32) -> (usize, usize) {
    let (mut large, mut repeating) = (0, 0);
    for line in lines {
        let symbols = line.symbols().filter(|symbol| !symbol.is_usually_blank());
        let has_digits = symbols.clone().any(|symbol| symbol.number().is_some());
        let offset = if has_digits { 9 } else { 0 };
        let mut values: Vec<_> =
            symbols.filter_map(|s| s.number().or(s.letter().map(|n| n + offset))).collect();
        let (all, is_large) = (values.len(), values.iter().any(|&value| value > side));
        values.sort_unstable();
        values.dedup();
        if all - values.len() > usize::from(is_large) {
            repeating += 1;
        } else if is_large {
            large += 1;
        }
    }
    (large, repeating)
}
