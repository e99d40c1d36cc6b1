//! Charts, drawn by plotters on any back end: canvas in the page, SVG in exports.

mod axis;
pub mod grn_charts;
mod heat_map;
mod intervals;
mod line_chart;
mod pen;
mod plot;
pub mod run_charts;
pub mod study_charts;
mod theme;

use plotters::prelude::{DrawingBackend, IntoDrawingArea, SVGBackend};
use serde::{Deserialize, Serialize};

pub use axis::{Axis, Scale};
pub use heat_map::{HeatMap, Side};
pub use intervals::{Interval, IntervalChart};
pub use line_chart::{LineChart, Series, Stroke};
pub use theme::Ink;

use pen::Pen;

/// The room that a chart has, in CSS pixels, and how it should look.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Canvas {
    pub width: f64,
    pub height: f64,
    /// Device pixels to one CSS pixel.
    pub ratio: f64,
    pub dark: bool,
}

/// What lies under the pointer.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Readout {
    pub title: String,
    pub rows: Vec<ReadoutRow>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ReadoutRow {
    pub label: String,
    pub colour: String,
    pub value: String,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Chart {
    Lines(LineChart),
    Intervals(IntervalChart),
    Heat(HeatMap),
}

impl Chart {
    /// Draws the chart, and reads out what lies under `pointer`.
    pub fn draw<B: DrawingBackend>(
        &self,
        backend: B,
        canvas: Canvas,
        pointer: Option<[f64; 2]>,
    ) -> Option<Readout> {
        self.draw_with(Pen::new(backend.into_drawing_area(), canvas, false), pointer)
    }

    fn draw_with<B: DrawingBackend>(
        &self,
        pen: Pen<B>,
        pointer: Option<[f64; 2]>,
    ) -> Option<Readout> {
        let readout = match self {
            Self::Lines(chart) => chart.draw(&pen, pointer),
            Self::Intervals(chart) => chart.draw(&pen, pointer),
            Self::Heat(chart) => chart.draw(&pen, pointer),
        };
        pen.finish();
        readout
    }

    pub fn to_svg(&self, width: f64, height: f64) -> String {
        // Plotters places everything on whole units, so the picture is drawn large and shown small.
        let canvas = Canvas { width, height, ratio: 4.0, dark: false };
        let size = ((4.0 * width) as u32, (4.0 * height) as u32);
        let mut svg = String::new();
        self.draw_with(
            Pen::new(SVGBackend::with_string(&mut svg, size).into_drawing_area(), canvas, true),
            None,
        );
        svg.replacen(
            &format!(r#"width="{}" height="{}""#, size.0, size.1),
            &format!(r#"width="{width}" height="{height}""#),
            1,
        )
    }
}
