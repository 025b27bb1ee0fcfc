use std::io::Write;
use std::net::TcpStream;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use pds_types::SystemClock;
use tokio::signal::unix::{SignalKind, signal};

use super::door;
use crate::server;
use crate::settings::{self, Settings, Vars, service};

pub async fn run(vars: Vars) -> Result<()> {
    let mut terminate = signal(SignalKind::terminate())?;
    let mut interrupt = signal(SignalKind::interrupt())?;
    let stop = async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
        tracing::info!("stopping");
    };
    server::raise_descriptor_limit();
    door::check_may_make_database(&vars)?;
    let has_door_settings = service::port_as_front_door(&vars).is_some();
    let settings = Settings::prepare(vars)?;
    let listener = server::bind(settings.listen).with_context(|| {
        format!(
            "could not listen on {}; see PDS_PORT and PDS_LISTEN_ADDRESS",
            settings.listen
        )
    })?;
    let accounts = server::open(&settings, Arc::new(SystemClock)).await?;
    door::check_may_serve(&accounts, has_door_settings).await?;
    tracing::info!(
        url = %settings.accounts.public_url,
        listen = %listener.local_addr()?,
        database = %settings.database,
        mail = %settings.mailer,
        "pds-auth {} is ready",
        env!("CARGO_PKG_VERSION")
    );
    settings
        .warnings()
        .for_each(|warning| tracing::warn!("{warning}"));
    if !accounts.rotation_key_fits().await? {
        tracing::warn!("{}", settings::secrets::WRONG_ROTATION_KEY);
    }
    server::run(&settings, accounts, listener, stop).await
}

pub fn is_running(vars: &Vars) -> Result<bool> {
    let address = settings::reachable(settings::listen(vars)?);
    Ok(TcpStream::connect_timeout(&address, Duration::from_secs(5)).is_ok())
}

/// For a container's health check, where there may be no curl.
pub fn probe(vars: &Vars) -> Result<()> {
    const PATIENCE: Duration = Duration::from_secs(5);
    let address = settings::reachable(settings::listen(vars)?);
    let ask = || {
        let mut socket = TcpStream::connect_timeout(&address, PATIENCE)?;
        socket.set_read_timeout(Some(PATIENCE))?;
        socket
            .write_all(b"GET /healthz HTTP/1.1\r\nhost: localhost\r\nconnection: close\r\n\r\n")?;
        std::io::read_to_string(socket)
    };
    let answer = ask().map_err(|error| anyhow!("nothing answers on {address}: {error}"))?;
    ensure!(
        answer.starts_with("HTTP/1.1 200"),
        "the server answered {}",
        answer.lines().next().unwrap_or_default()
    );
    Ok(())
}
