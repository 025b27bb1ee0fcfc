//! Moves every encrypted value to the current encryption key, while the service runs.

use std::sync::Arc;

use pds_store::sealed::{self, Kind};

use crate::Result;
use crate::apps::databases::database_keys;
use crate::apps::openid;
use crate::credentials::authenticator;
use crate::foundation::context::Context;
use crate::foundation::{encryption_key, outbox};
use crate::hosts::secrets;
use crate::identity::signing_key;

#[derive(Default)]
pub struct Reencrypted {
    pub changed: usize,
    /// Neither key opens them, so they were lost before.
    pub unreadable: usize,
}

pub struct KeyChange<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl KeyChange<'_> {
    /// It can be stopped at any point and run again, as the previous key is retired last.
    pub async fn reencrypt(&self) -> Result<Reencrypted> {
        let mut count = Reencrypted::default();
        for kind in Kind::ALL {
            let mut cursor = Some(String::new());
            while let Some(after) = cursor {
                cursor = self.reencrypt_page(kind, after, &mut count).await?;
            }
        }
        encryption_key::retire_previous(&self.context.store, &self.context.keys.vault).await?;
        Ok(count)
    }

    /// Returns where the next page begins.
    async fn reencrypt_page(
        &self,
        kind: Kind,
        after: String,
        count: &mut Reencrypted,
    ) -> Result<Option<String>> {
        let Context { store, keys, .. } = &**self.context;
        let page = store
            .read_many(move |db| sealed::page(db, kind, &after))
            .await?;
        let next = page.last().map(|last| last.owner.clone());
        let mut writes = Vec::new();
        for old in page {
            match keys
                .vault
                .reseal(&seal_context(kind, &old.owner), &old.sealed)
            {
                // A transaction each, so that this never holds one row while it waits for another.
                Ok(Some(new)) => {
                    writes.push(store.write(move |db| sealed::replace(db, kind, &old, &new)))
                }
                Ok(None) => {}
                Err(_) => count.unreadable += 1,
            }
        }
        // They are queued already, and so share commits.
        for write in writes {
            write.await?;
            count.changed += 1;
        }
        Ok(next)
    }
}

fn seal_context(kind: Kind, owner: &str) -> String {
    match kind {
        Kind::SigningKey => signing_key::seal_context(owner),
        Kind::Authenticator => authenticator::seal_context(owner),
        Kind::InviteCode => owner.to_owned(),
        Kind::HostPassword => secrets::seal_context(owner),
        Kind::DatabaseKey => database_keys::seal_context(owner),
        Kind::OpenIdKey => openid::keys::seal_context(owner),
        Kind::Mail => outbox::seal_context(owner),
    }
}
