//! Regions that have to be found. The label cell of each cell says which region it is in.

use super::{connected::can_join, *};

pub(super) const CHAOS_CONSTRUCTION: Description<Option<u32>> = Description {
    spellings: &[
        Plain("chaos-construction", Kind::ChaosConstruction(None)),
        Numbered("chaos-construction", |size| Kind::ChaosConstruction(Some(size))),
    ],
    scope: Scope::Grid,
    fits: |&size, site| {
        let shape = site.shape;
        let size = region_size(site.shape, size);
        let area = shape.grid_cells().len();
        let digits = shape.digit_count();
        site.with_lines()?;
        require(area <= 256, "a grid of at most 256 cells")?;
        require(shape.has_label_cells(), "a label cell for each cell")?;
        require(
            (2..=digits).contains(&size) && area.is_multiple_of(size) && area / size <= digits,
            "regions that fill the grid, with a digit for each of them and each of their cells",
        )?;
        site.whole_grid()
    },
    test: |&size, &Filling { grid, .. }| {
        let cells = grid.shape.grid_cells();
        let size = region_size(grid.shape, size);
        let labels = cells.iter().map(|&cell| label(grid, cell)).collect_vec();
        let label = |cell| labels[grid.shape.index(cell)?];
        let is_in_order = |own: Digit| {
            own.get() == 1
                || labels
                    .iter()
                    .take_while(|&&label| label != Some(own))
                    .any(|label| label.is_none_or(|label| label.get() + 1 == own.get()))
        };
        let used = Digits::from_iter(labels.iter().flatten().copied());
        let is_sound = |own: Digit| {
            usize::from(own.get()) * size <= cells.len()
                && labels.iter().filter(|&&other| other == Some(own)).count() <= size
                && can_join(cells, |cell| label(cell).map(|other| other == own))
        };
        used.iter().all(is_in_order)
            && used.iter().all(is_sound)
            && grid.differ(|a, b| label(a).is_some() && label(a) == label(b))
    },
    compile: |&size, out, _| {
        let shape = out.shape;
        let labels =
            out.indices(shape.grid_cells().iter().filter_map(|&cell| shape.label_cell(cell)));
        let size = region_size(shape, size);
        let lowest = out.numbers().start;
        let count = (labels.len() / size) as u32;
        for &label in &labels {
            out.only(label, |number| number < lowest + count);
        }
        // The state is the first label that has not come yet.
        let step = |[next]: [u32; 1], _, number| {
            (number <= next).then_some([next + u32::from(number == next)])
        };
        let numbering = out.apart(|out| out.automaton(&[&labels], &[[lowest]], step, |_| true));
        out.unknown_regions(labels, size, numbering);
    },
    sentence: |size| {
        match size {
        None => "Chaos construction: find the regions, which are joined by their sides and have no digit twice".into(),
        Some(size) => format!("Chaos construction: find the regions, which have {size} cells, are joined by their sides and have no digit twice"),
    }
    },
    look: |_| Look::Unseen,
};

fn region_size(shape: &Shape, stated: Option<u32>) -> usize {
    stated.map_or(shape.rows().max(shape.columns()), |size| size as usize)
}

fn label(grid: PartialGrid<'_>, cell: Cell) -> Option<Digit> {
    grid.digit(grid.shape.label_cell(cell)?)
}

pub(super) const CHAOS_COUNT: Description<u32> = Description {
    spellings: &[
        Plain("chaos-count", Kind::ChaosCount(0)),
        Numbered("chaos-count", Kind::ChaosCount),
    ],
    scope: Scope::Around,
    fits: |&offset, site| {
        require(site.shape.has_label_cells(), "chaos-construction before it")?;
        require(offset <= 1, "an offset of 0 or 1")?;
        let counted = &site.cells[usize::from(site.cells.len() > 1)..];
        let has_label = |&cell: &Cell| site.shape.label_cell(cell).is_some();
        require(counted.iter().all(has_label), "cells of the grid itself to count")?;
        site.any_cells().map(|count| count.max(9))
    },
    test: |&offset, Filling { grid, cells, numbers }| {
        let labels: Option<Vec<_>> =
            counted(grid.shape, cells).into_iter().map(|cell| label(*grid, cell)).collect();
        labels.zip(numbers[0]).is_none_or(|(labels, number)| {
            labels.iter().filter(|&&own| own == labels[0]).count() as u32 == number + offset
        })
    },
    compile: |&offset, out, cells| {
        let counted = out.indices(counted(out.shape, out.rule_cells()));
        let links = counted[1..].iter().map(|&cell| out.link([counted[0], cell])).collect_vec();
        let surplus = (out.numbers().start * links.len() as u32 + offset) as i32 - 1;
        out.sum(links.iter().map(|&link| (link, 1)).chain([(cells[0], -1)]).collect(), surplus);
    },
    sentence: |&offset| {
        format!(
            "Chaos count: the first cell says how many of the others are in the region of the second, or if it is alone, how many of the 3x3 around it are in its own{}",
            less(offset)
        )
    },
    look: |_| Look::Listed,
};

fn counted(shape: &Shape, cells: &[Cell]) -> Vec<Cell> {
    let &[middle] = cells else { return cells[1..].to_vec() };
    let steps = [0, -1, 1].into_iter().flat_map(|down| [0, -1, 1].map(|across| (down, across)));
    steps.filter_map(|by| shape.step(middle, by)).collect()
}

pub(super) const CHAOS_ARROW: Description<u32> = Description {
    spellings: &[
        Plain("chaos-arrow", Kind::ChaosArrow(0)),
        Numbered("chaos-arrow", Kind::ChaosArrow),
    ],
    scope: Scope::Around,
    fits: CHAOS_COUNT.fits,
    test: |&offset, Filling { grid, cells, numbers }| {
        let (start, arms) = arms(grid.shape, cells);
        let length = || {
            let own = label(*grid, start)?;
            let mut length = 1;
            for arm in &arms {
                for &cell in arm {
                    if label(*grid, cell)? != own {
                        break;
                    }
                    length += 1;
                }
            }
            Some(length)
        };
        length().zip(numbers[0]).is_none_or(|(length, number)| length == number + offset)
    },
    compile: |&offset, out, cells| {
        let (start, arms) = arms(out.shape, out.rule_cells());
        let mut links = Vec::new();
        let mut starts = Vec::new();
        let apart = out.numbers().start;
        for arm in arms {
            starts.push(links.len());
            let arm = out.indices([start].into_iter().chain(arm));
            links.extend(near(&arm, 1).map(|pair| out.link(pair)));
        }
        let last = links.len();
        let most = out.numbers().end + offset;
        // The state is the length so far, and whether this arm has met a border.
        let step = |[length, has_ended]: [u32; 2], place, number| match number - apart {
            _ if place == last => (length == number + offset).then_some([0, 0]),
            1 if has_ended == 0 || starts.contains(&place) => {
                (length < most).then_some([length + 1, 0])
            }
            0 | 1 => Some([length, 1]),
            _ => None,
        };
        links.push(cells[0]);
        out.depend_on(starts.iter().copied().chain([last, offset as usize]).collect());
        out.automaton(&[&links], &[[1, 0]], step, |_| true);
    },
    sentence: |&offset| {
        format!(
            "Chaos arrow: the first cell says how many cells of the arms come before a border; each arm starts at the second cell, which counts once, and a cell alone has its row and column for arms{}",
            less(offset)
        )
    },
    look: |_| Look::Listed,
};

/// The start, and the cells after it in each arm.
fn arms(shape: &Shape, cells: &[Cell]) -> (Cell, Vec<Vec<Cell>>) {
    if let [_, start, rest @ ..] = cells {
        return (*start, rest.split(|cell| cell == start).map(<[_]>::to_vec).collect());
    }
    let ray = |by| shape.ray(cells[0], by).split_off(1);
    (cells[0], [(0, -1), (0, 1), (-1, 0), (1, 0)].map(ray).into())
}

fn less(offset: u32) -> String {
    if offset == 0 { String::new() } else { format!(", less {offset}") }
}
