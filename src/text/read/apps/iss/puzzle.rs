//! Puts the items together: those that nest, those that replace others, and the whole grid's.

use super::{
    cells::GroupCell,
    grid::{self, IssGrid},
    items::{IssItem, has, unreplaced},
};
use crate::{
    Cell,
    read::{
        apps::packing::unescape,
        error::{Fallible, Locate, unexpected, wrong},
        limits,
        record::Record,
        rules::draft::{Draft, named},
    },
    rule::{Kind, Relation, spell_all},
    support::{Bits, base64::sextet},
    text::apps::iss::STRICT,
};

/// The arguments that are read in all, counting each copy that a `Replicate` makes.
const MOST_WORDS: usize = 200_000;
/// The characters of a rule's name that are kept for a legend.
const LONGEST_TITLE: usize = 60;

pub(super) fn read(items: &[IssItem<'_>]) -> Record {
    let grid = IssGrid::of(items)?;
    let mut draft = Draft::new(grid.shape.clone());
    grid.add_chaos(&mut draft)?;
    let mut reader = IssReader { grid, words: 0 };
    for item in unreplaced(items) {
        if !grid::NAMES.contains(&item.name) && !LAST.contains(&item.name) {
            reader.add(item, &mut draft)?;
        }
    }
    reader.finish(items, &mut draft)?;
    if draft.board.tells_labels_apart() {
        let found = "a rule on the number of an unknown region, which ISS counts in another order";
        return Err(wrong(found, "rules that only compare regions"));
    }
    Ok(draft.finish())
}

/// These depend on what the other items have said.
const LAST: [&str; 4] = ["StrictKropki", "StrictXV", "Doppelganger", "RegionSameValues"];

struct IssReader<'a> {
    grid: IssGrid<'a>,
    words: usize,
}

impl IssReader<'_> {
    fn add(&mut self, item: &IssItem<'_>, draft: &mut Draft) -> Fallible {
        self.words += 1 + item.words.len();
        if self.words > MOST_WORDS {
            return Err(
                wrong("over 200,000 arguments with the copies of Replicate", "fewer").at(item.at)
            );
        }
        let (kind, inner) = match (item.name, item.words.len()) {
            ("Or", 0) => (Kind::AnyOf(Vec::new()), item.inner.iter().collect()),
            ("And", 0) | ("Replicate", 0..=2) => (Kind::AllOf(Vec::new()), unreplaced(&item.inner)),
            _ => {
                let title = String::from_iter(unescape(item.title).chars().take(LONGEST_TITLE));
                draft.rule_title = (!title.is_empty()).then(|| title.into());
                return draft
                    .together(|draft| self.grid.add(item.name, &item.words, draft))
                    .at(item.at);
            }
        };
        // At the top, all the rules hold anyway.
        let is_needed = draft.is_nested() || item.name == "Or";
        if is_needed {
            draft.open(kind).at(item.at)?;
        }
        if item.name == "Replicate" {
            for shift in
                self.shifts(&item.words).at(item.at)?.into_iter().filter(|_| !inner.is_empty())
            {
                self.grid.cells.shifts.push(shift);
                inner.iter().try_for_each(|inner| self.add(inner, draft))?;
                self.grid.cells.shifts.pop();
            }
        } else {
            inner.iter().try_for_each(|inner| self.add(inner, draft))?;
        }
        if is_needed { draft.close().at(item.at) } else { Ok(()) }
    }

    /// The origin with each target. The targets are a set with a bit for each cell from the origin on.
    fn shifts(&self, words: &[&str]) -> Fallible<Vec<[GroupCell; 2]>> {
        let set = words.first().copied().unwrap_or_default();
        let cells = &self.grid.cells;
        let origin = cells
            .unmoved(words.get(1).copied().filter(|name| !name.is_empty()).unwrap_or("R1C1"))?;
        let wrong = || unexpected(set, "a set of cells in the group of the origin");
        let mut shifts = Vec::new();
        for (at, byte) in set.bytes().enumerate() {
            let six = sextet(byte).ok_or_else(wrong)?;
            for bit in u32::from(six).ones() {
                shifts.push([origin, cells.later(origin, 6 * at + bit).ok_or_else(wrong)?]);
            }
        }
        Ok(shifts)
    }

    fn finish(&self, items: &[IssItem<'_>], draft: &mut Draft) -> Fallible {
        let IssGrid { shape, cells, has_boxes, has_chaos, ties, .. } = &self.grid;
        if !has_boxes && !has_chaos && shape.boxes().is_some() && draft.board.jigsaw().is_none() {
            draft.add_jigsaw(vec![None; shape.area()])?;
        }
        if *ties == Some("none") {
            draft.add(Kind::NoRankTies, [])?;
        }

        for item in items.iter().filter(|item| LAST.contains(&item.name)) {
            match item.name {
                name if !item.words.is_empty() => {
                    return Err(unexpected(name, "it without arguments"));
                }
                name if let Some(relations) = named(name, &STRICT) => add_strict(relations, draft)?,
                // Ours count just the regions that are units of the grid.
                name if has(items, "Jigsaw") && *has_boxes == (name == "RegionSameValues") => {
                    return Err(unexpected(name, "a rule that is supported with this Jigsaw"));
                }
                "RegionSameValues" => draft.add(Kind::SameDigits, [])?,
                _ => {
                    let group = |prefix| cells.group(prefix).unwrap_or_default();
                    let (boxes, unused) =
                        if *has_boxes { (group("DGB"), &[][..]) } else { (&[][..], group("DGB")) };
                    draft.add(Kind::Doppelganger, [group("DGC"), group("DGR"), boxes].concat())?;
                    group("DGZ")
                        .iter()
                        .chain(unused)
                        .try_for_each(|&cell| draft.allow(cell, &[0]))?;
                }
            }
        }
        // Whatever we write must read back, and the copies of a Replicate are all written out.
        let is_long = self.words > limits::RULES / 256;
        if is_long
            && spell_all(draft.board.rules()).map(|rule| rule.len() + 3).sum::<usize>()
                > limits::RULES - 20_000
        {
            return Err(wrong("rules that take over 490 KiB to write out", "fewer"));
        }
        Ok(())
    }
}

/// The relations hold only where there is a dot of either.
fn add_strict(relations: [Relation; 2], draft: &mut Draft) -> Fallible {
    fn has_dot(kind: &Kind, relations: &[Relation]) -> bool {
        matches!(kind, Kind::Dot(dot) if relations.contains(dot))
            || kind.nested().iter().any(|rule| has_dot(rule.kind(), relations))
    }
    let dots =
        Vec::from_iter(draft.board.rules().iter().filter(|rule| has_dot(rule.kind(), &relations)));
    if dots.iter().any(|dot| dot.cells().is_empty()) {
        return Err(wrong("a dot in an Or", "none, as the dots are strict"));
    }
    let dotted: Vec<Cell> = dots.iter().flat_map(|dot| dot.cells()).copied().collect();
    relations.into_iter().try_for_each(|relation| draft.add(Kind::Never(relation), dotted.clone()))
}
