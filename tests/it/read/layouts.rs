//! Writers of each layout, for the property tests.

/// The cells of a puzzle as text, a row at a time. A test may have damaged them.
pub(super) type Cells = [Vec<String>];

pub(super) struct Layout {
    pub(super) name: &'static str,
    /// Whether there is something between any two cells, so that a value may take two digits.
    pub(super) is_spaced: bool,
    /// What may stand for a blank.
    pub(super) blanks: &'static [&'static str],
    /// Writes one puzzle, given the rows and columns of its boxes.
    pub(super) write: fn(&Cells, (usize, usize)) -> String,
}

const ANY: &[&str] = &[".", "0", "_", "-", "*", "?", "x", "·"];
const USUAL: &[&str] = &[".", "0", "_"];

fn rows(cells: &Cells, row: impl Fn(&[String]) -> String) -> String {
    cells.iter().map(|cells| row(cells) + "\n").collect()
}

fn boxes(row: &[String], width: usize, inside: &str, between: &str) -> String {
    row.chunks(width).map(|cells| cells.join(inside)).collect::<Vec<_>>().join(between)
}

fn bands(cells: &Cells, height: usize, rule: &str, row: impl Fn(&[String]) -> String) -> String {
    cells.chunks(height).map(|band| rows(band, &row)).collect::<Vec<_>>().join(rule)
}

fn flat(cells: &Cells, between: &str) -> String {
    cells.concat().join(between)
}

const fn layout(
    name: &'static str,
    is_spaced: bool,
    blanks: &'static [&'static str],
    write: fn(&Cells, (usize, usize)) -> String,
) -> Layout {
    Layout { name, is_spaced, blanks, write }
}

pub(super) const LAYOUTS: [Layout; 19] = [
    layout("line", false, ANY, |cells, _| flat(cells, "") + "\n"),
    layout("line among fields", false, USUAL, |cells, _| {
        format!("004711123456 {}  2.6 # ok\n", flat(cells, ""))
    }),
    layout("slashes", false, USUAL, |cells, _| {
        rows(cells, <[_]>::concat).trim_end().replace('\n', "/") + "\n"
    }),
    layout("spaced line", true, USUAL, |cells, _| flat(cells, " ") + "\n"),
    layout("a cell a field", true, USUAL, |cells, _| flat(cells, ",") + "\n"),
    layout("table", false, USUAL, |cells, _| format!("id;Quiz\n7;\"{}\"\n", flat(cells, ""))),
    layout("bare grid", false, ANY, |cells, _| rows(cells, <[_]>::concat) + "\n"),
    layout("titled grid", false, USUAL, |cells, _| {
        format!("Grid 07\n{}", rows(cells, <[_]>::concat))
    }),
    layout("ruled grid", true, ANY, |cells, _| rows(cells, |row| row.join(" ")) + "========\n"),
    layout("bands", true, ANY, |cells, (tall, wide)| {
        bands(cells, tall, "\n", |row| boxes(row, wide, " ", "   ")) + "\n"
    }),
    layout("compact boxes", false, USUAL, |cells, (tall, wide)| {
        bands(cells, tall, "---+---+---\n", |row| boxes(row, wide, "", "|")) + "\n"
    }),
    layout("bordered", true, ANY, |cells, (tall, wide)| {
        let rule = "+-------+-------+\n";
        format!(
            "{rule}{}{rule}",
            bands(cells, tall, rule, |row| format!("| {} |", boxes(row, wide, " ", " | ")))
        )
    }),
    layout("markdown", true, &["", "."], |cells, (tall, wide)| {
        let header = format!("{}|\n{}|\n", "|   ".repeat(tall * wide), "|---".repeat(tall * wide));
        header + &rows(cells, |row| format!("| {} |", row.join(" | "))) + "\n"
    }),
    layout("spreadsheet", true, &["", "0"], |cells, _| rows(cells, |row| row.join(",")) + "\n"),
    layout("tabs", true, &["", "-1", "00"], |cells, _| rows(cells, |row| row.join("\t")) + "\n"),
    layout("nested list", true, &["0", "None", "null"], |cells, _| {
        format!("[\n{}]\n", rows(cells, |row| format!("  [{}],", row.join(", "))))
    }),
    layout("flat array", true, &["0", "null"], |cells, _| {
        format!("{{\"id\":7,\"cells\":[{}]}}\n", flat(cells, ","))
    }),
    layout("array of strings", true, &[".", ""], |cells, _| {
        format!(
            "[{}]\n",
            rows(cells, |row| format!("[\"{}\"]", row.join("\",\""))).trim_end().replace('\n', ",")
        )
    }),
    layout("opensudoku", false, &["0"], |cells, _| {
        format!("<opensudoku>\n<game data=\"{}\"/>\n</opensudoku>\n", flat(cells, ""))
    }),
];
