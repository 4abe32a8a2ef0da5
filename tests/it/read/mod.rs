//! The reader.

mod bytes;
mod cases;
mod layouts;
mod leftovers;
mod properties;
mod variants;

use sudoku_search::read::{Options, Reader};
use sudoku_search::write;

/// Each record as a line in its own symbols, or as its message.
fn records_with(input: impl AsRef<[u8]>, options: Options) -> Vec<String> {
    let records = Reader::with_options(input.as_ref(), options).map(|record| {
        let puzzle = record.map_err(|error| error.to_string())?;
        let mut line = Vec::new();
        write::line(&puzzle.board, puzzle.origin.symbols, &mut line);
        Ok(String::from_utf8(line).unwrap())
    });
    records.map(|record| record.unwrap_or_else(|message| message)).collect()
}

fn records(input: impl AsRef<[u8]>) -> Vec<String> {
    records_with(input, Options::new())
}
