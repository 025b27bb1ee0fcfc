//! Questions about an account's repository, answered by its host or else for an empty one.

use std::sync::Arc;

use pds_identity::{HostClient, Resolver, cid};
use pds_types::Identifier;
use serde_json::{Value, json};

use super::document;
use crate::foundation::context::Context;
use crate::hosts::relay;
use crate::{Account, Caller, Error, Result};

/// The smallest revision there is.
const FIRST_REV: &str = "2222222222222";

pub struct Repositories<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl Repositories<'_> {
    /// The PDS that has the account's repository, if one has.
    pub fn host_url(&self, account: &Account) -> Option<String> {
        relay::host_url(account).map(str::to_owned)
    }

    pub async fn host_url_of(&self, name: Identifier) -> Result<Option<String>> {
        let account = self.context.find_account(name).await?;
        Ok(account.and_then(|account| self.host_url(&account)))
    }

    /// The fields of `checkAccountStatus` that describe the repository.
    pub async fn describe(&self, caller: &Caller) -> Result<Value> {
        let account = &caller.account;
        let method = "com.atproto.server.checkAccountStatus";
        if let Some(answer) = relay::query_as(self.context, account, method, &[]).await? {
            return Ok(answer);
        }
        let points_here = document::points_here(&self.context.config, self.resolver, account).await;
        Ok(json!({
            "activated": account.status.is_active(),
            "validDid": points_here.unwrap_or(false),
            "repoCommit": cid::of_empty_tree(),
            "repoRev": FIRST_REV,
            "repoBlocks": 0,
            "indexedRecords": 0,
            "privateStateValues": 0,
            "expectedBlobs": 0,
            "importedBlobs": 0,
        }))
    }

    /// The answer of `getRepoStatus`.
    pub async fn status(&self, account: &Account) -> Result<Value> {
        let Some(url) = relay::host_url(account) else {
            return Ok(json!({
                "did": account.did,
                "active": account.status.is_active(),
                "status": account.status.unless_active(),
            }));
        };
        let parameters = [("did", account.did.to_string())];
        HostClient { url }
            .query("com.atproto.sync.getRepoStatus", &parameters, None)
            .await
            .map_err(|error| Error::host(url, error))
    }
}
