//! Looking up anyone's DID document, and checking the handle that it claims.

use std::sync::Arc;

use pds_identity::Resolver;
use pds_types::{AccountStatus, Did, Handle, Identifier};
use serde_json::{Value, json};

use super::Handles;
use crate::foundation::context::Context;
use crate::identity::document;
use crate::{Error, Result};

pub struct Identity {
    pub did: Did,
    /// `handle.invalid`, unless the document and the handle name each other.
    pub handle: Handle,
    pub document: Value,
}

pub struct IdentityLookup<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl IdentityLookup<'_> {
    /// The published document comes first, as an account here may have moved away.
    pub async fn document(&self, did: &Did) -> Result<Value> {
        let published = self.resolver.document(did).await;
        if let Some(published) = published.map_err(Error::directory)? {
            return Ok(published);
        }
        match self.context.find_account(did).await? {
            Some(account) if account.status != AccountStatus::Deleted && did.is_plc() => {
                Ok(json!(document::of(&self.context.config, &account)))
            }
            _ => Err(Error::DidNotFound),
        }
    }

    /// `None` once there is a directory, which is then the authority.
    pub async fn unpublished_document(&self, did: &Did) -> Result<Option<Value>> {
        let config = &self.context.config;
        let account = self.context.find_account(did).await?;
        Ok(account
            .filter(|account| {
                config.directory.is_none() && account.status != AccountStatus::Deleted
            })
            .map(|account| json!(document::of(config, &account))))
    }

    pub async fn identity(&self, name: Identifier) -> Result<Identity> {
        let handles = Handles {
            context: self.context,
            resolver: self.resolver,
        };
        let did = match name {
            Identifier::Did(did) => did,
            Identifier::Handle(handle) => handles.resolve(&handle).await?,
            Identifier::Email(_) => {
                return Err(Error::invalid_request(
                    "identifier must be a handle or a DID",
                ));
            }
        };
        let document = self.document(&did).await?;
        let mut handle = Handle::invalid();
        if let Some(claimed) = claimed_handle(&document) {
            match handles.resolve(&claimed).await {
                Ok(owner) if owner == did => handle = claimed,
                Ok(_) | Err(Error::HandleNotFound) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(Identity {
            did,
            handle,
            document,
        })
    }
}

fn claimed_handle(document: &Value) -> Option<Handle> {
    let mut aliases = document["alsoKnownAs"].as_array()?.iter();
    let first = aliases.find_map(|alias| alias.as_str()?.strip_prefix("at://"))?;
    Handle::exact(first).ok()
}
