//! Takedowns of single records and blobs, which the account's host keeps.

use std::sync::Arc;

use pds_store::hosts::Host;
use pds_types::{Did, Identifier};
use serde_json::Value;

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::hosts::entryway_client::EntrywayClient;
use crate::hosts::payer::Payer;
use crate::{Account, Error, RequestContext, Result};

pub enum ContentRef {
    /// By its `at://` URI.
    Record(String),
    Blob {
        owner: Did,
        cid: String,
    },
}

impl ContentRef {
    fn owner(&self) -> Result<Identifier> {
        match self {
            Self::Blob { owner, .. } => Ok(owner.into()),
            Self::Record(uri) => uri
                .strip_prefix("at://")
                .and_then(|rest| rest.split('/').next()?.parse::<Did>().ok())
                .map(Identifier::from)
                .ok_or_else(|| Error::invalid_request("uri must begin with at:// and a DID")),
        }
    }
}

pub struct Content<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Content<'_> {
    /// The host's answer to `getSubjectStatus`.
    pub async fn status(&self, content: &ContentRef) -> Result<Value> {
        let (_, host) = self.find(content).await?;
        let subject = match content {
            ContentRef::Record(uri) => vec![("uri", uri.as_str())],
            ContentRef::Blob { owner, cid } => vec![("did", owner.as_str()), ("blob", cid)],
        };
        let status = EntrywayClient::new(self.context, &host, Payer::Moderation)
            .subject_status(&subject)
            .await;
        status
            .map_err(|error| Error::host_or_input(&host, error))?
            .ok_or(Error::ContentNotFound)
    }

    /// `change` is the input of `updateSubjectStatus`. Returns the host's answer.
    pub async fn change(
        &self,
        admin: &RequestContext,
        content: ContentRef,
        change: Value,
    ) -> Result<Value> {
        let (account, host) = self.find(&content).await?;
        let applied = change["takedown"]["applied"].as_bool();
        let answer = EntrywayClient::new(self.context, &host, Payer::Moderation)
            .procedure("com.atproto.admin.updateSubjectStatus", change)
            .await
            .map_err(|error| Error::host_or_input(&host, error))?;

        let action = match applied {
            Some(true) => Action::ContentTakenDown,
            Some(false) => Action::ContentRestored,
            None => return Ok(answer),
        };
        let (ContentRef::Record(name) | ContentRef::Blob { cid: name, .. }) = content;
        self.context
            .transaction(admin, move |tx| {
                audit::record(tx, account.id, action, &name)
            })
            .await?;
        Ok(answer)
    }

    async fn find(&self, content: &ContentRef) -> Result<(Account, Host)> {
        let account = self.context.get_account(content.owner()?).await?;
        let host = calls::host_of(self.context, &account).await?;
        let host = host.ok_or_else(|| {
            Error::invalid_request("That account has no host, and so no records or blobs")
        })?;
        Ok((account, host))
    }
}
