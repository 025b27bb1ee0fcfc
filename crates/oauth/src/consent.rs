//! Each permission in plain words.

use pds_types::{AccountPart, Permission};
use pds_web::page::Row;

fn listed(names: &[String], any: &str) -> String {
    if names.iter().any(|name| name == "*" || name == "*/*") {
        any.to_owned()
    } else {
        names.join(", ")
    }
}

pub fn describe(permission: &Permission) -> Row {
    let (what, detail) = match permission {
        Permission::Atproto => ("Know who you are".to_owned(), "Your handle and permanent ID, which are public.".to_owned()),
        Permission::TransitionGeneric => (
            "Post and act as you".to_owned(),
            "Create, change and delete any public data, upload files, read your preferences and use other services. Not direct messages or account settings.".to_owned(),
        ),
        Permission::TransitionChat => ("Read and send your direct messages".to_owned(), "On Bluesky.".to_owned()),
        Permission::Repo { collections, actions } => {
            let verbs = actions.iter().map(|action| action.as_str()).collect::<Vec<_>>().join(", ");
            (format!("Write public records ({verbs})"), listed(collections, "Records of every kind, for every app."))
        }
        Permission::Rpc { methods, audience } => {
            let service = if audience == "*" { "any service" } else { audience };
            let is_chat = methods.iter().any(|method| method.starts_with("chat.bsky.")) || audience.ends_with("#bsky_chat");
            let what = if is_chat { "Use your direct messages" } else { "Make requests in your name" };
            (what.to_owned(), format!("To {service}: {}", listed(methods, "any request.")))
        }
        Permission::Blob { media_types } => ("Upload files".to_owned(), listed(media_types, "Of any type.")),
        Permission::TransitionEmail | Permission::Account { part: AccountPart::Email, manage: false } => {
            ("See your email address".to_owned(), "And whether it is confirmed.".to_owned())
        }
        Permission::Account { part: AccountPart::Email, .. } => ("See and confirm your email address".to_owned(), "It cannot change it.".to_owned()),
        Permission::Account { part: AccountPart::Repo, manage: true } => ("Replace all of your public data".to_owned(), "By importing a repository.".to_owned()),
        Permission::Account { part: AccountPart::Status, manage: true } => ("Deactivate your account".to_owned(), "You can reactivate it here.".to_owned()),
        Permission::Account { .. } => ("See your account's status".to_owned(), "Which is public.".to_owned()),
        Permission::Handle => ("Change your handle".to_owned(), "The old one is kept for you for 30 days.".to_owned()),
        Permission::Identity => ("Take control of your identity".to_owned(), "With a code that we mail you, it could move your account elsewhere for good.".to_owned()),
        Permission::Include { set, .. } => ("Use a set of permissions".to_owned(), set.to_string()),
    };
    Row::new(what).detail(detail).badge(
        matches!(
            permission,
            Permission::Identity
                | Permission::Account {
                    part: AccountPart::Repo,
                    manage: true
                }
        )
        .then_some("Take care"),
    )
}
