//! What surrounds the data: legend, grid, ticks and the axes' titles.

use plotters::prelude::DrawingBackend;

use super::Ink;
use super::axis::Ruler;
use super::pen::{HPos, Pen, Point, VPos, shortened, text_width};

pub const LINE_HEIGHT: f64 = 16.0;

/// The rectangle that the data fills.
#[derive(Clone, Copy)]
pub struct Plot {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Plot {
    /// Leaves `left` and `top` free, and room below for ticks and a title.
    pub fn within<B: DrawingBackend>(pen: &Pen<B>, left: f64, top: f64) -> Self {
        let (right, bottom) = (pen.canvas.width - 8.0, pen.canvas.height - 2.0 * LINE_HEIGHT - 2.0);
        Self { left, top, right: right.max(left + 1.0), bottom: bottom.max(top + 1.0) }
    }

    pub fn x(&self, share: f64) -> f64 {
        self.left + share * (self.right - self.left)
    }

    pub fn y(&self, share: f64) -> f64 {
        self.bottom - share * (self.bottom - self.top)
    }

    pub fn draw_y_axis<B: DrawingBackend>(&self, pen: &Pen<B>, ruler: &Ruler) {
        for tick in &ruler.ticks {
            let y = self.y(tick.share);
            pen.line(&[[self.left, y], [self.right, y]], Ink::Grid, 1.0);
            pen.text(&tick.label, [self.left - 6.0, y], Ink::Muted, HPos::Right, VPos::Center);
        }
    }

    pub fn draw_x_axis<B: DrawingBackend>(&self, pen: &Pen<B>, ruler: &Ruler, title: &str) {
        let mut free_from = 0.0;
        for tick in &ruler.ticks {
            let (x, half) = (self.x(tick.share), text_width(&tick.label) / 2.0);
            pen.line(&[[x, self.bottom], [x, self.bottom + 4.0]], Ink::Grid, 1.0);
            let centre = x.min(pen.canvas.width - half);
            if centre - half >= free_from {
                pen.text(
                    &tick.label,
                    [centre, self.bottom + 12.0],
                    Ink::Muted,
                    HPos::Center,
                    VPos::Center,
                );
                free_from = centre + half + 6.0;
            }
        }
        self.draw_x_title(pen, title);
    }

    pub fn draw_x_title<B: DrawingBackend>(&self, pen: &Pen<B>, title: &str) {
        pen.text(
            title,
            [self.x(0.5), self.bottom + 11.0 + LINE_HEIGHT],
            Ink::Muted,
            HPos::Center,
            VPos::Center,
        );
    }
}

/// The room that a ruler's labels need on the left.
pub fn label_width(ruler: &Ruler) -> f64 {
    ruler.ticks.iter().map(|tick| text_width(&tick.label)).fold(28.0, f64::max) + 8.0
}

/// Writes the y axis's title, level so that it reads easily, and the legend after it.
/// `swatch` draws entry i between two points. Returns where the plot may begin.
pub fn draw_heading<B: DrawingBackend>(
    pen: &Pen<B>,
    title: &str,
    labels: &[&str],
    swatch: impl Fn(usize, [Point; 2]),
) -> f64 {
    let labels: Vec<String> =
        labels.iter().map(|label| shortened(label, pen.canvas.width - 24.0)).collect();
    let widths = || labels.iter().map(|label| text_width(label) + 32.0);
    let (mut x, mut y) = (pen.canvas.width - widths().sum::<f64>() + 8.0, LINE_HEIGHT / 2.0);
    let legend_first = x < text_width(title) + 12.0;
    x = if legend_first { 0.0 } else { x };
    for (index, (label, width)) in labels.iter().zip(widths()).enumerate() {
        if x > 0.0 && x + width > pen.canvas.width + 12.0 {
            (x, y) = (0.0, y + LINE_HEIGHT);
        }
        swatch(index, [[x + 1.0, y], [x + 15.0, y]]);
        pen.text(label, [x + 20.0, y], Ink::Text, HPos::Left, VPos::Center);
        x += width;
    }
    y += if legend_first && !labels.is_empty() { LINE_HEIGHT + 2.0 } else { 0.0 };
    pen.text(title, [0.0, y], Ink::Muted, HPos::Left, VPos::Center);
    y + LINE_HEIGHT + 2.0
}
