//! The passwords by which we and a host know each other.

use std::fmt::Display;

use pds_crypto::secrets_match;
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::Did;
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::context::Context;
use crate::{Keys, Result};

pub(super) fn seal_admin_password(
    keys: &Keys,
    host: &Did,
    password: &SecretString,
) -> Result<String> {
    let password = password.expose_secret().as_bytes();
    Ok(keys.vault.seal(&seal_context(host), password)?)
}

pub(crate) fn admin_password(keys: &Keys, host: &Host) -> Result<SecretString> {
    // It has our settings, so the two change together.
    if host.is_behind_us() {
        return Ok(keys.admin_password.clone());
    }
    Ok(keys
        .vault
        .open_text(&seal_context(&host.did), &host.sealed_admin_password)?)
}

pub(crate) async fn hosts_with_admin_password(
    context: &Context,
    password: &str,
) -> Result<Vec<Did>> {
    let mut hosts = context.store.read(store::hosts::all).await?;
    hosts.retain(|host| {
        admin_password(&context.keys, host)
            .is_ok_and(|known| secrets_match(password, known.expose_secret()))
    });
    Ok(hosts.into_iter().map(|host| host.did).collect())
}

pub(crate) fn seal_context(host: impl Display) -> String {
    format!("admin password of {host}")
}
