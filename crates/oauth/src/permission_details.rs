//! The lines that are folded under a permission on the consent page.

use pds_types::{Permission, RecordAction};
use pds_words::{Words, words};

pub fn details_of(permission: &Permission) -> Vec<Words> {
    match permission {
        Permission::Repo {
            collections,
            actions,
        } => record_details(collections, actions),
        Permission::Rpc { methods, audience } => {
            let line = |name: &String| {
                words!(
                    "pair",
                    name = name_or_any(audience),
                    value = name_or_any(name)
                )
            };
            methods.iter().map(line).collect()
        }
        Permission::Blob { media_types } => {
            media_types.iter().map(|name| name_or_any(name)).collect()
        }
        Permission::Database(name) => vec![Words::literal(name)],
        _ => Vec::new(),
    }
}

pub fn record_details(collections: &[String], actions: &[RecordAction]) -> Vec<Words> {
    let verbs = actions.iter().map(|action| match action {
        RecordAction::Create => words!("verb-create"),
        RecordAction::Update => words!("verb-update"),
        RecordAction::Delete => words!("verb-delete"),
    });
    let verbs = verbs.reduce(|first, next| words!("list", first = first, next = next));
    let line = |name: &String| {
        Some(words!(
            "pair",
            name = name_or_any(name),
            value = verbs.clone()?
        ))
    };
    collections.iter().filter_map(line).collect()
}

fn name_or_any(name: &str) -> Words {
    match name {
        "*" | "*/*" => words!("any"),
        name => Words::literal(name),
    }
}
