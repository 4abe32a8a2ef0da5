//! `html`: one page that loads nothing. It is a sheet to print, or an explanation to step through.

use sudoku_search::explain::{Explanation, Steps};

use super::explanation::{self, Remark};
use super::{Render, Setting, push_line, sheet};
use crate::input::TYPED;
use crate::outcome::{Answers, Finding, Outcome};
use crate::output::{Page, Totals};
use crate::picture::{Escaped, Figure, Picture, Scene};

const KEY: &str =
    "A framed cell is part of the step. A digit on a disc is placed, and a crossed one is removed.";
const CHAIN_KEY: &str = "In a chain, a digit in a square is false and one in a circle is true. \
    A solid arrow leads from false to true, and a dashed one from true to false.";

pub(super) fn start(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    match setting.answers {
        Answers::Explanations => Ok(Box::new(Explanations)),
        _ => sheet::start(setting, bind),
    }
}

fn open(text: &mut Vec<u8>, title: &str, style: &str) {
    push_line(text, r#"<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">"#);
    push_line(text, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#);
    let policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
    push_line(
        text,
        format_args!(r#"<meta http-equiv="Content-Security-Policy" content="{policy}">"#),
    );
    push_line(text, format_args!("<title>{title}</title><style>\n{style}</style></head><body>"));
}

fn close(text: &mut Vec<u8>) {
    push_line(text, "</body></html>");
}

fn bind(text: &mut Vec<u8>, figures: &[Figure]) {
    let write = |text: &mut Vec<u8>, figure: &Figure, picture: &Picture, caption: &str| {
        let class = if figure.side > 12 { r#" class="large""# } else { "" };
        let svg = picture.to_svg(caption, false);
        push_line(
            text,
            format_args!(
                "<figure{class}><figcaption>{}</figcaption>{svg}</figure>",
                Escaped(caption)
            ),
        );
    };
    open(text, "Sudoku", include_str!("sheet.css"));
    push_line(text, "<main>");
    (1..).zip(figures).for_each(|(number, figure)| {
        write(text, figure, &figure.picture, &figure.numbered(number))
    });
    push_line(text, "</main>");
    if figures.iter().any(|figure| figure.solution.is_some()) {
        push_line(text, r#"<section class="solutions"><h2>Solutions</h2>"#);
        for (number, figure) in (1..).zip(figures) {
            figure
                .solution
                .iter()
                .for_each(|picture| write(text, figure, picture, &format!("Solution {number}")));
        }
        push_line(text, "</section>");
    }
    close(text);
}

struct Explanations;

impl Render for Explanations {
    fn header(&self, text: &mut Vec<u8>) {
        open(text, "Sudoku, step by step", include_str!("steps.css"));
    }

    fn outcome(&self, Page { text, .. }: &mut Page, &Outcome { subject, finding }: &Outcome<'_>) {
        let title =
            if subject.source == Some(TYPED) { "Sudoku".into() } else { subject.to_string() };
        push_line(text, format_args!("<article><h1>{}</h1>", Escaped(&title)));
        if let (Finding::Explanation { explanation, is_hint }, Some(puzzle)) =
            (finding, subject.puzzle)
        {
            let scene = Scene { has_labels: true, ..Scene::of(puzzle, subject.symbols) };
            for remark in explanation::remarks(puzzle, explanation, subject.symbols) {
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
        } else {
            push_line(text, format_args!("<p>Not explained: {}.</p>", finding.status().words()));
        }
        push_line(text, "</article>");
    }

    fn footer(&self, text: &mut Vec<u8>, _: &Totals, _: &[Figure]) {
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
        let clauses: Vec<_> =
            step.clauses(scene.symbols).iter().map(|clause| Escaped(clause).to_string()).collect();
        let joint = if clauses.len() > 1 { "<br>" } else { " " };
        push_line(
            text,
            format_args!("<li><b>{}:</b>{joint}{}.</li>", step.name(), clauses.join(joint)),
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
