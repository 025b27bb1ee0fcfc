use crate::text_enum;

text_enum! {
    /// What a session may do. It is fixed at login.
    Scope {
        /// The main password was given.
        Access = "com.atproto.access",
        AppPassPrivileged = "com.atproto.appPassPrivileged",
        AppPass = "com.atproto.appPass",
        /// An app password that may do only what its permissions name. No PDS knows this scope, so
        /// such a token works only through us.
        AppPassScoped = "local.pdsauth.appPassScoped",
        /// The main password of a taken-down account: it serves only to move away.
        Takendown = "com.atproto.takendown",
    }
}

impl Scope {
    pub fn of_app_password(privileged: bool) -> Self {
        if privileged {
            Self::AppPassPrivileged
        } else {
            Self::AppPass
        }
    }

    /// Whether a session of this scope may do what one of scope `needed` may.
    pub fn covers(self, needed: Self) -> bool {
        self == needed
            || matches!(
                (self, needed),
                (Self::Access, Self::AppPassPrivileged | Self::AppPass)
                    | (Self::AppPassPrivileged, Self::AppPass)
            )
    }
}
