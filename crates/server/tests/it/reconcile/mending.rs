//! We, a host and the directory come to agree again. `interop` does the same with the real ones.

use std::sync::Arc;

use reqwest::Method;

use crate::support::host::FakeHost;
use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network;
use crate::support::repositories::{Repositories, new_key};
use crate::support::*;

struct Trio {
    app: TestApp,
    host: FakeHost,
    repositories: Repositories,
    directory: MockHttp,
}

impl Trio {
    /// The host has no event stream, so that nothing is compared before the test asks.
    async fn start() -> Self {
        let directory = network::start_directory().await;
        let site = Site::new(&[("PDS_DID_PLC_URL", &directory.url)]).await;
        let host = FakeHost::add(&site, "one").await;
        let repositories = Repositories::default();
        repositories.serve(&host, |request| {
            request
                .path
                .contains("subscribeRepos")
                .then_some(Answer::HangUp)
        });
        let app = TestApp::on(site.into(), |_| {}).await;
        eventually("the first round", async || {
            (app.count("meta WHERE name = 'reconcile_round'").await == 1).then_some(())
        })
        .await;
        Self {
            app,
            host,
            repositories,
            directory,
        }
    }

    async fn sign_up(&self) -> User {
        let user = self.app.sign_up().await;
        let operation = self.host.calls("createAccount").remove(0)["plcOp"].clone();
        self.publish(&user, operation).await;
        user
    }

    async fn publish(&self, user: &User, operation: Value) {
        let url = format!("{}/{}", self.directory.url, user.did);
        self.app
            .http
            .post(url)
            .json(&operation)
            .send()
            .await
            .unwrap();
    }

    async fn republish(&self, user: &User, change: impl FnOnce(&mut Value)) {
        let url = format!("{}/{}", self.directory.url, user.did);
        let mut operation = self
            .app
            .http
            .get(url)
            .send()
            .await
            .unwrap()
            .json()
            .await
            .unwrap();
        change(&mut operation);
        self.publish(user, operation).await;
    }

    async fn reconcile(&self, flags: &str) -> Vec<Value> {
        let output = self
            .app
            .site
            .cli(format!("reconcile --json {flags}").trim())
            .await;
        let findings: Vec<Value> = serde_json::from_str(&output.stdout).expect(&output.stderr);
        assert_eq!(
            output.success,
            findings.iter().all(|found| found["outcome"] == "mended")
        );
        findings
    }

    /// Runs the first command that the one open finding about `user` gives.
    async fn settle(&self, user: &User) {
        let found = self.reconcile(&user.did).await.pop().unwrap();
        let remedy = found.text("remedy").replace("ADDRESS", &user.email);
        let command = remedy
            .split("`pds-auth ")
            .nth(1)
            .unwrap()
            .split('`')
            .next()
            .unwrap();
        self.app.site.cli(&format!("{command} --yes")).await.ok();
    }

    async fn rename(&self, user: &User, handle: &str) {
        let input = json!({ "handle": handle });
        self.app
            .post("identity.updateHandle", &user.access, input)
            .await
            .ok();
    }

    async fn shown(&self, user: &User) -> Value {
        self.app
            .get(&format!("admin.getAccountInfo?did={}", user.did), ADMIN)
            .await
            .ok()
    }
}

fn outcomes(findings: &[Value], user: &User) -> Vec<String> {
    let about = findings.iter().filter(|found| found["did"] == user.did);
    about.map(|found| found.text("outcome")).collect()
}

#[tokio::test]
async fn after_our_restore_what_is_safe_is_mended_and_the_rest_has_its_command() {
    let trio = Trio::start().await;
    let app = &trio.app;
    let [renamed, banned, resting, gone] = [
        trio.sign_up().await,
        trio.sign_up().await,
        trio.sign_up().await,
        trio.sign_up().await,
    ];
    app.site.cli("backup copy").await.ok();
    let late = trio.sign_up().await;
    trio.rename(&renamed, "renamed.test").await;
    app.set_takedown(&banned, json!({ "applied": true }))
        .await
        .ok();
    app.call("deactivateAccount", &resting.access).await.ok();
    app.post("admin.deleteAccount", ADMIN, json!({ "did": gone.did }))
        .await
        .ok();
    assert_eq!(trio.reconcile("").await, Vec::<Value>::new());
    app.site.cli("restore copy --yes").await.ok();

    let at_host = trio.repositories.all().clone();
    let planned = trio.reconcile("--dry-run").await;
    assert_eq!(outcomes(&planned, &late), ["would-mend", "open"]);
    assert_eq!(
        trio.reconcile("--dry-run --quick").await.len(),
        planned.len()
    );
    assert_eq!(app.count("accounts").await, 4);

    let done = trio.reconcile("").await;
    assert_eq!(outcomes(&done, &late), ["mended", "open"]);
    assert_eq!(outcomes(&done, &gone), ["open"]);
    assert_eq!(trio.shown(&renamed).await["handle"], "renamed.test");
    assert_eq!(trio.shown(&banned).await["status"], "takendown");
    assert_eq!(trio.shown(&resting).await["status"], "deactivated");
    assert_eq!(*trio.repositories.all(), at_host);

    trio.settle(&late).await;
    let code = app.ask("requestPasswordReset", &late).await.code();
    app.reset_password(&code, PASSWORD).await.ok();
    app.login(&late.handle, PASSWORD).await.ok();
    app.site
        .cli(&format!("account delete {} --yes", gone.did))
        .await
        .ok();
    assert_eq!(trio.reconcile("").await, Vec::<Value>::new());
}

#[tokio::test]
async fn a_restored_host_is_told_what_it_forgot_and_nothing_is_deleted_or_lifted_unasked() {
    let trio = Trio::start().await;
    let app = &trio.app;
    let [renamed, banned, pardoned, gone] = [
        trio.sign_up().await,
        trio.sign_up().await,
        trio.sign_up().await,
        trio.sign_up().await,
    ];
    app.set_takedown(&pardoned, json!({ "applied": true }))
        .await
        .ok();
    let older = trio.repositories.all().clone();
    let late = trio.sign_up().await;
    trio.rename(&renamed, "renamed.test").await;
    app.set_takedown(&banned, json!({ "applied": true }))
        .await
        .ok();
    app.set_takedown(&pardoned, json!({ "applied": false }))
        .await
        .ok();
    app.post("admin.deleteAccount", ADMIN, json!({ "did": gone.did }))
        .await
        .ok();
    *trio.repositories.all() = older;

    let done = trio.reconcile("").await;
    assert_eq!(outcomes(&done, &gone), ["mended", "open"]);
    assert_eq!(
        trio.repositories.get(&renamed.did).unwrap().handle,
        "renamed.test"
    );
    for hidden in [&banned, &pardoned, &gone] {
        assert!(trio.repositories.get(&hidden.did).unwrap().is_taken_down);
    }
    for user in [&pardoned, &gone, &late] {
        trio.settle(user).await;
    }
    // A real host publishes this itself.
    trio.publish(
        &late,
        trio.host.calls("createAccount").remove(0)["plcOp"].clone(),
    )
    .await;
    assert_eq!(trio.reconcile("").await, Vec::<Value>::new());
    assert!(trio.repositories.get(&gone.did).is_none());
    assert!(!trio.repositories.get(&pardoned.did).unwrap().is_taken_down);
}

#[tokio::test]
async fn a_handle_that_its_owner_has_published_is_taken_only_if_they_could_have_it() {
    let trio = Trio::start().await;
    let (user, other) = (trio.sign_up().await, trio.sign_up().await);
    for (handle, outcome) in [
        ("admin.test", "open"),
        (&other.handle, "open"),
        ("someone.example.com", "open"),
        ("fine.test", "mended"),
    ] {
        trio.republish(&user, |operation| {
            operation["alsoKnownAs"] = json!([format!("at://{handle}")])
        })
        .await;
        assert_eq!(
            outcomes(&trio.reconcile("").await, &user),
            [outcome],
            "{handle}"
        );
    }
    assert_eq!(
        trio.repositories.get(&user.did).unwrap().handle,
        "fine.test"
    );
    trio.app.pass(MINUTE).await;
    assert!(
        trio.app
            .site
            .mail(&user.email, "handle")
            .await
            .has_undo_link()
    );
}

#[tokio::test]
async fn a_did_that_was_deleted_and_has_moved_in_since_is_taken_in() {
    let trio = Trio::start().await;
    let user = trio.sign_up().await;
    let mut repository = trio.repositories.get(&user.did).unwrap();
    trio.app
        .post("admin.deleteAccount", ADMIN, json!({ "did": user.did }))
        .await
        .ok();
    repository.key = new_key();
    trio.republish(&user, |operation| {
        operation["verificationMethods"]["atproto"] = json!(repository.key)
    })
    .await;
    trio.repositories
        .all()
        .insert(user.did.clone(), repository.clone());

    assert_eq!(
        outcomes(&trio.reconcile("").await, &user),
        ["mended", "open"]
    );
    assert_eq!(trio.shown(&user).await["status"], "active");
    assert_eq!(trio.repositories.get(&user.did), Some(repository));
}

#[tokio::test]
async fn the_server_compares_by_itself_after_a_break_and_with_the_directory_every_day() {
    let trio = Trio::start().await;
    let (user, other) = (trio.sign_up().await, trio.sign_up().await);
    trio.repositories
        .change(&other.did, |repository| repository.is_taken_down = true);
    trio.repositories.serve(&trio.host, |_| None);
    eventually("the takedown", async || {
        (trio.shown(&other).await["status"] == "takendown").then_some(())
    })
    .await;

    trio.republish(&user, |operation| {
        operation["alsoKnownAs"] = json!(["at://elsewhere.test"])
    })
    .await;
    trio.app.pass(DAY).await;
    eventually("the handle", async || {
        (trio.shown(&user).await["handle"] == "elsewhere.test").then_some(())
    })
    .await;
}

#[tokio::test]
async fn a_change_of_handle_that_a_crash_cut_off_is_finished_if_the_directory_has_it() {
    for has_it in [true, false] {
        let directory = MockHttp::start(|_| Answer::HangUp).await;
        let mut usual = network::directory();
        directory.answer_by(move |request| match request.json()["prev"].is_string() {
            true if has_it => (usual(request), Answer::Hang).1,
            true => Answer::Hang,
            false => usual(request),
        });
        let site = Arc::new(Site::new(&[("PDS_DID_PLC_URL", &directory.url)]).await);
        let mut server = site.serve().await;
        let user = server.sign_up().await;
        let request = server.request(Method::POST, "identity.updateHandle", &user.access);
        let request = request.json(&json!({ "handle": "cut-off.test" })).send();
        let crash = async {
            eventually("the call", async || {
                directory.take(|request| request.json()["prev"].is_string())
            })
            .await;
            server.kill().await;
        };
        drop(tokio::join!(request, crash));

        let app = TestApp::on(site, |_| {}).await;
        app.pass(MINUTE).await;
        eventually("the intent", async || {
            (app.count("renames").await == 0).then_some(())
        })
        .await;
        let expected = if has_it { "cut-off.test" } else { &user.handle };
        assert_eq!(app.whoami(&user.access).await["handle"], expected);
        assert_eq!(app.count("kept_handles").await, usize::from(has_it));
    }
}

#[tokio::test]
async fn a_takedown_that_was_lifted_after_our_backup_is_not_sent_again() {
    let trio = Trio::start().await;
    let (app, user) = (&trio.app, trio.sign_up().await);
    app.set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    app.site.cli("backup copy").await.ok();
    app.set_takedown(&user, json!({ "applied": false }))
        .await
        .ok();
    let event = json!({ "seq": 1, "did": user.did, "time": app.time_in(SECOND) });
    trio.host.announce("#account", event);
    let site = Arc::clone(&app.site);
    trio.app.stop().await;
    trio.repositories.serve(&trio.host, |_| None);

    site.cli("restore copy --yes").await.ok();
    assert!(site.cli("reconcile").await.ok().contains("All agree"));
    assert!(!trio.repositories.get(&user.did).unwrap().is_taken_down);
}

#[tokio::test]
async fn the_remedies_hold_for_a_taken_down_account_and_for_a_deleted_accounts_handle() {
    let trio = Trio::start().await;
    let [banned, gone, heir] = [
        trio.sign_up().await,
        trio.sign_up().await,
        trio.sign_up().await,
    ];
    let app = &trio.app;
    app.set_takedown(&banned, json!({ "applied": true }))
        .await
        .ok();
    trio.repositories.all().remove(&banned.did);
    trio.settle(&banned).await;
    assert!(trio.repositories.get(&banned.did).unwrap().is_taken_down);

    app.post("admin.deleteAccount", ADMIN, json!({ "did": gone.did }))
        .await
        .ok();
    trio.republish(&heir, |operation| {
        operation["alsoKnownAs"] = json!([format!("at://{}", gone.handle)])
    })
    .await;
    trio.settle(&heir).await;
    trio.reconcile(&heir.did).await;
    assert_eq!(trio.shown(&heir).await["handle"], gone.handle);
}
