//! Each account's KEM key reaches its DID document, once its host has Spaces.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::support::host::FakeHost;
use crate::support::mock_http::{Answer, MockHttp, Request};
use crate::support::network;
use crate::support::oauth::OAuthClient;
use crate::support::repositories::{Repositories, new_key};
use crate::support::*;

const AT_ONCE: [(&str, &str); 2] = [
    ("PDS_SPACES_MIGRATION_JITTER_WINDOW_MS", "0"),
    ("PDS_SPACES_MIGRATION_PUBLISH_INTERVAL_MS", "0"),
];

pub struct Pair {
    pub app: TestApp,
    host: FakeHost,
    repositories: Repositories,
    directory: MockHttp,
    /// By DID.
    keys: Arc<Mutex<HashMap<String, String>>>,
}

impl Pair {
    pub async fn start(settings: &[(&str, &str)]) -> Self {
        let directory = network::start_directory().await;
        let site = Site::new(&[settings, &[("PDS_DID_PLC_URL", &directory.url)]].concat()).await;
        let host = FakeHost::add(&site, "one").await;
        Self {
            repositories: Repositories::on(&host),
            app: TestApp::on(site.into(), |_| {}).await,
            host,
            directory,
            keys: Arc::default(),
        }
    }

    /// The host's nightly update.
    pub async fn update(&self, fault: impl Fn(&Request) -> Option<Answer> + Send + 'static) {
        let keys = Arc::clone(&self.keys);
        self.repositories.serve(&self.host, move |request| {
            let (input, mut keys) = (request.json(), keys.lock().unwrap());
            let answer = match request.path.rsplit(['.', '/']).next()? {
                "_health" => json!({ "spacesMigration": { "publisher": "entryway" } }),
                "reserveKemKey" => json!({ "kemKey": new_key() }),
                "prepareSpacesMigration" => {
                    json!({ "kemKey": keys.entry(input.text("did")).or_insert_with(new_key) })
                }
                _ => {
                    let named = input["plcOp"]["verificationMethods"]["atproto_kem"].as_str();
                    keys.extend(named.map(|key| (input.text("did"), key.to_owned())));
                    return fault(request);
                }
            };
            fault(request).or(Some(Answer::json(200, answer)))
        });
        let hosts = self.app.accounts.hosts();
        hosts
            .refresh(&hosts.list().await.unwrap()[0])
            .await
            .unwrap();
    }

    /// A real host publishes the first operation itself.
    pub async fn sign_up(&self) -> User {
        let user = self.app.sign_up().await;
        self.publish(&user, &self.host.calls("createAccount")[0]["plcOp"])
            .await;
        user
    }

    async fn publish(&self, user: &User, operation: &Value) {
        let url = format!("{}/{}", self.directory.url, user.did);
        Reply::of(self.app.http.post(url).json(operation))
            .await
            .ok();
    }

    async fn last_operation(&self, user: &User) -> Value {
        let url = format!("{}/{}", self.directory.url, user.did);
        Reply::of(self.app.http.get(url)).await.ok()
    }

    async fn has_published(&self, user: &User) -> bool {
        let stated = self.last_operation(user).await["verificationMethods"]["atproto_kem"].clone();
        self.keys
            .lock()
            .unwrap()
            .get(&user.did)
            .is_some_and(|held| stated == *held)
    }

    pub async fn wait_for_key(&self, user: &User) {
        eventually("the key", async || {
            self.has_published(user).await.then_some(())
        })
        .await;
    }

    async fn wait_for_rows(&self, condition: &str, count: usize) {
        let rows = async || (self.app.count(condition).await == count).then_some(());
        eventually(condition, rows).await;
    }
}

#[tokio::test]
async fn a_new_account_has_its_key_in_its_first_operation_and_a_new_handle_keeps_it() {
    let pair = Pair::start(&[]).await;
    pair.update(|_| None).await;
    let user = pair.sign_up().await;
    assert!(pair.has_published(&user).await);
    assert_eq!(pair.app.count("kem_keys WHERE due_at IS NOT NULL").await, 0);
    let input = json!({ "handle": "renamed.test" });
    pair.app
        .post("identity.updateHandle", &user.access, input)
        .await
        .ok();
    assert!(pair.has_published(&user).await);

    pair.update(|request| {
        request
            .path
            .ends_with("reserveKemKey")
            .then(|| Answer::text(401, ""))
    })
    .await;
    pair.wait_for_key(&pair.sign_up().await).await;
}

#[tokio::test]
async fn older_accounts_get_their_keys_and_nothing_else_changes() {
    let pair = Pair::start(&AT_ONCE).await;
    let app = &pair.app;
    let [resting, own_keys, moved, plain] = [
        pair.sign_up().await,
        pair.sign_up().await,
        pair.sign_up().await,
        pair.sign_up().await,
    ];
    app.call("deactivateAccount", &resting.access).await.ok();
    for (user, field, value) in [
        (&own_keys, "/rotationKeys/0", new_key()),
        (
            &moved,
            "/services/atproto_pds/endpoint",
            "https://other.example.com".to_owned(),
        ),
    ] {
        let mut operation = pair.last_operation(user).await;
        *operation.pointer_mut(field).unwrap() = value.into();
        pair.publish(user, &operation).await;
    }
    let mut expected = pair.last_operation(&plain).await;

    pair.update(|_| None).await;
    pair.wait_for_rows("kem_keys WHERE outcome IS NOT NULL", 3)
        .await;
    let after = pair.last_operation(&plain).await;
    expected["verificationMethods"]["atproto_kem"] = json!(pair.keys.lock().unwrap()[&plain.did]);
    (expected["prev"], expected["sig"]) = (after["prev"].clone(), after["sig"].clone());
    assert_eq!(after, expected);
    assert_eq!(
        pair.host.calls("completeSpacesMigration"),
        [json!({ "did": plain.did })]
    );
    let mail = app.site.mail(&own_keys.email, "needs a key").await;
    let key = pair.keys.lock().unwrap()[&own_keys.did].clone();
    assert!(mail.text.contains(&key));
    assert!(
        !app.site
            .mail(&moved.email, "needs a key")
            .await
            .text
            .contains("did:key")
    );
    let said = app.site.cli("doctor").await.stdout;
    assert!(
        said.contains("1 of 4 accounts") && said.contains(&own_keys.handle),
        "{said}"
    );

    app.call("activateAccount", &resting.access).await.ok();
    pair.wait_for_key(&resting).await;
    let mut operation = pair.last_operation(&own_keys).await;
    operation["verificationMethods"]["atproto_kem"] = key.into();
    pair.publish(&own_keys, &operation).await;
    pair.wait_for_rows(
        "meta WHERE name = 'spaces_migration' AND value LIKE '%\"after\":0%'",
        1,
    )
    .await;
    app.pass(DAY).await;
    pair.wait_for_rows("kem_keys WHERE outcome = 'published'", 3)
        .await;
    assert!(app.site.take_all_mail(&moved.email).await.is_empty());
}

#[tokio::test]
async fn a_failure_slows_the_walk_and_the_next_round_finishes_without_a_second_operation() {
    let pair = Pair::start(&AT_ONCE).await;
    let (first, second) = (pair.sign_up().await, pair.sign_up().await);
    pair.update(|request| {
        request
            .path
            .ends_with("completeSpacesMigration")
            .then_some(Answer::HangUp)
    })
    .await;
    let walk =
        |part: &str| format!("meta WHERE name = 'spaces_migration' AND value LIKE '%{part}%'");
    pair.wait_for_rows(&walk(&first.did), 1).await;
    assert!(
        pair.app
            .site
            .cli("doctor")
            .await
            .stdout
            .contains("is tried again")
    );
    assert!(!pair.has_published(&second).await);
    let published = pair.last_operation(&first).await;

    pair.update(|_| None).await;
    pair.app.pass(MINUTE).await;
    pair.wait_for_rows(&walk("\"after\":0"), 1).await;
    pair.app.pass(HOUR).await;
    pair.wait_for_rows("kem_keys WHERE outcome = 'published'", 2)
        .await;
    assert_eq!(pair.last_operation(&first).await, published);
}

#[tokio::test]
async fn an_account_that_a_restart_has_cut_off_is_finished_within_minutes() {
    let mut pair = Pair::start(&AT_ONCE).await;
    let user = pair.sign_up().await;
    let is_first_step = |request: &Request| request.path.ends_with("prepareSpacesMigration");
    pair.update(move |request| is_first_step(request).then_some(Answer::Hang))
        .await;
    eventually("the call", async || pair.host.http.take(is_first_step)).await;
    let restarted = pair.app.second_node(&[]).await;
    std::mem::replace(&mut pair.app, restarted).stop().await;

    pair.update(|_| None).await;
    pair.app.pass(5 * MINUTE).await;
    pair.wait_for_key(&user).await;
}

#[tokio::test]
async fn the_walk_waits_out_its_random_delay_but_for_no_longer_than_a_day() {
    let pair = Pair::start(&[]).await;
    let user = pair.sign_up().await;
    pair.update(|_| None).await;
    pair.wait_for_rows("meta WHERE name = 'spaces_migration'", 1)
        .await;
    assert!(!pair.has_published(&user).await);
    pair.app.pass(DAY).await;
    pair.wait_for_key(&user).await;
}

#[tokio::test]
async fn an_operation_may_drop_or_swap_the_key_only_to_move_away() {
    let pair = Pair::start(&[]).await;
    pair.update(|_| None).await;
    let (app, user) = (&pair.app, pair.sign_up().await);
    let recommended = app
        .get("identity.getRecommendedDidCredentials", &user.access)
        .await
        .ok();
    let first = pair.last_operation(&user).await;
    assert_eq!(
        recommended["verificationMethods"],
        first["verificationMethods"]
    );

    app.call("identity.requestPlcOperationSignature", &user.access)
        .await
        .ok();
    let token = app.site.mail(&user.email, "").await.code();
    let signing_key = &first["verificationMethods"]["atproto"];
    let swapped = json!({ "atproto": signing_key, "atproto_kem": new_key() });
    for methods in [json!({ "atproto": signing_key }), swapped.clone()] {
        let input = json!({ "token": token, "verificationMethods": methods });
        let refusal = app
            .post("identity.signPlcOperation", &user.access, input)
            .await;
        assert!(refusal.body.text("message").contains("atproto_kem"));
        let mut operation = first.clone();
        operation["verificationMethods"] = methods;
        let input = json!({ "operation": operation });
        let refusal = app
            .post("identity.submitPlcOperation", &user.access, input)
            .await;
        assert!(refusal.body.text("message").contains("atproto_kem"));
    }
    let mut services = first["services"].clone();
    services["atproto_pds"]["endpoint"] = "https://other.example.com".into();
    let input = json!({ "token": token, "verificationMethods": swapped, "services": services });
    app.post("identity.signPlcOperation", &user.access, input)
        .await
        .ok();
}

#[tokio::test]
async fn a_restored_host_that_has_made_another_key_gets_that_published() {
    let pair = Pair::start(&[]).await;
    pair.update(|_| None).await;
    let user = pair.sign_up().await;
    pair.keys.lock().unwrap().clear();
    pair.app.site.cli("reconcile").await.ok();
    pair.app.pass(MINUTE).await;
    pair.wait_for_key(&user).await;
}

#[tokio::test]
async fn whoever_grants_a_space_scope_does_not_wait_for_the_walk() {
    let pair = Pair::start(&[("PDS_SPACES_MIGRATION", "complete")]).await;
    let [with_app, with_bot, other] = [
        pair.sign_up().await,
        pair.sign_up().await,
        pair.sign_up().await,
    ];
    pair.update(|_| None).await;
    for (user, scope) in [(&other, "atproto repo:*"), (&with_app, "atproto space:*")] {
        OAuthClient::development(&pair.app, scope)
            .sign_in(user, scope)
            .await;
    }
    pair.app.scoped_session(&with_bot, "space:*").await;
    pair.wait_for_key(&with_app).await;
    pair.wait_for_key(&with_bot).await;
    assert!(!pair.has_published(&other).await);
}
