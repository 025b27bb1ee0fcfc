//! The parts that pages are made of. One template renders them all, so escaping and labelling are done once.

use askama::Template;
use pds_types::Handle;
use qrcode::QrCode;
use qrcode::render::svg;

use crate::PageRequest;
use crate::request::PASSWORD_AGAIN;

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
        "The change is undone. Sign in with your new password, and check your handle and recent activity.",
    ),
    ("revoked", "Revoked."),
    ("signed-out", "You are signed out."),
    ("deleted", "Your account is deleted."),
];

/// A path with a query. Empty values are left out.
pub fn link(path: &str, query: &[(&str, &str)]) -> String {
    let pairs = query.iter().filter(|(_, value)| !value.is_empty());
    let query = url::form_urlencoded::Serializer::new(String::new())
        .extend_pairs(pairs)
        .finish();
    if query.is_empty() {
        path.to_owned()
    } else {
        format!("{path}?{query}")
    }
}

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

    /// Lets this page's forms end in a redirect to a URL of that scheme. Browsers check such redirects too.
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
        let (service, path) = (
            &request.accounts.config().letterhead.service_name,
            request.url.split('?').next().unwrap_or_default(),
        );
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

/// A form posts to its own page, with its name in the field `do`.
pub struct Form {
    name: &'static str,
    button: &'static str,
    style: &'static str,
    sensitive: bool,
    hidden: Vec<(&'static str, String)>,
    fields: Vec<Field>,
}

impl Form {
    pub fn new(name: &'static str, button: &'static str) -> Self {
        Self {
            name,
            button,
            style: "primary",
            sensitive: false,
            hidden: Vec::new(),
            fields: Vec::new(),
        }
    }

    pub fn quiet(self) -> Self {
        Self {
            style: "quiet",
            ..self
        }
    }

    pub fn dangerous(self) -> Self {
        Self {
            style: "danger",
            ..self
        }
    }

    /// Asks for the password unless it was given recently. Pair it with [`PageRequest::recent_caller`].
    pub fn sensitive(self) -> Self {
        Self {
            sensitive: true,
            ..self
        }
    }

    pub fn hidden(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.hidden.push((name, value.into()));
        self
    }

    pub fn field(mut self, field: impl Into<Option<Field>>) -> Self {
        self.fields.extend(field.into());
        self
    }

    fn shown_fields(&self, request: &PageRequest) -> Vec<Field> {
        let again = Field::current_password(PASSWORD_AGAIN, "Your password")
            .hint("We ask again after 15 minutes.");
        self.fields
            .iter()
            .cloned()
            .chain((self.sensitive && !request.has_recent_login()).then_some(again))
            .collect()
    }
}

#[derive(Clone)]
pub struct Field {
    name: &'static str,
    label: &'static str,
    kind: &'static str,
    autocomplete: &'static str,
    hint: Option<String>,
    required: bool,
    /// What it holds before the form has been posted.
    initial: String,
}

impl Field {
    pub fn text(name: &'static str, label: &'static str) -> Self {
        Self {
            name,
            label,
            kind: "text",
            autocomplete: "off",
            hint: None,
            required: true,
            initial: String::new(),
        }
    }

    pub fn username(name: &'static str, label: &'static str) -> Self {
        Self {
            autocomplete: "username",
            ..Self::text(name, label)
        }
    }

    pub fn email(label: &'static str) -> Self {
        Self {
            kind: "email",
            autocomplete: "email",
            ..Self::text("email", label)
        }
    }

    pub fn current_password(name: &'static str, label: &'static str) -> Self {
        Self {
            kind: "password",
            autocomplete: "current-password",
            ..Self::text(name, label)
        }
    }

    pub fn new_password(label: &'static str) -> Self {
        Self {
            kind: "password",
            autocomplete: "new-password",
            ..Self::text("new_password", label)
        }
        .hint("At least 8 characters. A few unrelated words make a good one.")
    }

    pub fn code(label: &'static str) -> Self {
        Self {
            autocomplete: "one-time-code",
            ..Self::text("token", label)
        }
    }

    pub fn checkbox(name: &'static str, label: &'static str) -> Self {
        Self {
            kind: "checkbox",
            ..Self::text(name, label)
        }
        .optional()
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self {
            hint: Some(hint.into()),
            ..self
        }
    }

    pub fn optional(self) -> Self {
        Self {
            required: false,
            ..self
        }
    }

    /// Fills it in, for the user to see and change.
    pub fn holding(self, initial: &str) -> Self {
        Self {
            initial: initial.to_owned(),
            ..self
        }
    }

    pub fn ticked(self) -> Self {
        self.holding("on")
    }

    /// What was typed into this form, if it is being shown again. Never a password.
    fn value<'a>(&'a self, form: &Form, request: &'a PageRequest) -> &'a str {
        let was_posted = request.field("do") == form.name;
        if was_posted && self.kind != "password" {
            request.field(self.name)
        } else {
            &self.initial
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
