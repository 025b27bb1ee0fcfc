//! The operator's one-time link.

use pds_types::paths::RECOVER;

use crate::credentials::second_factors::enrol;
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::*;

const TYPED: [(&str, &str); 2] = [
    ("email", "found@example.com"),
    ("new_password", "seven quiet lanterns"),
];

pub async fn link_for(app: &TestApp, user: &User) -> String {
    let printed = app
        .site
        .cli(&format!("account recovery-link {} --yes", user.did))
        .await
        .ok();
    let from_path = &printed[printed.find(RECOVER).unwrap()..];
    from_path.lines().next().unwrap().to_owned()
}

#[tokio::test]
async fn it_works_once_and_leaves_nothing_to_the_lost_phone_or_mailbox() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let passkey = Authenticator::registered(&app, &user).await;
    let app_password = app.app_password(&user, "on the phone", false).await;
    enrol(&app, &user).await;
    let undo = app.site.mail(&user.email, "Two-factor").await.path();
    let link = link_for(&app, &user).await;
    assert!(
        !app.site
            .database
            .dump()
            .await
            .contains(link.split_once('=').unwrap().1)
    );

    let browser = Browser::new(&app);
    let taken = app.sign_up().await.email;
    let refused = browser
        .press(&link, "recover", &[("email", &taken), TYPED[1]])
        .await;
    assert!(refused.shows("belongs to another account"));
    assert_eq!(browser.press(&link, "recover", &TYPED).await.status, 303);
    app.login(TYPED[0].1, TYPED[1].1).await.ok();

    for dead in [&link, &undo] {
        assert_eq!(browser.open(dead).await.status, 400);
    }
    assert_eq!(passkey.log_in(&app).await.status, 401);
    assert_eq!(app.login(&user.did, &app_password).await.status, 401);
    assert_eq!(app.get("getSession", &user.access).await.status, 400);
    app.pass(MINUTE).await;
    let mail = app.site.take_all_mail(&user.email).await;
    let since_link = mail
        .iter()
        .skip_while(|mail| !mail.subject.contains("Recovery link"));
    assert_eq!(
        Vec::from_iter(since_link.map(Mail::has_undo_link)),
        [false; 2]
    );
}

#[tokio::test]
async fn it_ends_with_a_newer_one_a_revocation_a_change_of_password_or_a_day() {
    let app = TestApp::start().await;
    let (user, browser) = (app.sign_up().await, Browser::new(&app));
    let works = async |link: &str| browser.open(link).await.status == 200;
    let (first, second) = (link_for(&app, &user).await, link_for(&app, &user).await);
    assert!(!works(&first).await && works(&second).await);
    app.site
        .cli(&format!(
            "account revoke {} --recovery-link --yes",
            user.did
        ))
        .await
        .ok();
    assert!(!works(&second).await);

    let unwanted = link_for(&app, &user).await;
    let owner = Browser::signed_in(&app, &user).await;
    owner
        .press(
            "/account/password",
            "change",
            &[("password", PASSWORD), TYPED[1]],
        )
        .await;
    assert!(!works(&unwanted).await);

    // Whoever has the lost mailbox must not be able to cancel it.
    let last = link_for(&app, &user).await;
    let code = app.ask("requestPasswordReset", &user).await.code();
    app.reset_password(&code, "a thief's own choice").await.ok();
    assert!(works(&last).await);
    app.pass(DAY + 10 * MINUTE).await;
    assert!(!works(&last).await);
}
