//! What is done at a host, and announced on its stream, holds here.

use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::*;

struct Pair {
    app: TestApp,
    host: FakeHost,
    seq: i64,
    /// Of the events.
    time: Option<String>,
}

impl Pair {
    async fn start() -> Self {
        let site = Site::new(&[]).await;
        let host = FakeHost::add(&site, "one").await;
        let app = TestApp::on(site.into(), |_| {}).await;
        Self {
            app,
            host,
            seq: 0,
            time: None,
        }
    }

    /// From now on the host says this of every account, and takes no changes.
    fn has(&self, status: &'static str) {
        self.host.behave(
            move |request| match request.path.split(['.', '?']).nth(3)? {
                "getSubjectStatus" if status == "deleted" => {
                    Some(Answer::json(400, json!({ "error": "NotFound" })))
                }
                "getSubjectStatus" => Some(Answer::json(
                    200,
                    json!({
                        "takedown": { "applied": status == "takendown", "ref": "case 7" },
                        "deactivated": { "applied": status == "deactivated" },
                    }),
                )),
                "updateSubjectStatus" => Some(Answer::HangUp),
                _ => None,
            },
        );
    }

    /// Returns the account's status here, once the event has been dealt with.
    async fn announce(&mut self, user: &User, status: &str) -> String {
        self.seq += 1;
        let status = (status != "active").then_some(status);
        let event =
            json!({ "seq": self.seq, "did": user.did, "status": status, "time": self.time });
        self.host.announce("#account", event);
        let dealt_with = format!("hosts WHERE event_cursor = {}", self.seq);
        eventually("the event", async || {
            (self.app.count(&dealt_with).await == 1).then_some(())
        })
        .await;
        let account = format!("accounts WHERE did = '{}'", user.did);
        self.app
            .site
            .database
            .select("status", &account)
            .await
            .remove(0)
    }
}

#[tokio::test]
async fn each_change_at_the_host_is_followed_and_not_sent_back() {
    let mut pair = Pair::start().await;
    let user = pair.app.sign_up().await;
    for status in ["takendown", "active", "deactivated", "active", "deleted"] {
        pair.has(status);
        assert_eq!(pair.announce(&user, status).await, status);
        assert_eq!(pair.app.count("host_tasks").await, 0);
        pair.app
            .call("refreshSession", &user.refresh)
            .await
            .fails(400, "ExpiredToken");
    }
    assert_eq!(pair.app.count("audit_log WHERE actor = 'host'").await, 5);
}

#[tokio::test]
async fn an_old_event_a_lost_repository_and_anothers_account_change_nothing() {
    let mut pair = Pair::start().await;
    let user = pair.app.sign_up().await;
    let _other_host = FakeHost::add(&pair.app.site, "two").await;
    let elsewhere = pair.app.sign_up().await;
    pair.has("active");
    for status in ["takendown", "deleted"] {
        assert_eq!(pair.announce(&user, status).await, "active");
    }
    pair.has("deleted");
    assert_eq!(pair.announce(&user, "deactivated").await, "active");
    assert_eq!(pair.announce(&elsewhere, "deleted").await, "active");
}

#[tokio::test]
async fn a_takedown_that_the_host_has_yet_to_hear_of_is_not_lifted_by_it() {
    let mut pair = Pair::start().await;
    let user = pair.app.sign_up().await;
    pair.has("active");
    pair.app
        .set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    assert_eq!(pair.announce(&user, "active").await, "takendown");
}

#[tokio::test]
async fn an_event_that_a_restored_host_replays_undoes_no_later_change_of_ours() {
    let mut pair = Pair::start().await;
    let user = pair.app.sign_up().await;
    pair.time = Some(pair.app.time_in(SECOND));
    pair.app.pass(MINUTE).await;
    pair.app
        .set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    pair.has("active");
    assert_eq!(pair.announce(&user, "active").await, "takendown");
    pair.time = Some(pair.app.time_in(SECOND));
    assert_eq!(pair.announce(&user, "active").await, "active");
}

#[tokio::test]
async fn the_upload_limit_is_the_lowest_of_the_hosts() {
    let site = Site::new(&[]).await;
    let mut hosts = Vec::new();
    for (name, limit) in [("one", 900), ("two", 700)] {
        let host = FakeHost::add(&site, name).await;
        host.behave(move |_| Some(Answer::json(200, json!({ "blobUploadLimit": limit }))));
        hosts.push(host);
    }
    let app = TestApp::on(site.into(), |_| {}).await;
    eventually("the limit", async || {
        (app.get("describeServer", "").await.ok()["blobUploadLimit"] == 700).then_some(())
    })
    .await;
}
