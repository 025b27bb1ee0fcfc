//! Forms and their fields.

use pds_accounts::account::sign_up::captcha::CaptchaChallenge;
use pds_accounts::credentials::passkey_ceremonies::PasskeyChallenge;
use pds_i18n::{Message, message};

use crate::request::{PASSWORD_AGAIN, PageRequest};

/// A form posts to its own page, with its name in the field `do`.
pub struct Form {
    pub(crate) name: &'static str,
    pub(crate) button: Message,
    pub(crate) style: &'static str,
    pub(crate) sensitive: bool,
    pub(crate) target: Target,
    pub(crate) hidden: Vec<(&'static str, String)>,
    pub(crate) fields: Vec<Field>,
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
    /// It gets none of our own fields. With scripts on, the form sends itself.
    App(String),
}

impl Form {
    pub fn new(name: &'static str, button: Message) -> Self {
        Self {
            name,
            button,
            style: "primary",
            sensitive: false,
            target: Target::ThisPage,
            hidden: Vec::new(),
            fields: Vec::new(),
            passkey: None,
            captcha: None,
        }
    }

    pub fn posting_to(self, target: Target) -> Self {
        Self { target, ..self }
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
        hidden.chain(self.fields.iter().map(|field| field.name))
    }

    pub(crate) fn is_for_app(&self) -> bool {
        matches!(self.target, Target::App(_))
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

#[derive(Clone)]
pub struct Field {
    pub(crate) name: &'static str,
    pub(crate) label: Message,
    pub(crate) kind: &'static str,
    pub(crate) autocomplete: &'static str,
    pub(crate) hint: Option<Message>,
    pub(crate) required: bool,
    /// A pattern for the browser to check, and what it says of a value that fails.
    pub(crate) pattern: Option<(&'static str, Message)>,
    /// A password for which a passkey may stand in.
    pub(crate) is_proof: bool,
    /// What it holds before the form has been posted.
    pub(crate) initial: String,
    /// The values and labels of a list to choose from.
    pub(crate) choices: Vec<(&'static str, Message)>,
}

impl Field {
    pub fn text(name: &'static str, label: Message) -> Self {
        Self {
            name,
            label,
            kind: "text",
            autocomplete: "off",
            hint: None,
            required: true,
            pattern: None,
            is_proof: false,
            initial: String::new(),
            choices: Vec::new(),
        }
    }

    pub fn username(name: &'static str, label: Message) -> Self {
        Self {
            autocomplete: "username",
            ..Self::text(name, label)
        }
    }

    /// The browser also suggests passkeys in it.
    pub fn username_or_passkey(name: &'static str, label: Message) -> Self {
        Self {
            autocomplete: "username webauthn",
            ..Self::text(name, label)
        }
    }

    pub fn email(label: Message) -> Self {
        Self {
            kind: "email",
            autocomplete: "email",
            ..Self::text("email", label)
        }
    }

    /// A passkey may stand in for it. For a signed-in user, pair it with
    /// [`PageRequest::reauthenticate`].
    pub fn current_password(name: &'static str, label: Message) -> Self {
        Self {
            is_proof: true,
            kind: "password",
            autocomplete: "current-password",
            ..Self::text(name, label)
        }
    }

    pub fn new_password(label: Message) -> Self {
        Self {
            kind: "password",
            autocomplete: "new-password",
            ..Self::text("new_password", label)
        }
        .hint(message!("new-password-hint"))
    }

    pub fn code(label: Message) -> Self {
        Self {
            autocomplete: "one-time-code",
            ..Self::text("token", label)
        }
    }

    pub fn birth_date(name: &'static str, label: Message) -> Self {
        Self {
            kind: "date",
            autocomplete: "bday",
            ..Self::text(name, label)
        }
    }

    pub fn recovery_code() -> Self {
        Self::text("recovery_code", message!("recovery-code"))
    }

    pub fn checkbox(name: &'static str, label: Message) -> Self {
        Self {
            kind: "checkbox",
            ..Self::text(name, label)
        }
        .optional()
    }

    /// The first is chosen until the user picks another.
    pub fn choice(
        name: &'static str,
        label: Message,
        choices: Vec<(&'static str, Message)>,
    ) -> Self {
        Self {
            kind: "choice",
            choices,
            ..Self::text(name, label)
        }
    }

    pub fn hint(self, hint: Message) -> Self {
        Self {
            hint: Some(hint),
            ..self
        }
    }

    pub fn matching(self, pattern: &'static str, rule: Message) -> Self {
        Self {
            pattern: Some((pattern, rule)),
            ..self
        }
    }

    pub(crate) fn unless_passkey(self) -> Self {
        Self {
            is_proof: true,
            ..self
        }
    }

    pub fn required(self) -> Self {
        Self {
            required: true,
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
    pub(crate) fn value<'a>(&'a self, form: &Form, request: &'a PageRequest) -> &'a str {
        let was_posted = request.form.form_name() == form.name;
        if was_posted && self.kind != "password" {
            request.form.get(self.name).unwrap_or_default()
        } else {
            &self.initial
        }
    }
}
