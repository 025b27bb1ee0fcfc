//! Questions about an account's repository, answered by its host or else for an empty one.

use std::sync::Arc;

use pds_identity::{Resolver, cid};
use serde_json::{Value, json};

use super::document;
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::{Caller, Result};

/// The smallest revision there is.
const FIRST_REV: &str = "2222222222222";

pub struct Repositories<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl Repositories<'_> {
    /// The fields of `checkAccountStatus` that describe the repository.
    pub async fn describe(&self, caller: &Caller) -> Result<Value> {
        let account = &caller.account;
        let method = "com.atproto.server.checkAccountStatus";
        if let Some(answer) = calls::query_as(self.context, account, method, &[]).await? {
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
