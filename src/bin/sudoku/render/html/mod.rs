//! `html`: one page that loads nothing. It is a `book` to print, or an explanation to step through.

mod book;
mod layout;

use std::io::Write;

use sudoku_search::explain::{Explanation, Steps};

use super::explanation::{self, Remark};
use super::{Render, Setting, push_line, sheet};
use crate::outcome::{Answers, Finding, Outcome};
use crate::output::{Page, Totals};
use crate::picture::{Escaped, Figure, Scene};

const KEY: &str = "The unit that a step speaks of is shaded, and a framed cell is part of the step. \
    A digit on a disc is placed, and a crossed one is removed.";
const CHAIN_KEY: &str = "A chain supposes that its first digit is not there. On that supposition, a digit in \
    a square is ruled out, and one in a circle follows. Each arrow has the number of its line in the text. \
    A dashed outline holds an almost locked set.";

pub(super) fn start(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    match setting.answers {
        Answers::Explanations => Ok(Box::new(StepPages)),
        _ => sheet::start(setting, book::bind),
    }
}

fn open(text: &mut dyn Write, title: &str, style: &str) {
    push_line(text, r#"<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">"#);
    push_line(text, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#);
    let policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
    push_line(
        text,
        format_args!(r#"<meta http-equiv="Content-Security-Policy" content="{policy}">"#),
    );
    push_line(
        text,
        format_args!("<title>{}</title><style>\n{style}</style></head><body>", Escaped(title)),
    );
}

fn close(text: &mut dyn Write) {
    push_line(text, "</body></html>");
}

struct StepPages;

impl Render for StepPages {
    fn header(&self, text: &mut Vec<u8>) {
        open(text, "Sudoku, step by step", include_str!("steps.css"));
    }

    fn outcome(&self, Page { text, .. }: &mut Page, &Outcome { subject, finding }: &Outcome<'_>) {
        let untitled = format!("Line {}", subject.line.unwrap_or(1));
        let title = Escaped(subject.title.unwrap_or(&untitled));
        push_line(text, format_args!("<article><h1>{title}</h1>"));
        if let (Finding::Explanation { explanation, is_hint }, Some(puzzle)) =
            (finding, subject.puzzle)
        {
            let scene = Scene { has_labels: true, ..Scene::of(puzzle, subject.symbols) };
            for remark in explanation::remarks(puzzle, explanation, subject.symbols, is_hint) {
                match remark {
                    Remark::Sentence(words) => {
                        push_line(text, format_args!("<p>{}</p>", Escaped(&words)))
                    }
                    Remark::Item(words) => {
                        push_line(text, format_args!(r#"<p class="item">{}</p>"#, Escaped(&words)))
                    }
                    Remark::Drawing(board, marked) => push_line(
                        text,
                        Scene { board, marked: &marked, ..scene }.draw().to_svg("A grid", false),
                    ),
                }
            }
            if let Explanation::Unique(steps) = explanation {
                write_steps(text, scene, steps, is_hint);
            }
        } else if let (Finding::Wrong(words) | Finding::Nudge(words), Some(puzzle)) =
            (finding, subject.puzzle)
        {
            let lead = if matches!(finding, Finding::Wrong(_)) { "Wrong: " } else { "" };
            let marked = &Vec::from_iter(subject.mistakes.into_iter().flatten().map(|it| it.cell));
            let scene = Scene { has_labels: true, marked, ..Scene::of(puzzle, subject.symbols) };
            push_line(
                text,
                format_args!(
                    "<p>{lead}{}</p>{}",
                    Escaped(words),
                    scene.draw().to_svg("The grid", false)
                ),
            );
        } else {
            push_line(text, format_args!("<p>Not explained: {}.</p>", finding.status().words()));
        }
        push_line(text, "</article>");
    }

    fn footer(&self, text: &mut dyn Write, _: &Totals, _: &[Figure]) {
        push_line(text, format_args!("<script>\n{}</script>", include_str!("steps.js")));
        close(text);
    }
}

fn write_steps(text: &mut Vec<u8>, scene: Scene<'_>, steps: &Steps, is_hint: bool) {
    let all: Vec<_> = steps.clone().collect();
    push_line(
        text,
        format_args!(
            r#"<div class="solve">{}<div>"#,
            scene.draw_steps(&all).to_svg("The puzzle", false)
        ),
    );
    push_line(
        text,
        r#"<nav hidden><button class="back">Previous</button><output></output><button class="next">Next</button>"#,
    );
    push_line(
        text,
        format_args!(
            r#"<input type="range" min="1" max="{}" value="1" aria-label="Step"></nav>"#,
            all.len() + 1
        ),
    );
    push_line(text, r#"<ol aria-live="polite">"#);
    for step in &all {
        // The first clause of a chain is its supposition, and the last is its outcome.
        let numbered = |(at, clause): (usize, &String)| match (1..step.chain().len()).contains(&at)
        {
            true => format!(r#"<span class="number">{at}</span> {}"#, Escaped(clause)),
            false => Escaped(clause).to_string(),
        };
        let clauses = Vec::from_iter(step.clauses(scene.symbols).iter().enumerate().map(numbered));
        let joint = if clauses.len() > 1 { "<br>" } else { " " };
        push_line(
            text,
            format_args!(
                "<li><b>{}:</b>{joint}{}.</li>",
                Escaped(&step.name()),
                clauses.join(joint)
            ),
        );
    }
    let ending =
        if is_hint { "That is the end of the hint.".into() } else { explanation::summary(steps) };
    let chain_key = if all.iter().any(|step| !step.chain().is_empty()) { CHAIN_KEY } else { "" };
    push_line(
        text,
        format_args!(
            r#"</ol><p class="ending">{ending}</p><p class="key" hidden>{KEY} {chain_key}</p></div></div>"#
        ),
    );
}
