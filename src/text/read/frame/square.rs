//! A square of letters or labels. Only a whole one shows whether it is a wordoku, the regions of a
//! jigsaw or the cages of a killer.

use itertools::Itertools;

use super::{
    line::{Line, LineKind},
    lines::Lines,
    piece::{Cut, PieceKind},
};
use crate::{
    Shape,
    read::{
        cells::{codes_of, read_on, row::Row, spelling::Tally, token::Token},
        input::Need,
        options::Options,
        rules::{labels, sheet::Sheet},
        spot::Spot,
        text::{Text, one_of},
    },
};

/// The labels of a row: its short words, or else its characters.
fn labels_in(line: &Line, by_words: bool) -> Option<Vec<&str>> {
    let is_a_label = |word: &&str| {
        word.len() <= 2 + usize::from(!word.is_number())
            && (word.bytes().all(|byte| byte.is_ascii_alphanumeric()) || matches!(*word, "." | "_"))
    };
    let words = line.text.before_comment().words(" \t|,[]");
    let labels: Vec<_> = if by_words {
        words.take(26).collect()
    } else {
        words.flat_map(|word| word.matches(|_| true)).take(26).collect()
    };
    ((4..=Shape::MAX_SIDE).contains(&labels.len()) && labels.iter().all(is_a_label))
        .then_some(labels)
}

/// The indices of the lines that have as many labels as the first, up to one more than make a square.
fn rows(lines: &mut Lines<'_>, by_words: bool) -> Option<(usize, Vec<usize>)> {
    let side = labels_in(&lines.ahead[0], by_words)?.len();
    let width = lines.ahead[0].row().map(Row::len);
    // Such a line may be a whole 4x4, whose writer is waiting.
    let is_small = matches!(width, Some(15..=17));
    let mut rows = vec![0];
    for index in 1..4 * side {
        let is_whole = rows.len() >= side;
        match (rows.len() <= side)
            .then(|| lines.get(index, Need::unless(is_whole || is_small)))
            .flatten()
        {
            Some(line) if labels_in(line, by_words).is_some_and(|labels| labels.len() == side) => {
                rows.push(index)
            }
            // A title has no rows right below it.
            Some(line)
                if line.text.is_made_of("+-=| ")
                    && !is_whole
                    && (index > 1 || width.is_some() || !line.text.is_empty()) => {}
            _ => break,
        }
    }
    (rows.len() >= side).then_some((side, rows))
}

/// How many lines the square takes, and what it is. After the line `killer`, any letters are a map.
pub(super) fn cut(lines: &mut Lines<'_>, follows_killer: bool, options: &Options) -> Option<Cut> {
    for by_words in [true, false] {
        let Some((side, rows)) = rows(lines, by_words) else { continue };
        let all = rows.iter().filter_map(|&row| labels_in(&lines.ahead[row], by_words)).concat();
        let (square, beyond) = all.split_at(side * side);
        let at = Spot::from(all[0]);
        let is_a_letter = |label: &&str| label.starts_with(char::is_alphabetic);
        let has_digits = square.iter().any(|label| label.starts_with(one_of("123456789")));
        let is_a_title =
            matches!(lines.ahead[0].kind, LineKind::Text) && beyond.iter().any(is_a_letter);
        let is_announced = follows_killer && !has_digits && all.iter().any(is_a_letter);
        let count = rows[side - 1] + 1;
        if is_announced || !is_a_title && !options.solutions && labels::are_a_map(square) {
            let codes = labels::shortened(square);
            if is_announced || !labels::are_regions(&codes) {
                let map = square.iter().map(|&label| label.into()).collect_vec();
                return Some(with_sums(lines, count, &map, at));
            }
            return (!labels::are_lines(&codes))
                .then(|| (count, Sheet::of_regions(codes, at).into()));
        }
        // A wordoku may have its letters on a line above it. A solution has no blanks to tell by.
        let has_a_key = !beyond.is_empty()
            && all[..side].iter().all(is_a_letter)
            && !all.iter().all(is_a_letter);
        let tokens =
            if has_a_key { &all } else { square }.iter().copied().map(Token::word).collect_vec();
        let codes = codes_of(&tokens);
        if !has_digits && !codes.contains(&0) && Tally::of(&codes).wordoku(side).is_some() {
            let key = &codes[..codes.len() - side * side];
            let shape = options.shape_for(side, None).ok().filter(|shape| shape.side() == side)?;
            return Some((
                rows[tokens.len() / side - 1] + 1,
                PieceKind::read(read_on(&tokens[key.len()..], key, shape)),
            ));
        }
    }
    None
}

/// A map of so many lines, together with the sums that follow it.
fn with_sums(lines: &mut Lines<'_>, mut count: usize, map: &[String], at: Spot) -> Cut {
    let mut sheet = Sheet::default();
    let mut sums: Vec<String> = Vec::new();
    for index in (count..).take(map.len() + 10) {
        if sheet.set_map(&borrowed(map), &borrowed(&sums), at) {
            break;
        }
        let Some(line) = lines.get(index, Need::Always) else { break };
        let mut words = line.text.before_comment().words(" \t,;=:|\"'{}[]()");
        if words.clone().all(|word| word.len() <= 3 && !word.contains('.'))
            && words.clone().any(|word| word.is_number() || word == "?")
        {
            sums.extend(words.map(String::from));
            count = index + 1;
        } else if index > count + 3
            || !words
                .all(|word| word.is_among(&["cage", "sums", "totals"]) || word.is_made_of("+-"))
        {
            break;
        }
    }
    (count, sheet.into())
}

fn borrowed(words: &[String]) -> Vec<&str> {
    words.iter().map(String::as_str).collect()
}
