//! What surrounds the cells of a grid: rules that look like rows of blanks, and empty columns.

use super::piece::first_block;
use crate::engine::grid::Shape;
use crate::text::read::cells::row::{Row, usual_width};
use crate::text::read::cells::token::Symbol;
use crate::text::read::options::Options;

const DOT: Symbol = Symbol::Char('.');

/// The rows without their margins. A rule that is taken out widens the gap that it was in.
pub(super) fn strip(rows: &[Row], options: &Options) -> Vec<Row> {
    let mut rows = rows.to_vec();
    trim_empty_columns(&mut rows, options);
    if !rows.iter().any(Row::is_all_blank) {
        return rows;
    }
    let filled = || rows.iter().filter(|row| !row.is_all_blank());
    let side = match filled().next() {
        Some(_) => usual_width(filled()),
        None => empty_grid_width(&rows),
    };
    let mut blanks = Vec::new();
    for symbol in filled().flat_map(Row::symbols).filter(|symbol| symbol.is_usually_blank()) {
        if !blanks.contains(&symbol) {
            blanks.push(symbol);
        }
    }
    let rows = without(&rows, |index| is_plainly_a_rule(&rows[index], side, &blanks));
    let rows = without(&rows, |index| is_empty_header(&rows, index));
    match rules_among_blank_rows(&rows, side) {
        Some(is_rule) => without(&rows, |index| is_rule[index]),
        None => rows,
    }
}

/// The width of the grid or the 4x4 that nothing but blanks can be; 0 if they are all rules.
fn empty_grid_width(rows: &[Row]) -> usize {
    let is_row = |row: &&Row| {
        let alike = rows.iter().take(64).filter(|other| other.len() == row.len()).count();
        let is_dotted = row.symbols().all(|symbol| matches!(symbol, Symbol::Char('.' | '_' | '?')));
        is_uniform(row)
            && (alike + 1 >= row.len().max(4) || is_dotted && row.len().abs_diff(16) <= 1)
    };
    usual_width(rows.iter().take(64).filter(is_row))
}

/// A Markdown table may start with a row of empty fields, set apart from all the others.
fn is_empty_header(rows: &[Row], index: usize) -> bool {
    let [header, first, second, ..] = &rows[index..] else { return false };
    header.symbols().all(|symbol| symbol == Symbol::Empty)
        && (index == 0 || header.gap > 0)
        && first.gap > 0
        && second.gap != first.gap
}

fn is_uniform(row: &Row) -> bool {
    row.symbols().all(|symbol| symbol == row.tokens[0].symbol)
}

/// A line of blanks is no row if it has the wrong width, or not the blank that the rows use.
fn is_plainly_a_rule(row: &Row, side: usize, blanks: &[Symbol]) -> bool {
    if !row.is_all_blank() {
        return false;
    }
    if row.symbols().all(|symbol| symbol == DOT) {
        return row.len().abs_diff(side) > 1;
    }
    let is_in_use = row.symbols().all(|symbol| blanks.contains(&symbol));
    let is_whole = row.len() == side && blanks.is_empty() && is_uniform(row);
    !(is_whole || is_in_use && row.len().abs_diff(side) <= 1)
}

/// Which of the lines that could be either are rules: those whose removal leaves whole grids.
fn rules_among_blank_rows(rows: &[Row], side: usize) -> Option<Vec<bool>> {
    let band = Shape::with_side(side).ok()?.box_rows();
    let pattern = |is_rule: &dyn Fn(usize) -> bool| {
        let rules: Vec<_> = (0..rows.len()).map(is_rule).collect();
        let kept = rules.iter().filter(|&&is_rule| !is_rule).count();
        let are_blank = rows.iter().zip(&rules).all(|(row, &rule)| !rule || row.is_all_blank());
        (are_blank && kept > 0 && kept.is_multiple_of(side) && kept < rows.len()).then_some(rules)
    };
    let is_one_block = rows.len() < 2 * side && first_block(rows).len() == rows.len();
    let of_bands = |first: usize| pattern(&|i| i % (band + 1) == first).filter(|_| is_one_block);
    if let Some(rules) = of_bands(band).or_else(|| of_bands(0)) {
        return Some(rules);
    }
    // Nobody separates grids with a row of dots, so there a row too many is an error.
    let is_drawn = |row: &Row| row.is_all_blank() && row.tokens[0].symbol != DOT;
    if rows.iter().any(|row| row.is_all_blank() && !is_drawn(row)) {
        return None;
    }
    let mut filled_before = vec![0usize];
    for row in rows {
        filled_before.push(filled_before[filled_before.len() - 1] + usize::from(!is_drawn(row)));
    }
    let every_one = pattern(&|i| is_drawn(&rows[i]) && filled_before[i].is_multiple_of(band))
        .filter(|rules| rules.iter().zip(rows).all(|(&rule, row)| rule == is_drawn(row)));
    let only = |a: Option<Vec<bool>>, b| a.xor(b);
    let surplus = rows.len() % side;
    every_one
        .or_else(|| only(pattern(&|i| i % (side + 1) == 0), pattern(&|i| i % (side + 1) == side)))
        .or_else(|| only(pattern(&|i| i < surplus), pattern(&|i| i + surplus >= rows.len())))
}

fn without(rows: &[Row], is_rule: impl Fn(usize) -> bool) -> Vec<Row> {
    let (mut kept, mut gap) = (Vec::new(), 0u32);
    for (index, row) in rows.iter().enumerate() {
        gap = gap.saturating_add(row.gap);
        if is_rule(index) {
            gap = gap.saturating_add(1);
        } else {
            kept.push(Row { gap: std::mem::take(&mut gap), ..row.clone() });
        }
    }
    kept
}

/// Drops a delimiter at the end of each row, and the columns beside a grid in a spreadsheet.
fn trim_empty_columns(rows: &mut [Row], options: &Options) {
    let is_empty = |symbol: &Symbol| *symbol == Symbol::Empty;
    let filled = || rows.iter().filter(|row| !row.is_all_blank() && !row.is_labels());
    let leading = filled().map(|row| row.symbols().take_while(is_empty).count()).min().unwrap_or(0);
    let width = usual_width(filled());
    let used =
        |row: &Row| row.tokens.iter().rposition(|t| !is_empty(&t.symbol)).map_or(0, |i| i + 1);
    let end = filled().filter(|row| row.len() == width).map(used).max().unwrap_or(0);
    if leading == 0 && end == width {
        return;
    }
    let (core, height) = (end.saturating_sub(leading), filled().count());
    // Where a blank has a symbol of its own, an empty field is no cell.
    let has_blank = filled().flat_map(Row::symbols).any(|s| s.is_usually_blank() && !is_empty(&s));
    let fits = |side: usize| {
        Shape::with_side(side).is_ok()
            && options.side().is_none_or(|wanted| wanted == side)
            && (height..=rows.len()).any(|count| count.is_multiple_of(side))
    };
    // Nine fields are a 9x9, even if an outer column is empty and a row is missing.
    let side = (core..=width).rev().find(|&side| fits(side) && 2 * side > width && width != 9);
    let Some(side) = (if has_blank { Some(core) } else { side }) else { return };
    let start = match (leading, width - end) {
        _ if side == core => leading,
        (0, _) => 0,
        (_, 0) => width - side,
        _ => return,
    };
    for row in rows.iter_mut().filter(|row| side < width && row.len() <= width) {
        let surplus = row.len().saturating_sub(used(row).max(start + side));
        row.tokens.truncate(row.len() - surplus);
        if row.len() > start && row.symbols().take(start).all(|symbol| is_empty(&symbol)) {
            row.tokens.drain(..start);
        }
    }
}
