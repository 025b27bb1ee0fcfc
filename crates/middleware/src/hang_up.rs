//! Notices that a client has gone while its answer is awaited.
//!
//! actix goes on with such a request, as the client may only have finished sending. Its setting
//! against that would apply to every route, and cut off sign-ups and resets half way.

use std::any::Any;
use std::os::fd::{AsRawFd, RawFd};
use std::time::Duration;

use actix_web::HttpRequest;
use actix_web::dev::Extensions;
use actix_web::rt::net::TcpStream;
use nix::errno::Errno;
use nix::sys::socket::{MsgFlags, recv};

/// A client that has only finished sending gets any answer that comes sooner.
const LOOK_EVERY: Duration = Duration::from_secs(2);

/// It stays open for as long as the connection's requests are being answered.
struct Socket(RawFd);

/// For `HttpServer::on_connect`.
pub fn note_socket(connection: &dyn Any, data: &mut Extensions) {
    if let Some(stream) = connection.downcast_ref::<TcpStream>() {
        data.insert(Socket(stream.as_raw_fd()));
    }
}

pub async fn hang_up(request: &HttpRequest) {
    let Some(&Socket(socket)) = request.conn_data() else {
        return std::future::pending().await;
    };
    loop {
        tokio::time::sleep(LOOK_EVERY).await;
        match recv(
            socket,
            &mut [0],
            MsgFlags::MSG_PEEK | MsgFlags::MSG_DONTWAIT,
        ) {
            Ok(1..) | Err(Errno::EAGAIN | Errno::EINTR) => {}
            Ok(0) | Err(_) => return,
        }
    }
}
