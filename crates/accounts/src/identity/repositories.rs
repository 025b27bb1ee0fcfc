//! Questions about an account's repository, answered by its host or else for an empty one.

use std::sync::Arc;

use pds_identity::{RepoPage, Resolver, UpstreamError, cid};
use pds_store as store;
use serde_json::{Value, json};

use super::document;
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::hosts::payer::Payer;
use crate::{Caller, Error, RequestContext, Result};

/// The smallest revision there is.
const FIRST_REV: &str = "2222222222222";

pub struct Repositories<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl Repositories<'_> {
    /// A page of every host's repositories, the oldest host's first.
    ///
    /// A cursor is a host's own, after that host's DID and a space. The oldest host's has no DID,
    /// so a crawler that paged through a PDS before it was adopted can go on.
    pub async fn list(
        &self,
        requester: &RequestContext,
        cursor: Option<&str>,
        limit: usize,
    ) -> Result<RepoPage> {
        let mut hosts = self.context.store.read(store::hosts::all).await?;
        hosts.sort_by_key(|host| (host.created_at, host.did.to_string()));
        let (first, mut position) = match cursor.and_then(|cursor| cursor.split_once(' ')) {
            None => (0, cursor),
            Some((did, position)) => {
                let index = hosts.iter().position(|host| host.did.as_str() == did);
                (index.ok_or_else(Error::bad_cursor)?, Some(position))
            }
        };

        let mut page = RepoPage::default();
        for (index, host) in hosts.iter().enumerate().skip(first) {
            let room = limit.saturating_sub(page.repos.len());
            if room == 0 {
                break;
            }
            let part = Payer::Caller(requester)
                .client(host)
                .list_repos(position.take(), room)
                .await;
            let part = part.map_err(|error| match error {
                UpstreamError::Refused { .. } => Error::host_or_input(host, error),
                _ => calls::callers_error(self.context, host, error),
            })?;
            page.repos.extend(part.repos);
            page.cursor = match part.cursor {
                None => page.cursor,
                Some(own) if index == 0 => Some(own),
                Some(own) => Some(format!("{} {own}", host.did)),
            };
        }
        Ok(page)
    }

    /// The fields of `checkAccountStatus` that describe the repository.
    pub async fn describe(&self, caller: &Caller) -> Result<Value> {
        let account = &caller.account;
        let method = "com.atproto.server.checkAccountStatus";
        if let Some(answer) =
            calls::query_as(self.context, &caller.requester, account, method, &[]).await?
        {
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
}
