//! One thing that a form asks for.

use pds_i18n::{Message, message};

use crate::request::PageRequest;

#[derive(Clone)]
pub struct Field {
    pub(crate) name: &'static str,
    pub(crate) label: Message,
    pub(crate) kind: &'static str,
    pub(crate) autocomplete: &'static str,
    pub(crate) hint: Option<Message>,
    pub(crate) required: bool,
    /// A phone shows its number pad.
    pub(crate) is_numeric: bool,
    /// A pattern for the browser to check, and what it says of a value that fails.
    pub(crate) pattern: Option<(&'static str, Message)>,
    /// A password for which a passkey may stand in.
    pub(crate) is_proof: bool,
    /// What it holds before the form has been posted.
    pub(crate) initial: String,
    /// The values and labels of a list to choose from.
    pub(crate) choices: Vec<(String, Message)>,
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
            is_numeric: false,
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
    pub fn choice<Value: ToString>(
        name: &'static str,
        label: Message,
        choices: Vec<(Value, Message)>,
    ) -> Self {
        let choices = choices
            .into_iter()
            .map(|(value, label)| (value.to_string(), label));
        Self {
            kind: "choice",
            choices: choices.collect(),
            ..Self::text(name, label)
        }
    }

    /// A tick box for each. Its name must be one of `fields::LISTS`.
    pub fn several<Value: ToString>(
        name: &'static str,
        label: Message,
        choices: Vec<(Value, Message)>,
    ) -> Self {
        Self {
            kind: "several",
            ..Self::choice(name, label, choices)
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

    pub fn numeric(self) -> Self {
        Self {
            is_numeric: true,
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

    pub(crate) fn has_ticked(&self, choice: &str, form_name: &str, request: &PageRequest) -> bool {
        self.value(form_name, request)
            .split(' ')
            .any(|it| it == choice)
    }

    /// What was typed into this form, if it is being shown again. Never a password.
    pub(crate) fn value<'a>(&'a self, form_name: &str, request: &'a PageRequest) -> &'a str {
        let was_posted = request.form.form_name() == form_name;
        if was_posted && self.kind != "password" {
            request.form.get(self.name).unwrap_or_default()
        } else {
            &self.initial
        }
    }
}
