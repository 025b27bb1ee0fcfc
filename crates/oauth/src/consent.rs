//! Each permission in plain words.

use pds_types::{AccountPart, Permission};
use pds_web::page::Row;

const RISKY: &str = "Take care";

pub fn describe(permission: &Permission) -> Row {
    match permission {
        Permission::Atproto => row(
            "Know who you are",
            "Your handle and permanent ID, which are public.",
        ),
        Permission::TransitionGeneric => row(
            "Post and act as you",
            "Create, change and delete any public data, upload files, read your preferences and \
             use other services. Not direct messages or account settings.",
        ),
        Permission::TransitionChat => row("Read and send your direct messages", "On Bluesky."),
        Permission::TransitionEmail => describe_account(AccountPart::Email, false),
        Permission::Account { part, manage } => describe_account(*part, *manage),
        Permission::Repo {
            collections,
            actions,
        } => {
            let verbs: Vec<_> = actions.iter().map(|action| action.as_str()).collect();
            let title = format!("Write public records ({})", verbs.join(", "));
            row(
                &title,
                listed(collections, "Records of every kind, for every app."),
            )
        }
        Permission::Rpc { methods, audience } => describe_rpc(methods, audience),
        Permission::Blob { media_types } => {
            row("Upload files", listed(media_types, "Of any type."))
        }
        Permission::Handle => row(
            "Change your handle",
            "The old one is kept for you for 30 days.",
        ),
        Permission::Identity => row(
            "Take control of your identity",
            "With a code that we mail you, it could move your account elsewhere for good.",
        )
        .badge(RISKY),
        Permission::Include { set, .. } => row("Use a set of permissions", set.to_string()),
    }
}

fn describe_account(part: AccountPart, manage: bool) -> Row {
    match (part, manage) {
        (AccountPart::Email, false) => {
            row("See your email address", "And whether it is confirmed.")
        }
        (AccountPart::Email, true) => {
            row("See and confirm your email address", "It cannot change it.")
        }
        (AccountPart::Repo, true) => row(
            "Replace all of your public data",
            "By importing a repository.",
        )
        .badge(RISKY),
        (AccountPart::Status, true) => {
            row("Deactivate your account", "You can reactivate it here.")
        }
        (_, false) => row("See your account's status", "Which is public."),
    }
}

fn describe_rpc(methods: &[String], audience: &str) -> Row {
    let is_chat = audience.ends_with("#bsky_chat")
        || methods
            .iter()
            .any(|method| method.starts_with("chat.bsky."));
    let title = if is_chat {
        "Use your direct messages"
    } else {
        "Make requests in your name"
    };
    let service = if audience == "*" {
        "any service"
    } else {
        audience
    };
    let methods = listed(methods, "any request.");
    row(title, format!("To {service}: {methods}"))
}

fn row(title: &str, detail: impl Into<String>) -> Row {
    Row::new(title).detail(detail.into())
}

fn listed(names: &[String], any: &str) -> String {
    if names.iter().any(|name| name == "*" || name == "*/*") {
        return any.to_owned();
    }
    names.join(", ")
}
