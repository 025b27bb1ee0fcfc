//! `reload`, with the real binary. The interop tests also begin from the last release.
#![cfg(target_os = "linux")]

use std::sync::atomic::{AtomicBool, Ordering};

use rustix::process::{Pid, Signal, kill_process};
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::support::*;

/// It is no child of ours.
struct Successor(i32);

impl Drop for Successor {
    fn drop(&mut self) {
        let _ = kill_process(Pid::from_raw(self.0).unwrap(), Signal::KILL);
    }
}

async fn reload(site: &Site, pid: impl ToString, changes: &[(&str, &str)]) -> Option<Successor> {
    let mut command = site.command();
    command.env("PDS_PORT", "0").envs(changes.iter().copied());
    // The successor keeps its log open.
    command
        .args(["reload", &pid.to_string()])
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null());
    let output = command.spawn().unwrap().wait_with_output().await.unwrap();
    let said = String::from_utf8(output.stdout).unwrap();
    output
        .status
        .success()
        .then(|| Successor(said.split(' ').nth(1).unwrap().parse().unwrap()))
}

#[tokio::test]
async fn no_request_fails_and_one_that_is_under_way_finishes() {
    let site = Site::new(&[("PDS_RATE_LIMITS_ENABLED", "false")]).await;
    let mut first = site.serve().await;
    let user = first.sign_up().await;
    let input = json!({ "identifier": user.did, "password": PASSWORD }).to_string();
    let mut slow = tokio::net::TcpStream::connect(&first.url["http://".len()..])
        .await
        .unwrap();
    let head = format!(
        "POST /xrpc/com.atproto.server.createSession HTTP/1.1\r\nhost: localhost\r\ncontent-length: {}\r\n\r\n",
        input.len()
    );
    slow.write_all(head.as_bytes()).await.unwrap();

    let is_done = AtomicBool::new(false);
    let traffic = async {
        let mut refresh = user.refresh.clone();
        while !is_done.load(Ordering::Relaxed) {
            refresh = first
                .call("refreshSession", &refresh)
                .await
                .session()
                .refresh;
        }
    };
    let upgrades = async {
        let second = reload(&site, first.id(), &[]).await.unwrap();
        eventually("the first to stop", async || {
            first.log().contains("stopping").then_some(())
        })
        .await;
        slow.write_all(input.as_bytes()).await.unwrap();
        let mut answer = String::new();
        slow.read_to_string(&mut answer).await.unwrap();
        assert!(answer.starts_with("HTTP/1.1 200"), "{answer}");
        let third = reload(&site, second.0, &[("PDS_INVITE_REQUIRED", "true")])
            .await
            .unwrap();
        is_done.store(true, Ordering::Relaxed);
        (second, third)
    };
    let ((), _successors) = tokio::join!(traffic, upgrades);
    assert!(first.ended().await.success());
    let asks_for_invites =
        async || first.get("describeServer", "").await.ok()["inviteCodeRequired"] == true;
    eventually("the third to answer", async || {
        asks_for_invites().await.then_some(())
    })
    .await;
}

#[tokio::test]
async fn a_successor_that_cannot_serve_leaves_the_server_alone_and_no_other_process_is_signalled() {
    let site = Site::new(&[]).await;
    let server = site.serve().await;
    for mistake in [
        ("PDS_ENCRYPTION_KEY", &*"11".repeat(32)),
        ("PDS_INVITE_REQUIRED", "perhaps"),
    ] {
        assert!(reload(&site, server.id(), &[mistake]).await.is_none());
    }
    assert!(reload(&site, std::process::id(), &[]).await.is_none());
    server.sign_up().await;
    assert!(!server.log().contains("stopping"));
}

#[tokio::test]
async fn a_server_that_cannot_start_has_systemd_close_the_port_unless_it_was_to_take_over() {
    let site = Site::new(&[]).await;
    let address = site.directory.path().join("notify");
    let systemd = std::os::unix::net::UnixDatagram::bind(&address).unwrap();
    systemd.set_nonblocking(true).unwrap();
    for (arguments, is_closed) in [
        (&["serve"][..], true),
        (&["serve", "--take-over", "1"], false),
    ] {
        let mut command = site.command();
        command
            .args(arguments)
            .env("NOTIFY_SOCKET", &address)
            .env("PDS_INVITE_REQUIRED", "perhaps");
        Output::of(&mut command, "")
            .await
            .fails_saying("PDS_INVITE_REQUIRED");
        let mut message = [0; 100];
        let length = systemd.recv(&mut message).unwrap_or_default();
        assert_eq!(message[..length].starts_with(b"FDSTOREREMOVE=1"), is_closed);
    }
}
