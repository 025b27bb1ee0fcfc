use std::time::Duration;

use crate::{DAY, HOUR, MINUTE, text_enum};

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
    pub const CODE_LIFE: Duration = MINUTE.saturating_mul(15);

    pub fn token_life(self) -> Duration {
        match self {
            Self::ConfirmEmail | Self::UpdateEmail => DAY,
            Self::ResetPassword | Self::DeleteAccount => HOUR,
            Self::PlcOperation | Self::SignIn => Self::CODE_LIFE,
        }
    }
}
