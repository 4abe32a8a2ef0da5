//! A table of the pairs that a rule allows, in words.

use itertools::Itertools;

use crate::{
    Digits, Shape,
    rule::{Relation, near, related},
    support::list,
};

/// Something that may be said of two numbers, with the table of the pairs that it is true of.
struct Phrase {
    words: String,
    table: Vec<Digits>,
}

/// Whether the order of the two digits never matters.
pub(in crate::text) fn is_symmetric(table: &[Digits]) -> bool {
    let allows = |a: usize, b: usize| table[a].bits() >> b & 1 == 1;
    (0..table.len()).all(|a| (0..a).all(|b| allows(a, b) == allows(b, a)))
}

/// What two digits do, if one phrase or two can say it. Otherwise it lists the pairs.
pub(super) fn in_words(table: &[Digits], shape: &Shape) -> String {
    let mut phrases = phrases(shape);
    phrases.retain(|phrase| {
        table.iter().zip(&phrase.table).all(|(&own, &allowed)| (own - allowed).is_empty())
    });
    if let Some(phrase) = phrases.iter().find(|phrase| phrase.table == table) {
        return phrase.words.clone();
    }
    let places = Vec::from_iter(0..phrases.len());
    for [first, second] in near(&places, places.len()).map(|pair| pair.map(|place| &phrases[place]))
    {
        if first.table.iter().zip(&second.table).map(|(&a, &b)| a & b).eq(table.iter().copied()) {
            return format!("{}, and {}", first.words, second.words);
        }
    }
    let rows =
        shape.numbers().zip(table).filter(|(_, partners)| !partners.is_empty()).collect_vec();
    let mut rows = rows.chunk_by(|a, b| a.1 == b.1).map(|alike| {
        let partners = list(alike[0].1.iter().map(|digit| shape.number(digit)), "or");
        format!("{} and then {partners}", list(alike.iter().map(|row| row.0), "or"))
    });
    format!("are one of these: {}", rows.join("; "))
}

fn phrases(shape: &Shape) -> Vec<Phrase> {
    let mut all = Vec::new();
    let mut add = |words: &str, holds: &dyn Fn(u32, u32) -> bool| {
        let partners = |a: u8| {
            shape.digits().iter().filter(|&b| holds(a.into(), shape.number(b).into())).collect()
        };
        all.push(Phrase { words: words.into(), table: shape.numbers().map(partners).collect() });
    };
    add("cannot be filled", &|_, _| false);
    add("may be any digits", &|_, _| true);
    add("rise", &|a, b| a < b);
    add("fall", &|a, b| a > b);
    add("do not fall", &|a, b| a <= b);
    add("do not rise", &|a, b| a >= b);
    add("are equal", &|a, b| a == b);
    add("differ", &|a, b| a != b);
    add("are both odd or both even", &|a, b| (a + b) % 2 == 0);
    add("are one odd and one even", &|a, b| (a + b) % 2 == 1);
    for number in 1..2 * u32::from(*shape.numbers().end()) {
        for relation in
            [Relation::Difference, Relation::Ratio, Relation::Sum].map(|kind| kind(number))
        {
            add(&related(relation), &|a, b| relation.holds(a, b));
            add(&format!("do not {}", related(relation)), &|a, b| !relation.holds(a, b));
        }
        add(&format!("differ by at least {number}"), &|a, b| a.abs_diff(b) >= number);
        add(&format!("differ by at most {number}"), &|a, b| a.abs_diff(b) <= number);
        add(&format!("add up to at least {number}"), &|a, b| a + b >= number);
        add(&format!("add up to at most {number}"), &|a, b| a + b <= number);
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_is_told_in_one_phrase_or_two_or_else_listed() {
        let told = |masks: [u32; 4]| {
            in_words(&masks.map(Digits::from_bits), &Shape::with_side(4).unwrap())
        };
        assert_eq!(told([0b0010, 0b0101, 0b1010, 0b0100]), "differ by 1");
        assert_eq!(told([0b0100, 0b1000, 0, 0]), "rise, and are both odd or both even");
        assert_eq!(
            told([0b1001, 0, 0b0010, 0]),
            "are one of these: 1 and then 1 or 4; 3 and then 2"
        );
    }
}
