//! A reference PDS's session rows. One that cannot be read is left out: it would not work there
//! either, and its app signs in again.

use std::collections::HashMap;

use pds_accounts::adoption::{PdsGrant, PdsSession};
use pds_store::reference_pds::{OAuthToken, RefreshToken};
use serde_json::Value;

/// A replaced token belongs to the session of the last of its successors.
pub fn password_sessions(tokens: &[RefreshToken]) -> Vec<PdsSession> {
    let predecessors: HashMap<&str, &RefreshToken> = tokens
        .iter()
        .filter_map(|token| Some((token.next_id.as_deref()?, token)))
        .collect();
    let before = |token: &RefreshToken| predecessors.get(token.id.as_str()).copied();
    let session = |current: &RefreshToken| {
        let replaced = std::iter::successors(before(current), |token| before(token))
            .filter_map(|token| Some((token.id.clone(), token.expires_at.parse().ok()?)));
        Some(PdsSession {
            jti: current.id.clone(),
            expires_at: current.expires_at.parse().ok()?,
            app_password: current.app_password.clone(),
            replaced: replaced.collect(),
        })
    };
    let current = tokens.iter().filter(|token| token.next_id.is_none());
    current.filter_map(session).collect()
}

pub fn grant(token: OAuthToken) -> Option<PdsGrant> {
    let parameters: Value = serde_json::from_str(&token.parameters).ok()?;
    let client_auth: Value = serde_json::from_str(&token.client_auth).ok()?;
    let client_key = match client_auth["method"].as_str()? {
        "none" => None,
        _ => Some(pds_oauth::key_binding(
            client_auth["jkt"].as_str()?,
            client_auth["kid"].as_str(),
        )),
    };
    let scope = token.scope.as_deref().or(parameters["scope"].as_str())?;
    Some(PdsGrant {
        scope: scope.to_owned(),
        asked_scope: parameters["scope"].as_str().map(str::to_owned),
        jti: token.token_id,
        access_expires_at: token.expires_at.parse().ok()?,
        refresh_token: token.refresh_token.map(Into::into),
        client_id: token.client_id,
        client_key,
        dpop_key: parameters["dpop_jkt"].as_str()?.to_owned(),
        created_at: token.created_at.parse().ok()?,
        refreshed_at: token.updated_at.parse().ok()?,
    })
}
