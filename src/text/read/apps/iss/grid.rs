//! The items that say what the grid is like. They may stand anywhere, so they are read first.

use itertools::Itertools;

use super::{
    cells::{CellBlock, CellNames},
    items::{IssItem, has},
};
use crate::{
    Shape,
    read::{
        error::{Fallible, Locate, number, unexpected, wrong},
        text::regex,
    },
};

pub(super) const NAMES: [&str; 6] =
    ["Shape", "NoBoxes", "RegionSize", "Var", "FullRankTies", "ChaosConstruction"];

/// The group of the label cells. It is laid first, which is where our own label cells are.
pub(super) const LABELS: &str = "CC";

pub(super) struct IssGrid<'a> {
    pub shape: Shape,
    pub cells: CellNames,
    /// The size of a box or a region, if it is stated.
    pub region_size: Option<usize>,
    pub has_boxes: bool,
    pub has_chaos: bool,
    /// Which ranks may be tied.
    pub ties: Option<&'a str>,
}

impl<'a> IssGrid<'a> {
    pub(super) fn of(items: &[IssItem<'a>]) -> Fallible<Self> {
        let mut shape = setting(items, "Shape", shape, "a shape such as 6x8, 9x9~0-8 or 5x5~Raw")?
            .unwrap_or(Shape::CLASSIC);
        let size = |words: &[&str]| {
            Ok(words.join("~").parse().ok().filter(|size| (1..=shape.digit_count()).contains(size)))
        };
        let region_size =
            setting(items, "RegionSize", size, "a size from 1 to the number of digits")?;
        let ties = |words: &[&'a str]| {
            Ok(if let [ties @ ("none" | "only-unclued" | "any")] = *words {
                Some(ties)
            } else {
                None
            })
        };
        let ties = setting(items, "FullRankTies", ties, "none, only-unclued or any")?;
        let boxes =
            region_size.map_or(shape.boxes(), |size| Shape::boxes_of(shape.grid_size(), size));
        let has_boxes = !has(items, "NoBoxes") && !shape.is_free() && boxes.is_some();
        let has_chaos = setting(
            items,
            "ChaosConstruction",
            |words| Ok(words.is_empty().then_some(())),
            "ChaosConstruction without arguments",
        )?
        .is_some();
        let cells = CellNames::new(&shape, groups(items, &shape)?);
        if has_chaos && !cells.are_in_shape {
            return Err(unexpected("ChaosConstruction", "fewer rows of Var with it"));
        }

        shape = shape.with_extra_cells(cells.extra())?;
        // A classic grid keeps its shape, and a jigsaw then takes the place of its boxes.
        if has_boxes || !shape.is_classic() && !has_chaos {
            shape = shape.with_boxes(boxes.filter(|_| has_boxes))?;
        }
        Ok(Self { shape, cells, region_size, has_boxes, has_chaos, ties })
    }

    /// The size that the regions of a jigsaw have.
    pub(super) fn usual_size(&self) -> usize {
        self.region_size.unwrap_or(self.shape.rows().max(self.shape.columns()))
    }
}

/// What the item of this name says, if that is as `expected`. Any others of the name must say the same.
fn setting<'a, T>(
    items: &[IssItem<'a>],
    name: &str,
    read: impl Fn(&[&'a str]) -> Fallible<Option<T>>,
    expected: &str,
) -> Fallible<Option<T>> {
    let mut named = items.iter().filter(|item| item.name == name);
    let Some(first) = named.next() else { return Ok(None) };
    match (named.find(|other| other.words != first.words), read(&first.words).at(first.at)?) {
        (Some(other), _) => Err(other.in_place_of(&format!("one {}", name.to_lowercase()))),
        (_, None) => Err(first.in_place_of(expected)),
        (_, value) => Ok(value),
    }
}

/// `6x8`, perhaps with its digits after it as `9` or `0-8`, and perhaps with `Raw`.
fn shape(words: &[&str]) -> Fallible<Option<Shape>> {
    let Some((size, others)) = words.split_first().filter(|_| words.len() <= 3) else {
        return Ok(None);
    };
    let (rows, columns) = size.split_once('x').unwrap_or((size, size));
    let mut shape = Shape::rectangle(number(rows)?, number(columns)?)?;
    for &word in others {
        let (lowest, highest) = word.split_once('-').unwrap_or(("1", word));
        shape = match (word, lowest.parse(), highest.parse()) {
            ("" | "Sudoku", ..) => shape,
            ("Raw", ..) => shape.free(),
            (_, Ok(lowest), Ok(highest)) => shape.with_digits(lowest..=highest)?,
            _ => return Ok(None),
        };
    }
    Ok(Some(shape))
}

/// The groups of cells outside the grid.
fn groups(items: &[IssItem<'_>], grid: &Shape) -> Fallible<Vec<CellBlock>> {
    let group =
        |prefix: &str, count| CellBlock { prefix: prefix.into(), count, columns: grid.columns() };
    let mut groups =
        Vec::from_iter(has(items, "ChaosConstruction").then(|| group(LABELS, grid.area())));
    // The cells that hold Doppelganger's missing digits are needed only if another rule names them.
    let names_one = |item: &IssItem<'_>| {
        item.words.iter().any(|word| word.starts_with("DG") && word.len() < 20)
    };
    if has(items, "Doppelganger") && items.iter().any(|item| item.any(&names_one)) {
        groups.extend(["DGC", "DGR", "DGB"].map(|prefix| group(prefix, grid.rows())));
        groups.push(group("DGZ", 1));
    }
    let mut total = 0;
    for item in items.iter().filter(|item| item.name == "Var") {
        let var = variables(&item.words, grid.columns())
            .ok_or_else(|| item.in_place_of("capitals, a label and a size such as 4 or 2x3"))?;
        total = var.count.saturating_add(total);
        if total > Shape::MOST_EXTRA_CELLS {
            return Err(wrong("over 1,000 extra cells", "fewer").at(item.at));
        } else if groups.iter().any(|other| other.prefix == var.prefix) {
            return Err(unexpected(item.words[0], "a prefix that no other Var has").at(item.at));
        }
        groups.push(var);
    }
    Ok(groups)
}

/// A prefix, a label, and a count or rows and columns.
fn variables(words: &[&str], usual_columns: usize) -> Option<CellBlock> {
    let prefix =
        words.first().filter(|prefix| words.len() <= 3 && regex!("^[A-Z]+$").is_match(prefix))?;
    let size = words.get(2).filter(|size| !size.is_empty()).unwrap_or(&"1");
    let (count, columns) = match size.split('x').map(|number| number.parse().ok()).collect_vec()[..]
    {
        [Some(rows), Some(columns)] => (usize::saturating_mul(rows, columns), columns),
        [Some(count)] => (count, usual_columns),
        _ => return None,
    };
    (count > 0 && columns <= 25).then(|| CellBlock { prefix: format!("V{prefix}"), count, columns })
}
