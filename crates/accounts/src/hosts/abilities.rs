//! What a host can do. That changes with its nightly update, so it is asked again and again.

use pds_identity::UpstreamError;
use pds_store as store;
use pds_store::hosts::{Abilities, Host};

use super::entryway_client::EntrywayClient;
use super::payer::Payer;
use crate::foundation::context::Context;

/// Returns the host as it now is. If it does not answer, what it last said goes on holding.
pub(crate) async fn refresh(context: &Context, host: &Host) -> Result<Host, UpstreamError> {
    let client = Payer::Service.client(host);
    let health = client.health().await?;
    let about = client.query("com.atproto.server.describeServer", &[], None);
    let abilities = Abilities {
        blob_upload_limit: about.await?["blobUploadLimit"].as_i64(),
        version: health.version,
        has_spaces: health.has_spaces,
        takes_service_tokens: EntrywayClient::new(context, host, Payer::Service)
            .takes_service_tokens()
            .await?,
    };
    if abilities != host.abilities {
        tracing::info!(?abilities, "the host {} has changed", host.address());
        let (did, abilities) = (host.did.clone(), abilities.clone());
        let saved = context
            .store
            .write(move |db| store::hosts::set_abilities(db, &did, &abilities));
        if let Err(error) = saved.await {
            tracing::warn!(%error, "could not note that");
        }
    }
    Ok(Host {
        abilities,
        ..host.clone()
    })
}
