//! What an account's DID document should say, and whether the published one does.

use pds_crypto::PublicKey;
use pds_identity::plc::Credentials;
use pds_identity::{DidDocument, Resolver};

use crate::foundation::context::Context;
use crate::hosts::location::RepoLocation;
use crate::{Account, Config, Error, Result};

/// The document as session answers give it.
pub(crate) fn of<'a>(config: &'a Config, account: &'a Account) -> DidDocument<'a> {
    DidDocument {
        did: &account.did,
        handle: account.handle.as_ref(),
        signing_key: &account.signing_key,
        pds_url: RepoLocation::of(account).url(config),
    }
}

/// What an identity must state for its account to live here.
pub(super) fn recommended(context: &Context, account: &Account) -> Credentials {
    Credentials::new(
        rotation_keys(context, None),
        &account.signing_key,
        &account.shown_handle(),
        RepoLocation::of(account).url(&context.config),
    )
}

/// Highest in rank first: the user's own, the operator's recovery key, and ours.
pub(super) fn rotation_keys(context: &Context, users_key: Option<PublicKey>) -> Vec<String> {
    let mut keys = Vec::from_iter(context.config.recovery_key);
    keys.push(context.keys.rotation.public_key());
    if let Some(key) = users_key.filter(|key| !keys.contains(key)) {
        keys.insert(0, key);
    }
    keys.iter().map(PublicKey::to_string).collect()
}

/// Whether the published identity names this server and the key that it holds.
pub(crate) async fn points_here(
    config: &Config,
    resolver: &Resolver,
    account: &Account,
) -> Result<bool> {
    if config.directory.is_none() {
        return Ok(true);
    }
    let published = resolver.did(&account.did).await.map_err(Error::directory)?;
    let Some(published) = published else {
        return Ok(false);
    };
    let our_url = RepoLocation::of(account).url(config);
    let names_our_url = published
        .pds_url
        .is_some_and(|url| url.trim_end_matches('/') == our_url);
    let names_our_key = published
        .signing_key
        .is_some_and(|key| key.to_string() == account.signing_key);
    Ok(names_our_url && names_our_key)
}
