//! `html`: one page that loads nothing. It is a `book` to print, or an explanation to step through.

mod book;
mod layout;
mod steps;

use std::io::Write;

use super::{Render, Setting, push_line, sheet};
use crate::{outcome::Answers, picture::Escaped};

pub(super) fn start(setting: Setting) -> anyhow::Result<Box<dyn Render>> {
    match setting.answers {
        Answers::Explanations => Ok(Box::new(steps::StepPages)),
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
