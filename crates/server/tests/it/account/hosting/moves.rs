//! Moving in to a host, and moves that are never finished. The interop tests use real servers.

use pds_crypto::SigningKey;

use crate::support::host::{FakeHost, relaying, service_token};
use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network::start_directory;
use crate::support::*;

const DID: &str = "did:web:mover.example.com";

struct Move {
    app: TestApp,
    host: FakeHost,
    /// Serves the mover's DID document.
    web: MockHttp,
    key: SigningKey,
    invite: String,
    _directory: MockHttp,
}

impl Move {
    async fn prepare() -> Self {
        let directory = start_directory().await;
        let web = MockHttp::listen(true, |_| Answer::Hang).await;
        let app = TestApp::with(&[
            ("PDS_DID_PLC_URL", &directory.url),
            (
                "PDS_FETCH_HOSTS",
                &format!("mover.example.com={}", web.address()),
            ),
            ("PDS_INVITE_REQUIRED", "true"),
        ])
        .await;
        let host = FakeHost::add(&app.site, "one").await;
        host.behave(relaying);
        let invite = app.post("createInviteCode", ADMIN, json!({ "useCount": 1 }));
        let this = Self {
            invite: invite.await.ok().text("code"),
            key: SigningKey::generate(),
            app,
            host,
            web,
            _directory: directory,
        };
        this.publish(&this.key, "https://old.example.com");
        this
    }

    fn publish(&self, key: &SigningKey, server: &str) {
        let key = key.public_key().to_string().replace("did:key:", "");
        let document = json!({
            "id": DID,
            "verificationMethod": [{ "id": "#atproto", "publicKeyMultibase": key }],
            "service": [{ "id": "#atproto_pds", "serviceEndpoint": server }],
        });
        self.web.answer_with(Answer::json(200, document));
    }

    fn arrive(&self) {
        self.publish(&self.host.key, &self.host.http.url);
    }

    async fn apply_with(&self, key: &SigningKey, password: &str) -> Reply {
        let method = "com.atproto.server.createAccount";
        let token = service_token(key, DID, method, self.app.accounts.now());
        let input = json!({
            "did": DID,
            "handle": "mover.test",
            "email": "m@example.com",
            "password": password,
            "inviteCode": self.invite,
        });
        self.app.post("createAccount", &token, input).await
    }

    async fn apply(&self) -> Reply {
        self.apply_with(&self.key, PASSWORD).await
    }

    async fn handle_is_free(&self) -> bool {
        self.app.count("accounts WHERE handle = 'mover.test'").await == 0
    }
}

#[tokio::test]
async fn a_mover_gets_a_deactivated_repository_and_a_failure_leaves_nothing() {
    let moving = Move::prepare().await;
    let Move { app, host, .. } = &moving;
    host.behave(|request| {
        let fails = request.path.ends_with("updateSubjectStatus");
        relaying(request).or(fails.then_some(Answer::HangUp))
    });
    moving.apply().await.fails(502, "UpstreamFailure");
    assert_eq!(host.calls("admin.deleteAccount"), [json!({ "did": DID })]);
    assert!(moving.handle_is_free().await);

    host.behave(relaying);
    host.calls("updateSubjectStatus");
    let session = moving.apply().await.session();
    assert_eq!(session.body["status"], "deactivated");
    let deactivation = host.calls("updateSubjectStatus").pop().unwrap();
    assert_eq!(deactivation["subject"]["did"], DID);
    assert_eq!(deactivation["deactivated"]["applied"], true);
    assert_eq!(app.count("plc_operations").await, 0);

    // The failed try's second deletion must spare the new repository.
    app.pass(2 * MINUTE).await;
    eventually("the late deletion", async || {
        (app.count("host_tasks").await == 0).then_some(())
    })
    .await;
    assert_eq!(host.calls("admin.deleteAccount").len(), 0);
}

#[tokio::test]
async fn a_repository_that_we_know_nothing_of_is_left_alone() {
    let moving = Move::prepare().await;
    moving.host.behave(|request| {
        let has_it = request.path.contains("getSubjectStatus");
        relaying(request).or(has_it.then(|| Answer::json(200, json!({}))))
    });
    moving.apply().await.fails(400, "InvalidRequest");
    assert_eq!(moving.host.calls("admin.deleteAccount").len(), 0);
}

#[tokio::test]
async fn without_a_host_that_takes_moves_the_account_has_none() {
    let moving = Move::prepare().await;
    moving.host.behave(|_| None);
    moving.apply().await.ok();
    assert_eq!(moving.app.count("accounts WHERE host_did IS NULL").await, 1);
}

#[tokio::test]
async fn a_move_can_begin_again_until_the_identity_has_arrived() {
    let moving = Move::prepare().await;
    let Move { app, host, .. } = &moving;
    let first = moving.apply().await.session();
    let refused = moving.apply_with(&moving.key, "short").await;
    refused.fails(400, "InvalidPassword");
    app.whoami(&first.access).await;

    let second = moving.apply().await.session();
    assert_eq!(host.calls("admin.deleteAccount").len(), 1);
    app.get("getSession", &first.access)
        .await
        .fails(400, "ExpiredToken");
    assert_eq!(app.count("hosts WHERE accounts = 1").await, 1);

    moving.arrive();
    app.site
        .database
        .execute("UPDATE invite_codes SET available = 2")
        .await;
    let again = moving.apply_with(&host.key, PASSWORD).await;
    assert!(again.fails(400, "InvalidRequest").contains("already"));
    app.call("activateAccount", &second.access).await.ok();

    // Having lived here, it is no unfinished move even once it has left.
    app.call("deactivateAccount", &second.access).await.ok();
    moving.publish(&moving.key, "https://old.example.com");
    assert!(
        moving
            .apply()
            .await
            .fails(400, "InvalidRequest")
            .contains("already")
    );
}

#[tokio::test]
async fn a_move_that_was_given_up_is_deleted_after_warnings_and_frees_its_names() {
    let moving = Move::prepare().await;
    let Move { app, .. } = &moving;
    moving.apply().await.ok();
    app.pass(7 * DAY).await;
    app.site.mail("m@example.com", "will be deleted").await;
    app.pass(23 * DAY).await;
    app.site.mail("m@example.com", "will be deleted").await;
    assert!(!moving.handle_is_free().await);
    app.pass(7 * DAY).await;
    assert!(moving.handle_is_free().await);

    app.site
        .database
        .execute("UPDATE invite_codes SET available = 2")
        .await;
    moving.apply().await.ok();
}

#[tokio::test]
async fn an_identity_that_has_arrived_is_kept_even_if_it_is_never_activated() {
    let moving = Move::prepare().await;
    let Move { app, .. } = &moving;
    moving.apply().await.ok();
    moving.arrive();
    app.pass(7 * DAY).await;
    eventually("the check", async || {
        (app.count("moves").await == 0).then_some(())
    })
    .await;
    assert_eq!(app.count("accounts WHERE delete_after IS NULL").await, 1);
}
