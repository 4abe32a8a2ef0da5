//! The page on which a person steps through an explanation.

use std::io::Write;

use itertools::Itertools;
use sudoku_search::explain::{Explanation, Step};

use super::{close, open};
use crate::{
    outcome::{Finding, Outcome},
    output::{Page, Totals},
    picture::{Escaped, Figure, Scene},
    render::{
        Render,
        explanation::{self, Remark},
        push_line,
    },
};

pub(super) struct StepPages;

impl Render for StepPages {
    fn header(&self, text: &mut Vec<u8>) {
        open(text, "Sudoku, step by step", include_str!("steps.css"));
    }

    fn outcome(&self, Page { text, .. }: &mut Page, &Outcome { subject, finding }: &Outcome<'_>) {
        let untitled = format!("Line {}", subject.line.unwrap_or(1));
        let title = Escaped(subject.title.unwrap_or(&untitled));
        push_line(text, format_args!("<article><h1>{title}</h1>"));
        let scene = subject.puzzle.map(|board| Scene {
            has_labels: true,
            board,
            ..Scene::of(subject.printed.unwrap_or(board), subject.symbols)
        });
        match (finding, scene) {
            (Finding::Explanation { explanation, is_hint }, Some(scene)) => {
                write_explanation(text, scene, explanation, is_hint)
            }
            (Finding::Wrong(words) | Finding::Nudge(words), Some(scene)) => {
                let lead = if matches!(finding, Finding::Wrong(_)) { "Wrong: " } else { "" };
                let marked = &subject
                    .mistakes
                    .into_iter()
                    .flatten()
                    .map(|mistake| mistake.cell)
                    .collect_vec();
                let picture = Scene { marked, ..scene }.draw().to_svg("The grid", false);
                push_line(text, format_args!("<p>{lead}{}</p>{picture}", Escaped(words)));
            }
            (Finding::Invalid(reason), _) => {
                push_line(text, format_args!("<p>Invalid: {}</p>", Escaped(reason)))
            }
            _ => {
                push_line(text, format_args!("<p>Not explained: {}.</p>", finding.status().words()))
            }
        }
        push_line(text, "</article>");
    }

    fn footer(&self, text: &mut dyn Write, _: &Totals, _: &[Figure]) {
        push_line(text, format_args!("<script>\n{}</script>", include_str!("steps.js")));
        close(text);
    }
}

fn write_explanation(
    text: &mut Vec<u8>,
    scene: Scene<'_>,
    explanation: &Explanation,
    is_hint: bool,
) {
    for remark in explanation::remarks(scene.board, explanation, scene.symbols, is_hint) {
        let markup = match remark {
            Remark::Sentence(words) => format!("<p>{}</p>", Escaped(&words)),
            Remark::Item(words) => format!(r#"<p class="item">{}</p>"#, Escaped(&words)),
            Remark::Drawing(board, marked) => {
                Scene { board, marked: &marked, ..scene }.draw().to_svg("A grid", false).to_string()
            }
        };
        push_line(text, markup);
    }
    let Some(steps) = explanation.steps() else { return };
    let steps = Vec::from_iter(steps.clone());
    let picture = scene.draw_steps(&steps).to_svg("The puzzle", false).to_string();
    let last = steps.len() + 1;
    push_line(text, format_args!(r#"<div class="solve">{picture}<div class="told">"#));
    push_line(
        text,
        r#"<nav hidden><button class="back">Previous</button><output></output><button class="next">Next</button>"#,
    );
    push_line(
        text,
        format_args!(
            r#"<input type="range" min="1" max="{last}" value="1" aria-label="Step"></nav>"#
        ),
    );
    push_line(text, r#"<div class="text"><ol aria-live="polite">"#);
    for step in &steps {
        write_step(text, step, scene);
    }
    let ending = explanation::summary(scene.board, explanation, is_hint)
        .unwrap_or("That is the end of the hint.".into());
    push_line(text, format_args!(r#"</ol><p class="ending">{ending}</p></div></div></div>"#));
}

fn write_step(text: &mut Vec<u8>, step: &Step, scene: Scene<'_>) {
    let clauses = step.clauses(scene.symbols);
    let name = step.name();
    let name = Escaped(&name);
    let words = |(place, clause): (usize, &String)| {
        let is_numbered = (1..step.details.chain.len()).contains(&place)
            || step.details.consequences.iter().any(|consequence| consequence.clause == place);
        let number = if is_numbered {
            format!(r#"<span class="number">{place}</span> "#)
        } else {
            String::new()
        };
        let end = if place + 1 == clauses.len() { "." } else { "" };
        match clauses.len() {
            1 => format!("{}.", Escaped(clause)),
            _ => format!(
                r#"<p style="margin-left:{}ch">{number}{}{end}</p>"#,
                clause.len() - clause.trim_start().len(),
                Escaped(clause)
            ),
        }
    };
    let words = String::from_iter(clauses.iter().enumerate().map(words));
    push_line(
        text,
        format_args!(r#"<li><b>{name}:</b> {words}<p class="key">{}</p></li>"#, key(step)),
    );
}

/// A sentence for each kind of mark that the picture of a step has.
fn key(step: &Step) -> String {
    let details = &step.details;
    let sentences = [
        (!details.area.is_empty(), "The units that it speaks of are shaded."),
        (!details.rules.is_empty(), "The cages and lines that it uses have a blue outline."),
        (!step.cells.is_empty(), "Its own cells are framed."),
        (
            !details.chain.is_empty(),
            "If the first claim is false, a digit in a square is ruled out, and one in a circle follows. Each arrow has the number of its line.",
        ),
        (
            details.chain.iter().any(|claim| !claim.locked_set.is_empty()),
            "Each almost locked set has a dashed outline of its own colour.",
        ),
        (
            !details.consequences.is_empty(),
            "A digit in a circle is supposed or follows, and has the number of its line.",
        ),
        (!details.contradiction.is_empty(), "The contradiction has a red outline."),
        (!step.removed.is_empty(), "A crossed digit is removed."),
        (step.placed.is_some(), "The digit on a disc is placed."),
    ];
    sentences.iter().filter(|(applies, _)| *applies).map(|(_, sentence)| *sentence).join(" ")
}
