//! One line of a list: a thing, its state, and at most one thing to do with it.

use pds_i18n::Message;

use crate::form::Form;
use crate::icon::{Icon, Tone};

pub struct Row {
    pub(crate) title: Message,
    pub(crate) icon: Option<Icon>,
    /// Of the icon and the badge.
    pub(crate) tone: Tone,
    pub(crate) badge: Option<Message>,
    pub(crate) details: Vec<Message>,
    /// Whether the details show only when the title is opened.
    pub(crate) is_folded: bool,
    pub(crate) link: Option<(String, Message)>,
    pub(crate) form: Option<Form>,
}

impl Row {
    pub fn new(title: Message) -> Self {
        Self {
            title,
            icon: None,
            tone: Tone::Neutral,
            badge: None,
            details: Vec::new(),
            is_folded: false,
            link: None,
            form: None,
        }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self {
            icon: Some(icon),
            ..self
        }
    }

    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub fn badge(self, badge: impl Into<Option<Message>>) -> Self {
        Self {
            badge: badge.into(),
            ..self
        }
    }

    pub fn state(self, (tone, badge): (Tone, Message)) -> Self {
        self.tone(tone).badge(badge)
    }

    pub fn warning(self, badge: Message) -> Self {
        self.state((Tone::Warning, badge))
    }

    pub fn detail(self, detail: impl Into<Option<Message>>) -> Self {
        self.details(detail.into())
    }

    pub fn details(mut self, details: impl IntoIterator<Item = Message>) -> Self {
        self.details.extend(details);
        self
    }

    pub fn folded(self) -> Self {
        Self {
            is_folded: true,
            ..self
        }
    }

    pub fn link(self, href: impl Into<String>, text: Message) -> Self {
        Self {
            link: Some((href.into(), text)),
            ..self
        }
    }

    pub fn form(self, form: impl Into<Option<Form>>) -> Self {
        Self {
            form: form.into(),
            ..self
        }
    }
}
