//! The pages in Chromium. `.ci/run` installs that and runs this; plain `cargo test` skips it.

use std::fs;

use super::*;

/// Opens a page, and returns what the browser printed.
fn browse(page: &str, action: &str) -> String {
    // Tests run side by side, each on a thread of its name.
    let folder = format!(
        "{}/{}",
        env!("CARGO_TARGET_TMPDIR"),
        std::thread::current().name().unwrap().replace(':', "-")
    );
    fs::create_dir_all(&folder).unwrap();
    fs::write(format!("{folder}/page.html"), page).unwrap();
    let _ = fs::remove_dir_all(format!("{folder}/profile"));
    let flags = "--headless --disable-gpu --no-sandbox --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --disable-quic --disable-dev-shm-usage --no-pdf-header-footer";
    let output = Command::new(std::env::var("CHROMIUM").unwrap_or("chromium".into()))
        .args(flags.split_whitespace().chain(["--virtual-time-budget=600000"]))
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
    let page = answer("explain -f html", &puzzle).0;
    let solution = answer("", &puzzle).0;
    let probe = format!("<script>{}</script><script>", include_str!("browser.js"));
    let report = browse(&page.replacen("<script>", &probe, 1), "--dump-dom");
    let expected = format!("all is well with {}", solution.trim());
    assert!(report.contains(&expected), "{}", &report[report.find("<body").unwrap()..]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_book_prints_on_its_own_pages_with_sums_of_seven_points() {
    let kinds =
        ["13", "5 --rules killer", "1 --rules samurai", "2 --rules sandwich,thermo", "1 --size 12"];
    let puzzles = kinds.map(|kind| answer(&format!("generate {kind} --seed 1"), "").0).concat();
    for options in ["", "--per-page 12"] {
        let book =
            answer(&format!("convert -f html --title Ours --solutions {options}"), &puzzles).0;
        for paper in ["A4", "letter"] {
            let sized = book.replace("@page {", &format!("@page {{ size: {paper};"));
            assert_eq!(
                printed_pages(&sized),
                book.matches("<section>").count(),
                "{paper} {options}"
            );
        }
        let sums = "[...document.querySelectorAll('figure > svg path[stroke-dasharray]')].map((cage) => \
            cage.ownerSVGElement.querySelector('[data-rule] text')).map((sum) => \
            0.75 * sum.getAttribute('font-size') * sum.getScreenCTM().a)";
        let probe = format!(
            "<script>document.body.textContent = `least ${{Math.min(...{sums})}} `</script></body>"
        );
        let report = browse(&book.replace("</body>", &probe), "--dump-dom");
        let points: f32 =
            report.split("least ").last().unwrap().split(' ').next().unwrap().parse().unwrap();
        assert!((7.0..8.0).contains(&points), "{points}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn no_rule_hides_another_in_the_same_cells() {
    let rules = Vec::from_iter(super::pictures::ALONG.split('|'));
    let mut pairs = Vec::new();
    for (at, first) in rules.iter().enumerate() {
        // No puzzle has a cell that is both odd and even.
        for second in rules[at..].iter().filter(|&second| [*first, second] != ["odd", "even"]) {
            // Of two of a kind, one starts where the other ends.
            let cells = if first == second { "r2c4 r3c4 r3c3 r3c2" } else { "r2c1-r2c4" };
            pairs.push(format!("{first} r2c1-r2c4 & {second} {cells}"));
        }
    }
    let lines = ["arrow", "between", "thermo", "renban", "lockout 2", "pairs 6 12 8 0"];
    pairs.extend(lines.map(|line| format!("falling-diagonal & {line} r1c1-r3c3")));
    pairs.extend(lines.map(|line| format!("pairs 2 4 8 0 r2c1-r2c4 & {line} r2c1-r2c4")));
    let input = String::from_iter(pairs.iter().map(|pair| format!("{:.<16} & {pair}\n", "")));
    let probe =
        format!("<script>const names = {pairs:?}; {}</script></body>", include_str!("overlaps.js"));
    // The probe loads pictures, which the page itself never may.
    let page = answer("convert -f html", &input).0.replace("Content-Security-Policy", "none");
    let report = browse(&page.replace("</body>", &probe), "--dump-dom");
    let body = &report[report.find("<body").unwrap()..];
    assert!(body.contains(&format!("all {} pairs show both rules", pairs.len())), "{body:.2000}");
}
