//! What an operator watches tells the truth about the PDS, and one that hangs holds nothing for long.

use tokio::io::AsyncWriteExt;
use tokio::net::TcpStream;

use crate::support::mock_http::Answer;
use crate::support::stock_pds::{ALICE, OLD_PASSWORD, StockPds};
use crate::support::*;

async fn door(pds: &StockPds, settings: &[(&str, &str)]) -> Process {
    pds.adopt("--yes").await.ok();
    let mut command = pds.site.command();
    command.env("PDS_METRICS_ADDRESS", "127.0.0.1:0");
    Process::serve(command.envs(settings.iter().copied())).await
}

#[tokio::test]
async fn the_health_check_covers_the_pds_and_another_speaks_for_us_alone() {
    let pds = StockPds::new().await;
    let door = door(&pds, &[]).await;
    pds.host
        .behave(|_| Some(Answer::json(200, json!({ "version": "0.5.35" }))));
    assert_eq!(
        door.get("/xrpc/_health", "").await.ok()["pds"]["version"],
        "0.5.35"
    );
    assert!(
        door.metrics()
            .await
            .contains(r#"pds_host_up{host="https://pds.test"} 1"#)
    );

    for answer in [Answer::HangUp, Answer::text(503, ""), Answer::Hang] {
        pds.host.behave(move |_| Some(answer.clone()));
        door.get("/xrpc/_health", "")
            .await
            .fails(503, "ServiceUnavailable");
        door.get("/healthz", "").await.ok();
    }
    assert!(
        door.metrics()
            .await
            .contains(r#"pds_host_up{host="https://pds.test"} 0"#)
    );
}

#[tokio::test]
async fn a_change_that_the_pds_keeps_refusing_fails_doctor_and_shows_in_the_metrics() {
    let pds = StockPds::new().await;
    let door = door(&pds, &[]).await;
    pds.host.behave(|request| {
        (request.verb == "POST").then(|| Answer::json(400, json!({ "message": "Not today" })))
    });
    let output = pds
        .site
        .cli(&format!("account takedown {ALICE} --yes"))
        .await;
    assert!(
        output.stderr.contains("its host has not taken"),
        "{output:?}"
    );
    let backlog = async || {
        let findings: Vec<Value> =
            serde_json::from_str(&pds.site.cli("doctor --json").await.stdout).unwrap();
        findings
            .into_iter()
            .find(|found| found["check"] == "backlog")
            .unwrap()
    };
    assert_ne!(backlog().await["result"], "ok");
    pds.site
        .database
        .execute("UPDATE host_tasks SET attempts = 3")
        .await;
    let stuck = backlog().await;
    assert!(
        stuck["result"] == "failed" && stuck.text("detail").contains("Not today"),
        "{stuck}"
    );
    assert!(
        door.metrics()
            .await
            .contains(r#"pds_host_backlog_stuck{host="https://pds.test"} 1"#)
    );
}

#[tokio::test]
async fn doctor_fails_if_the_public_url_answers_with_an_error() {
    let pds = StockPds::new().await;
    pds.adopt("--yes").await.ok();
    let proxy = mock_http::MockHttp::listen(true, |_| Answer::text(502, "")).await;
    let authority = pds.site.directory.path().join("authority.pem");
    std::fs::write(&authority, &tls::AUTHORITY.root_pem).unwrap();
    let mut command = pds.site.command();
    command
        .env("PDS_PUBLIC_URL", "https://pds.example.com")
        .env(
            "PDS_FETCH_HOSTS",
            format!("pds.example.com={}", proxy.address()),
        )
        .env("PDS_FETCH_CA_FILE", authority);
    let output = Output::of(command.args(["doctor", "--json"]), "").await;
    let findings: Vec<Value> = serde_json::from_str(&output.stdout).unwrap();
    let is_it =
        |found: &Value| found["result"] == "failed" && found.text("detail").contains("HTTP 502");
    assert!(findings.iter().any(is_it), "{findings:?}");
}

#[tokio::test]
async fn an_error_names_its_request_as_the_log_does_and_the_access_log_holds_no_secret() {
    let pds = StockPds::new().await;
    let door = door(
        &pds,
        &[("PDS_ACCESS_LOG", "true"), ("PDS_LOG_FORMAT", "json")],
    )
    .await;
    let session = door
        .at("203.0.113.5")
        .login(ALICE, OLD_PASSWORD)
        .await
        .session();
    pds.host.behave(|_| Some(Answer::HangUp));
    let failed = door
        .get("/xrpc/com.example.search?q=private", &session.access)
        .await;
    let id = failed.header("x-request-id");
    assert!(failed.fails(502, "UpstreamFailure").contains(id));
    door.http
        .get(format!("{}/account/undo?token=private", door.url))
        .send()
        .await
        .unwrap();

    let log = door.log();
    let lines = log.lines().map(|line| line.parse::<Value>().unwrap());
    let its_own: Vec<_> = lines.filter(|line| line["span"]["id"] == id).collect();
    assert_eq!(its_own.len(), 2, "{log}");
    assert_eq!(its_own[0]["level"], "ERROR");
    assert_eq!(
        (&its_own[1]["method"], &its_own[1]["status"]),
        (&json!("com.example.search"), &json!(502))
    );
    assert!(log.contains("203.0.113.5") && log.contains("/account/undo"));
    for secret in ["private", OLD_PASSWORD, &session.access] {
        assert!(!log.contains(secret), "{log}");
    }
}

#[tokio::test]
async fn calls_to_a_pds_that_hangs_are_capped_and_dropped_with_their_clients() {
    let pds = StockPds::new().await;
    pds.adopt("--yes").await.ok();
    let mut command = tokio::process::Command::new("sh");
    let script = r#"ulimit -S -n 100 && ulimit -H -n 400 && exec "$0""#;
    command
        .args(["-c", script, env!("CARGO_BIN_EXE_pds-auth")])
        .env_clear()
        .kill_on_drop(true);
    command
        .envs(&pds.site.vars)
        .env("PDS_METRICS_ADDRESS", "127.0.0.1:0");
    let door = Process::serve(command.current_dir(pds.site.directory.path())).await;
    pds.host
        .behave(|request| request.path.contains("com.example").then_some(Answer::Hang));
    let in_flight = async |count: usize| {
        let line = format!("pds_host_calls {count}\n");
        eventually(&line, async || {
            door.metrics().await.contains(&line).then_some(())
        })
        .await;
    };

    let mut clients = Vec::new();
    for _ in 0..100 {
        let address = door.url.rsplit_once(':').unwrap().1;
        let mut client = TcpStream::connect(format!("127.0.0.1:{address}"))
            .await
            .unwrap();
        client
            .write_all(b"GET /xrpc/com.example.getFeed HTTP/1.1\r\nhost: pds.test\r\n\r\n")
            .await
            .unwrap();
        clients.push(client);
    }
    in_flight(400 / 4).await;
    door.get("/xrpc/com.example.getFeed", "")
        .await
        .fails(503, "ServiceUnavailable");
    door.login(ALICE, OLD_PASSWORD).await.ok();
    drop(clients);
    in_flight(0).await;
}
