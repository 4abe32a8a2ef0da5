//! The entries of f-puzzles' JSON, and the drawings of the rules that it knows only through plug-ins.
//!
//! Such a rule is stored twice: under its own key for solvers, and as lines and shapes for players.

use serde_json::{Map, Value};

use crate::{
    Cell,
    rule::{Frame, Look, Rule},
    text::apps::prose::is_an_inequality,
};

const BLACK: &str = "#000000";
const CLEAR: &str = "#FFFFFF00";
const DARK: &str = "#555555";
const GREY: &str = "#CFCFCF";
const WHITE: &str = "#FFFFFF";

/// The keys that every app draws by itself, among those with a look that [`drawings`] knows.
const DRAWN: &[&str] = &["thermometer", "palindrome", "betweenline", "extraregion", "sandwichsum"];

/// One object of the JSON.
#[derive(Default)]
pub(super) struct Drawing(Map<String, Value>);

impl Drawing {
    pub(super) fn new(key: &str, value: impl Into<Value>) -> Self {
        Self::default().with(key, value)
    }

    pub(super) fn at(cell: Cell) -> Self {
        Self::new("cell", name(cell, (0, 0)))
    }

    /// At the place outside the grid that looks along a row or a column.
    pub(super) fn before(line: &[Cell]) -> Self {
        Self::new("cell", outside(line))
    }

    pub(super) fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0.insert(key.into(), value.into());
        self
    }

    /// Where it stands, if it is about one place.
    pub(super) fn place(&self) -> &Value {
        &self.0["cell"]
    }

    pub(super) fn with_value(self, value: impl ToString) -> Self {
        self.with("value", text(value))
    }
}

impl From<Drawing> for Value {
    fn from(entry: Drawing) -> Self {
        Self::Object(entry.0)
    }
}

pub(super) fn text(text: impl ToString) -> Value {
    Value::String(text.to_string())
}

pub(super) fn list(items: impl IntoIterator<Item = Value>) -> Value {
    Value::Array(items.into_iter().collect())
}

/// The name of the place so far down and across from a cell.
pub(super) fn name(cell: Cell, (down, across): (i32, i32)) -> Value {
    text(format_args!("R{}C{}", cell.row() as i32 + 1 + down, cell.column() as i32 + 1 + across))
}

pub(super) fn names(cells: &[Cell]) -> Value {
    list(cells.iter().map(|&cell| name(cell, (0, 0))))
}

fn outside(line: &[Cell]) -> Value {
    let back = |part: fn(Cell) -> usize| part(line[0]) as i32 - part(line[1]) as i32;
    name(line[0], (back(Cell::row), back(Cell::column)))
}

/// What players must see of a rule that has this key, each drawing with its own key.
pub(super) fn drawings(key: &str, rule: &Rule) -> Vec<(&'static str, Drawing)> {
    let cells = rule.cells();
    let line = |colour, width| {
        (
            "line",
            Drawing::new("lines", list([names(cells)]))
                .with("outlineC", colour)
                .with("width", width),
        )
    };
    let shape = |key, place: Value, [fill, rim]: [&str; 2], size| {
        let entry = Drawing::new("cells", list([place])).with("baseC", fill).with("outlineC", rim);
        (key, entry.with("fontC", BLACK).with("width", size).with("height", size))
    };
    let tag = |tag: &str| {
        let entry = Drawing::new("cells", names(&cells[..cells.len().min(2)])).with("fontC", BLACK);
        ("text", entry.with("size", 0.35).with_value(tag))
    };
    let [first, last] = [cells[0], cells[cells.len() - 1]].map(|end| name(end, (0, 0)));
    let all = match rule.look() {
        look if is_an_inequality(&look, cells) => {
            let [smaller, greater] = [cells[0], cells[1]];
            let signs = if smaller.row() == greater.row() { ["<", ">"] } else { ["∧", "∨"] };
            vec![("text", tag(signs[usize::from(smaller > greater)]).1.with("size", 0.7))]
        }
        // The app's own mark is grey, as is a bulb or a line that it may lie in.
        Look::Odd => vec![shape("circle", first, [CLEAR, DARK], 0.7)],
        Look::Even => vec![shape("rectangle", first, [CLEAR, DARK], 0.7)],
        Look::Line(_, own) | Look::Branching(_, own) if DRAWN.contains(&key) => vec![tag(&own)],
        _ if DRAWN.contains(&key) => Vec::new(),
        Look::Line(colour, own) | Look::Branching(colour, own) => {
            vec![line(colour, 0.35), tag(&own)]
        }
        Look::Thermo { .. } => vec![line(GREY, 0.35), shape("circle", first, [WHITE, GREY], 0.8)],
        Look::Ended { colour, tag: own, has_diamonds: true } => {
            let ends = [first, last].map(|end| shape("rectangle", end, [WHITE, colour], 0.6));
            [line(colour, 0.12), tag(&own)]
                .into_iter()
                .chain(ends.map(|(key, end)| (key, end.with("angle", 45.0))))
                .collect()
        }
        Look::Ended { colour, tag: own, .. } => {
            let [first, last] = [first, last].map(|end| shape("circle", end, [WHITE, colour], 0.8));
            vec![line(colour, 0.12), first, last, tag(&own)]
        }
        Look::Outside(frame, clue) => {
            let key = if matches!(frame, Frame::Circle) { "circle" } else { "rectangle" };
            vec![(key, shape(key, outside(cells), [WHITE, BLACK], 0.75).1.with_value(clue))]
        }
        Look::Shaded(_) => {
            vec![("cage", Drawing::new("cells", names(cells)).with("outlineC", BLACK))]
        }
        _ => Vec::new(),
    };
    let marked = |entry: Drawing| match key.strip_suffix("indexer") {
        // SudokuPad has a look of its own for each of these.
        Some(unit) => entry.with(
            "fromConstraint",
            text(format_args!("{}{} Indexer", unit[..1].to_uppercase(), &unit[1..])),
        ),
        None => entry.with("isNewConstraint", true),
    };
    all.into_iter().map(|(key, entry)| (key, marked(entry))).collect()
}
