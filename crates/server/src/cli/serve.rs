use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use pds_accounts::Accounts;
use pds_types::SystemClock;
use tokio::signal::unix::{Signal, SignalKind, signal};

use super::{door, terminal};
use crate::settings::{self, Settings, Vars, service};
use crate::{port, server};

/// What a successor prints once it serves.
const READY: &str = "ready";

#[derive(clap::Args, Default)]
pub struct Arguments {
    /// Take the port from the running server with this process id, which then finishes and ends
    #[arg(long, value_name = "PID")]
    take_over: Option<i32>,
}

pub async fn run(
    Arguments { take_over }: Arguments,
    vars: impl Fn() -> Result<Vars>,
) -> Result<()> {
    let ended = async { serve(take_over, vars()?).await }.await;
    // A successor that fails leaves the port to the server that it was to replace.
    if ended.is_err() && take_over.is_none() {
        port::take_from_systemd();
    }
    ended
}

async fn serve(take_over: Option<i32>, vars: Vars) -> Result<()> {
    let (mut end, mut end_after_all) = (EndSignals::new()?, EndSignals::new()?);
    let mut relieved = signal(SignalKind::user_defined2())?;
    let stop = async move {
        let patience = tokio::select! {
            () = end.recv() => server::DRAIN,
            _ = relieved.recv() => server::LONG_DRAIN,
        };
        tracing::info!("stopping");
        patience
    };
    server::raise_descriptor_limit();
    door::check_may_make_database(&vars)?;
    let has_door_settings = service::port_as_front_door(&vars).is_some();
    let settings = Settings::prepare(vars)?;
    let open = async || {
        let accounts = server::open_to_serve(&settings, Arc::new(SystemClock)).await?;
        door::check_may_serve(&accounts, has_door_settings).await?;
        Ok(accounts)
    };
    let (listener, accounts) = match take_over {
        Some(pid) => succeed(pid, &settings, open).await?,
        None => {
            let listener = port::inherit_or_bind(settings.listen).with_context(|| {
                format!(
                    "could not listen on {}; see PDS_PORT and PDS_LISTEN_ADDRESS",
                    settings.listen
                )
            })?;
            (listener, open().await?)
        }
    };
    port::leave_with_systemd(&listener);
    #[cfg(target_os = "linux")]
    if let Err(error) = port::handover::offer(&listener) {
        tracing::debug!(%error, "the port is not offered to a successor");
    }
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
    if take_over.is_some() {
        // Whoever asked may not have waited.
        let _ = terminal::print(READY);
    }
    let cut_a_long_drain_short = async {
        end_after_all.recv().await;
        tokio::time::sleep(server::DRAIN + 4 * server::WIND_DOWN).await;
    };
    tokio::select! {
        ended = server::run(&settings, accounts, listener, take_over.is_some(), stop) => ended,
        () = cut_a_long_drain_short => Ok(()),
    }
}

struct EndSignals(Signal, Signal);

impl EndSignals {
    fn new() -> Result<Self> {
        Ok(Self(
            signal(SignalKind::terminate())?,
            signal(SignalKind::interrupt())?,
        ))
    }

    async fn recv(&mut self) {
        tokio::select! {
            _ = self.0.recv() => {}
            _ = self.1.recv() => {}
        }
    }
}

/// Whatever can fail without a migration fails while the predecessor still serves.
#[cfg(target_os = "linux")]
async fn succeed(
    pid: i32,
    settings: &Settings,
    open: impl AsyncFn() -> Result<Accounts>,
) -> Result<(TcpListener, Accounts)> {
    use pds_store::upgrade::{self, Schema};

    let predecessor = port::handover::Predecessor::find(pid, settings.listen)?;
    if upgrade::schema_of(&settings.database)? == Schema::Current {
        let accounts = open().await?;
        return Ok((predecessor.relieve()?, accounts));
    }
    // New connections wait at the port, while its last requests finish under the old schema.
    let listener = predecessor.relieve()?;
    tokio::time::sleep(4 * server::WIND_DOWN).await;
    Ok((listener, open().await?))
}

#[cfg(not(target_os = "linux"))]
async fn succeed(
    _: i32,
    _: &Settings,
    _: impl AsyncFn() -> Result<Accounts>,
) -> Result<(TcpListener, Accounts)> {
    Err(anyhow!("--take-over works only on Linux"))
}

/// Starts a successor, and waits until it serves.
pub fn reload(pid: i32, env_file: Option<&Path>) -> Result<()> {
    let mut successor = Command::new(std::env::current_exe()?)
        .args(
            env_file
                .iter()
                .flat_map(|file| [Path::new("--env-file"), file]),
        )
        .args(["serve", "--take-over", &pid.to_string()])
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .process_group(0)
        .spawn()?;
    let said = successor
        .stdout
        .take()
        .and_then(|output| BufReader::new(output).lines().next()?.ok());
    ensure!(
        said.as_deref() == Some(READY),
        "the new server did not start"
    );
    terminal::print(format!("Process {} serves now.", successor.id()))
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
