//! The parts of an object or a tuple that hold no puzzle, on their way to be judged.

use itertools::Itertools;

use super::grid::in_order;
use crate::read::{
    brackets::{self, Item, inside_quotes, opens},
    leftover::{Leftovers, heading::Heading},
    limits,
    options::Options,
    record::Warning,
    rules::{
        cages::{self, Cage},
        labels,
        sheet::Sheet,
        words,
    },
    text::Text,
};

/// Hands over a value that stands under a heading.
pub(super) fn leave<'a>(
    Item { name, value }: Item<'a>,
    heading: Heading,
    leftovers: &mut Leftovers<'a>,
    options: &Options,
) {
    if heading == Heading::Harmless {
        return;
    } else if !opens(value) {
        return leftovers.add_text(heading, brackets::unquoted(value));
    }
    let mut inner = brackets::items(value);
    let is_a_list = inner.clone().next().is_some_and(|first| first.name.is_empty());
    let has_structure = inner.clone().any(|item| opens(item.value) || item.value.is_number());
    // Two numbers are mostly the size of the grid or of a box.
    let is_a_size = inner.clone().take(3).count() <= 2 && inner.all(|item| item.value.is_number());
    if value.len() <= limits::OBJECT
        && is_a_list
        && add_rules(value, heading, &mut leftovers.sheet).is_some()
    {
        return;
    } else if is_a_list && has_structure {
        let is_harmless = is_a_size && !matches!(heading, Heading::Rules | Heading::Rule(_));
        let text = if name.is_empty() { value } else { name };
        return leftovers.warnings.extend(
            (!is_harmless).then(|| Warning::doubting(text, "holds lists that may be rules")),
        );
    }
    for item in brackets::items(value).take(10_000) {
        let own = match Heading::of(item.name, options) {
            _ if item.name.is_empty() => heading,
            Heading::Other if heading.is_telling() => Heading::Rule(None),
            Heading::Named | Heading::Solution => Heading::Other,
            own => own,
        };
        leave(
            Item { name: if item.name.is_empty() { name } else { item.name }, ..item },
            own,
            leftovers,
            options,
        );
    }
}

/// Adds the regions, the cages or the lines that an array states.
pub(super) fn add_rules(array: &str, heading: Heading, sheet: &mut Sheet) -> Option<()> {
    let is_cages = heading == Heading::Rule(Some("cage"));
    if heading == Heading::Regions {
        sheet.set_regions(regions(array)?, array.into());
    } else if let Some(cages) =
        tiling(array, &[]).or_else(|| is_cages.then(|| listed_cages(array))?)
    {
        sheet.add_cages(cages, array);
    } else if let Heading::Rule(Some(name)) = heading
        && scalars(array).all(|word| words::place(word).is_some())
    {
        let is_nested = brackets::values(array).any(opens);
        for line in if is_nested { brackets::values(array).collect() } else { vec![array] } {
            sheet.add_typed(&format!("{name} {}", scalars(line).join(" ")), line.into());
        }
    } else {
        return None;
    }
    Some(())
}

/// Adds the cages of a map or a list, whose sums stand apart from them.
pub(super) fn add_killer(cages: &str, sums: &str, sheet: &mut Sheet) -> Option<()> {
    let sums = Vec::from_iter(scalars(sums));
    let mut map = Sheet::default();
    if let Some(listed) = tiling(cages, &sums) {
        sheet.add_cages(listed, cages);
    } else {
        map.set_map(&square_of_labels(cages)?, &sums, cages.into()).then(|| sheet.extend(&map))?;
    }
    Some(())
}

/// The words and the strings in a value, however deep, with the names of any members.
fn scalars(value: &str) -> impl Iterator<Item = &str> + Clone {
    let is_one = |lexeme: &&str| !lexeme.is_made_of("[]{}(),;:=");
    brackets::lexemes(value).filter(is_one).map(inside_quotes).take(10_000)
}

/// A label for each cell, as a word or as a character of its row.
fn square_of_labels(array: &str) -> Option<Vec<&str>> {
    let is_a_square = |labels: &Vec<&str>| {
        (16..=625).contains(&labels.len()) && labels::square_side(labels.len()).is_some()
    };
    let characters = scalars(array).flat_map(|row| row.matches(|c| c != ' '));
    [scalars(array).collect(), characters.take(1000).collect()]
        .into_iter()
        .find(|labels| is_a_square(labels) && labels::are_a_map(labels))
}

/// The labels of a jigsaw, from a label for each cell or from a list of cells for each region.
fn regions(array: &str) -> Option<Vec<u8>> {
    if let Some(labels) = square_of_labels(array) {
        return Some(labels::shortened(&labels));
    }
    let side = brackets::values(array).take(26).count();
    let mut labels = vec![None; side * side];
    for (label, region) in (b'A'..=b'Z').zip(brackets::values(array)) {
        for cell in brackets::values(region) {
            let index = match cages::numbers_in(cell)?[..] {
                [index] => index as usize,
                [row, column] => row as usize * side + column as usize,
                _ => return None,
            };
            *labels.get_mut(index)? = Some(label);
        }
    }
    labels.into_iter().collect()
}

/// The parts of a cage that say what it is, with its sum before its cells if that can be told.
fn parts_of(cage: &str) -> Vec<&str> {
    let is_meant =
        |item: &Item<'_>| !item.name.is_among(&["id", "name", "label", "color", "colour", "size"]);
    brackets::items(cage)
        .filter(is_meant)
        .map(|item| item.value)
        .take(100)
        .sorted_by_cached_key(|part| usize::from(opens(part)))
        .collect()
}

/// The cages of an array of bare numbers, if they tile a grid. Their sums may stand apart.
fn tiling(array: &str, sums: &[&str]) -> Option<Vec<Cage>> {
    let numbers = |(index, cage)| {
        let mut parts = sums.get(index).copied().into_iter().chain(parts_of(cage));
        cages::numbers_in(&parts.join(" "))
    };
    let lists: Vec<_> =
        brackets::values(array).take(700).enumerate().map(numbers).collect::<Option<_>>()?;
    cages::tiling(&lists, array.into())
}

/// The cages of an array that has a sum and some cells for each. A cell is a name or two numbers.
fn listed_cages(array: &str) -> Option<Vec<Cage>> {
    let is_flat = brackets::values(array).any(|cage| parts_of(cage).len() > 2);
    let cage = |cage| {
        let parts = parts_of(cage);
        let (sum, cells) = parts.split_first()?;
        let cells =
            if is_flat { cells.to_vec() } else { brackets::values(cells.first()?).collect() };
        let word = |cell: &&str| {
            if opens(cell) {
                in_order(cell).unwrap_or_default().join(",")
            } else {
                inside_quotes(cell).into()
            }
        };
        Cage::of_words(inside_quotes(sum), cells.iter().map(word))
    };
    brackets::values(array).map(cage).collect()
}
