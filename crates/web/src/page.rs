//! The parts that pages are made of. One template renders them all, so escaping and labelling are
//! done once.

use actix_web::http::StatusCode;
use pds_accounts::account::sign_up::captcha::CaptchaChallenge;
use pds_i18n::Message;
use qrcode::QrCode;
use qrcode::render::svg;

pub use crate::form::{Field, Form, Target};
pub use crate::link::link;

pub struct Page {
    pub(crate) title: Message,
    /// Unless it is that of success, or of the refusal.
    pub(crate) status: Option<StatusCode>,
    pub(crate) frame: Frame,
    pub(crate) blocks: Vec<Block>,
    /// Whether its forms may end at an app's address.
    pub(crate) leads_to_app: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Frame {
    Public,
    SignedIn,
    /// With the account's navigation.
    Account,
}

pub(crate) enum Block {
    Heading(Message),
    Text(Message),
    Link {
        href: String,
        text: Message,
    },
    Form(Box<Form>),
    Rows(Vec<Row>),
    /// Something to copy or compare, such as a password that is shown once.
    Literal(Vec<String>),
    /// SVG that we drew.
    Qr(String),
    App(AppCard),
}

/// Who is asking for consent.
pub struct AppCard {
    pub name: Message,
    pub logo_url: Option<String>,
    pub address: String,
    /// To its own terms and privacy policy.
    pub links: Vec<(String, Message)>,
}

impl Page {
    /// A page that stands alone.
    pub fn new(title: Message) -> Self {
        Self {
            title,
            status: None,
            frame: Frame::Public,
            blocks: Vec::new(),
            leads_to_app: false,
        }
    }

    /// A page that stands alone, and that only someone who is signed in sees.
    pub fn signed_in(title: Message) -> Self {
        Self {
            frame: Frame::SignedIn,
            ..Self::new(title)
        }
    }

    /// A page of the account's own section.
    pub fn in_account(title: Message) -> Self {
        Self {
            frame: Frame::Account,
            ..Self::new(title)
        }
    }

    pub fn with_status(self, status: StatusCode) -> Self {
        Self {
            status: Some(status),
            ..self
        }
    }

    pub fn leading_to_app(self) -> Self {
        Self {
            leads_to_app: true,
            ..self
        }
    }

    fn with(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    pub fn heading(self, text: Message) -> Self {
        self.with(Block::Heading(text))
    }

    pub fn text(self, text: Message) -> Self {
        self.with(Block::Text(text))
    }

    pub fn link(self, href: impl Into<String>, text: Message) -> Self {
        self.with(Block::Link {
            href: href.into(),
            text,
        })
    }

    pub fn form(self, form: Form) -> Self {
        self.with(Block::Form(Box::new(form)))
    }

    pub fn rows(self, rows: impl IntoIterator<Item = Row>) -> Self {
        let rows = Vec::from_iter(rows);
        if rows.is_empty() {
            return self;
        }
        self.with(Block::Rows(rows))
    }

    pub fn literal<'a>(self, lines: impl IntoIterator<Item = &'a str>) -> Self {
        self.with(Block::Literal(
            lines.into_iter().map(str::to_owned).collect(),
        ))
    }

    pub fn app(self, app: AppCard) -> Self {
        self.with(Block::App(app))
    }

    pub fn qr(self, contents: &str) -> Self {
        let drawing = QrCode::new(contents)
            .map(|code| code.render::<svg::Color>().build())
            .unwrap_or_default();
        let element = drawing
            .find("<svg")
            .map(|start| drawing[start..].to_owned());
        self.with(Block::Qr(element.unwrap_or_default()))
    }

    pub(crate) fn forms(&self) -> impl Iterator<Item = &Form> {
        self.blocks.iter().flat_map(|block| match block {
            Block::Form(form) => vec![&**form],
            Block::Rows(rows) => rows.iter().filter_map(|row| row.form.as_ref()).collect(),
            _ => Vec::new(),
        })
    }

    pub(crate) fn has_hcaptcha(&self) -> bool {
        self.forms()
            .any(|form| matches!(form.captcha, Some(CaptchaChallenge::HCaptcha { .. })))
    }

    pub(crate) fn images(&self) -> impl Iterator<Item = &str> {
        self.blocks.iter().filter_map(|block| match block {
            Block::App(app) => app.logo_url.as_deref(),
            _ => None,
        })
    }
}

pub struct Row {
    pub(crate) title: Message,
    pub(crate) badge: Option<Message>,
    pub(crate) is_warning: bool,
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
            badge: None,
            is_warning: false,
            details: Vec::new(),
            is_folded: false,
            link: None,
            form: None,
        }
    }

    pub fn badge(self, badge: impl Into<Option<Message>>) -> Self {
        Self {
            badge: badge.into(),
            ..self
        }
    }

    pub fn warning(self, badge: Message) -> Self {
        Self {
            is_warning: true,
            ..self.badge(badge)
        }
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
