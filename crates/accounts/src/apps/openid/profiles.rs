//! The name and picture in an account's Bluesky profile, which its host keeps.

use std::num::NonZeroUsize;
use std::time::Duration;

use lru::LruCache;
use parking_lot::Mutex;
use pds_identity::UpstreamError;
use pds_types::{Did, MINUTE, Timestamp, text};
use serde_json::Value;
use url::Url;

use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::hosts::payer::Payer;
use crate::{Account, Result};

/// Some apps call userinfo for every page.
const FRESH_FOR: Duration = MINUTE;
/// A login does not wait longer for a host that hangs.
const PATIENCE: Duration = Duration::from_secs(2);
const MOST_KEPT: NonZeroUsize = NonZeroUsize::new(2000).unwrap();
const LONGEST_NAME: usize = 128;

#[derive(Clone, Default)]
pub(super) struct Profile {
    pub name: Option<String>,
    pub picture: Option<String>,
}

impl Profile {
    /// The record is its owner's own, and may hold anything.
    fn read(record: &Value, host_url: &str, did: &Did) -> Self {
        let name = text::printable(
            record["displayName"].as_str().unwrap_or_default(),
            LONGEST_NAME,
        );
        let avatar = &record["avatar"];
        let is_cid =
            |cid: &&str| cid.len() <= 100 && cid.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let cid = avatar["ref"]["$link"]
            .as_str()
            .or(avatar["cid"].as_str())
            .filter(is_cid);
        let picture = cid.and_then(|cid| {
            let method = format!("{host_url}/xrpc/com.atproto.sync.getBlob");
            Url::parse_with_params(&method, [("did", did.as_str()), ("cid", cid)]).ok()
        });
        Self {
            name: Some(name.trim().to_owned()).filter(|name| !name.is_empty()),
            picture: picture.map(String::from),
        }
    }
}

pub(crate) struct Profiles(Mutex<LruCache<Did, (Timestamp, Profile)>>);

impl Profiles {
    pub fn new() -> Self {
        Self(Mutex::new(LruCache::sparse(MOST_KEPT)))
    }

    /// While the host cannot say, it is the last one that this node has seen.
    pub(super) async fn of(&self, context: &Context, account: &Account) -> Profile {
        let now = context.now();
        let last = self.0.lock().get(&account.did).cloned();
        let profile = match last {
            Some((seen_at, profile)) if (seen_at..seen_at + FRESH_FOR).contains(&now) => {
                return profile;
            }
            last => match fetch(context, account).await {
                Ok(Some(profile)) => profile,
                Ok(None) | Err(_) => last.unwrap_or_default().1,
            },
        };
        self.0
            .lock()
            .put(account.did.clone(), (now, profile.clone()));
        profile
    }
}

/// `None` if the host has not answered.
async fn fetch(context: &Context, account: &Account) -> Result<Option<Profile>> {
    let Some(host) = calls::host_of(context, account).await? else {
        return Ok(Some(Profile::default()));
    };
    let parameters = [
        ("repo", account.did.to_string()),
        ("collection", "app.bsky.actor.profile".to_owned()),
        ("rkey", "self".to_owned()),
    ];
    let client = Payer::Account(&account.did).client(&host);
    let asked = client.query("com.atproto.repo.getRecord", &parameters, None);
    Ok(match tokio::time::timeout(PATIENCE, asked).await {
        Ok(Ok(found)) => Some(Profile::read(&found["value"], &host.url, &account.did)),
        Ok(Err(UpstreamError::Refused { .. })) => Some(Profile::default()),
        Ok(Err(_)) | Err(_) => None,
    })
}
