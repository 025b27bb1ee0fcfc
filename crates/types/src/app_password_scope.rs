//! What a scoped app password may do.

use std::fmt;
use std::str::FromStr;

use crate::{Invalid, Permission, Permissions};

/// It must fit a header of the requests that we make to a host.
const LONGEST: usize = 6000;

/// Permissions that are all understood, and that no app password would have lacked anyway.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AppPasswordScope(Permissions);

impl FromStr for AppPasswordScope {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let permissions: Result<Permissions, Invalid> =
            text.split_whitespace().map(parse_one).collect();
        let permissions = permissions?;
        if permissions.0.is_empty() {
            return Err(Invalid("must name at least one permission"));
        }
        if permissions.to_string().len() > LONGEST {
            return Err(Invalid("must have at most 6000 characters"));
        }
        Ok(Self(permissions))
    }
}

fn parse_one(text: &str) -> Result<Permission, Invalid> {
    match text.parse() {
        Err(_) => Err(Invalid(
            "must be OAuth permissions, such as repo:app.bsky.feed.post?action=create blob:image/*",
        )),
        Ok(Permission::Identity | Permission::Account { manage: true, .. }) => {
            Err(Invalid("cannot let an app password manage the account"))
        }
        Ok(Permission::Include { .. }) => Err(Invalid(
            "cannot include a permission set, which its publisher could widen; name its permissions",
        )),
        Ok(Permission::Database(_)) => Err(Invalid("cannot let an app password open a database")),
        Ok(permission) => Ok(permission),
    }
}

impl AppPasswordScope {
    pub fn into_permissions(self) -> Permissions {
        self.0
    }

    /// With what a bot library needs in order to log in: it reads the account's profile. Only a host
    /// is told of that, so it earns no service token.
    pub fn for_a_host(&self) -> String {
        format!("atproto rpc:app.bsky.actor.getProfile?aud=* {self}")
    }

    pub fn reaches_direct_messages(&self) -> bool {
        let Self(Permissions(named)) = self;
        named.iter().any(Permission::reaches_direct_messages)
    }
}

impl fmt::Display for AppPasswordScope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
