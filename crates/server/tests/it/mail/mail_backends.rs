//! Each backend against a real listener on loopback.

use std::collections::BTreeMap;

use pds_auth::settings::mail;
use pds_mail::{Mailer, OutgoingMail, Retry, SendError};

use crate::support::mock_http::{Answer, MockHttp};
use crate::support::mock_smtp::{Fault, MockSmtp, Security};
use crate::support::tls::AUTHORITY;
use crate::support::*;

const FROM: &str = "The Service <noreply@example.com>";
const FLAVORS: [&str; 4] = ["generic", "postmark", "resend", "mailgun"];

/// Sends one mail, trusting the test authority. `patience` replaces the timeout, for servers that
/// hang.
async fn send(settings: &[(&str, &str)], patience: Duration) -> Result<(), SendError> {
    let usual = [
        ("PDS_EMAIL_FROM", FROM),
        ("PDS_EMAIL_REPLY_TO", "help@example.com"),
    ];
    let mut mailer = mail::read(&usual.iter().chain(settings).copied().collect()).unwrap();
    if let Mailer::Http(sender, _) | Mailer::Smtp(sender, _) = &mut mailer {
        sender.extra_root = Some(AUTHORITY.root_pem.clone().into());
        sender.timeout = patience;
        sender.acceptance_timeout = patience;
    }
    let to = "to@example.com".parse().unwrap();
    mailer
        .send(
            "mail-id",
            &OutgoingMail {
                to,
                subject: "Sübject".into(),
                text: "ABCDE-23456".into(),
                html: "<p>Hi</p>".into(),
            },
        )
        .await
}

async fn post(flavor: &str, url: &str, patience: Duration) -> Result<(), SendError> {
    let settings = [
        ("PDS_EMAIL_BACKEND", "http-json"),
        ("PDS_EMAIL_HTTP_FLAVOR", flavor),
        ("PDS_EMAIL_HTTP_URL", url),
        ("PDS_EMAIL_HTTP_TOKEN", "hush"),
    ];
    send(&settings, patience).await
}

#[tokio::test]
async fn each_provider_gets_its_own_request_over_tls() {
    let provider = MockHttp::listen(true, |_| Answer::json(200, json!({ "ErrorCode": 0 }))).await;
    let bearer = ("authorization", "Bearer hush");
    for (flavor, names, headers) in [
        (
            "generic",
            "from to subject text replyTo",
            [bearer, ("content-type", "application/json")],
        ),
        (
            "postmark",
            "From To Subject TextBody ReplyTo HtmlBody",
            [
                ("accept", "application/json"),
                ("x-postmark-server-token", "hush"),
            ],
        ),
        (
            "resend",
            "from to subject text reply_to html",
            [bearer, ("idempotency-key", "mail-id")],
        ),
        (
            "mailgun",
            "from to subject text h:Reply-To html",
            [
                ("authorization", "Basic YXBpOmh1c2g="),
                ("content-type", "application/x-www-form-urlencoded"),
            ],
        ),
    ] {
        post(flavor, &format!("{}/send", provider.url), MINUTE)
            .await
            .unwrap();
        let request = provider
            .take(|request| request.verb == "POST" && request.path == "/send")
            .unwrap();
        let fields: BTreeMap<String, String> = serde_json::from_slice(&request.body)
            .unwrap_or_else(|_| {
                url::form_urlencoded::parse(&request.body)
                    .into_owned()
                    .collect()
            });
        let values = [
            FROM,
            "to@example.com",
            "Sübject",
            "ABCDE-23456",
            "help@example.com",
            "<p>Hi</p>",
        ];
        assert_eq!(
            fields,
            names
                .split(' ')
                .map(String::from)
                .zip(values.map(String::from))
                .collect()
        );
        assert!(
            headers
                .iter()
                .all(|(name, value)| request.headers[*name] == *value),
            "{request:?}"
        );
        assert!(request.headers["user-agent"].starts_with("pds-auth/"));
    }
}

#[tokio::test]
async fn http_failures_are_explained_without_secrets() {
    let quoting = json!({ "message": "hush may not send ABCDE-23456" });
    let provider = MockHttp::start(|_| Answer::HangUp).await;
    for flavor in FLAVORS {
        for (answer, cause, retry) in [
            (
                Answer::json(401, quoting.clone()),
                "refused the key",
                Retry::SOON,
            ),
            (
                Answer::json(422, quoting.clone()),
                "refused the mail",
                Retry::Never,
            ),
            (
                Answer::text(307, "").header("location", "/moved"),
                "not the provider's address",
                Retry::SOON,
            ),
            (
                Answer::text(429, "").header("retry-after", "30"),
                "rate limit",
                Retry::After(30 * SECOND),
            ),
            (Answer::text(500, "<html>"), "having trouble", Retry::SOON),
            (Answer::HangUp, "connection broke", Retry::SOON),
            (Answer::Hang, "never answered", Retry::SOON),
        ] {
            let patience = if matches!(answer, Answer::Hang) {
                SECOND / 4
            } else {
                MINUTE
            };
            provider.answer_with(answer);
            let error = post(flavor, &format!("{}/?key=hush", provider.url), patience)
                .await
                .unwrap_err();
            assert!(
                error.likely_cause.contains(cause) && error.retry == retry,
                "{flavor}: {error:?}"
            );
            assert!(
                !error.detail.contains("hush") && !error.detail.contains("ABCDE"),
                "{error}"
            );
        }
    }
    assert!(provider.take(|request| request.path == "/moved").is_none());
    provider.answer_with(Answer::json(
        200,
        json!({ "ErrorCode": 406, "Message": "Inactive recipient" }),
    ));
    assert!(
        post("postmark", &provider.url, MINUTE)
            .await
            .unwrap_err()
            .detail
            .contains("Inactive recipient")
    );
}

#[tokio::test]
async fn smtp_delivers_both_parts_and_signs_in_only_under_tls() {
    for (security, url, channel) in [
        (Security::Plain, "smtp://me:a%2Fb@127.0.0.1:PORT", "plain"),
        (
            Security::StartTls,
            "smtp://me:a%2Fb@localhost:PORT?tls=required",
            "tls",
        ),
        (Security::StartTls, "smtp://me:a%2Fb@127.0.0.1:PORT", "tls"),
        // The certificate is for other names.
        (
            Security::StartTls,
            "smtp://me:a%2Fb@localhost:PORT?tls.servername=mail.test",
            "tls",
        ),
        (
            Security::ImplicitTls,
            "smtps://me:a%2Fb@localhost:PORT?tls.servername=mail.test&tls.rejectUnauthorized=false",
            "tls",
        ),
        (
            Security::StartTls,
            "smtp://me:a%2Fb@localhost:PORT?requireTLS=true",
            "tls",
        ),
        (
            Security::ImplicitTls,
            "smtps://me:a%2Fb@localhost:PORT",
            "tls",
        ),
    ] {
        let server = MockSmtp::start(security, Fault::None).await;
        send(
            &[(
                "PDS_EMAIL_SMTP_URL",
                &url.replace("PORT", &server.port.to_string()),
            )],
            MINUTE,
        )
        .await
        .unwrap();
        let heard = server.heard.lock().unwrap().clone();
        for line in [
            "AUTH PLAIN AG1lAGEvYg==",
            "RCPT TO:<to@example.com>",
            "Reply-To: help@example.com",
            "ABCDE-23456",
            "<p>Hi</p>",
        ] {
            assert!(
                heard.contains(&format!("{channel} {line}\r\n")),
                "{line} is not in {heard}"
            );
        }
    }
}

#[tokio::test]
async fn smtp_failures_are_explained_without_secrets() {
    let plain = "smtp://localhost:PORT";
    let starttls = "smtp://localhost:PORT?tls=required";
    let implicit = "smtps://localhost:PORT";
    for (security, url, fault, cause, retry) in [
        (
            Security::Plain,
            plain,
            Fault::Reply("AUTH", "535 hush is wrong"),
            "user name or password",
            Retry::SOON,
        ),
        (
            Security::Plain,
            plain,
            Fault::Reply("RCPT", "550 no such user"),
            "refused the mail",
            Retry::Never,
        ),
        (
            Security::Plain,
            plain,
            Fault::Reply(".", "451 slow down"),
            "try again later",
            Retry::SOON,
        ),
        (
            Security::Plain,
            plain,
            Fault::HangUp("DATA"),
            "connection broke",
            Retry::SOON,
        ),
        (
            Security::Plain,
            plain,
            Fault::Hang("MAIL"),
            "never answered",
            Retry::SOON,
        ),
        (
            Security::Plain,
            starttls,
            Fault::None,
            "does not offer STARTTLS",
            Retry::SOON,
        ),
        (
            Security::StartTls,
            implicit,
            Fault::None,
            "expects STARTTLS",
            Retry::SOON,
        ),
        (
            Security::ImplicitTls,
            starttls,
            Fault::None,
            "never answered; if it expects implicit TLS",
            Retry::SOON,
        ),
    ] {
        let server = MockSmtp::start(security, fault).await;
        let url = url.replace("PORT", &server.port.to_string());
        let settings = [
            ("PDS_EMAIL_SMTP_URL", &*url),
            ("PDS_EMAIL_SMTP_USERNAME", "me"),
            ("PDS_EMAIL_SMTP_PASSWORD", "hush"),
        ];
        let error = send(
            &settings,
            if cause.starts_with("never") {
                SECOND / 2
            } else {
                MINUTE
            },
        )
        .await
        .unwrap_err();
        assert!(
            error.likely_cause.contains(cause)
                && error.retry == retry
                && !error.detail.contains("hush"),
            "{error:?}"
        );
        assert!(
            url == plain.replace("PORT", &server.port.to_string())
                || !server.heard.lock().unwrap().contains("plain AUTH")
        );
    }
}

#[tokio::test]
async fn mail_test_sends_or_says_what_is_wrong() {
    let provider = MockHttp::listen(true, |_| Answer::text(200, "")).await;
    let site = Site::new(&[("PDS_EMAIL_HTTP_URL", &provider.url)]).await;
    site.cli("mail test to@example.com")
        .await
        .fails_saying("certificate is not trusted");
    std::fs::write(site.directory.path().join("ca.pem"), &AUTHORITY.root_pem).unwrap();
    let trusting = async || {
        Output::of(
            site.command().env("PDS_EMAIL_CA_FILE", "ca.pem").args([
                "mail",
                "test",
                "to@example.com",
            ]),
            "",
        )
        .await
    };
    assert!(trusting().await.ok().starts_with("Sent to to@example.com"));
    provider.answer_with(Answer::json(401, json!({ "message": "bad provider-key" })));
    assert!(
        !trusting()
            .await
            .fails_saying("refused the key")
            .stderr
            .contains("provider-key")
    );
}

#[tokio::test]
async fn the_sendmail_form_runs_that_program() {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("sendmail");
    let url = format!("smtp:///?sendmail=true&path={}", program.display());
    let settings = [("PDS_EMAIL_SMTP_URL", &*url)];
    assert_eq!(
        send(&settings, MINUTE).await.unwrap_err().retry,
        Retry::SOON
    );

    // Another process writes it, as a file that this one has open cannot be run.
    let script = r#"printf '#!/bin/sh\n{ echo "$@"; cat; } >"$0.heard"' >"$0" && chmod +x "$0""#;
    assert!(
        std::process::Command::new("sh")
            .args(["-c", script])
            .arg(&program)
            .status()
            .unwrap()
            .success()
    );
    send(&settings, MINUTE).await.unwrap();
    let heard = std::fs::read_to_string(program.with_extension("heard")).unwrap();
    assert!(
        heard.starts_with("-i -f noreply@example.com -- to@example.com")
            && heard.contains("ABCDE-23456"),
        "{heard}"
    );
}
