//! The lines that are folded under a permission on the consent page.

use pds_i18n::{Message, message};
use pds_types::{Permission, RecordAction};

use crate::collections;

pub fn details_of(permission: &Permission) -> Vec<Message> {
    match permission {
        Permission::Repo {
            collections,
            actions,
        } => record_details(collections, actions),
        Permission::Rpc { methods, audience } => {
            let line = |name: &String| {
                let service = match audience.as_str() {
                    "*" => message!("any-service"),
                    did => Message::literal(did),
                };
                let method = match name.as_str() {
                    "*" => message!("any-request"),
                    nsid => Message::literal(nsid),
                };
                message!("pair", name = service, value = method)
            };
            methods.iter().map(line).collect()
        }
        Permission::Blob { media_types } => {
            let line = |name: &String| match name.as_str() {
                "*/*" => message!("any-file"),
                name => Message::literal(name),
            };
            media_types.iter().map(line).collect()
        }
        Permission::Database(name) => vec![Message::literal(name)],
        _ => Vec::new(),
    }
}

pub fn record_details(collections: &[String], actions: &[RecordAction]) -> Vec<Message> {
    let verbs = actions.iter().map(|action| match action {
        RecordAction::Create => message!("verb-create"),
        RecordAction::Update => message!("verb-update"),
        RecordAction::Delete => message!("verb-delete"),
    });
    let verbs = verbs.reduce(|first, next| message!("list", first = first, next = next));
    let line = |nsid: &String| {
        let name = match collections::familiar_name(nsid) {
            Some(name) => message!("aside", text = name, aside = nsid),
            None => name_or_any(nsid),
        };
        Some(message!("pair", name = name, value = verbs.clone()?))
    };
    collections.iter().filter_map(line).collect()
}

fn name_or_any(name: &str) -> Message {
    match name {
        "*" => message!("any"),
        name => Message::literal(name),
    }
}
