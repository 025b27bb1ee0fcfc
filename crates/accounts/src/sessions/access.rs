//! What a caller's credential allows.

use pds_types::{Permissions, Scope};

#[derive(Debug, Clone)]
pub enum Access {
    /// By a password, a passkey or a cookie, or in a call that a host has forwarded.
    Fixed(Scope),
    ScopedAppPassword(Granted),
    OAuth(Granted),
}

#[derive(Debug, Clone)]
pub struct Granted {
    pub(super) permissions: Permissions,
    /// The same, as the scope of the token that a host gets.
    pub(crate) for_hosts: String,
}

impl Access {
    /// `None` if it has permissions in place of one.
    pub(crate) fn fixed_scope(&self) -> Option<Scope> {
        match self {
            Self::Fixed(scope) => Some(*scope),
            Self::ScopedAppPassword(_) | Self::OAuth(_) => None,
        }
    }

    pub(crate) fn permissions(&self) -> Option<&Permissions> {
        match self {
            Self::Fixed(_) => None,
            Self::ScopedAppPassword(granted) | Self::OAuth(granted) => Some(&granted.permissions),
        }
    }
}
