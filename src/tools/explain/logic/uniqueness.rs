//! The simple forms of the unique rectangle and of the BUG, in words. Both assume that the puzzle has
//! one solution, so no level counts on them.

use super::{Deduction, Position, bug, loops};
use crate::engine::grid::{Digits, Shape};
use crate::support::names::list;
use crate::tools::explain::Technique;
use crate::tools::explain::step::Reason;
use crate::tools::explain::wording::{Told, digits};

pub(super) fn find(position: &Position) -> Option<(Technique, Deduction)> {
    (position.shape == Shape::CLASSIC).then_some(())?;
    let rectangle = || Some((Technique::UniqueRectangle, rectangle(position)?));
    rectangle().or_else(|| Some((Technique::Bug, grave(position)?)))
}

fn rectangle(position: &Position) -> Option<Deduction> {
    let (found, candidates) = (loops::easiest(position)?.1, &position.candidates);
    let pair = candidates[*found.cells.first().filter(|_| found.cells.len() == 4)?];
    let roofs = Vec::from_iter(found.cells.iter().copied().filter(|&it| candidates[it] != pair));
    let extras = roofs.iter().fold(Digits::NONE, |all, &roof| all | candidates[roof]) - pair;
    let ((victim, struck), mut seen) = (found.removed[0], found.cells.clone());
    let way_out = match roofs[..] {
        [roof] => format!("{} must have another digit", position.shape.cell(roof)),
        _ if roofs.contains(&victim) => {
            let kept = (pair - struck.into()).single()?;
            let unit = position
                .shared_units(&roofs)
                .find(|&it| position.places(it, kept).count_ones() == 2)?;
            seen.extend(&position.unit_table.units[unit]);
            let (roofs, unit) = (names(position, &roofs, "and"), position.shape.unit(unit));
            format!(
                "one of {roofs} must have another digit, while {unit} needs one of them for its {}",
                digits(pair.bits() & !Digits::from(struck).bits(), "")
            )
        }
        _ => format!(
            "{} must be {}",
            names(position, &roofs, "or"),
            digits(Digits::from(extras.single()?).bits(), "")
        ),
    };
    let danger = format!(
        "if {} held only {}, those could swap",
        names(position, &found.cells, "and"),
        digits(pair.bits(), "and")
    );
    Some(told(position, found, &seen, &danger, &way_out))
}

fn grave(position: &Position) -> Option<Deduction> {
    let found = bug::find(position)?.1;
    let &[cell] = &found.cells[..] else { return None };
    let extra = position.candidates[cell] - found.removed.iter().map(|it| it.1).collect();
    let (name, extra) = (position.shape.cell(cell), digits(extra.bits(), "or"));
    let danger = format!(
        "unless {name} is {extra}, each cell has two candidates and each digit two places in a unit, and such a grid never has just one solution"
    );
    Some(told(
        position,
        found,
        &Vec::from_iter(position.blanks()),
        &danger,
        &format!("{name} is {extra}"),
    ))
}

/// `seen` are the cells whose candidates it rests on.
fn told(
    position: &Position,
    found: Deduction,
    seen: &[usize],
    danger: &str,
    way_out: &str,
) -> Deduction {
    let struck = found.removed.iter().map(|it| it.1).collect::<Digits>();
    let mut victims = Vec::from_iter(found.removed.iter().map(|it| it.0));
    victims.dedup();
    let (struck, victims) = (digits(struck.bits(), "and"), names(position, &victims, "and"));
    let as_it_is = |&cell: &usize| {
        (position.shape.cell(cell), position.shape.digits() - position.candidates[cell])
    };
    let told = Told {
        clauses: vec![format!(
            "{danger}; assuming that the puzzle has one solution, {way_out}, so remove {struck} from {victims}"
        )],
        place: names(position, &found.cells, "and"),
        premises: seen.iter().map(as_it_is).collect(),
        ..Told::default()
    };
    Deduction { reason: Reason::Told(told.into()), ..found }
}

fn names(position: &Position, cells: &[usize], last: &str) -> String {
    list(cells.iter().map(|&cell| position.shape.cell(cell)), last)
}
