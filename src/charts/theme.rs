//! The charts' colours, light and dark.

use plotters::style::RGBColor;

use crate::algorithms;

/// One for each algorithm, in the catalogue's order.
const HUES: [u32; 30] = [
    0x0b7285, 0x5c940d, 0x9c6644, 0x364fc7, 0xa61e4d, 0xc2255c, 0xd9480f, 0x6741d9, 0x1971c2,
    0x3b8ea5, 0x7f5539, 0x099268, 0xd6336c, 0xc98a00, 0x5f6b7a, 0x862e9c, 0x1864ab, 0x808000,
    0xb5651d, 0x9c36b5, 0x0c8599, 0xe8590c, 0x66a80f, 0x2b8a3e, 0x087f5b, 0xae3ec9, 0x8d6e00,
    0x4263eb, 0xc92a2a, 0x868e96,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Muted,
    Grid,
    Card,
    Hue(usize),
}

impl Ink {
    /// The colour that this algorithm has everywhere.
    pub fn of_algorithm(id: &str) -> Self {
        algorithms::catalogue().position(|info| info.id == id).map_or(Self::Text, Self::Hue)
    }

    pub(super) fn rgb(self, dark: bool) -> RGBColor {
        let pick = |light: u32, on_dark: u32| (if dark { on_dark } else { light }).to_be_bytes();
        let [_, red, green, blue] = match self {
            Self::Text => pick(0x22292b, 0xe9e6df),
            Self::Muted => pick(0x5d676a, 0xa3adaf),
            Self::Grid => pick(0xe7e2d8, 0x333d40),
            Self::Card => pick(0xffffff, 0x1e2628),
            Self::Hue(index) => HUES[index % HUES.len()]
                .to_be_bytes()
                .map(|part| part + u8::from(dark) * ((255 - part) / 3)),
        };
        RGBColor(red, green, blue)
    }

    pub fn css(self, dark: bool) -> String {
        let RGBColor(red, green, blue) = self.rgb(dark);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}
