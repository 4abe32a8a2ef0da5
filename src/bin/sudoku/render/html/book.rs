//! A book to print: a chapter for each input, and then the solutions.

use std::{io::Write, path::Path};

use itertools::Itertools;
use sudoku_search::{
    rule::{Look, Rule},
    write::Entry,
};

use super::{
    close,
    layout::{Need, PAGE, Slots, notes_height},
    open,
};
use crate::{
    input::{STANDARD, TYPED},
    interrupt,
    output::Exit,
    picture::{Escaped, Figure, SUM_SIZE, Scene, paragraphs, sample_of},
    render::{Setting, push_line, sheet::captioned},
};

/// The numbers of puzzles that a page may have, unless `--per-page` says otherwise; and of solutions.
const PUZZLES: &[usize] = &[6, 4, 2];
const SOLUTIONS: &[usize] = &[12, 6, 4, 2];
/// The least size of a cell, in millimetres: to read, to write in, and to write in among marks.
const TO_READ: f32 = 4.3;
const TO_WRITE: f32 = 6.6;
const AMONG_MARKS: f32 = 8.0;
/// A grid with marks should be this wide, if that leaves its cells no larger than the second size.
const MARKED_WIDTH: f32 = 82.0;
const ROOMY: f32 = 9.0;
/// A sum is printed this high, which is a little over 7 points. It needs a cell of the second size.
const SUM_HEIGHT: f32 = 2.56;
const WITH_SUMS: f32 = 6.8;
/// The height of a line of the title, of a heading, and of the seed.
const TITLE: f32 = 12.0;
const HEADING: f32 = 8.0;
const SEED: f32 = 6.0;

/// A grid on its way to a page.
struct Placement<'a> {
    scene: Scene<'a>,
    number: usize,
    figure: &'a Figure,
    /// That of its picture, in cells.
    size: [f32; 2],
    notes: Vec<Entry>,
}

pub(super) fn bind(text: &mut dyn Write, figures: &[Figure], setting: Setting) {
    let book = setting.book;
    let figures = &captioned(figures, setting);
    open(text, book.title.unwrap_or("Sudoku"), include_str!("book.css"));
    let mut pages = Pages { text, top: String::new(), used: 0.0 };
    for line in book.title.iter().flat_map(|title| textwrap::wrap(title, 36)).take(4) {
        pages.put_on_top(&format!("<h1>{}</h1>", Escaped(&line)), TITLE);
    }
    // A caption has no room for a seed, and all the puzzles of a run have the same.
    if let Some(seed) = figures[0].seed {
        pages.put_on_top(&format!("<aside>Seed {seed}</aside>"), SEED);
    }
    let choices = book.per_page.map_or(PUZZLES.to_vec(), |most| (1..=most).rev().collect());
    let numbered = (1..).zip(figures).collect_vec();
    for (place, chapter) in (1..).zip(numbered.chunk_by(|a, b| a.1.source == b.1.source)) {
        match chapter[0].1.source.as_deref().filter(|&source| source != STANDARD && source != TYPED)
        {
            Some(source) => {
                pages.head(&Path::new(source).file_stem().unwrap_or_default().to_string_lossy())
            }
            None if chapter.len() < figures.len() => pages.head(&format!("Chapter {place}")),
            None => {}
        }
        let mut items = chapter
            .iter()
            .map(|&(number, figure)| Placement::new(figure.scene(), number, figure))
            .collect_vec();
        let common = take_common_notes(&mut items);
        pages.put_on_top(
            &notes(&common),
            notes_height(&all_paragraphs(&common), PAGE[0])
                + if common.is_empty() { 0.0 } else { 2.0 },
        );
        pages.fill(&items, &choices, |item| item.least_cell(book.per_page.is_some()));
    }
    let solutions = numbered
        .iter()
        .filter_map(|&(number, figure)| {
            Some(Placement::new(
                Scene { board: figure.solution.as_ref()?, sum_size: None, ..figure.scene() },
                number,
                figure,
            ))
        })
        .collect_vec();
    pages.head("Solutions");
    pages.fill(&solutions, SOLUTIONS, |_| TO_READ);
    close(text);
}

/// Rules that every puzzle of a chapter has are stated once.
fn take_common_notes(items: &mut [Placement<'_>]) -> Vec<Entry> {
    let is_in = |notes: &[Entry], entry: &Entry| {
        notes.iter().any(|own| {
            own.words == entry.words && own.detail == entry.detail && own.listed.is_empty()
        })
    };
    let mut common = if items.len() > 1 { items[0].notes.clone() } else { Vec::new() };
    common.retain(|entry| items.iter().all(|item| is_in(&item.notes, entry)));
    for item in items.iter_mut() {
        item.notes.retain(|entry| !is_in(&common, entry));
    }
    common
}

fn all_paragraphs(notes: &[Entry]) -> Vec<String> {
    notes.iter().flat_map(paragraphs).collect()
}

fn notes(entries: &[Entry]) -> String {
    let note = |entry: &Entry| {
        let lines = paragraphs(entry).map(|text| Escaped(&text).to_string()).collect_vec();
        format!("<p>{}{}</p>", sample_of(entry).to_svg("Its mark", false), lines.join("<br>"))
    };
    if entries.is_empty() {
        String::new()
    } else {
        format!("<aside>{}</aside>", String::from_iter(entries.iter().map(note)))
    }
}

impl<'a> Placement<'a> {
    fn new(scene: Scene<'a>, number: usize, figure: &'a Figure) -> Self {
        // Measuring thousands of large grids takes seconds, in which nothing is written.
        if interrupt::has_come() {
            Exit::Interrupted.now();
        }
        let (picture, legend) = scene.draw_apart();
        Self { scene, number, figure, size: picture.size(), notes: legend.0 }
    }

    fn least_cell(&self, is_crowded_on_purpose: bool) -> f32 {
        let mut looks = self.scene.puzzle.rules().iter().map(Rule::look);
        match is_crowded_on_purpose {
            true if looks.any(|look| matches!(look, Look::Cage(_))) => WITH_SUMS,
            true => TO_READ,
            false if looks.any(|look| look != Look::Unseen) || self.scene.puzzle.has_marks() => {
                (MARKED_WIDTH / self.size[0]).clamp(AMONG_MARKS, ROOMY)
            }
            false => TO_WRITE,
        }
    }

    fn write(&self, text: &mut dyn Write, layout: Slots, need: &Need) {
        let Figure { title, remark, .. } = self.figure;
        let cell =
            layout.cell(need).min(if self.scene.sum_size.is_some() { f32::MAX } else { ROOMY });
        let sum_size = self
            .scene
            .sum_size
            .map(|_| (SUM_HEIGHT / cell).clamp(SUM_SIZE, SUM_HEIGHT / WITH_SUMS));
        let svg = Scene { sum_size, ..self.scene }
            .draw_apart()
            .0
            .to_svg(&format!("Grid {}", self.number), false);
        let width = cell * need.size[0];
        let number = self.number;
        let (title, remark) = match sum_size {
            Some(_) => {
                (format!("{number}. {}", title.as_deref().unwrap_or_default()), remark.as_deref())
            }
            None => (format!("Solution {number}"), None),
        };
        let room = if self.notes.is_empty() { width } else { layout.notes_width().max(width) };
        push_line(
            text,
            format_args!(
                r#"<figure style="--slot:{:.1}mm;--room:{room:.1}mm;--grid:{width:.1}mm"><figcaption><b>{}</b> <span>{}</span></figcaption>{svg}{}</figure>"#,
                layout.slot[0] - 0.1,
                Escaped(title.trim_end()),
                Escaped(remark.unwrap_or_default()),
                notes(&self.notes)
            ),
        );
    }
}

struct Pages<'a> {
    text: &'a mut dyn Write,
    /// What waits for the top of the next page, and its height.
    top: String,
    used: f32,
}

impl Pages<'_> {
    fn put_on_top(&mut self, markup: &str, height: f32) {
        self.top += markup;
        self.used += height;
    }

    fn head(&mut self, heading: &str) {
        self.put_on_top(&format!("<h2>{}</h2>", Escaped(heading)), HEADING);
    }

    /// Starts a page, and takes as many as the items need.
    fn fill(
        &mut self,
        items: &[Placement<'_>],
        choices: &[usize],
        least_cell: impl Fn(&Placement<'_>) -> f32,
    ) {
        let need = |item: &Placement<'_>| Need {
            size: item.size,
            notes: all_paragraphs(&item.notes),
            least_cell: least_cell(item),
        };
        let needs = items.iter().map(need).collect_vec();
        let mut done = 0;
        while done < items.len() {
            let height = (PAGE[1] - std::mem::take(&mut self.used)).max(PAGE[1] / 2.0);
            let (layout, count) = Slots::for_first(&needs[done..], choices, height);
            push_line(self.text, format_args!("<section>{}", std::mem::take(&mut self.top)));
            for row in Vec::from_iter(done..done + count).chunks(layout.across) {
                push_line(
                    self.text,
                    format_args!(r#"<div style="--row:{:.1}mm">"#, layout.slot[1] - 0.1),
                );
                for &at in row {
                    items[at].write(self.text, layout, &needs[at]);
                }
                push_line(self.text, "</div>");
            }
            push_line(self.text, "</section>");
            done += count;
        }
    }
}
