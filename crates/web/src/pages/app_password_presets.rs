//! The scopes that the app passwords page offers by name.

use super::prelude::*;

/// A scope cannot say "every query", so these are the app view's, less their `app.bsky.`.
const READS: &str = "actor.getPreferences actor.getProfiles actor.getSuggestions actor.searchActors \
    actor.searchActorsTypeahead bookmark.getBookmarks feed.describeFeedGenerator feed.getActorFeeds \
    feed.getActorLikes feed.getAuthorFeed feed.getFeed feed.getFeedGenerator feed.getFeedGenerators \
    feed.getFeedSkeleton feed.getLikes feed.getListFeed feed.getPostThread feed.getPosts feed.getQuotes \
    feed.getRepostedBy feed.getSuggestedFeeds feed.getTimeline feed.searchPosts graph.getActorStarterPacks \
    graph.getBlocks graph.getFollowers graph.getFollows graph.getKnownFollowers graph.getList \
    graph.getListBlocks graph.getListMutes graph.getLists graph.getMutes graph.getRelationships \
    graph.getStarterPack graph.getStarterPacks graph.getSuggestedFollowsByActor graph.searchStarterPacks \
    labeler.getServices notification.getUnreadCount notification.listNotifications";

pub const DIRECT_MESSAGES: &str = "transition:chat.bsky";

pub struct Preset {
    pub name: &'static str,
    pub label: Words,
    /// As it is stored. `None` makes an ordinary app password.
    pub scope: Option<String>,
}

pub fn all() -> [Preset; 3] {
    let reads: String = READS
        .split(' ')
        .map(|method| format!("lxm=app.bsky.{method}&"))
        .collect();
    [
        Preset {
            name: "usual",
            label: words!("app-password-usual"),
            scope: None,
        },
        Preset {
            name: "read",
            label: words!("app-password-read"),
            scope: Some(format!("rpc?{reads}aud=*")),
        },
        Preset {
            name: "post",
            label: words!("app-password-post"),
            scope: Some(
                "repo:app.bsky.feed.post?action=create blob:image/* blob:video/*".to_owned(),
            ),
        },
    ]
}

/// The preset's label, or else the scope as it is.
pub fn describe(scope: &str) -> Words {
    let named = scope
        .strip_suffix(DIRECT_MESSAGES)
        .unwrap_or(scope)
        .trim_end();
    let preset = all()
        .into_iter()
        .find(|preset| preset.scope.as_deref() == Some(named));
    preset.map_or_else(|| Words::literal(scope), |preset| preset.label)
}
