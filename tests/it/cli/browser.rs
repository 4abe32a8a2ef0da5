//! The pages in Chromium. `.ci/run` installs that and runs this; plain `cargo test` skips it.

use std::fs;

use super::*;

/// Opens a page, and returns what the browser printed.
fn browse(page: &str, action: &str) -> String {
    let folder = env!("CARGO_TARGET_TMPDIR");
    fs::write(format!("{folder}/page.html"), page).unwrap();
    let _ = fs::remove_dir_all(format!("{folder}/profile"));
    let flags = "--headless --disable-gpu --no-sandbox --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --disable-quic --disable-dev-shm-usage --no-pdf-header-footer";
    let output = Command::new(std::env::var("CHROMIUM").unwrap_or("chromium".into()))
        .args(flags.split_whitespace())
        .args([
            &format!("--user-data-dir={folder}/profile"),
            action,
            &format!("file://{folder}/page.html"),
        ])
        .output()
        .expect("chromium should be installed, or named in CHROMIUM");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn printed_pages(page: &str) -> usize {
    let path = format!("{}/sheet.pdf", env!("CARGO_TARGET_TMPDIR"));
    browse(page, &format!("--print-to-pdf={path}"));
    String::from_utf8_lossy(&fs::read(path).unwrap()).matches("/Type /Page\n").count()
}

#[test]
#[ignore = "needs Chromium"]
fn the_pages_work_in_a_browser() {
    let puzzle =
        fs::read_to_string("puzzles/batch.txt").unwrap().lines().nth(1).unwrap().to_owned();
    let (page, solution) = (answer("explain -f html", &puzzle).0, answer("", &puzzle).0);
    let probe = format!("<script>{}</script><script>", include_str!("browser.js"));
    let report = browse(&page.replacen("<script>", &probe, 1), "--dump-dom");
    let expected = format!("all is well with {}", solution.trim());
    assert!(report.contains(&expected), "{}", &report[report.find("<body").unwrap()..]);

    // Twelve puzzles fill two pages, and a thirteenth begins another.
    for (paper, puzzles, pages) in [("A4", 12, 2), ("letter", 12, 2), ("A4", 13, 3)] {
        let sheet = answer("convert -f html", &format!("{puzzle}\n").repeat(puzzles)).0;
        assert_eq!(
            printed_pages(&sheet.replace("@page {", &format!("@page {{ size: {paper};"))),
            pages
        );
    }
}
