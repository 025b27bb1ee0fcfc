use std::sync::Arc;

use anyhow::{Context, Result};
use pds_types::SystemClock;
use tokio::signal::unix::{SignalKind, signal};

use crate::server;
use crate::settings::{Settings, Vars};

pub async fn run(vars: Vars) -> Result<()> {
    let (mut terminate, mut interrupt) = (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    let stop = async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
        tracing::info!("stopping");
    };
    let settings = Settings::prepare(vars)?;
    let listener = server::bind(settings.listen).with_context(|| {
        format!("could not listen on {}; see PDS_PORT and PDS_LISTEN_ADDRESS", settings.listen)
    })?;
    let accounts = server::open(&settings, Arc::new(SystemClock)).await?;
    tracing::info!(
        url = %settings.accounts.public_url,
        listen = %listener.local_addr()?,
        database = %settings.database,
        mail = %settings.mailer,
        "pds-auth {} is ready",
        env!("CARGO_PKG_VERSION")
    );
    settings.warnings().for_each(|warning| tracing::warn!("{warning}"));
    server::run(&settings, accounts, listener, stop).await
}
