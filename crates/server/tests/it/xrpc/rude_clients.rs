//! Clients of the real binary that send too much, send too slowly, or stop reading.

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::stream::Reader;
use crate::support::*;

const POST: &str = "POST /xrpc/com.atproto.server.createSession HTTP/1.1\r\nhost: localhost\r\n";

/// Sends each part, sends no more, and returns all that the server says before it hangs up.
async fn exchange(api: &Api, parts: &[&str]) -> String {
    let mut socket = TcpStream::connect(api.url.trim_start_matches("http://"))
        .await
        .unwrap();
    let mut answer = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        if index > 0 {
            socket.read_buf(&mut answer).await.unwrap();
        }
        socket.write_all(part.as_bytes()).await.unwrap();
    }
    // A reset after the answer is as good as a close.
    let _ = tokio::time::timeout(MINUTE, socket.read_to_end(&mut answer))
        .await
        .expect("the server kept waiting");
    String::from_utf8(answer).unwrap()
}

#[tokio::test]
async fn oversized_slow_and_malformed_requests_get_an_answer_and_are_dropped() {
    let site = Site::new(&[]).await;
    let server = site.serve().await;
    let body = |json: &str| {
        format!(
            "{POST}connection: close\r\ncontent-length: {}\r\n\r\n{json}",
            json.len()
        )
    };
    let cases = [
        (
            vec![format!("{POST}content-length: 9999999999\r\n\r\n")],
            "PayloadTooLarge",
        ),
        (
            vec![format!(
                "{POST}transfer-encoding: chunked\r\n\r\n20001\r\n{}\r\n",
                " ".repeat(0x20001)
            )],
            "PayloadTooLarge",
        ),
        (
            vec![format!("{POST}content-length: 100\r\n\r\n{{")],
            "RequestTimeout",
        ),
        (
            vec![
                POST.replace("createSession", "deleteSession")
                    + "transfer-encoding: chunked\r\n\r\n",
            ],
            "AuthMissing",
        ),
        (vec![POST.to_owned()], "408 Request Timeout"),
        (
            vec![
                "GET /xrpc/_health HTTP/1.1\r\nhost: localhost\r\n\r\n".to_owned(),
                POST.to_owned(),
            ],
            "408 Request Timeout",
        ),
        (
            vec![format!("{POST}x-odd: a\0b\r\n\r\n")],
            "400 Bad Request",
        ),
        (vec![body(&"{\"a\":".repeat(20_000))], "recursion limit"),
        (vec![body("{\"identifier\":\"\0\"}")], "InvalidRequest"),
    ];
    let rude = join_all(cases.iter().map(async |(parts, expected)| {
        let answer = exchange(
            &server,
            &parts.iter().map(String::as_str).collect::<Vec<_>>(),
        )
        .await;
        assert!(answer.contains(expected), "{expected} is not in {answer}");
    }));
    let (_, user) = tokio::join!(rude, server.sign_up());
    server.whoami(&user.access).await;
}

#[tokio::test]
async fn a_reader_that_stalls_is_told_so_and_holds_up_no_one() {
    const EVENTS: i64 = 20_000;
    let site = Site::new(&[("PDS_METRICS_ADDRESS", "127.0.0.1:0")]).await;
    let server = site.serve().await;
    // Large events, so that the backlog is more than the sockets' buffers can take.
    let backlog = format!(
        "WITH RECURSIVE n(seq) AS (SELECT 1 UNION ALL SELECT seq + 1 FROM n WHERE seq < {EVENTS})
         INSERT INTO events SELECT seq, 'did:web:{}', 'tombstone', NULL, 'deleted', 0 FROM n",
        "x".repeat(2000)
    );
    site.database.execute(&backlog).await;
    let mut stalled = Reader::open(&server, "?cursor=0").await;
    let mut live = Reader::open(&server, "").await;
    let user = server.sign_up().await;
    assert_eq!(live.next().await.unwrap().1["did"], user.did);
    eventually("the reader to be dropped", async || {
        server
            .metrics()
            .await
            .contains("pds_stream_readers 1\n")
            .then_some(())
    })
    .await;

    let mut last_seq = 0;
    let refusal = loop {
        match stalled.next().await.unwrap() {
            (kind, body) if kind == "error" => break body,
            (_, body) => last_seq = body["seq"].as_i64().unwrap(),
        }
    };
    assert!(refusal["error"] == "ConsumerTooSlow" && last_seq < EVENTS);
    assert_eq!(
        Reader::open(&server, &format!("?cursor={last_seq}"))
            .await
            .next()
            .await
            .unwrap()
            .1["seq"],
        last_seq + 1
    );
}

#[tokio::test]
async fn a_small_post_for_a_host_may_take_as_long_as_a_large_one() {
    let pds = stock_pds::StockPds::new().await;
    let app = pds.door().await;
    let mut socket = TcpStream::connect(app.url.trim_start_matches("http://"))
        .await
        .unwrap();
    let head = "POST /xrpc/com.example.post HTTP/1.1\r\nhost: pds.test\r\nconnection: close\r\ncontent-length: 2\r\n\r\n{";
    socket.write_all(head.as_bytes()).await.unwrap();
    // Longer than a body for one of our own methods may take.
    tokio::time::sleep(11 * SECOND).await;
    socket.write_all(b"}").await.unwrap();
    let mut answer = String::new();
    socket.read_to_string(&mut answer).await.unwrap();
    assert!(answer.starts_with("HTTP/1.1 200"), "{answer}");
    assert_eq!(pds.host.seen("com.example.post").body, b"{}");
}
