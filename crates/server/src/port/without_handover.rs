//! Takes over from version 0.1.0, which neither offers its socket nor winds its connections down.
//!
//! We reach its sockets without its help. That takes Linux 5.6, and the right to debug it.

use std::io;
use std::net::{SocketAddr, TcpListener};
use std::time::Duration;

use rustix::net::sockopt::socket_acceptconn;
use rustix::process::{
    Pid, PidfdFlags, PidfdGetfdFlags, Signal, kill_process, pidfd_getfd, pidfd_open,
};
use socket2::Socket;

use super::listens_at;

/// The rounds must end before the kernel lets a held answer go, which is after 200 ms.
const ROUNDS: usize = 5;
const ROUND: Duration = Duration::from_millis(20);

pub fn listener(server: Pid, address: SocketAddr) -> Option<TcpListener> {
    sockets(server)
        .filter(|socket| socket_acceptconn(socket) == Ok(true))
        .map(TcpListener::from)
        .find(|listener| listens_at(listener, address))
}

/// On SIGTERM it closes each connection that is between two requests, and a request that the proxy
/// sends just then is lost. So its answers are first held back. A proxy sends nothing on a connection
/// while it waits for an answer, and each held answer then leaves together with the close.
pub fn stop(server: Pid, address: SocketAddr) -> io::Result<()> {
    let is_client = |socket: &Socket| {
        let local = socket.local_addr().ok().and_then(|local| local.as_socket());
        socket.peer_addr().is_ok() && local.is_some_and(|local| local.port() == address.port())
    };
    // The proxy opens more connections as the first ones fill up.
    for _ in 0..ROUNDS {
        for connection in sockets(server).filter(is_client) {
            // It may have closed meanwhile.
            let _ = connection.set_tcp_cork(true);
        }
        std::thread::sleep(ROUND);
    }
    Ok(kill_process(server, Signal::TERM)?)
}

/// Copies of the descriptors of those that we can reach.
fn sockets(server: Pid) -> impl Iterator<Item = Socket> {
    let process = pidfd_open(server, PidfdFlags::empty()).ok();
    let open_files = std::fs::read_dir(format!("/proc/{}/fd", server.as_raw_nonzero()));
    open_files
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(move |entry| {
            // To close a copy of its database's descriptor would drop our own locks on that.
            let target = std::fs::read_link(entry.path()).ok()?;
            target.to_str()?.strip_prefix("socket:")?;
            let number = entry.file_name().to_str()?.parse().ok()?;
            let copy = pidfd_getfd(process.as_ref()?, number, PidfdGetfdFlags::empty());
            copy.ok().map(Socket::from)
        })
}
