//! The cells of one line: by field, by word or by character.

use super::text::{Span, is_bar};
use super::token::{Symbol, Token, count_up, look_like_cells};
use super::{read_square, where_length_differs};
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// A line of this many cells is a whole puzzle. A shorter one may be a row, if only of a grid that
/// is too large.
pub(in crate::text::read) const WHOLE: usize = 70;

/// A line of cells: a row of a grid, or a whole puzzle.
#[derive(Clone, Debug)]
pub(in crate::text::read) struct Row {
    pub(in crate::text::read) at: Position,
    pub(in crate::text::read) tokens: Vec<Token>,
    /// The cells between one drawn bar and the next, if that is the same all along.
    pub(in crate::text::read) box_width: Option<usize>,
    /// Whether it has a bar at each end, as the row of a drawn grid does.
    pub(in crate::text::read) is_framed: bool,
    /// How far the row above is: 0 if it is on the line before.
    pub(in crate::text::read) gap: u32,
}

impl Row {
    pub(in crate::text::read) fn new(tokens: Vec<Token>, at: Position) -> Self {
        Self { at, tokens, box_width: None, is_framed: false, gap: 0 }
    }

    /// Splits a line into cells. `None` if it is more like a title or a sentence.
    pub(in crate::text::read) fn parse(line: Span<'_>) -> Option<Self> {
        let mut row = match delimited(line) {
            Some(tokens) => Self::new(tokens, line.at),
            None => spaced(line)?,
        };
        row.is_framed = matches!(*line.bare(), ['|', .., '|']);
        row.drop_drawn_bars();
        let side = if row.len() > 30 { row.len().isqrt() + 1 } else { row.len() + 1 };
        (row.len() >= 3 && look_like_cells(row.symbols(), side)).then_some(row)
    }

    pub(in crate::text::read) fn len(&self) -> usize {
        self.tokens.len()
    }

    pub(in crate::text::read) fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone {
        self.tokens.iter().map(|token| token.symbol)
    }

    /// Whether this could be a rule between rows, or a row of blanks.
    pub(in crate::text::read) fn is_all_blank(&self) -> bool {
        self.symbols().all(Symbol::is_always_blank)
    }

    /// Whether this could be the labels of the columns.
    pub(in crate::text::read) fn is_labels(&self) -> bool {
        let labels = self.symbols().filter(|&symbol| symbol != Symbol::Empty);
        labels.clone().count() >= (self.len().saturating_sub(2)).max(4) && count_up(labels)
    }

    /// A row of 9 between bars that are drawn with a blank's symbol has 11 or 13 cells.
    fn drop_drawn_bars(&mut self) {
        let (first, bars): (usize, &[Symbol]) = match self.len() {
            11 => (3, &[Symbol::Char('*'), Symbol::Char('+'), Symbol::Empty]),
            13 => (0, &[Symbol::Char('*'), Symbol::Char('+'), Symbol::Char('.')]),
            _ => return,
        };
        let bar = self.tokens[first].symbol;
        let is_bar_place = |index: usize| index % 4 == first;
        if bars.contains(&bar)
            && self.symbols().enumerate().all(|(i, s)| (s == bar) == is_bar_place(i))
        {
            self.tokens.retain(|token| token.symbol != bar);
        }
    }
}

/// Reads rows that are known to belong to one grid.
pub(in crate::text::read) fn read_grid(rows: &[Row], at: Position, options: &Options) -> Record {
    let side = options.side().unwrap_or_else(|| usual_width(rows.iter()));
    if let Some(row) = rows.iter().find(|row| row.len() != side) {
        let kind = ErrorKind::RowLength { found: row.len(), expected: side };
        return Err(kind.at(where_length_differs(&row.tokens, side, row.at)));
    }
    if rows.len() != side {
        let at = rows.get(side).map_or(at, |extra| extra.at);
        return Err(ErrorKind::RowCount { found: rows.len(), expected: side }.at(at));
    }
    let drawn = rows.first().and_then(|row| row.box_width);
    let drawn = drawn.filter(|_| rows.iter().all(|row| row.box_width == drawn));
    let shape = options.shape_for(side, drawn).map_err(|kind| kind.at(at))?;
    let tokens: Vec<_> = rows.iter().flat_map(|row| &row.tokens).copied().collect();
    read_square(&tokens, shape, at, options)
}

/// The most common width; of two, the later.
pub(in crate::text::read) fn usual_width<'a>(rows: impl Iterator<Item = &'a Row>) -> usize {
    let widths: Vec<_> = rows.take(32).map(Row::len).collect();
    let frequency = |width: &usize| widths.iter().filter(|&other| other == width).count();
    widths.iter().copied().max_by_key(frequency).unwrap_or(0)
}

/// A cell for each field of a spreadsheet row or a Markdown table, where a field may be empty.
fn delimited(line: Span<'_>) -> Option<Vec<Token>> {
    let delimiter = [',', ';', '|', '\t'].into_iter().find(|&c| line.count(c) >= 3)?;
    // Code may end each row with a `;`.
    let end =
        line.iter().rposition(|&c| c != ' ').filter(|&end| delimiter == ',' && line[end] == ';');
    let line = line.slice(0..end.unwrap_or(line.len()));
    let mut fields: Vec<_> = line.pieces(|c| c == delimiter).collect();
    if delimiter == '|' {
        // Outer bars and double bars enclose nothing.
        if fields.last()?.bare().is_empty() {
            fields.pop();
        }
        if fields.first()?.bare().is_empty() {
            fields.remove(0);
        }
        if fields.iter().any(|field| field.len() > 1) {
            fields.retain(|field| !field.is_empty());
        }
    }
    let fields: Vec<_> = fields.into_iter().map(Span::bare).collect();
    let has_spaces = fields.iter().any(|field| field.iter().any(|&c| c == ' ' || c == '\t'));
    // A spreadsheet pads a title with empty fields.
    let is_title = fields.iter().filter(|field| !field.is_empty()).all(|field| field.len() > 3)
        && fields.iter().any(|field| field.iter().any(|c| c.is_alphabetic()));
    let are_boxes = has_spaces && matches!(delimiter, '|' | '\t');
    (!is_title && !are_boxes && are_cells(&fields, Token::field))
        .then(|| fields.into_iter().map(Token::field).collect())
}

/// Whether each word is one cell, as opposed to a box's or a row's worth of them.
fn are_cells(words: &[Span<'_>], token: fn(Span<'_>) -> Token) -> bool {
    let longest = if words.len() >= 7 { 9 } else { 2 };
    let is_cell = |word: &&Span<'_>| match token(**word).symbol {
        Symbol::Stray(_) => false,
        Symbol::Number(number) if number > 99 => word.len() <= longest && !word.contains(&'0'),
        Symbol::Number(_) => word.len() <= 2 || !word.iter().all(char::is_ascii_digit),
        _ => true,
    };
    // Nine full rows are nine words of nine different digits, but are not all in order.
    let are_rows = words.iter().all(|word| word.len() > 2 && word.len() == words[0].len())
        && !words.iter().all(|word| word.is_sorted() || word.ends_with(&['.', '0']));
    // `12 34 56` is a row of a 6x6, and `2 -1 4` a short one of a 4x4.
    let fewest = if words.iter().all(|word| matches!(**word, [] | [_] | ['-', '1'] | ['0', '0'])) {
        3
    } else {
        4
    };
    words.len() >= fewest
        && !are_rows
        && 4 * words.iter().filter(is_cell).count() >= 3 * words.len()
}

fn spaced(line: Span<'_>) -> Option<Row> {
    let is_gap = |c| matches!(c, ' ' | '\t' | ',' | ';' | '[' | ']' | '"' | '\'') || is_bar(c);
    let mut words = line.words(is_gap);
    words.truncate(start_of_remark(&words));
    // `r1` and `Row 1` are labels.
    match words.first().map(|word| &**word) {
        Some(['r' | 'R', '1'..='9']) if words.len() > 1 => drop(words.remove(0)),
        Some(_) if words[0].spells("row") && words.len() > 2 => drop(words.drain(..2)),
        _ => {}
    }
    let tokens: Vec<_> = if are_cells(&words, Token::word) {
        words.iter().copied().map(Token::word).collect()
    } else if is_prose(&words) {
        return None;
    } else {
        words.iter().copied().flat_map(Token::each_char).collect()
    };
    Some(Row { box_width: box_width(line, &tokens), ..Row::new(tokens, line.at) })
}

/// Where words start that comment on the cells before them.
fn start_of_remark(words: &[Span<'_>]) -> usize {
    let is_letter = |c: &&char| c.is_alphabetic() && !matches!(c, 'x' | 'X' | 'O');
    let is_remark = |word: &Span<'_>| {
        matches!(**word, ['<' | '(' | '←', ..])
            || word.iter().filter(is_letter).count() >= 3 && word.len().abs_diff(words[0].len()) > 1
    };
    let cells_before = |end: usize| words[..end].iter().map(|word| word.len()).sum::<usize>();
    let first = words.iter().position(is_remark);
    // `2024 championship` is a title, not a row of a 4x4.
    let is_number = |end: usize| {
        end == 1
            && words[0].len() < 9
            && words[0][0] != '0'
            && words[0].iter().all(char::is_ascii_digit)
    };
    first.filter(|&end| cells_before(end) >= 4 && !is_number(end)).unwrap_or(words.len())
}

/// Words of letters are cells only if they are in one case and in even groups, and are no names.
fn is_prose(words: &[Span<'_>]) -> bool {
    let chars = || words.iter().flat_map(|word| word.iter());
    let upper = chars().filter(|&&c| c.is_uppercase() && c != 'X').count();
    let lower = chars().filter(|&&c| c.is_lowercase() && c != 'x').count();
    let groups = words.iter().skip(usize::from(words.len() > 1 && words[0].len() == 1));
    let lengths = groups.map(|word| word.len());
    let is_uneven = lengths.clone().max() > lengths.min().map(|shortest| shortest + 1);
    let is_capitalised = |word: &Span<'_>| match **word {
        ['A'..='W' | 'Y' | 'Z', 'a'..='w' | 'y' | 'z', ref rest @ ..] => {
            rest.iter().all(|c| c.is_lowercase() || matches!(c, '.' | ':'))
        }
        ['A'..='W', 'x', ref rest @ ..] => {
            rest.len() > 1 && rest.iter().all(|&c| c.is_lowercase() && c != 'x')
        }
        _ => false,
    };
    // Column names, such as `c1 c2 c3`.
    let is_name = |word: &Span<'_>| word[0] == words[0][0] && word[word.len() - 1].is_ascii_digit();
    let are_names = words.len() >= 4
        && words[0][0].is_alphabetic()
        && !matches!(words[0][0], 'x' | 'X')
        && words.iter().all(is_name);
    are_names
        || words.iter().any(is_capitalised)
        || 2 * (upper + lower) > chars().count() && (is_uneven || upper.min(lower) > 1)
}

fn box_width(line: Span<'_>, tokens: &[Token]) -> Option<usize> {
    let bars = (0..line.len()).filter(|&i| is_bar(line[i])).map(|i| line.at.column + i);
    let mut cuts: Vec<_> = bars.map(|bar| tokens.partition_point(|t| t.at.column < bar)).collect();
    cuts.retain(|&cut| cut > 0 && cut < tokens.len());
    cuts.dedup();
    let width = *cuts.first()?;
    let is_even = cuts.iter().copied().eq((width..tokens.len()).step_by(width));
    (is_even && tokens.len().is_multiple_of(width)).then_some(width)
}
