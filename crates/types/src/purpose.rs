use std::time::Duration;

use crate::{DAY, HOUR, MINUTE, paths, text_enum};

text_enum! {
    /// What a mailed token allows.
    Purpose {
        ConfirmEmail = "confirm-email",
        UpdateEmail = "update-email",
        ResetPassword = "reset-password",
        DeleteAccount = "delete-account",
        PlcOperation = "plc-operation-signature",
        SignIn = "sign-in",
    }
}

impl Purpose {
    /// The short code is easier to guess than the long token, so it lapses sooner.
    pub const CODE_LIFETIME: Duration = MINUTE.saturating_mul(15);

    /// The page that redeems the token, if there is one.
    pub fn page(self) -> Option<&'static str> {
        match self {
            Self::ConfirmEmail => Some(paths::CONFIRM_EMAIL),
            Self::UpdateEmail => Some(paths::UPDATE_EMAIL),
            Self::ResetPassword => Some(paths::RESET_PASSWORD),
            Self::DeleteAccount => Some(paths::DELETE_ACCOUNT),
            Self::PlcOperation | Self::SignIn => None,
        }
    }

    pub fn redeemed_at(page: &str) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|purpose| purpose.page() == Some(page))
    }

    pub fn token_lifetime(self) -> Duration {
        match self {
            Self::ConfirmEmail | Self::UpdateEmail => DAY,
            Self::ResetPassword | Self::DeleteAccount => HOUR,
            Self::PlcOperation | Self::SignIn => Self::CODE_LIFETIME,
        }
    }
}
