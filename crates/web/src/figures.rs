//! What shows a state at a glance: tiles, plots, and tabs with counts.

use pds_i18n::Message;

use crate::icon::{Icon, Tone};

pub struct Tile {
    pub icon: Icon,
    pub title: Message,
    pub href: Option<String>,
    pub tone: Tone,
    pub value: Message,
    pub details: Vec<Message>,
}

pub struct Tab {
    pub href: String,
    pub text: Message,
    pub count: Option<i64>,
    pub is_current: bool,
}

/// Counts over periods of one length.
pub struct Plot {
    pub title: Message,
    pub tone: Tone,
    /// When each period begins, and its count.
    pub periods: Vec<(Message, i64)>,
}

/// In a drawing that is [`Plot::HEIGHT`] high, and gives each period 10 across.
pub(crate) struct Bar<'a> {
    pub x: usize,
    pub height: i64,
    pub start: &'a Message,
    pub count: i64,
}

impl Plot {
    pub(crate) const HEIGHT: i64 = 100;

    pub(crate) fn total(&self) -> i64 {
        self.periods.iter().map(|(_, count)| count).sum()
    }

    pub(crate) fn most(&self) -> i64 {
        self.periods
            .iter()
            .map(|(_, count)| *count)
            .max()
            .unwrap_or_default()
    }

    /// Beside a wave, a count of one still shows.
    pub(crate) fn bars(&self) -> Vec<Bar<'_>> {
        let most = self.most().max(1);
        let periods = self.periods.iter().enumerate();
        let bars = periods
            .filter(|(_, (_, count))| *count > 0)
            .map(|(index, (start, count))| Bar {
                x: index * 10 + 1,
                height: (count * Self::HEIGHT / most).max(2),
                start,
                count: *count,
            });
        bars.collect()
    }
}
