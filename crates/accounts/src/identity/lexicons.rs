//! Fetches published lexicons, which define permission sets and types of space, and keeps copies.

use std::sync::Arc;
use std::time::Duration;

use pds_i18n::message;
use pds_identity::{Redirects, Resolver, record};
use pds_store as store;
pub use pds_store::permission_sets::SetCopy;
use pds_types::{AppPasswordScope, DAY, Did, Nsid, Permission, Permissions};
use serde_json::Value;

use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::hosts::payer::Payer;
use crate::{Error, Result};

/// Longer than a grant can go without a refresh.
pub(crate) const LAST_USE_KEPT_FOR: Duration = DAY.saturating_mul(200);
const COLLECTION: &str = "com.atproto.lexicon.schema";

/// `None` unless `definition` is that of a type of space.
pub fn declared_collections(definition: &Value) -> Option<Vec<Nsid>> {
    let names = definition["collections"]
        .as_array()
        .filter(|_| definition["type"] == "space")?;
    names
        .iter()
        .map(|name| name.as_str()?.parse().ok())
        .collect()
}

pub struct Lexicons<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl Lexicons<'_> {
    pub async fn copy_of(&self, nsid: &Nsid) -> Result<Option<SetCopy>> {
        let store = &self.context.store;
        Ok(store
            .read_by(nsid.as_str(), store::permission_sets::get)
            .await?)
    }

    pub async fn keep(&self, copy: SetCopy) -> Result<()> {
        let store = &self.context.store;
        Ok(store
            .write(move |db| store::permission_sets::put(db, &copy))
            .await?)
    }

    /// Writes out the collections that its types of space declare now. Nobody can widen them later.
    pub async fn with_declared_collections(
        &self,
        scope: AppPasswordScope,
    ) -> Result<AppPasswordScope> {
        let mut permissions = scope.into_permissions().0;
        for permission in &mut permissions {
            if let Permission::Space(space) = permission
                && let Some(nsid) = space.leaves_collections_to()
            {
                let schema = self.resolve(nsid).await.unwrap_or_default();
                let declared = declared_collections(&schema["defs"]["main"]).ok_or_else(|| {
                    Error::Refused(message!("error-space-type", name = nsid.as_str()))
                })?;
                *space = space.clone().with_declared(&declared);
            }
        }
        let written_out = Permissions(permissions).to_string().parse();
        written_out.map_err(|problem| Error::InvalidRequest(format!("scope {problem}")))
    }

    /// The schema, if the domain behind `nsid` names a DID that has signed one.
    pub async fn resolve(&self, nsid: &Nsid) -> Option<Value> {
        let did = self.publisher_of(nsid).await?;
        let identity = self.resolver.did(&did).await.ok()??;
        let pds_url = identity.pds_url?;
        let car = self
            .fetch_record(&did, pds_url.trim_end_matches('/'), nsid)
            .await?;
        let path = format!("{COLLECTION}/{nsid}");
        let schema: Value = record::verified(&car, &did, &identity.signing_key?, &path)?;
        (schema["id"] == nsid.as_str()).then_some(schema)
    }

    async fn publisher_of(&self, nsid: &Nsid) -> Option<Did> {
        if let Some(did) = &self.context.config.lexicon_authority {
            return Some(did.clone());
        }
        let labels: Vec<_> = nsid.as_str().rsplit('.').skip(1).collect();
        let name = format!("_lexicon.{}", labels.join("."));
        self.resolver.did_in_dns(&name).await
    }

    /// The record as a CAR file, with its path from the repository's signed commit.
    async fn fetch_record(&self, did: &Did, pds_url: &str, nsid: &Nsid) -> Option<Vec<u8>> {
        let query = url::form_urlencoded::Serializer::new(String::new())
            .append_pair("did", did.as_str())
            .append_pair("collection", COLLECTION)
            .append_pair("rkey", nsid.as_str())
            .finish();
        let method = format!("com.atproto.sync.getRecord?{query}");

        // One of our own hosts may be on a private network, where the guarded client would not go.
        if let Some(account) = self.context.find_account(did).await.ok()?
            && let Some(host) = calls::host_of(self.context, &account).await.ok()?
            && host.url == pds_url
        {
            return Payer::Account(&account.did)
                .client(&host)
                .download(&method)
                .await;
        }
        let url = format!("{pds_url}/xrpc/{method}");
        let fetched = self.resolver.fetcher.get(&url, Redirects::Follow).await;
        Some(fetched.ok()?.body)
    }
}
