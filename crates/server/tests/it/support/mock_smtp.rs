//! A real SMTP listener on loopback that records what it is told and can misbehave.

use std::sync::{Arc, Mutex};

use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpListener;

use super::tls::{AUTHORITY, Socket};

#[derive(Clone, Copy, PartialEq)]
pub enum Security {
    Plain,
    StartTls,
    ImplicitTls,
}

/// How to answer one command in place of the usual way.
#[derive(Clone, Copy)]
pub enum Fault {
    None,
    Reply(&'static str, &'static str),
    Hang(&'static str),
    HangUp(&'static str),
}

pub struct MockSmtp {
    pub port: u16,
    /// Each line received, with `tls ` or `plain ` before it.
    pub heard: Arc<Mutex<String>>,
}

impl MockSmtp {
    pub async fn start(security: Security, fault: Fault) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let port = listener.local_addr().unwrap().port();
        let heard = Arc::<Mutex<String>>::default();
        let log = Arc::clone(&heard);
        tokio::spawn(async move {
            while let Ok((socket, _)) = listener.accept().await {
                tokio::spawn(converse(
                    Box::new(socket),
                    security,
                    fault,
                    Arc::clone(&log),
                ));
            }
        });
        Self { port, heard }
    }
}

async fn converse(
    mut socket: Box<dyn Socket>,
    security: Security,
    fault: Fault,
    heard: Arc<Mutex<String>>,
) -> Option<()> {
    let mut encrypted = security == Security::ImplicitTls;
    let mut in_data = false;
    if encrypted {
        // Like a real server, wait in silence for a handshake.
        socket = Box::new(AUTHORITY.acceptor.accept(socket).await.ok()?);
    }
    let mut socket = BufReader::new(socket);
    socket.write_all(b"220 ready\r\n").await.ok()?;
    loop {
        let mut line = String::new();
        socket
            .read_line(&mut line)
            .await
            .ok()
            .filter(|&len| len > 0)?;
        heard.lock().unwrap().push_str(&format!(
            "{} {line}",
            if encrypted { "tls" } else { "plain" }
        ));
        let command = line.split_whitespace().next().unwrap_or_default();
        let reply = match (command, fault) {
            _ if in_data && line != ".\r\n" => continue,
            (_, Fault::Reply(on, reply)) if on == command => reply,
            (_, Fault::Hang(on)) if on == command => continue,
            (_, Fault::HangUp(on)) if on == command => return None,
            ("EHLO", _) if security == Security::StartTls && !encrypted => {
                "250-hello\r\n250 STARTTLS"
            }
            ("EHLO", _) => "250-hello\r\n250 AUTH PLAIN",
            ("STARTTLS", _) => "220 go ahead",
            ("AUTH", _) => "235 welcome",
            ("DATA", _) => "354 go ahead",
            _ => "250 ok",
        };
        in_data = command == "DATA";
        socket
            .write_all(format!("{reply}\r\n").as_bytes())
            .await
            .ok()?;
        if command == "STARTTLS" {
            socket = BufReader::new(Box::new(
                AUTHORITY.acceptor.accept(socket.into_inner()).await.ok()?,
            ));
            encrypted = true;
        }
    }
}
