//! A host's calls to the PLC directory come through us, so that we can hold one back.
//!
//! A PDS behind an entryway makes a repository only together with an operation signed by our key,
//! and only if the directory takes that. For an identity that is moving in we have no such right.
//! So we give the PDS a *stand-in* operation, and answer for the directory when it is published.
//!
//! The PDS's directory client uses us as its HTTP proxy, and sends plain requests with full URLs.

use std::sync::Arc;

use pds_crypto::{secrets_match, sha256};
use pds_identity::UpstreamError;
use pds_identity::plc::Operation;
use pds_store::hosts::Host;
use pds_types::Did;
use serde::Deserialize;
use serde_json::{Value, json};

use super::payer::Payer;
use super::{calls, secrets};
use crate::foundation::context::Context;
use crate::{Error, Keys, Result};

/// Nobody's. When a host asks about it, our answer shows that the question came through us.
const PROBE_DID: &str = "did:plc:aaaaaaaaaaaaaaaaaaaaaaaa";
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
        let (did, subpath) = path.and_then(parse_path).ok_or_else(elsewhere)?;

        if did.as_str() == PROBE_DID {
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

/// Whether the host has that setting, and it works.
pub(crate) async fn is_used_by(context: &Context, host: &Host, payer: Payer<'_>) -> Result<bool> {
    // Before it activates an account, or finds that it has none, a PDS asks the directory.
    let input = json!({
        "subject": { "$type": "com.atproto.admin.defs#repoRef", "did": PROBE_DID },
        "deactivated": { "applied": false },
    });
    let password = secrets::admin_password(&context.keys, host)?;
    let answer = calls::client(host, payer)
        .as_admin(&password, "com.atproto.admin.updateSubjectStatus", input)
        .await;
    Ok(matches!(
        answer,
        Err(UpstreamError::Refused { message, .. }) if message.contains(PROBE_ANSWER)
    ))
}
