//! The kinds of public data that people know by a name.

use std::collections::BTreeSet;

use pds_i18n::{Message, message};

/// In the order in which they are told, each with the collections that make it up.
fn familiar() -> [(Message, &'static [&'static str]); 11] {
    [
        (message!("kind-posts"), &["feed.post"]),
        (message!("kind-follows"), &["graph.follow"]),
        (message!("kind-likes"), &["feed.like"]),
        (message!("kind-reposts"), &["feed.repost"]),
        (message!("kind-profile"), &["actor.profile"]),
        (message!("kind-blocks"), &["graph.block", "graph.listblock"]),
        (message!("kind-lists"), &["graph.list", "graph.listitem"]),
        (
            message!("kind-reply-rules"),
            &["feed.threadgate", "feed.postgate"],
        ),
        (message!("kind-feeds"), &["feed.generator"]),
        (message!("kind-starter-packs"), &["graph.starterpack"]),
        (message!("kind-live-status"), &["actor.status"]),
    ]
}

fn is_among(nsid: &str, names: &[&str]) -> bool {
    nsid.strip_prefix("app.bsky.")
        .is_some_and(|name| names.contains(&name))
}

pub fn familiar_name(nsid: &str) -> Option<Message> {
    let found = familiar()
        .into_iter()
        .find(|(_, names)| is_among(nsid, names));
    found.map(|(name, _)| name)
}

/// "Write posts, follows and 2 other kinds of public data".
pub fn may_write(nsids: &BTreeSet<&str>) -> Message {
    let is_asked = |names: &[&str]| nsids.iter().any(|nsid| is_among(nsid, names));
    let asked = familiar().into_iter().filter(|(_, names)| is_asked(names));
    let mut kinds = Vec::from_iter(asked.map(|(name, _)| name));
    let others = nsids
        .iter()
        .filter(|nsid| familiar_name(nsid).is_none())
        .count();
    if others > 0 && !kinds.is_empty() {
        kinds.push(message!("kind-others", count = others));
    }
    match Message::list(kinds) {
        Some(kinds) => message!("may-write", kinds = kinds),
        None => message!("may-records", count = others),
    }
}
