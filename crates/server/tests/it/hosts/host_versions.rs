//! A host's version and abilities, which change overnight.

use pds_accounts::hosts::versions;
use pds_crypto::jwt::Jwt;

use crate::support::host::{is_under_service_token, relaying};
use crate::support::mock_http::Answer;
use crate::support::stock_pds::{SERVICE, StockPds};
use crate::support::*;

#[test]
fn the_official_image_states_its_version_in_a_form_of_its_own() {
    for (stated, is_tested) in [
        ("0.4.216", false),
        ("0.4.217", true),
        ("0.4.5001", true),
        ("0.4.5035", true),
        ("0.5.35", true),
        ("0.4.5036", false),
        ("0.5.36", false),
        ("0.4.6000", false),
        ("0.5.1-beta", false),
    ] {
        assert_eq!(versions::is_tested(stated), is_tested, "{stated}");
    }
}

#[test]
fn the_range_that_doctor_names_is_the_one_that_interop_installs() {
    for (folder, version) in [
        ("interop", versions::NEWEST_TESTED),
        ("interop/oldest-pds", versions::OLDEST_TESTED),
    ] {
        let package = std::fs::read(repository().join(folder).join("package.json")).unwrap();
        let package: Value = serde_json::from_slice(&package).unwrap();
        assert_eq!(package["devDependencies"]["@atproto/pds"], version);
    }
}

#[tokio::test]
async fn doctor_warns_of_a_version_that_is_not_tested_and_says_how_to_pin_it() {
    let pds = StockPds::new().await;
    pds.adopt("--yes").await.ok();
    for (version, is_warned_of) in [("0.4.5035", false), ("0.4.5066", true)] {
        let about =
            json!({ "did": SERVICE, "availableUserDomains": [".test"], "version": version });
        pds.host.behave(move |request| {
            let is_asked =
                request.path.ends_with("_health") || request.path.ends_with("describeServer");
            is_asked.then(|| Answer::json(200, about.clone()))
        });
        let said = pds.site.cli("doctor").await.stdout;
        assert!(
            said.contains(&format!("its version is {version}")),
            "{said}"
        );
        assert_eq!(said.contains("pin its image"), is_warned_of);
        assert!(pds.site.cli("host list").await.ok().contains(version));
    }
}

#[tokio::test]
async fn our_calls_follow_a_host_that_begins_and_ceases_to_demand_service_tokens() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let key = pds.host.key.public_key().to_string();
    pds.host
        .behave(move |request| match is_under_service_token(request) {
            true if request.path.contains("getSubjectStatus") => {
                Some(Answer::json(400, json!({ "error": "NotFound" })))
            }
            true => Some(Answer::json(200, json!({ "signingKey": key }))),
            false => (request.verb == "POST").then(|| Answer::text(401, "")),
        });
    let user = app.sign_up().await;
    let signed = pds
        .host
        .http
        .take(|request| request.path.ends_with("createAccount") && is_under_service_token(request));
    let signed = signed.unwrap();
    let token = signed.credential().unwrap();
    let claims = tokens::claims(token);
    assert_eq!(
        tokens::header(token),
        json!({ "typ": "JWT", "alg": "ES256K" })
    );
    assert_eq!(claims["aud"], SERVICE);
    assert_eq!(claims["lxm"], "com.atproto.server.createAccount");
    assert!(
        Jwt::parse(token)
            .unwrap()
            .is_signed_by(&tokens::entryway_key().public_key())
    );

    // A stranger's call would skip the PDS's limits.
    assert_eq!(app.call("reserveSigningKey", "").await.status, 401);

    let hosts = app.accounts.hosts();
    let host = hosts
        .refresh(&hosts.list().await.unwrap()[0])
        .await
        .unwrap();
    assert!(host.abilities.takes_service_tokens);
    pds.host.behave(|_| None);
    let answer = app
        .set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    assert_eq!(answer["awaitsHost"], Value::Null);
    assert!(is_under_service_token(
        &pds.host.seen("updateSubjectStatus")
    ));
    assert_eq!(
        pds.host.seen("updateSubjectStatus").headers["authorization"],
        ADMIN
    );
}

#[tokio::test]
async fn the_preload_joins_the_pdss_own_node_options_once_and_doctor_misses_it() {
    const OWN: &str = "--import=@atproto/pds/telemetry --title=pds";
    let pds = StockPds::new().await;
    let file = pds.database().with_file_name("pds.env");
    let with_file = format!("--yes --env-file {}", file.display());
    std::fs::write(&file, format!("NODE_OPTIONS=\"{OWN}\"\n")).unwrap();
    let first = pds.adopt(&with_file).await.ok();
    let line = first
        .lines()
        .find(|line| line.starts_with("NODE_OPTIONS"))
        .unwrap();
    let ours = line
        .strip_prefix(&format!("NODE_OPTIONS='{OWN} --import=data:"))
        .unwrap();
    let is_safe_in_a_shell = |c: char| c.is_ascii_alphanumeric() || "%,-./:=_".contains(c);
    assert!(
        ours.strip_suffix('\'')
            .unwrap()
            .chars()
            .all(is_safe_in_a_shell)
    );

    let about = json!({ "did": SERVICE, "availableUserDomains": [".test"] });
    pds.host.behave(move |request| {
        let is_asked = request.path.ends_with("describeServer");
        relaying(request).or(is_asked.then(|| Answer::json(200, about.clone())))
    });
    for (settings, is_missed) in [
        (first.replace(line, &format!("NODE_OPTIONS={OWN}")), true),
        (first.clone(), false),
    ] {
        std::fs::write(&file, settings).unwrap();
        let said = pds.site.cli(&format!("doctor {with_file}")).await.stdout;
        assert_eq!(said.contains(line), is_missed, "{said}");
    }
    assert_eq!(pds.adopt(&with_file).await.ok(), first);
    assert_eq!(pds.host.calls("reserveSigningKey").len(), 1);
    assert!(pds.host.calls("updateSubjectStatus").is_empty());
}
