//! What `doctor` checks of a host. Nothing here changes anything there.

use pds_identity::UpstreamError;
use pds_store::hosts::Host;
use pds_types::Scope;
use serde_json::{Value, json};

use super::payer::Payer;
use super::{inner_tokens, secrets};
use crate::Result;
use crate::foundation::context::Context;

/// The first thing that is wrong with the host, with how to mend it.
pub(super) async fn find_fault(context: &Context, host: &Host) -> Result<Option<String>> {
    let config = &context.config;
    let client = Payer::Service.client(host);
    let about = match client
        .query("com.atproto.server.describeServer", &[], None)
        .await
    {
        Ok(about) => about,
        Err(error) => {
            return Ok(Some(format!(
                "it does not answer ({error}); start it, or check its URL"
            )));
        }
    };

    // Both ask about nobody. With a good credential they may fail, but for another reason.
    let password = secrets::admin_password(&context.keys, host)?;
    let nobody = std::slice::from_ref(&config.service_did);
    let as_admin = client.account_infos(&password, nobody).await;
    let token = inner_tokens::bearer(context, host, &config.service_did, Scope::AppPass)?;
    let as_user = client
        .query("com.atproto.server.checkAccountStatus", &[], Some(&token))
        .await;

    let resource = client.protected_resource().await.unwrap_or_default();
    let our_issuer = host.entryway_url.as_ref().unwrap_or(&config.public_url);
    let has_another_issuer = resource["authorization_servers"][0]
        .as_str()
        .is_some_and(|issuer| issuer != our_issuer);

    let command = if host.is_behind_us() {
        "adopt"
    } else {
        "host add"
    };
    let give_it_the_lines = format!("give it the lines that `{command}` prints, and restart it");
    let fault = if about["did"] != host.did.as_str() {
        &format!(
            "it has another DID; its PDS_SERVICE_DID must be {}",
            host.did
        )
    } else if as_admin.is_err_and(is_about_the_credential) {
        match host.is_behind_us() {
            true => "it refuses the admin password; PDS_ADMIN_PASSWORD must be the same for both",
            false => "it refuses the admin password; run `host add` again with the right one",
        }
    } else if as_user.is_err_and(is_about_the_credential) {
        &format!("it refuses our tokens; {give_it_the_lines}")
    } else if has_another_issuer {
        &format!("it has another PDS_ENTRYWAY_URL, and refuses OAuth apps; {give_it_the_lines}")
    } else if !serves_domains(&about, &config.handle_domains) {
        "it lacks one of our handle domains; match its PDS_SERVICE_HANDLE_DOMAINS"
    } else if config.directory.is_none() {
        "its accounts cannot change handles until PDS_DID_PLC_URL is set here as it is there"
    } else {
        return Ok(None);
    };
    Ok(Some(fault.to_owned()))
}

fn is_about_the_credential(error: UpstreamError) -> bool {
    match error {
        UpstreamError::Refused {
            status, message, ..
        } => status == 401 || message.to_lowercase().contains("token"),
        UpstreamError::RateLimited { .. } | UpstreamError::Failed(_) => false,
    }
}

fn serves_domains(about: &Value, domains: &[String]) -> bool {
    let Some(served) = about["availableUserDomains"].as_array() else {
        return false;
    };
    domains.iter().all(|domain| served.contains(&json!(domain)))
}
