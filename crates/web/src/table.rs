//! Many things of one kind, in columns. On a phone each row becomes a card.

use pds_i18n::Message;

use crate::form::Form;
use crate::icon::Tone;

pub struct Table {
    /// For screen readers.
    pub name: Message,
    pub columns: Vec<Column>,
    pub rows: Vec<TableRow>,
    pub selection: Option<Selection>,
}

pub struct Column {
    pub(crate) title: Message,
    /// Where its heading leads, and how it is sorted now: `ascending`, `descending` or not at all.
    pub(crate) sort: Option<(String, Option<&'static str>)>,
}

impl Column {
    pub fn new(title: Message) -> Self {
        Self { title, sort: None }
    }

    pub fn sortable(self, href: String, direction: Option<&'static str>) -> Self {
        Self {
            sort: Some((href, direction)),
            ..self
        }
    }
}

/// Ticked rows go to `path` in the query's `ids`, with the button's value in `action`.
pub struct Selection {
    pub path: &'static str,
    pub buttons: Vec<(&'static str, Message)>,
}

pub struct TableRow {
    /// What its tick box sends, if it can be chosen.
    pub id: Option<i64>,
    /// The first names the row.
    pub cells: Vec<Cell>,
}

impl TableRow {
    pub fn of(cells: impl IntoIterator<Item = Cell>) -> Self {
        Self {
            id: None,
            cells: cells.into_iter().collect(),
        }
    }

    pub(crate) fn name(&self) -> Message {
        let first = self.cells.first().and_then(|cell| cell.text.clone());
        first.unwrap_or(Message::literal(""))
    }
}

#[derive(Default)]
pub struct Cell {
    pub(crate) text: Option<Message>,
    pub(crate) href: Option<String>,
    pub(crate) badge: Option<(Tone, Message)>,
    pub(crate) note: Option<Message>,
    /// A button with this label copies this text.
    pub(crate) copy: Option<(Message, String)>,
    pub(crate) form: Option<Form>,
}

impl Cell {
    pub fn new(text: impl Into<Option<Message>>) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }

    pub fn link(self, href: impl Into<Option<String>>) -> Self {
        Self {
            href: href.into(),
            ..self
        }
    }

    pub fn badge(self, badge: impl Into<Option<(Tone, Message)>>) -> Self {
        Self {
            badge: badge.into(),
            ..self
        }
    }

    pub fn note(self, note: impl Into<Option<Message>>) -> Self {
        Self {
            note: note.into(),
            ..self
        }
    }

    pub fn copying(self, label: Message, text: String) -> Self {
        Self {
            copy: Some((label, text)),
            ..self
        }
    }

    pub fn form(self, form: Form) -> Self {
        Self {
            form: Some(form),
            ..self
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_none()
            && self.badge.is_none()
            && self.note.is_none()
            && self.copy.is_none()
            && self.form.is_none()
    }
}
