//! Many accounts at once, from the command line.

use crate::pages::operator_page::operator;
use crate::support::host::FakeHost;
use crate::support::*;

async fn join(app: &TestApp, name: &str, domain: &str) -> User {
    let (handle, email) = (format!("{name}.test"), format!("{name}@{domain}"));
    let fields = json!({ "handle": handle, "email": email });
    app.try_sign_up(fields).await.session().into()
}

async fn json_of(app: &TestApp, command: &str) -> Value {
    let output = app.site.cli(&format!("account {command} --json")).await;
    output.ok().parse().unwrap()
}

async fn handles(app: &TestApp, command: &str) -> Vec<String> {
    let rows = json_of(app, command).await;
    let rows = rows.as_array().unwrap().iter();
    rows.map(|row| row.text("handle").replace(".test", ""))
        .collect()
}

#[tokio::test]
async fn each_flag_narrows_the_choice_and_a_dry_run_changes_nothing() {
    let app = TestApp::start().await;
    join(&app, "maria-one", "spam.example").await;
    app.pass(HOUR).await;
    let between = app.time_in(Duration::ZERO);
    join(&app, "ana-maria", "mx.spam.example").await;
    let real = join(&app, "realist", "nospam.example").await;
    let vouch = format!("confirm-email {} {}", real.did, real.email);
    json_of(&app, &vouch).await;

    for (flags, wanted) in [
        (
            format!("--created-after {between}"),
            &["ana-maria", "realist"][..],
        ),
        (format!("--created-before {between}"), &["maria-one"]),
        ("--unconfirmed".into(), &["maria-one", "ana-maria"]),
        (
            "--email-domain @Spam.example".into(),
            &["maria-one", "ana-maria"],
        ),
        (
            format!("--search MARIA --created-after {between}"),
            &["ana-maria"],
        ),
        ("--search %".into(), &[]),
        ("--search m_ria".into(), &[]),
        ("--created-before 2020-01-01".into(), &[]),
        ("--created-after 2d --search @nospam".into(), &["realist"]),
    ] {
        assert_eq!(
            handles(&app, &format!("delete {flags} --dry-run")).await,
            wanted,
            "{flags}"
        );
        assert_eq!(
            handles(&app, &format!("list {flags}")).await,
            wanted,
            "{flags}"
        );
    }
    assert_eq!(
        handles(&app, "takedown realist.test --dry-run").await,
        ["realist"]
    );
    assert_eq!(
        handles(&app, "list --sort handle").await,
        ["ana-maria", "maria-one", "realist"]
    );
    assert_eq!(
        json_of(&app, "list --status active --count").await["count"],
        3
    );
    for (refused, reason) in [
        ("delete --yes", "required"),
        ("delete --yes --dry-run", "required"),
        ("delete --yes --email-domain=", "must not be empty"),
        (
            "delete --yes realist.test --unconfirmed",
            "cannot be used with",
        ),
        ("delete --unconfirmed", "2 accounts"),
        ("delete --yes --bulk 77", "no bulk takedown"),
        ("delete --yes --group nope", "no such group"),
    ] {
        app.site
            .cli(&format!("account {refused}"))
            .await
            .fails_saying(reason);
    }
    assert_eq!(app.count("accounts WHERE status = 'active'").await, 3);
}

#[tokio::test]
async fn a_takedown_reaches_the_host_later_and_is_reversed_as_one() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let (operator, ..) = operator(&app).await;
    let mut wave = Vec::new();
    for _ in 0..4 {
        wave.push(app.sign_up().await);
    }
    json_of(
        &app,
        &format!("takedown {} --ref earlier --yes", wave[0].did),
    )
    .await;
    host.calls("updateSubjectStatus");

    let done = json_of(&app, "takedown --unconfirmed --ref wave --yes").await;
    assert_eq!(done["changed"], 3);
    app.get("getSession", &operator.access).await.ok();
    app.login(&wave[1].did, PASSWORD)
        .await
        .fails(403, "AccountTakedown");
    app.pass(MINUTE).await;
    eventually("the host", async || {
        (app.count("host_tasks").await == 0).then_some(())
    })
    .await;
    assert_eq!(host.calls("updateSubjectStatus").len(), 3);

    // A decision about one of them is not undone with the rest.
    let suspended = json_of(
        &app,
        &format!("suspend {} --until 2099-01-31 --yes", wave[1].did),
    )
    .await;
    assert_eq!(suspended["takedownRef"], "wave");
    let listed = json_of(&app, "takedowns").await;
    assert_eq!(
        (&listed[0]["id"], &listed[0]["accounts"]),
        (&done["bulk"], &json!(2))
    );
    let restore = format!("restore --bulk {} --yes", done["bulk"]);
    assert_eq!(json_of(&app, &restore).await["changed"], 2);
    assert_eq!(json_of(&app, &restore).await["changed"], 0);
    assert_eq!(json_of(&app, "takedowns").await, json!([]));
    let mut statuses = Vec::new();
    for user in &wave {
        statuses.push(app.login(&user.did, PASSWORD).await.status);
    }
    assert_eq!(statuses, [403, 403, 200, 200]);
}

#[tokio::test]
async fn a_bulk_deletion_mails_only_confirmed_addresses() {
    let app = TestApp::start().await;
    let (real, bot) = (app.confirmed_user().await, app.sign_up().await);
    assert_eq!(
        json_of(&app, "delete --created-after 1d --yes").await["changed"],
        2
    );
    app.pass(MINUTE).await;
    app.site.mail(&real.email, "deleted").await;
    assert!(
        app.site
            .cli(&format!("audit {}", bot.did))
            .await
            .ok()
            .contains("deleted")
    );
    assert!(app.site.take_all_mail(&bot.email).await.is_empty());
}

#[tokio::test]
async fn the_reason_outlasts_a_restore_in_the_log_but_its_owner_never_sees_it() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    json_of(
        &app,
        &format!("takedown {} --ref case-4711 --yes", user.did),
    )
    .await;
    json_of(&app, &format!("restore {}", user.did)).await;
    let log = app.site.cli(&format!("audit {}", user.did)).await.ok();
    assert_eq!(log.matches("case-4711").count(), 2, "{log}");

    let session = app.login(&user.did, PASSWORD).await.session();
    let own = app
        .get("local.pdsauth.account.listEvents", &session.access)
        .await
        .ok();
    let page = browser::Browser::signed_in(&app, &user)
        .await
        .open("/account/activity")
        .await;
    assert!(!own.to_string().contains("case-4711") && !page.shows("case-4711"));
}
