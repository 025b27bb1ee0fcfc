//! The parts that pages are made of. One template renders them all, so escaping and labelling are
//! done once.

use askama::Template;
use pds_types::Handle;
use qrcode::QrCode;
use qrcode::render::svg;

use crate::PageRequest;
pub use crate::form::{Field, Form};
pub use crate::link::link;

const NAVIGATION: [(&str, &str); 9] = [
    ("/account", "Overview"),
    ("/account/email", "Email"),
    ("/account/handle", "Handle"),
    ("/account/password", "Password"),
    ("/account/two-factor", "Two-factor"),
    ("/account/app-passwords", "App passwords"),
    ("/account/sessions", "Sessions"),
    ("/account/activity", "Activity"),
    ("/account/status", "Deactivate or delete"),
];

/// What `?done=` can say. They are fixed, so that a link cannot put a stranger's words on our page.
const NOTICES: [(&str, &str); 10] = [
    ("created", "Welcome. Your account is ready."),
    ("saved", "Saved."),
    ("mailed", "We have sent you a mail with a code and a link."),
    (
        "maybe-mailed",
        "If that address has an account, a mail with a code and a link is on its way.",
    ),
    ("confirmed", "Your email address is confirmed."),
    (
        "password",
        "Your password is changed, and other sessions are signed out.",
    ),
    (
        "undone",
        "The change is undone. Sign in with your new password, and check your handle and recent \
         activity.",
    ),
    ("revoked", "Revoked."),
    ("signed-out", "You are signed out."),
    ("deleted", "Your account is deleted."),
];

#[derive(Default)]
pub struct Page {
    title: String,
    with_navigation: bool,
    with_sign_out: bool,
    blocks: Vec<Block>,
    /// A Content-Security-Policy source, with its leading space.
    pub(crate) redirects_to: Option<String>,
}

enum Block {
    Heading(String),
    Text(String),
    Link {
        href: String,
        text: String,
    },
    Form(Form),
    Rows(Vec<Row>),
    /// Something to copy or compare, such as a password that is shown once.
    Literal(Vec<String>),
    /// SVG that we drew.
    Qr(String),
}

impl Page {
    /// A page that stands alone.
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            ..Self::default()
        }
    }

    /// A page of the account's own section.
    pub fn in_account(title: impl Into<String>) -> Self {
        Self {
            with_navigation: true,
            ..Self::signed_in(title)
        }
    }

    /// A page that stands alone, and that only someone who is signed in sees.
    pub fn signed_in(title: impl Into<String>) -> Self {
        Self {
            with_sign_out: true,
            ..Self::new(title)
        }
    }

    fn with(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    pub fn heading(self, text: impl Into<String>) -> Self {
        self.with(Block::Heading(text.into()))
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        self.with(Block::Text(text.into()))
    }

    pub fn link(self, href: impl Into<String>, text: impl Into<String>) -> Self {
        self.with(Block::Link {
            href: href.into(),
            text: text.into(),
        })
    }

    pub fn form(self, form: Form) -> Self {
        self.with(Block::Form(form))
    }

    pub fn rows(self, rows: impl IntoIterator<Item = Row>) -> Self {
        self.with(Block::Rows(rows.into_iter().collect()))
    }

    pub fn literal<'a>(self, lines: impl IntoIterator<Item = &'a str>) -> Self {
        self.with(Block::Literal(
            lines.into_iter().map(str::to_owned).collect(),
        ))
    }

    pub fn qr(self, contents: &str) -> Self {
        let drawing = QrCode::new(contents)
            .map(|code| code.render::<svg::Color>().build())
            .unwrap_or_default();
        self.with(Block::Qr(
            drawing
                .find("<svg")
                .map(|start| drawing[start..].to_owned())
                .unwrap_or_default(),
        ))
    }

    /// Lets this page's forms end in a redirect to a URL of that scheme. Browsers check such
    /// redirects too.
    pub fn redirecting_to(self, scheme: &str) -> Self {
        Self {
            redirects_to: Some(format!(" {scheme}:")),
            ..self
        }
    }

    pub(crate) fn render(
        &self,
        request: &PageRequest,
        error: Option<&str>,
    ) -> askama::Result<String> {
        let notice = NOTICES.iter().find(|(key, _)| {
            *key == request.parameter("done") && error.is_none() && request.form.is_empty()
        });
        let handle = request
            .signed_in()
            .filter(|_| self.with_navigation)
            .map(|caller| caller.account.shown_handle());
        let service = &request.accounts.config().letterhead.service_name;
        let path = request.url.split('?').next().unwrap_or_default();
        Layout {
            page: self,
            request,
            service,
            path,
            handle,
            form_token: &request.browser_id,
            error,
            notice: notice.map(|(_, words)| *words),
        }
        .render()
    }
}

pub struct Row {
    title: String,
    badge: Option<&'static str>,
    details: Vec<String>,
    link: Option<(&'static str, &'static str)>,
    form: Option<Form>,
}

impl Row {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            badge: None,
            details: Vec::new(),
            link: None,
            form: None,
        }
    }

    pub fn badge(self, badge: impl Into<Option<&'static str>>) -> Self {
        Self {
            badge: badge.into(),
            ..self
        }
    }

    pub fn detail(mut self, detail: impl Into<Option<String>>) -> Self {
        self.details.extend(detail.into());
        self
    }

    pub fn link(self, href: &'static str, text: &'static str) -> Self {
        Self {
            link: Some((href, text)),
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

#[derive(Template)]
#[template(path = "page.html")]
struct Layout<'a> {
    page: &'a Page,
    request: &'a PageRequest,
    service: &'a str,
    path: &'a str,
    handle: Option<Handle>,
    form_token: &'a str,
    error: Option<&'a str>,
    notice: Option<&'a str>,
}
