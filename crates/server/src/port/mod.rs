//! Getting the listening socket so that it is never closed: from systemd, which keeps it across a
//! restart, or from the server that this one replaces.

#[cfg(target_os = "linux")]
pub mod handover;
#[cfg(target_os = "linux")]
mod without_handover;

use std::io;
use std::net::{SocketAddr, TcpListener};
use std::os::fd::AsFd;
use std::time::Duration;

use listenfd::ListenFd;
use sd_notify::NotifyState::{FdName, FdStore, FdStoreRemove};
use socket2::{Domain, SockRef, Socket, Type};

const STORED_AS: &str = "listener";

/// Listens with a longer backlog than the standard library's, so that a burst of connections is not
/// dropped.
pub fn bind(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
    socket.set_reuse_address(true)?;
    tune(SockRef::from(&socket))?;
    socket.bind(&address.into())?;
    socket.listen(2048)?;
    Ok(socket.into())
}

/// Takes the one that systemd has kept, or that a socket unit has opened, if it fits.
pub fn inherit_or_bind(address: SocketAddr) -> io::Result<TcpListener> {
    let inherited = ListenFd::from_env().take_tcp_listener(0).ok().flatten();
    match inherited.filter(|listener| listens_at(listener, address)) {
        Some(listener) => tune(SockRef::from(&listener)).map(|()| listener),
        None => {
            // It may hold the same port under another address.
            take_from_systemd();
            bind_once_free(address, Duration::from_millis(200))
        }
    }
}

/// Connections then wait during a restart, and are not refused. Without systemd this does nothing.
pub fn leave_with_systemd(listener: &TcpListener) {
    if let Err(error) =
        sd_notify::notify_with_fds(&[FdStore, FdName(STORED_AS)], &[listener.as_fd()])
    {
        tracing::warn!(%error, "systemd will not keep the port open during a restart");
    }
}

/// Systemd closes its copy, so connections are refused and do not wait for a server that cannot start.
pub fn take_from_systemd() {
    let _ = sd_notify::notify(&[FdStoreRemove, FdName(STORED_AS)]);
}

fn bind_once_free(address: SocketAddr, patience: Duration) -> io::Result<TcpListener> {
    let began = std::time::Instant::now();
    loop {
        match bind(address) {
            Err(error)
                if error.kind() == io::ErrorKind::AddrInUse && began.elapsed() < patience =>
            {
                std::thread::sleep(Duration::from_millis(1));
            }
            outcome => return outcome,
        }
    }
}

/// Port 0 is any.
fn listens_at(listener: &TcpListener, address: SocketAddr) -> bool {
    let fits =
        |own: SocketAddr| own.ip() == address.ip() && [0, own.port()].contains(&address.port());
    listener.local_addr().is_ok_and(fits)
}

/// Connections inherit this. It frees the buffers of a peer that has stopped reading.
fn tune(socket: SockRef) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    socket.set_tcp_user_timeout(Some(Duration::from_secs(90)))?;
    Ok(())
}
