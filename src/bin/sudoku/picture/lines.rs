//! Paints the rules that run along a line of cells.

use sudoku_search::rule::Look;

use super::canvas::{Pen, Point};
use super::painter::{GREY, Painter, Spot};

impl Painter {
    /// `false` if the line passes over cells that are not its own.
    pub(super) fn line(&mut self, look: &Look, points: &[Point]) -> bool {
        let (first, last, path) = (points[0], points[points.len() - 1], [points.iter().copied()]);
        match *look {
            Look::Line(colour, ref tag) => {
                self.lines.strokes(path, Pen::line(colour, 0.2));
                self.line_tag(points, tag);
            }
            Look::Thermo { is_slow } => {
                let layers = [(GREY, 0.0), ("#fff", 0.06)];
                for (colour, less) in layers.into_iter().take(1 + usize::from(is_slow)) {
                    self.shades.strokes(path.clone(), Pen::line(colour, 0.28 - 2.0 * less));
                    self.shades.circle(first, 0.39 - less, Pen::solid(colour));
                }
            }
            Look::Ended { colour, tag, has_diamonds } => {
                let (pen, rim) = (Pen::line(colour, 0.07), Pen::line(colour, 0.04).filled("#fff"));
                self.lines.strokes(path, pen);
                for end in [first, last] {
                    let diamond =
                        [(0.46, 0.0), (0.0, 0.46), (-0.46, 0.0), (0.0, -0.46), (0.46, 0.0)];
                    match has_diamonds {
                        true => self.lines.strokes([diamond.map(|(x, y)| end + Point(x, y))], rim),
                        false => self.lines.circle(end, 0.39, rim),
                    }
                }
                self.line_tag(points, tag);
            }
            Look::Arrow(bulb) => return self.arrow(&points[..bulb], &points[bulb..]),
            _ => {}
        }
        points.len() > 1 && is_a_walk(points)
    }

    fn line_tag(&mut self, points: &[Point], tag: &str) {
        // On a border, where it hides no digit; the first that is free, if any is.
        let borders: Vec<_> = points.windows(2).map(|pair| (pair[0] + pair[1]) * 0.5).collect();
        let free = borders.iter().find(|&&border| self.crowd(Spot::Border, border) == 0.0);
        if let Some(&at) = free.or(borders.first()).filter(|_| !tag.is_empty()) {
            self.signs.label(at, tag, 0.18);
        }
    }

    fn arrow(&mut self, bulb: &[Point], shaft: &[Point]) -> bool {
        let pen = Pen::line("#a0a0a0", 0.045);
        let distance = |point: &&Point| (**point - shaft[0]).length().to_bits();
        let mut path = vec![*bulb.iter().min_by_key(distance).unwrap_or(&bulb[0])];
        path.extend(shaft);
        let (is_clear, end) = (is_a_walk(&path), path.len() - 1);
        let direction = (path[end] - path[end - 1]).unit();
        (path[0], path[end]) =
            (path[0] + (path[1] - path[0]).unit() * 0.39, path[end] + direction * 0.1);
        self.lines.chevron(path[end], direction, 0.18, pen);
        self.lines.strokes([path], pen);
        for pen in [Pen::line(pen.colour, 0.82), Pen::line("#fff", 0.73)] {
            self.shades.strokes([bulb[..1].iter().chain(bulb).copied()], pen);
        }
        // A longer bulb is read left to right, or downward.
        is_clear
            && bulb
                .windows(2)
                .all(|pair| [Point(1.0, 0.0), Point(0.0, 1.0)].contains(&(pair[1] - pair[0])))
    }
}

/// Whether each point is in a cell next to the last, so that a line passes over no other.
fn is_a_walk(points: &[Point]) -> bool {
    points.windows(2).all(|pair| (0.5..1.5).contains(&(pair[1] - pair[0]).length()))
}
