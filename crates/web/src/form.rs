//! A form, as a page describes it.

use pds_accounts::account::sign_up::captcha::CaptchaChallenge;
use pds_accounts::credentials::passkey_ceremonies::PasskeyChallenge;
use pds_i18n::{Message, message};

use crate::field::Field;
use crate::request::{PASSWORD_AGAIN, PageRequest};

/// A form posts to its own page, with its name in the field `do`.
pub struct Form {
    pub(crate) name: &'static str,
    pub(crate) button: Message,
    pub(crate) style: &'static str,
    pub(crate) is_in_a_line: bool,
    pub(crate) sensitive: bool,
    pub(crate) target: Target,
    pub(crate) hidden: Vec<(&'static str, String)>,
    pub(crate) fields: Vec<Field>,
    /// Few need these, so they are folded away.
    pub(crate) more_fields: Vec<Field>,
    /// The form shows only once its button has been pressed, under this.
    pub(crate) question: Option<Message>,
    pub(crate) passkey: Option<PasskeyStep>,
    pub(crate) captcha: Option<CaptchaChallenge>,
}

/// The script has the authenticator answer this before it sends the form.
pub(crate) struct PasskeyStep {
    pub challenge: PasskeyChallenge,
    /// A second button, which takes the place of the form's password. Without one, the form's own
    /// button does it.
    pub button: Option<Message>,
}

pub enum Target {
    ThisPage,
    OurPage(String),
    /// It sends the form that has just come again, with its own fields added.
    Again,
    /// It changes nothing, and only opens that page with its fields as the query.
    Query(&'static str),
    /// It gets none of our own fields. With scripts on, the form sends itself.
    App(String),
}

impl Form {
    pub fn new(name: &'static str, button: Message) -> Self {
        Self {
            name,
            button,
            style: "primary",
            is_in_a_line: false,
            sensitive: false,
            target: Target::ThisPage,
            hidden: Vec::new(),
            fields: Vec::new(),
            more_fields: Vec::new(),
            question: None,
            passkey: None,
            captcha: None,
        }
    }

    pub fn posting_to(self, target: Target) -> Self {
        Self { target, ..self }
    }

    /// Its fields and button stand side by side.
    pub fn in_a_line(self) -> Self {
        Self {
            is_in_a_line: true,
            ..self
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

    /// Asks for the password or a passkey unless the login is recent. Pair it with
    /// [`PageRequest::recent_caller`].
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

    pub fn more_field(mut self, field: Field) -> Self {
        self.more_fields.push(field.optional());
        self
    }

    /// For what cannot be undone.
    pub fn asking(self, question: Message) -> Self {
        Self {
            question: Some(question),
            ..self
        }
    }

    /// If it has no fields, the script sends it once a proof of work is done.
    pub(crate) fn with_captcha(self, captcha: Option<CaptchaChallenge>) -> Self {
        Self { captcha, ..self }
    }

    pub(crate) fn with_passkey(self, challenge: PasskeyChallenge, button: Option<Message>) -> Self {
        Self {
            passkey: Some(PasskeyStep { challenge, button }),
            ..self
        }
    }

    /// The script reads them from the button that starts the ceremony.
    pub(crate) fn options_on_own_button(&self) -> Option<String> {
        let step = self.passkey.as_ref().filter(|step| step.button.is_none())?;
        Some(step.challenge.options.to_string())
    }

    pub(crate) fn asks_for_proof(&self, request: &PageRequest) -> bool {
        self.passkey.is_none() && self.all_fields(request).iter().any(|field| field.is_proof)
    }

    pub(crate) fn field_names(&self) -> impl Iterator<Item = &'static str> {
        let hidden = self.hidden.iter().map(|(name, _)| *name);
        let fields = self.fields.iter().chain(&self.more_fields);
        hidden.chain(fields.map(|field| field.name))
    }

    /// Whether this very form is being shown again, after a refusal.
    pub(crate) fn was_posted(&self, request: &PageRequest) -> bool {
        let is_as_sent = |(name, value): &(&str, String)| request.form.get(name) == Some(value);
        request.form.form_name() == self.name && self.hidden.iter().all(is_as_sent)
    }

    pub(crate) fn has_more_filled_in(&self, request: &PageRequest) -> bool {
        let mut values = self
            .more_fields
            .iter()
            .map(|field| field.value(self.name, request));
        values.any(|value| !value.is_empty())
    }

    /// The name and the fields of the form that it sends again, if it does.
    pub(crate) fn kept<'a>(&self, request: &'a PageRequest) -> Option<Vec<(&'a str, &'a str)>> {
        const ADDED_ANEW: [&str; 5] = ["csrf", "form_id", "shown_to", "passkey", "passkey_ticket"];
        let is_kept = |(name, _): &(&str, &str)| {
            !ADDED_ANEW.contains(name) && self.field_names().all(|own| own != *name)
        };
        matches!(self.target, Target::Again).then(|| request.form.pairs().filter(is_kept).collect())
    }

    pub(crate) fn is_posted_to_us(&self) -> bool {
        !matches!(self.target, Target::App(_) | Target::Query(_))
    }

    /// Whether a password manager must be told whose password it takes.
    pub(crate) fn lacks_username(&self, request: &PageRequest) -> bool {
        let fields = self.shown_fields(request);
        fields.iter().any(|field| field.kind == "password")
            && fields
                .iter()
                .all(|field| !field.autocomplete.starts_with("username"))
    }

    pub(crate) fn shown_fields(&self, request: &PageRequest) -> Vec<Field> {
        let takes_only_a_passkey = self
            .passkey
            .as_ref()
            .is_some_and(|step| step.button.is_none());
        let mut fields = self.all_fields(request);
        fields.retain(|field| !(field.is_proof && takes_only_a_passkey));
        fields
    }

    fn all_fields(&self, request: &PageRequest) -> Vec<Field> {
        let again = Field::current_password(PASSWORD_AGAIN, message!("your-password"))
            .hint(message!("password-again-hint"));
        self.fields
            .iter()
            .cloned()
            .chain((self.sensitive && !request.has_recent_login()).then_some(again))
            .collect()
    }
}
