use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use crate::Invalid;

/// A password exactly as it was sent. It never prints.
#[derive(Debug, Clone, Deserialize)]
#[serde(transparent)]
pub struct Password(SecretString);

impl Password {
    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }

    /// Whether any account could have this password. Imported ones may be longer than new ones.
    pub fn is_possible(&self) -> bool {
        // HMAC pads its key with zeros, so a password followed by NULs would hash like the
        // password.
        self.expose().chars().count() <= 512 && !self.expose().contains('\0')
    }
}

impl From<String> for Password {
    fn from(text: String) -> Self {
        Self(text.into())
    }
}

/// A password that may be set on an account.
#[derive(Debug, Clone)]
pub struct NewPassword(Password);

impl TryFrom<Password> for NewPassword {
    type Error = Invalid;

    fn try_from(password: Password) -> Result<Self, Invalid> {
        if password.is_possible() && (8..=256).contains(&password.expose().chars().count()) {
            Ok(Self(password))
        } else {
            Err(Invalid("must have 8 to 256 characters"))
        }
    }
}

impl From<NewPassword> for Password {
    fn from(password: NewPassword) -> Self {
        password.0
    }
}
