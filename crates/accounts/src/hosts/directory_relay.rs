//! A host's calls to the PLC directory come through us, so that we can hold one back.
//!
//! A PDS behind an entryway makes a repository only together with an operation signed by our key,
//! and only if the directory takes that. For an identity that is moving in we have no such right.
//! So we give the PDS a *stand-in* operation, and answer for the directory when it is published.
//!
//! The PDS's directory client uses us as its HTTP proxy, and sends plain requests with full URLs.
//! Where that client knows no proxies, `preload.js` does this for it.

use std::sync::Arc;

use pds_crypto::{base32_lower, random, secrets_match, sha256};
use pds_identity::UpstreamError;
use pds_identity::plc::{Credentials, Operation};
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{Did, Handle};
use serde::Deserialize;
use serde_json::{Value, json};

use super::calls;
use super::entryway_client::EntrywayClient;
use super::payer::Payer;
use crate::foundation::context::Context;
use crate::{Error, Keys, Result};

/// No real DID begins so. When a host publishes one, our answer shows that the call came through us.
const PROBE_PREFIX: &str = "did:plc:aaaaaaaaaaaa";
const PROBE_ANSWER: &str = "The entryway relays this PDS's directory calls";

const READABLE: [&str; 5] = ["", "data", "log", "log/audit", "log/last"];

pub struct DirectoryRelay<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl DirectoryRelay<'_> {
    /// `credential` is the proxy's `name:password`, and `operation` the body of a POST. Gives the
    /// status and body to answer with.
    pub async fn relay(
        &self,
        credential: &str,
        url: &str,
        operation: Option<Value>,
    ) -> Result<(u16, Vec<u8>)> {
        if !secrets_match(credential, proxy_credential(&self.context.keys)) {
            return Err(Error::BadCredentials);
        }
        let elsewhere = || Error::Forbidden("Only calls to our own PDS_DID_PLC_URL are relayed");
        let directory = self
            .context
            .config
            .directory
            .as_ref()
            .ok_or_else(elsewhere)?;
        let path = url.strip_prefix(&format!("{}/", directory.url));
        let path = path.map(|path| path.trim_start_matches('/'));
        let (did, subpath) = path.and_then(parse_path).ok_or_else(elsewhere)?;

        if did.as_str().starts_with(PROBE_PREFIX) {
            return Ok((400, json!({ "message": PROBE_ANSWER }).to_string().into()));
        }
        if operation
            .as_ref()
            .is_some_and(|sent| is_stand_in(sent, &did))
        {
            return Ok((200, b"{}".into()));
        }
        let path = path.unwrap_or_default();
        if !READABLE.contains(&subpath) || !did.is_plc() || did.as_str().contains('%') {
            return Err(elsewhere());
        }
        let answer = directory.relay(path, operation.as_ref()).await;
        answer.map_err(Error::directory)
    }
}

fn parse_path(path: &str) -> Option<(Did, &str)> {
    let (did, subpath) = path.split_once('/').unwrap_or((path, ""));
    let did = percent_encoding::percent_decode_str(did)
        .decode_utf8()
        .ok()?;
    Some((did.parse().ok()?, subpath))
}

/// A first operation that is not this DID's own, which no directory would take.
fn is_stand_in(sent: &Value, did: &Did) -> bool {
    Operation::deserialize(sent).is_ok_and(|operation| {
        operation.prev.is_none() && operation.did().is_ok_and(|created| created != *did)
    })
}

fn proxy_credential(keys: &Keys) -> String {
    let password = sha256(keys.vault.digest("directory relay", ""));
    format!("pds:{}", hex::encode(password))
}

/// The setting that sends a PDS's directory calls to `private_url`, where we listen. Only its
/// directory client reads a name of this form.
pub(super) fn setting(context: &Context, private_url: &str) -> Option<(&'static str, String)> {
    let name = match context.config.directory.as_ref()?.url.starts_with("https:") {
        true => "npm_config_https_proxy",
        false => "npm_config_http_proxy",
    };
    let with_credential = format!("://{}@", proxy_credential(&context.keys));
    Some((name, private_url.replacen("://", &with_credential, 1)))
}

/// Whether the host has those settings, and they work.
///
/// It is asked to make an account with a stand-in, which we refuse and any directory would too. It
/// makes and announces nothing before the directory has agreed.
pub(crate) async fn is_used_by(context: &Context, host: &Host, payer: Payer<'_>) -> Result<bool> {
    let client = EntrywayClient::new(context, host, payer);
    // A host keeps each key that it has reserved as a file, so one serves every probe.
    let fact = format!("probe key of {}", host.did);
    let stored = context.store.read_by(fact.as_str(), store::meta::get);
    if let Some(key) = stored.await? {
        let refusal = probe(context, host, &client, &key).await?;
        if !refusal.contains("reserved signing key") {
            return Ok(refusal.contains(PROBE_ANSWER));
        }
    }
    let reserved = client.reserve_signing_key().await;
    let key = reserved.map_err(|error| calls::callers_error(context, host, error))?;
    let refusal = probe(context, host, &client, &key).await?;
    context
        .store
        .write(move |db| store::meta::put(db, &fact, &key))
        .await?;
    Ok(refusal.contains(PROBE_ANSWER))
}

/// Returns why the host has refused.
async fn probe(
    context: &Context,
    host: &Host,
    client: &EntrywayClient<'_>,
    signing_key: &str,
) -> Result<String> {
    let letters = base32_lower(&random::bytes::<8>());
    let did = format!("{PROBE_PREFIX}{letters:.12}").parse();
    let (did, handle) = (did.map_err(Error::internal)?, Handle::invalid());
    let rotation_key = &context.keys.rotation;
    let rotation_keys = vec![rotation_key.public_key().to_string()];
    let credentials = Credentials::new(rotation_keys, signing_key, &handle, &host.url);
    let stand_in = Operation::sign(credentials, None, rotation_key)?;
    match client.create_account(&did, &handle, &stand_in).await {
        Err(limit @ UpstreamError::RateLimited { .. }) => {
            Err(calls::callers_error(context, host, limit))
        }
        Err(refusal) => Ok(refusal.to_string()),
        Ok(()) => Ok(String::new()),
    }
}
