//! The parts that pages are made of. One set of templates renders them all, so escaping and labelling
//! are done once.

use actix_web::http::StatusCode;
use pds_accounts::account::sign_up::captcha::CaptchaChallenge;
use pds_i18n::{Message, message};
use qrcode::QrCode;
use qrcode::render::svg;

pub use crate::field::Field;
pub use crate::figures::{Plot, Tab, Tile};
pub use crate::form::{Form, Target};
pub use crate::icon::{Icon, Tone};
pub use crate::link::link;
pub use crate::row::Row;
pub use crate::table::{Cell, Column, Selection, Table, TableRow};

pub struct Page {
    pub(crate) title: Message,
    /// Unless it is that of success, or of the refusal.
    pub(crate) status: Option<StatusCode>,
    pub(crate) frame: Frame,
    /// The page above this one.
    pub(crate) parent: Option<(String, Message)>,
    /// Stands under the title.
    pub(crate) lead: Vec<Message>,
    pub(crate) sections: Vec<Section>,
    /// Whether its forms may end at an app's address.
    pub(crate) leads_to_app: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Frame {
    Public,
    SignedIn,
    /// With the account's navigation.
    Account,
    /// With the operator's.
    Operator,
}

/// One subject or task. Only the first can be without a heading.
#[derive(Default)]
pub(crate) struct Section {
    pub heading: Option<Message>,
    pub state: Option<(Tone, Message)>,
    /// In the console, it shares a line with another where there is room.
    pub is_half: bool,
    pub blocks: Vec<Block>,
}

impl Section {
    /// Tiles are cards themselves.
    pub fn is_bare(&self) -> bool {
        self.blocks
            .iter()
            .any(|block| matches!(block, Block::Tiles(_)))
    }
}

pub(crate) enum Block {
    Text(Message),
    Callout(Tone, Message),
    Link {
        href: String,
        text: Message,
    },
    /// A link that is the way on.
    Button {
        href: String,
        text: Message,
    },
    Form(Box<Form>),
    Rows(Vec<Row>),
    Table(Table),
    Tiles(Vec<Tile>),
    Tabs(Vec<Tab>),
    Plots(Vec<Plot>),
    /// A line of small buttons, which are links.
    Actions {
        text: Option<Message>,
        links: Vec<(String, Message)>,
    },
    Literal(Literal),
    /// SVG that we drew.
    Qr(String),
    App(AppCard),
}

/// Something to copy, such as a password that is shown once.
pub(crate) struct Literal {
    pub lines: Vec<String>,
    /// It can be downloaded under this name.
    pub file_name: Option<String>,
}

impl Literal {
    pub fn data_url(&self) -> String {
        let text = self.lines.join("\n") + "\n";
        let escaped = String::from_iter(url::form_urlencoded::byte_serialize(text.as_bytes()));
        format!(
            "data:text/plain;charset=utf-8,{}",
            escaped.replace('+', "%20")
        )
    }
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
        Self::in_frame(Frame::Public, title)
    }

    /// A page that stands alone, and that only someone who is signed in sees.
    pub fn signed_in(title: Message) -> Self {
        Self::in_frame(Frame::SignedIn, title)
    }

    /// One of the account's own pages.
    pub fn in_account(title: Message) -> Self {
        Self::in_frame(Frame::Account, title)
    }

    pub fn for_operator(title: Message) -> Self {
        Self::in_frame(Frame::Operator, title)
    }

    fn in_frame(frame: Frame, title: Message) -> Self {
        Self {
            title,
            status: None,
            frame,
            parent: None,
            lead: Vec::new(),
            sections: Vec::new(),
            leads_to_app: false,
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

    pub fn under(self, href: impl Into<String>, text: Message) -> Self {
        Self {
            parent: Some((href.into(), text)),
            ..self
        }
    }

    fn with(mut self, block: Block) -> Self {
        let mut last = self.sections.pop().unwrap_or_default();
        last.blocks.push(block);
        self.sections.push(last);
        self
    }

    /// Begins a section.
    pub fn heading(mut self, text: Message) -> Self {
        self.sections.push(Section {
            heading: Some(text),
            ..Section::default()
        });
        self
    }

    /// Begins one that is half as wide.
    pub fn half(mut self, heading: Message) -> Self {
        self.sections.push(Section {
            heading: Some(heading),
            is_half: true,
            ..Section::default()
        });
        self
    }

    /// Stands beside the last heading.
    pub fn state(mut self, state: (Tone, Message)) -> Self {
        if let Some(section) = self.sections.last_mut() {
            section.state = Some(state);
        }
        self
    }

    pub fn text(mut self, text: Message) -> Self {
        if !self.sections.is_empty() {
            return self.with(Block::Text(text));
        }
        self.lead.push(text);
        self
    }

    pub fn callout(self, tone: Tone, text: Message) -> Self {
        self.with(Block::Callout(tone, text))
    }

    pub fn link(self, href: impl Into<String>, text: Message) -> Self {
        let href = href.into();
        self.with(Block::Link { href, text })
    }

    pub fn button(self, href: impl Into<String>, text: Message) -> Self {
        let href = href.into();
        self.with(Block::Button { href, text })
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

    pub fn rows_or_none(self, rows: impl IntoIterator<Item = Row>) -> Self {
        let rows = Vec::from_iter(rows);
        self.with(match rows.is_empty() {
            true => Block::Text(message!("none")),
            false => Block::Rows(rows),
        })
    }

    /// Or `otherwise`, if it has no rows.
    pub fn table(self, table: Table, otherwise: Message) -> Self {
        self.with(match table.rows.is_empty() {
            true => Block::Text(otherwise),
            false => Block::Table(table),
        })
    }

    pub fn tiles(self, tiles: Vec<Tile>) -> Self {
        self.with(Block::Tiles(tiles))
    }

    pub fn tabs(self, tabs: impl IntoIterator<Item = Tab>) -> Self {
        self.with(Block::Tabs(tabs.into_iter().collect()))
    }

    pub fn plots(self, plots: impl Into<Vec<Plot>>) -> Self {
        self.with(Block::Plots(plots.into()))
    }

    pub fn actions(
        self,
        text: Option<Message>,
        links: impl IntoIterator<Item = Option<(String, Message)>>,
    ) -> Self {
        let links = Vec::from_iter(links.into_iter().flatten());
        if text.is_none() && links.is_empty() {
            return self;
        }
        self.with(Block::Actions { text, links })
    }

    /// With a button that copies it.
    pub fn literal(self, text: &str) -> Self {
        self.with(Block::Literal(Literal {
            lines: vec![text.to_owned()],
            file_name: None,
        }))
    }

    /// It will not be shown again, so it can also be downloaded, as `<name>.txt`.
    pub fn secret<'a>(self, name: &str, lines: impl IntoIterator<Item = &'a str>) -> Self {
        self.with(Block::Literal(Literal {
            lines: lines.into_iter().map(str::to_owned).collect(),
            file_name: Some(format!("{name}.txt")),
        }))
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

    pub(crate) fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.sections.iter().flat_map(|section| &section.blocks)
    }

    pub(crate) fn forms(&self) -> impl Iterator<Item = &Form> {
        self.blocks().flat_map(|block| match block {
            Block::Form(form) => vec![&**form],
            Block::Rows(rows) => rows.iter().filter_map(|row| row.form.as_ref()).collect(),
            Block::Table(table) => {
                let cells = table.rows.iter().flat_map(|row| &row.cells);
                cells.filter_map(|cell| cell.form.as_ref()).collect()
            }
            _ => Vec::new(),
        })
    }

    pub(crate) fn has_hcaptcha(&self) -> bool {
        self.forms()
            .any(|form| matches!(form.captcha, Some(CaptchaChallenge::HCaptcha { .. })))
    }

    pub(crate) fn images(&self) -> impl Iterator<Item = &str> {
        self.blocks().filter_map(|block| match block {
            Block::App(app) => app.logo_url.as_deref(),
            _ => None,
        })
    }
}
