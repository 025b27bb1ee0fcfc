//! How the operator wants the pages and mail to look.

use std::fmt;
use std::str::FromStr;

use crate::Invalid;

#[derive(Debug, Clone)]
pub struct Branding {
    pub logo_url: Option<String>,
    pub home_url: Option<String>,
    pub support_url: Option<String>,
    pub primary: Colour,
    pub error: Colour,
    pub warning: Colour,
    pub success: Colour,
    /// The primary one if there is none.
    pub info: Option<Colour>,
}

impl Default for Branding {
    fn default() -> Self {
        Self {
            logo_url: None,
            home_url: None,
            support_url: None,
            primary: Colour([0x1f, 0x5b, 0xd8]),
            error: Colour([0xb3, 0x26, 0x1e]),
            warning: Colour([0xb4, 0x53, 0x09]),
            success: Colour([0x17, 0x66, 0x3a]),
            info: None,
        }
    }
}

/// In sRGB.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Colour(pub [u8; 3]);

/// WCAG's level AA for text.
const READABLE: f64 = 4.5;

impl Colour {
    pub const BLACK: Self = Self([0; 3]);
    pub const WHITE: Self = Self([255; 3]);

    /// `share` is that of `other`, from 0 to 1.
    pub fn mixed_with(self, other: Self, share: f64) -> Self {
        let channel =
            |at: usize| f64::from(self.0[at]) * (1.0 - share) + f64::from(other.0[at]) * share;
        Self([0, 1, 2].map(|at| channel(at).round() as u8))
    }

    /// Black or white. One of them is readable on any colour.
    pub fn text_on_it(self) -> Self {
        match self.contrast(Self::WHITE) >= READABLE {
            true => Self::WHITE,
            false => Self::BLACK,
        }
    }

    /// The nearest shade that is readable on all these, which are all light or all dark.
    pub fn readable_on(self, backgrounds: &[Self]) -> Self {
        let extreme = backgrounds
            .first()
            .map_or(Self::BLACK, |first| first.text_on_it());
        (0..20)
            .map(|step| self.mixed_with(extreme, f64::from(step) / 20.0))
            .find(|shade| {
                backgrounds
                    .iter()
                    .all(|back| shade.contrast(*back) >= READABLE)
            })
            .unwrap_or(extreme)
    }

    fn contrast(self, other: Self) -> f64 {
        let ratio = (self.luminance() + 0.05) / (other.luminance() + 0.05);
        ratio.max(1.0 / ratio)
    }

    fn luminance(self) -> f64 {
        let [red, green, blue] = self.0.map(|channel| match f64::from(channel) / 255.0 {
            dim @ ..=0.04045 => dim / 12.92,
            bright => ((bright + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }
}

/// Any opacity is ignored.
impl FromStr for Colour {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let invalid = |_| Invalid("must be a colour, such as #7a1fa2 or rgb(122, 31, 162)");
        let [red, green, blue, _] = csscolorparser::parse(text).map_err(invalid)?.to_rgba8();
        Ok(Self([red, green, blue]))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn any_colour_gives_readable_text(channels: [u8; 3]) {
            let colour = Colour(channels);
            prop_assert!(colour.contrast(colour.text_on_it()) >= READABLE);
            for card in [Colour::WHITE, Colour([0x1a, 0x1e, 0x26])] {
                let backgrounds = [card, card.mixed_with(colour, 0.12)];
                let text = colour.readable_on(&backgrounds);
                prop_assert!(backgrounds.iter().all(|back| text.contrast(*back) >= READABLE));
            }
        }
    }
}
