//! A new server takes the listening socket from a running one, and then tells that to finish.
//!
//! Each server offers its socket at an abstract Unix address that has its process id in it.

use std::io::{self, IoSlice, IoSliceMut};
use std::mem::MaybeUninit;
use std::net::{SocketAddr, TcpListener};
use std::os::fd::AsFd;
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{self, UnixListener, UnixStream};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use rustix::net::sockopt::socket_peercred;
use rustix::net::{
    RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, SendAncillaryBuffer,
    SendAncillaryMessage, SendFlags, recvmsg, sendmsg,
};
use rustix::process::{Pid, Signal, geteuid, getpid, kill_process};
use sd_notify::NotifyState;

use super::{bind, bind_once_free, listens_at, without_handover};

const PATIENCE: Duration = Duration::from_secs(10);

fn address_of(server: Pid) -> io::Result<net::SocketAddr> {
    net::SocketAddr::from_abstract_name(format!("pds-auth/{}", server.as_raw_nonzero()))
}

/// To root and to our own user, for as long as this process lives.
pub fn offer(listener: &TcpListener) -> io::Result<()> {
    let offers = UnixListener::bind_addr(&address_of(getpid())?)?;
    let listener = listener.try_clone()?;
    std::thread::Builder::new()
        .name("handover".into())
        .spawn(move || {
            for asker in offers.incoming().flatten() {
                if socket_peercred(&asker)
                    .is_ok_and(|peer| peer.uid.is_root() || peer.uid == geteuid())
                {
                    let _ = send(&asker, &listener);
                }
            }
        })?;
    Ok(())
}

pub struct Predecessor {
    pid: Pid,
    address: SocketAddr,
    /// `None` if it has to let go of the port first.
    listener: Option<TcpListener>,
    /// A release without `reload` makes no offer, and knows only how to stop.
    can_drain: bool,
}

impl Predecessor {
    /// Changes nothing for it yet.
    pub fn find(pid: i32, address: SocketAddr) -> Result<Self> {
        let name = std::fs::read_to_string(format!("/proc/{pid}/comm")).unwrap_or_default();
        let pid = Pid::from_raw(pid.max(0)).context("that is no process id")?;
        let offered = receive(pid);
        ensure!(
            offered.is_some() || name.starts_with("pds-auth"),
            "that process is no pds-auth server"
        );
        let can_drain = offered.is_some();
        let listener = offered
            .filter(|listener| listens_at(listener, address))
            .or_else(|| without_handover::listener(pid, address))
            // The settings may name another port now.
            .or_else(|| bind(address).ok());
        ensure!(
            listener.is_some() || !can_drain,
            "could not listen on {address}; a restart may do"
        );
        Ok(Self {
            pid,
            address,
            listener,
            can_drain,
        })
    }

    /// It accepts no more connections, and finishes those that it has.
    pub fn relieve(self) -> Result<TcpListener> {
        // Or systemd would take its end for that of the service.
        sd_notify::notify(&[NotifyState::MainPid(std::process::id())])?;
        if self.can_drain {
            kill_process(self.pid, Signal::USR2)?;
        } else {
            without_handover::stop(self.pid, self.address)?;
        }
        Ok(match self.listener {
            Some(listener) => listener,
            None => bind_once_free(self.address, PATIENCE)?,
        })
    }
}

fn send(asker: &UnixStream, listener: &TcpListener) -> io::Result<()> {
    let mut space = [MaybeUninit::uninit(); rustix::cmsg_space!(ScmRights(1))];
    let mut rights = SendAncillaryBuffer::new(&mut space);
    let sockets = [listener.as_fd()];
    rights.push(SendAncillaryMessage::ScmRights(&sockets));
    sendmsg(
        asker,
        &[IoSlice::new(&[0])],
        &mut rights,
        SendFlags::NOSIGNAL,
    )?;
    Ok(())
}

fn receive(server: Pid) -> Option<TcpListener> {
    let stream = UnixStream::connect_addr(&address_of(server).ok()?).ok()?;
    // Anyone can take such an address.
    socket_peercred(&stream)
        .ok()
        .filter(|peer| peer.pid == server)?;
    stream.set_read_timeout(Some(PATIENCE)).ok()?;
    let mut space = [MaybeUninit::uninit(); rustix::cmsg_space!(ScmRights(1))];
    let mut rights = RecvAncillaryBuffer::new(&mut space);
    recvmsg(
        &stream,
        &mut [IoSliceMut::new(&mut [0])],
        &mut rights,
        RecvFlags::CMSG_CLOEXEC,
    )
    .ok()?;
    rights.drain().find_map(|message| match message {
        RecvAncillaryMessage::ScmRights(mut sockets) => sockets.next().map(TcpListener::from),
        _ => None,
    })
}
