//! OAuth scopes, as the atproto OAuth and Permissions specifications write them.

use std::fmt;
use std::str::FromStr;

use crate::scope_syntax::{self, Parameters, RecordAction, is_nsid_or_any};
use crate::{Audience, Authority, Did, Invalid, Nsid, SpacePermission, text_enum};

text_enum! {
    AccountPart { Email = "email", Repo = "repo", Status = "status" }
}

/// In the lists of NSIDs and in `audience`, `*` stands for any.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Permission {
    Atproto,
    TransitionGeneric,
    TransitionChat,
    TransitionEmail,
    Repo {
        collections: Vec<String>,
        actions: Vec<RecordAction>,
    },
    Rpc {
        methods: Vec<String>,
        audience: String,
    },
    Blob {
        media_types: Vec<String>,
    },
    Account {
        part: AccountPart,
        manage: bool,
    },
    Handle,
    /// The whole DID document.
    Identity,
    Space(SpacePermission),
    /// A published set of other permissions.
    Include {
        set: Nsid,
        audience: Option<String>,
    },
    /// Our own: a session of that database. No permission set can grant it.
    Database(Audience),
}

const UNKNOWN: Invalid = Invalid("is not a known scope");

/// A DID and the name of one of its services, as in `did:web:example.com#feed`.
pub fn is_service(text: &str) -> bool {
    let is_name = |name: &str| {
        !name.is_empty()
            && name
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte))
    };
    text.split_once('#')
        .is_some_and(|(did, name)| did.parse::<Did>().is_ok() && is_name(name))
}

/// Whether it is one of direct messages. A PDS finds a method in any letter case.
pub fn is_chat_method(name: &str) -> bool {
    const PREFIX: &str = "chat.bsky.";
    name.get(..PREFIX.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(PREFIX))
}

fn is_media_range(text: &str) -> bool {
    let is_token = |part: &str| {
        !part.is_empty()
            && part
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"+-._".contains(&byte))
    };
    text == "*/*"
        || text
            .split_once('/')
            .is_some_and(|(kind, sub)| is_token(kind) && (sub == "*" || is_token(sub)))
}

impl Permission {
    /// Builds one from a resource and its decoded parameters. `None` if any part is not understood,
    /// since an unknown parameter might have narrowed it.
    pub fn from_parts(resource: &str, parameters: Vec<(String, String)>) -> Option<Self> {
        let mut rest = Parameters(parameters);
        let permission = match resource {
            "repo" => {
                let mut actions = rest.among("action", RecordAction::ALL)?;
                if actions.is_empty() {
                    actions = RecordAction::ALL.into();
                }
                Self::Repo {
                    collections: rest.list("collection", is_nsid_or_any)?,
                    actions,
                }
            }
            "rpc" => {
                let methods = rest.list("lxm", is_nsid_or_any)?;
                // One of the two must be named.
                let is_valid = |audience: &String| {
                    is_service(audience) || (audience == "*" && !methods.contains(audience))
                };
                Self::Rpc {
                    audience: rest.at_most_one("aud")?.filter(is_valid)?,
                    methods,
                }
            }
            "blob" => Self::Blob {
                media_types: rest.list("accept", is_media_range)?,
            },
            "account" => {
                let actions = Some(rest.all("action")).filter(|actions| {
                    actions
                        .iter()
                        .all(|action| action == "read" || action == "manage")
                })?;
                Self::Account {
                    part: rest.at_most_one("attr")??.parse().ok()?,
                    manage: actions.iter().any(|action| action == "manage"),
                }
            }
            "identity" => match rest.at_most_one("attr")??.as_str() {
                "handle" => Self::Handle,
                "*" => Self::Identity,
                _ => return None,
            },
            "space" => Self::Space(SpacePermission::take_from(&mut rest)?),
            "include" => Self::Include {
                set: rest.at_most_one("nsid")??.parse().ok()?,
                audience: rest
                    .at_most_one("aud")
                    .filter(|audience| audience.as_deref().is_none_or(is_service))?,
            },
            _ => return None,
        };
        rest.0.is_empty().then_some(permission)
    }

    pub fn reaches_direct_messages(&self) -> bool {
        match self {
            Self::TransitionChat => true,
            Self::Rpc { methods, audience } => {
                audience.ends_with("#bsky_chat") || methods.iter().any(|name| is_chat_method(name))
            }
            _ => false,
        }
    }

    pub fn as_space(&self) -> Option<&SpacePermission> {
        match self {
            Self::Space(space) => Some(space),
            _ => None,
        }
    }

    /// As tokens carry it.
    pub fn for_a_host(&self) -> String {
        self.as_space()
            .map_or_else(|| self.to_string(), SpacePermission::for_a_host)
    }
}

/// With the user's DID in the place of `self`. The other words keep their spelling.
pub fn scope_granted_by(scope: &str, user: &Did) -> String {
    let resolve = |word: &str| match word.starts_with("space").then(|| word.parse()) {
        Some(Ok(Permission::Space(space))) if space.authority == Authority::User => {
            space.granted_by(user).to_string()
        }
        _ => word.to_owned(),
    };
    Vec::from_iter(scope.split(' ').map(resolve)).join(" ")
}

impl FromStr for Permission {
    type Err = Invalid;

    fn from_str(scope: &str) -> Result<Self, Invalid> {
        match scope {
            "atproto" => Ok(Self::Atproto),
            "transition:generic" => Ok(Self::TransitionGeneric),
            "transition:chat.bsky" => Ok(Self::TransitionChat),
            "transition:email" => Ok(Self::TransitionEmail),
            _ => match scope.strip_prefix("database:") {
                Some(name) => name.parse().map(Self::Database),
                None => scope_syntax::parse(scope)
                    .and_then(|(resource, parameters)| Self::from_parts(resource, parameters))
                    .ok_or(UNKNOWN),
            },
        }
    }
}

/// The one spelling that goes into tokens, so that a host cannot read a scope otherwise than we
/// did.
impl fmt::Display for Permission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut write = |resource: &str, name: &str, values: &[&str], more: Vec<(&str, &str)>| {
            f.write_str(&scope_syntax::spell(resource, name, values, more))
        };
        fn texts(values: &[String]) -> Vec<&str> {
            values.iter().map(String::as_str).collect()
        }
        match self {
            Self::Atproto => write("atproto", "", &[], vec![]),
            Self::TransitionGeneric => write("transition", "", &["generic"], vec![]),
            Self::TransitionChat => write("transition", "", &["chat.bsky"], vec![]),
            Self::TransitionEmail => write("transition", "", &["email"], vec![]),
            Self::Repo {
                collections,
                actions,
            } => {
                let some_only = actions.iter().filter(|_| actions != RecordAction::ALL);
                write(
                    "repo",
                    "collection",
                    &texts(collections),
                    some_only
                        .map(|action| ("action", action.as_str()))
                        .collect(),
                )
            }
            Self::Rpc { methods, audience } => {
                write("rpc", "lxm", &texts(methods), vec![("aud", audience)])
            }
            Self::Blob { media_types } => write("blob", "accept", &texts(media_types), vec![]),
            Self::Account { part, manage } => write(
                "account",
                "",
                &[part.as_str()],
                Vec::from_iter(manage.then_some(("action", "manage"))),
            ),
            Self::Database(name) => write("database", "", &[&name.to_string()], vec![]),
            Self::Space(space) => space.fmt(f),
            Self::Handle => write("identity", "", &["handle"], vec![]),
            Self::Identity => write("identity", "", &["*"], vec![]),
            Self::Include { set, audience } => write(
                "include",
                "",
                &[set.as_str()],
                audience
                    .iter()
                    .map(|audience| ("aud", audience.as_str()))
                    .collect(),
            ),
        }
    }
}

/// The known scopes of a space-separated list, each once.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Permissions(pub Vec<Permission>);

impl Permissions {
    pub fn known_in(scopes: &str) -> Self {
        scopes.split(' ').flat_map(str::parse).collect()
    }

    pub fn has(&self, permission: &Permission) -> bool {
        self.0.contains(permission)
    }

    pub fn spaces(&self) -> impl Iterator<Item = &SpacePermission> {
        self.0.iter().filter_map(Permission::as_space)
    }

    pub fn uses_spaces(&self) -> bool {
        self.spaces().next().is_some()
    }

    pub fn reads_email(&self) -> bool {
        let reads = |permission: &Permission| {
            matches!(
                permission,
                Permission::TransitionEmail
                    | Permission::Account {
                        part: AccountPart::Email,
                        ..
                    }
            )
        };
        self.0.iter().any(reads)
    }

    /// Whether it can move the identity, replace the repository, or change the handle, email
    /// settings or status.
    pub fn manages_account(&self) -> bool {
        self.0.iter().any(|permission| {
            matches!(
                permission,
                Permission::Identity
                    | Permission::Handle
                    | Permission::Account { manage: true, .. }
            )
        })
    }

    /// `label` is the value of a `Content-Type`. A range is no type, and nothing allows it.
    pub fn allows_blob(&self, label: &str) -> bool {
        let media_type = label.split(';').next().unwrap_or_default().trim();
        let covers = |range: &String| match range.strip_suffix('*') {
            Some(start) => start == "*/" || media_type.starts_with(start),
            None => range == media_type,
        };
        let allows = |permission: &Permission| match permission {
            Permission::Blob { media_types } => media_types.iter().any(covers),
            other => *other == Permission::TransitionGeneric,
        };
        !media_type.contains('*') && self.0.iter().any(allows)
    }

    /// Whether it may call `method` at the service `audience`. No method means any.
    pub fn allows_rpc(&self, audience: &str, method: Option<&str>) -> bool {
        let is_method = |allowed: &String| {
            allowed == "*" || method.is_some_and(|method| method.eq_ignore_ascii_case(allowed))
        };
        let mut naming_it = self.0.iter().filter(|permission| match permission {
            Permission::Rpc {
                methods,
                audience: allowed,
            } => (allowed == "*" || allowed == audience) && methods.iter().any(is_method),
            _ => false,
        });
        let has_generic = self.has(&Permission::TransitionGeneric);
        let has_chat = self.has(&Permission::TransitionChat);
        match method {
            // Only by a permission that the user was shown as access to direct messages.
            Some(method) if is_chat_method(method) => {
                has_chat || naming_it.any(Permission::reaches_direct_messages)
            }
            Some(_) => has_generic || naming_it.next().is_some(),
            // A token for any method would be good for the chat ones too.
            None => (has_generic && has_chat) || naming_it.next().is_some(),
        }
    }
}

impl FromIterator<Permission> for Permissions {
    fn from_iter<I: IntoIterator<Item = Permission>>(permissions: I) -> Self {
        let mut seen = std::collections::HashSet::new();
        Self(
            permissions
                .into_iter()
                .filter(|permission| seen.insert(permission.to_string()))
                .collect(),
        )
    }
}

impl fmt::Display for Permissions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self
                .0
                .iter()
                .map(Permission::to_string)
                .collect::<Vec<_>>()
                .join(" "),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_scope_has_one_spelling() {
        for (written, canonical) in [
            (
                "repo:a.b.c?action=delete&action=update&action=create",
                "repo:a.b.c",
            ),
            (
                "repo?collection=a.b.d&collection=a.b.c&action=delete",
                "repo?collection=a.b.c&collection=a.b.d&action=delete",
            ),
            (
                "rpc?lxm=*&aud=did:web:x.com%253A80#feed",
                "rpc:*?aud=did:web:x.com%253A80%23feed",
            ),
            ("blob?accept=image/svg+xml", "blob:image/svg%2Bxml"),
            (
                "account?action=manage&attr=repo",
                "account:repo?action=manage",
            ),
            ("account:email?action=read", "account:email"),
            ("identity:*?", "identity:*"),
            (
                "include:a.b.c?aud=did:web:x.com%23feed",
                "include:a.b.c?aud=did:web:x.com%23feed",
            ),
            ("transition:chat.bsky", "transition:chat.bsky"),
        ] {
            assert_eq!(
                written.parse::<Permission>().unwrap().to_string(),
                canonical
            );
            assert_eq!(canonical.parse::<Permission>(), written.parse());
        }
    }

    #[test]
    fn what_is_not_wholly_understood_is_no_permission() {
        let unknown = "openid repo repo: repo:a.b.* repo:a.b.c?action=read repo:a.b.c?limit=1 repo:a.b.c?collection=a.b.d rpc:a.b.c \
                       rpc:*?aud=* rpc:a.b.c?aud=did:web:x.com blob:*/png account:* account:email?action=own identity:keys \
                       include:* include:a.b.c?aud=* transition:all Atproto repo:a.b.c%20identity:*";
        assert_eq!(Permissions::known_in(unknown), Permissions::default());
    }

    #[test]
    fn each_space_scope_has_one_spelling() {
        for (written, canonical) in [
            ("space?spaceType=a.b.c&authority=self&skey=*", "space:a.b.c"),
            (
                "space:a.b.c?action=delete&action=read_self&action=read&action=update&action=create",
                "space:a.b.c",
            ),
            (
                "space:*?action=read_self&spaceDid=*",
                "space:*?authority=*&action=read_self",
            ),
            (
                "space:a.b.c?manage=delete&collection=x.y.z&manage=create&skey=a:b&authority=did:web:x.com%253A80",
                "space:a.b.c?authority=did:web:x.com%253A80&skey=a:b&collection=x.y.z&manage=create&manage=delete",
            ),
        ] {
            assert_eq!(
                written.parse::<Permission>().unwrap().to_string(),
                canonical
            );
            assert_eq!(canonical.parse::<Permission>(), written.parse());
        }
    }

    #[test]
    fn a_space_scope_that_is_not_wholly_understood_is_no_permission() {
        let unknown = "space space: space:a.b.* space:a.b.c?action=manage space:a.b.c?manage=read space:a.b.c?limit=1 \
                       space:a.b.c?authority=*&spaceDid=* space:a.b.c?authority=alice.test space:a.b.c?skey= \
                       space:a.b.c?skey=a%26authority%3D* space:a.b.c?collection=a space:a.b.c?spaceType=*";
        assert_eq!(Permissions::known_in(unknown), Permissions::default());
    }

    #[test]
    fn only_self_is_replaced_by_the_user() {
        let scope = "atproto space:a.b.c space:*?spaceDid=* repo?collection=a.b.c novel:thing";
        assert_eq!(
            scope_granted_by(scope, &"did:web:x.com".parse().unwrap()),
            scope.replace("space:a.b.c", "space:a.b.c?authority=did:web:x.com")
        );
    }
}
