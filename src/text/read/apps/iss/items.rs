//! The items of a string, each with those that are nested in it.

use rustc_hash::FxHashSet;

use crate::{
    read::{
        error::{Fault, unexpected, wrong},
        rules::draft::{Numbered, named},
        spot::Spot,
    },
    rule::{Kind, Rule},
};

#[derive(Default)]
pub(super) struct IssItem<'a> {
    pub name: &'a str,
    pub words: Vec<&'a str>,
    /// The name that it gives a table or an automaton, as it stands in a link.
    pub title: &'a str,
    pub at: Spot,
    /// What stands between it and its `End`.
    pub inner: Vec<IssItem<'a>>,
}

pub(super) fn nested(texts: &[(String, Spot)]) -> Result<Vec<IssItem<'_>>, Fault> {
    let mut open = Vec::<(IssItem<'_>, Vec<_>)>::new();
    let mut items = Vec::new();
    for (text, at) in texts {
        let mut words = text.split('~');
        let name = words.next().unwrap_or_default();
        let item = IssItem { name, words: words.collect(), at: *at, ..IssItem::default() };
        match name {
            "Or" | "And" | "Replicate" if open.len() == Rule::MOST_DEPTH - 1 => {
                return Err(wrong("items nested 32 deep", "fewer").at(*at));
            }
            "Or" | "And" | "Replicate" => open.push((item, std::mem::take(&mut items))),
            "End" => {
                let stray = || wrong("'End'", "an Or, an And or a Replicate before it");
                let (head, outer) =
                    open.pop().filter(|_| item.words.is_empty()).ok_or_else(|| stray().at(*at))?;
                let inner = std::mem::replace(&mut items, outer);
                items.push(IssItem { inner, ..head });
            }
            _ => {
                let parts = item.split();
                if parts.len() > 1 && open.last().is_some_and(|(outer, _)| outer.name == "Or") {
                    items.push(IssItem {
                        name: "And",
                        at: *at,
                        inner: parts,
                        ..IssItem::default()
                    });
                } else {
                    items.extend(parts);
                }
            }
        }
    }
    match open.pop() {
        Some((item, _)) => {
            Err(wrong(format!("'{}' alone", item.name), "an End for it").at(item.at))
        }
        None => Ok(items),
    }
}

pub(super) fn has(items: &[IssItem<'_>], name: &str) -> bool {
    items.iter().any(|item| item.name == name)
}

/// The items that count, where all must hold. A later clue replaces an earlier one in the same place.
pub(super) fn unreplaced<'i, 'a>(items: &'i [IssItem<'a>]) -> Vec<&'i IssItem<'a>> {
    let mut places = FxHashSet::default();
    let is_last = |item: &&IssItem<'a>| item.clue_place().is_none_or(|place| places.insert(place));
    let mut kept = Vec::from_iter(items.iter().rev().filter(is_last));
    kept.reverse();
    kept
}

impl<'a> IssItem<'a> {
    /// One item may list several rules. In an `Or`, they are one branch together.
    fn split(self) -> Vec<Self> {
        let part = |name, words| Self { name, words, at: self.at, ..Self::default() };
        match (self.name, &self.words[..]) {
            ("" | "Given", givens) => {
                givens.iter().map(|&given| part("Given", vec![given])).collect()
            }
            ("Pair" | "PairX" | "Binary" | "BinaryX" | "NFA" | "Regex", [key, groups @ ..]) => {
                let is_a_cell = |word: &str| word.starts_with(|c| c != '_');
                let mut title = "";
                let mut parts = Vec::new();
                for group in groups.chunk_by(|_, next| is_a_cell(next)) {
                    title = group[0].strip_prefix('_').unwrap_or(title);
                    let cells = &group[usize::from(!is_a_cell(group[0]))..];
                    parts.extend(
                        (!cells.is_empty())
                            .then(|| Self { title, ..part(self.name, [&[*key], cells].concat()) }),
                    );
                }
                parts
            }
            // A line has a clue at each end. These become a line, its end and a clue.
            (name, [line, clues @ ..]) if named(name, &TWO_ENDED).is_some() && clues.len() <= 2 => {
                let ends = ["first", "last"].into_iter().zip(clues).filter(|end| !end.1.is_empty());
                ends.map(|(end, clue)| part(name, vec![line, end, clue])).collect()
            }
            _ => vec![self],
        }
    }

    /// A place that can have only one clue of a kind: a corner, or one end of a line.
    fn clue_place(&self) -> Option<(&'a str, String)> {
        let place = match (self.name, &self.words[..]) {
            ("Quad", [place, ..]) | ("LittleKiller" | "Sandwich", [_, place]) => {
                place.to_uppercase()
            }
            (name, [line, end, _]) if named(name, &TWO_ENDED).is_some() => {
                line.to_uppercase() + end
            }
            _ => return None,
        };
        Some((self.name, place))
    }

    /// The fault of its having these arguments.
    pub(super) fn in_place_of(&self, expected: &str) -> Fault {
        unexpected(&self.words.join("~"), expected).at(self.at)
    }

    /// Whether the test holds of it, or of any item in it.
    pub(super) fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.inner.iter().any(|item| item.any(test))
    }
}

/// The clues that may stand at both ends of a row or a column.
pub(super) const TWO_ENDED: [(&str, Numbered); 5] = [
    ("XSum", Kind::XSum),
    ("Skyscraper", Kind::Skyscraper),
    ("HiddenSkyscraper", Kind::HiddenSkyscraper),
    ("NumberedRoom", Kind::NumberedRoom),
    ("FullRank", Kind::FullRank),
];
