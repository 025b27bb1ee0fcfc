//! The scopes that the app passwords page offers by name.

use std::collections::BTreeSet;

use super::prelude::*;

/// A scope cannot say "every query", so these are the app view's, less their `app.bsky.`.
const FIRST_READS: &str = "actor.getPreferences actor.getProfiles actor.getSuggestions actor.searchActors \
    actor.searchActorsTypeahead bookmark.getBookmarks feed.describeFeedGenerator feed.getActorFeeds \
    feed.getActorLikes feed.getAuthorFeed feed.getFeed feed.getFeedGenerator feed.getFeedGenerators \
    feed.getFeedSkeleton feed.getLikes feed.getListFeed feed.getPostThread feed.getPosts feed.getQuotes \
    feed.getRepostedBy feed.getSuggestedFeeds feed.getTimeline feed.searchPosts graph.getActorStarterPacks \
    graph.getBlocks graph.getFollowers graph.getFollows graph.getKnownFollowers graph.getList \
    graph.getListBlocks graph.getListMutes graph.getLists graph.getMutes graph.getRelationships \
    graph.getStarterPack graph.getStarterPacks graph.getSuggestedFollowsByActor graph.searchStarterPacks \
    labeler.getServices notification.getUnreadCount notification.listNotifications";

/// Without drafts, contacts and age checks, which are private, and the skeletons that only services call.
const LATER_READS: &str = "actor.getProfile embed.getEmbedExternalView feed.searchPostsV2 \
    graph.getListsWithMembership graph.getStarterPacksWithMembership graph.searchStarterPacksV2 \
    notification.getPreferences notification.listActivitySubscriptions unspecced.getConfig \
    unspecced.getOnboardingSuggestedStarterPacks unspecced.getPopularFeedGenerators \
    unspecced.getPostThreadOtherV2 unspecced.getPostThreadV2 unspecced.getSuggestedFeeds \
    unspecced.getSuggestedOnboardingUsers unspecced.getSuggestedStarterPacks unspecced.getSuggestedUsers \
    unspecced.getSuggestedUsersForDiscover unspecced.getSuggestedUsersForExplore \
    unspecced.getSuggestedUsersForSeeMore unspecced.getTaggedSuggestions unspecced.getTrendingTopics \
    unspecced.getTrends video.getJobStatus video.getUploadLimits video.getUploadStatus";

const FIRST_POST: &str = "repo:app.bsky.feed.post?action=create blob:image/* blob:video/*";
/// Who may reply and quote, captions, and the token with which the video service uploads.
const LATER_POST: &str = "repo:app.bsky.feed.threadgate?action=create \
    repo:app.bsky.feed.postgate?action=create blob:text/vtt rpc:com.atproto.repo.uploadBlob?aud=*";
const VIDEO_SERVICE: &str = "video.abortUpload video.finishUpload video.getJobStatus \
    video.getUploadLimits video.getUploadStatus video.startUpload video.uploadPart video.uploadVideo";

pub const USUAL: &str = "usual";
pub const DIRECT_MESSAGES: &str = "transition:chat.bsky";

pub struct Preset {
    pub name: &'static str,
    pub label: Message,
    /// As it is stored. `None` makes an ordinary app password.
    pub scope: Option<String>,
    /// What it once stood for. Passwords from then keep that.
    earlier_scope: Option<String>,
}

pub fn all() -> [Preset; 3] {
    [
        Preset {
            name: USUAL,
            label: message!("app-password-usual"),
            scope: None,
            earlier_scope: None,
        },
        Preset {
            name: "read",
            label: message!("app-password-read"),
            scope: Some(calls_to(&format!("{FIRST_READS} {LATER_READS}"))),
            earlier_scope: Some(calls_to(FIRST_READS)),
        },
        Preset {
            name: "post",
            label: message!("app-password-post"),
            scope: Some(format!(
                "{FIRST_POST} {LATER_POST} {}",
                calls_to(VIDEO_SERVICE)
            )),
            earlier_scope: Some(FIRST_POST.to_owned()),
        },
    ]
}

fn calls_to(methods: &str) -> String {
    let methods = BTreeSet::from_iter(methods.split(' '));
    let parameters = methods.iter().map(|name| format!("lxm=app.bsky.{name}&"));
    format!("rpc?{}aud=*", String::from_iter(parameters))
}

/// The preset's label, or else the scope as it is.
pub fn describe(scope: &str) -> Message {
    let named = scope.strip_suffix(DIRECT_MESSAGES).unwrap_or(scope);
    let named = Some(named.trim_end());
    for preset in all() {
        if preset.scope.as_deref() == named {
            return preset.label;
        } else if preset.earlier_scope.as_deref() == named {
            return message!("app-password-earlier", preset = preset.label);
        }
    }
    Message::literal(scope)
}
