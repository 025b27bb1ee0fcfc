//! What a scoped app password may do.

use std::fmt;
use std::str::FromStr;

use crate::{Did, Invalid, Permission, Permissions, scope_granted_by};

/// It must fit a header of the requests that we make to a host.
const LONGEST: usize = 6000;
/// Each grows by two DIDs on its way there.
const MOST_SPACES: usize = 12;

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
        if permissions.spaces().count() > MOST_SPACES {
            return Err(Invalid("must have at most 12 space permissions"));
        }
        if in_hosts_spelling(&permissions).len() > LONGEST {
            return Err(Invalid(
                "must have at most 6000 characters, counting those of spaces twice",
            ));
        }
        Ok(Self(permissions))
    }
}

fn in_hosts_spelling(permissions: &Permissions) -> String {
    Vec::from_iter(permissions.0.iter().map(Permission::for_a_host)).join(" ")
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
    pub fn permissions(&self) -> &Permissions {
        &self.0
    }

    pub fn into_permissions(self) -> Permissions {
        self.0
    }

    /// With what a bot library needs in order to log in: it reads the account's profile. Only a host
    /// is told of that, so it earns no service token.
    pub fn for_a_host(&self, user: &Did) -> String {
        let granted = Permissions::known_in(&scope_granted_by(&self.to_string(), user));
        let granted = in_hosts_spelling(&granted);
        format!("atproto rpc:app.bsky.actor.getProfile?aud=* {granted}")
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
