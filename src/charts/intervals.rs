//! A row for each thing compared, against one axis: box plots, and mean ranks.

use plotters::prelude::DrawingBackend;

use super::pen::{HPos, Pen, Point, VPos, shortened, text_width};
use super::plot::Plot;
use super::{Axis, Ink, Readout, ReadoutRow};
use crate::math::for_reading;

#[derive(Clone, Debug)]
pub struct Interval {
    pub label: String,
    pub ink: Ink,
    pub centre: f64,
    /// The box, and the thin line through it. NaN leaves one out.
    pub inner: [f64; 2],
    pub outer: [f64; 2],
    pub outliers: Vec<f64>,
}

#[derive(Clone, Debug)]
pub struct IntervalChart {
    pub axis: Axis,
    pub rows: Vec<Interval>,
    /// What the read-out calls the outer low, inner low, centre, inner high and outer high. Empty to leave one out.
    pub names: [&'static str; 5],
}

impl Interval {
    fn figures(&self) -> [f64; 5] {
        [self.outer[0], self.inner[0], self.centre, self.inner[1], self.outer[1]]
    }
}

impl IntervalChart {
    pub(super) fn draw<B: DrawingBackend>(
        &self,
        pen: &Pen<B>,
        pointer: Option<Point>,
    ) -> Option<Readout> {
        let widest = self
            .rows
            .iter()
            .map(|row| text_width(&row.label))
            .fold(0.0, f64::max)
            .min(0.4 * pen.canvas.width);
        let plot = Plot::within(pen, widest + 14.0, 2.0);
        let values = self
            .rows
            .iter()
            .flat_map(|row| row.figures().into_iter().chain(row.outliers.iter().copied()));
        let ruler = self.axis.fit(values, (plot.right - plot.left) / 64.0, false);
        for tick in &ruler.ticks {
            pen.line(
                &[[plot.x(tick.share), plot.top], [plot.x(tick.share), plot.bottom]],
                Ink::Grid,
                1.0,
            );
        }
        plot.draw_x_axis(pen, &ruler, &self.axis.title);

        let pitch = (plot.bottom - plot.top) / self.rows.len() as f64;
        let (half, x) = ((0.3 * pitch).min(9.0), |value: f64| plot.x(ruler.share(value)));
        for (index, row) in self.rows.iter().enumerate() {
            let y = plot.top + (index as f64 + 0.5) * pitch;
            if index % (12.0 / pitch).ceil() as usize == 0 {
                pen.text(
                    &shortened(&row.label, widest),
                    [plot.left - 10.0, y],
                    Ink::Text,
                    HPos::Right,
                    VPos::Center,
                );
            }
            if !row.outer[0].is_nan() {
                pen.line(&row.outer.map(|end| [x(end), y]), row.ink, 1.5);
            }
            if !row.inner[0].is_nan() {
                let [left, right] = row.inner.map(x);
                let outline = [
                    [left, y - half],
                    [right, y - half],
                    [right, y + half],
                    [left, y + half],
                    [left, y - half],
                ];
                pen.area(&outline, Ink::Card, 1.0);
                pen.area(&outline, row.ink, 0.25);
                pen.line(&outline, row.ink, 1.0);
                pen.line(&[[x(row.centre), y - half], [x(row.centre), y + half]], row.ink, 3.0);
            } else if !row.centre.is_nan() {
                pen.dot([x(row.centre), y], half.min(4.5), row.ink);
            }
            row.outliers.iter().for_each(|&value| pen.dot([x(value), y], 2.0, row.ink));
        }

        let row = self.rows.get(((pointer?[1] - plot.top) / pitch) as usize)?;
        let line = |(name, value): (&&str, f64)| ReadoutRow {
            label: (*name).to_owned(),
            colour: row.ink.css(pen.canvas.dark),
            value: for_reading(value, 4),
        };
        Some(Readout {
            title: row.label.clone(),
            rows: self
                .names
                .iter()
                .zip(row.figures())
                .filter(|(name, _)| !name.is_empty())
                .map(line)
                .collect(),
        })
    }
}
