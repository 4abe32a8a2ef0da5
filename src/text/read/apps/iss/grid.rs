//! The items that say what the grid is like. They may stand anywhere, so they are read first.

use super::cells::{CellBlock, CellNames};
use super::items::IssItem;
use crate::engine::grid::Shape;
use crate::read::error::{ErrorKind, Fault, unexpected};
use crate::read::rules::draft::{Fallible, number};

pub(super) const NAMES: [&str; 6] =
    ["Shape", "NoBoxes", "RegionSize", "Var", "FullRankTies", "ChaosConstruction"];

/// The group of the label cells. It is laid first, which is where our own label cells are.
pub(super) const LABELS: &str = "CC";

pub(super) struct IssGrid<'a> {
    pub(super) shape: Shape,
    pub(super) cells: CellNames,
    /// The size of a box or a region, if it is stated.
    pub(super) region_size: Option<usize>,
    pub(super) has_boxes: bool,
    pub(super) has_chaos: bool,
    /// Which ranks may be tied.
    pub(super) ties: Option<&'a str>,
}

impl<'a> IssGrid<'a> {
    pub(super) fn of(items: &[IssItem<'a>]) -> Result<Self, Fault> {
        let mut shape = setting(items, "Shape", shape)?.unwrap_or(Shape::CLASSIC);
        let region_size = setting(items, "RegionSize", |words| match words {
            [size] if (1..=shape.digit_count()).contains(&number(size)?) => number(size),
            _ => Err(unexpected(&words.join("~"), "a size from 1 to the number of digits")),
        })?;
        let ties = setting(items, "FullRankTies", |words| match *words {
            [ties @ ("none" | "only-unclued" | "any")] => Ok(ties),
            _ => Err(unexpected(&words.join("~"), "none, only-unclued or any")),
        })?;
        let boxes =
            region_size.map_or(shape.boxes(), |size| Shape::boxes_of(shape.grid_size(), size));
        let has_boxes =
            items.iter().all(|item| item.name != "NoBoxes") && !shape.is_free() && boxes.is_some();
        let has_chaos = setting(items, "ChaosConstruction", |words| match words {
            [] => Ok(()),
            _ => Err(unexpected("ChaosConstruction", "it without arguments")),
        })?
        .is_some();
        let cells = CellNames::new(&shape, groups(items, &shape)?);
        if has_chaos && !cells.are_in_shape {
            return Err(unexpected("ChaosConstruction", "fewer rows of Var with it").into());
        }

        shape = shape.with_extra_cells(cells.extra()).map_err(ErrorKind::from)?;
        // A classic grid keeps its shape, and a jigsaw then takes the place of its boxes.
        if has_boxes || !shape.is_classic() && !has_chaos {
            shape = shape.with_boxes(boxes.filter(|_| has_boxes)).map_err(ErrorKind::from)?;
        }
        Ok(Self { shape, cells, region_size, has_boxes, has_chaos, ties })
    }

    /// The size that the regions of a jigsaw have.
    pub(super) fn usual_size(&self) -> usize {
        self.region_size.unwrap_or(self.shape.rows().max(self.shape.columns()))
    }
}

/// What the item of this name says. Any others of the name must say the same.
fn setting<'a, T>(
    items: &[IssItem<'a>],
    name: &str,
    read: impl Fn(&[&'a str]) -> Fallible<T>,
) -> Result<Option<T>, Fault> {
    let mut named = items.iter().filter(|item| item.name == name);
    let Some(first) = named.next() else { return Ok(None) };
    if let Some(other) = named.find(|other| other.words != first.words) {
        return Err(unexpected(&other.words.join("~"), &format!("one {}", name.to_lowercase()))
            .at(other.at));
    }
    read(&first.words).map(Some).map_err(|kind| kind.at(first.at))
}

/// `6x8`, perhaps with its digits after it as `9` or `0-8`, and perhaps with `Raw`.
fn shape(words: &[&str]) -> Fallible<Shape> {
    let wrong = || unexpected(&words.join("~"), "a shape such as 6x8, 9x9~0-8 or 5x5~Raw");
    let (size, others) =
        words.split_first().filter(|parts| parts.1.len() <= 2).ok_or_else(wrong)?;
    let (rows, columns) = size.split_once('x').unwrap_or((size, size));
    let mut shape = Shape::rectangle(number(rows)?, number(columns)?)?;
    for &word in others.iter().filter(|word| !["", "Sudoku"].contains(word)) {
        let (lowest, highest) = word.split_once('-').unwrap_or(("1", word));
        shape = match word {
            "Raw" => shape.free(),
            _ => shape.with_digits(
                number(lowest).map_err(|_| wrong())?..=number(highest).map_err(|_| wrong())?,
            )?,
        };
    }
    Ok(shape)
}

/// The groups of cells outside the grid.
fn groups(items: &[IssItem<'_>], grid: &Shape) -> Result<Vec<CellBlock>, Fault> {
    let group =
        |prefix: &str, count| CellBlock { prefix: prefix.into(), count, columns: grid.columns() };
    let mut groups = Vec::<CellBlock>::new();
    let mut total = 0;
    if items.iter().any(|item| item.name == "ChaosConstruction") {
        groups.push(group(LABELS, grid.area()));
    }
    // The cells that hold Doppelganger's missing digits are needed only if another rule names them.
    let names_one = |item: &IssItem<'_>| {
        item.words.iter().any(|word| word.starts_with("DG") && word.len() < 20)
    };
    if items.iter().any(|item| item.name == "Doppelganger")
        && items.iter().any(|item| item.any(&names_one))
    {
        groups.extend(["DGC", "DGR", "DGB"].map(|prefix| group(prefix, grid.rows())));
        groups.push(group("DGZ", 1));
    }
    for item in items.iter().filter(|item| item.name == "Var") {
        let var = variables(&item.words, grid.columns()).map_err(|kind| kind.at(item.at))?;
        total = var.count.saturating_add(total);
        if total > Shape::MOST_EXTRA_CELLS {
            return Err(ErrorKind::unexpected("over 1,000 extra cells", "fewer").at(item.at));
        } else if groups.iter().any(|other| other.prefix == var.prefix) {
            return Err(unexpected(item.words[0], "a prefix that no other Var has").at(item.at));
        }
        groups.push(var);
    }
    Ok(groups)
}

/// A prefix, a label, and a count or rows and columns.
fn variables(words: &[&str], usual_columns: usize) -> Fallible<CellBlock> {
    let wrong = || unexpected(&words.join("~"), "capitals, a label and a size such as 4 or 2x3");
    let (prefix, size) = match *words {
        [prefix] | [prefix, _] | [prefix, _, ""] => (prefix, "1"),
        [prefix, _, size] => (prefix, size),
        _ => return Err(wrong()),
    };
    let (count, columns) = match size.split_once('x') {
        Some((rows, columns)) => {
            (number::<usize>(rows)?.saturating_mul(number(columns)?), number(columns)?)
        }
        None => (number(size)?, usual_columns),
    };
    let is_sound = count > 0
        && columns <= 25
        && !prefix.is_empty()
        && prefix.bytes().all(|byte| byte.is_ascii_uppercase());
    is_sound.then(|| CellBlock { prefix: format!("V{prefix}"), count, columns }).ok_or_else(wrong)
}
