//! A search for a break-in that recovery does not end.
//!
//! An owner with a random past loses one credential short of the mailbox. The intruder takes random
//! steps over up to a week. The owner follows any one link or resets the password, and must then be
//! in, with their address and handle, while nothing of the intruder's works.
//!
//! `BREAK_IN_SEEDS=100..200` searches further than the default. A failure prints its story.

mod browsing;
mod calls;
mod intruder;
mod loot;
mod owner;
mod verdict;

use std::collections::BTreeSet;
use std::ops::Range;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use self::intruder::{DATABASE, INBOXES, Intruder};
use self::loot::Loot;
use self::owner::{Event, LINK_LIFETIME, Owner};
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::*;

const EVERY_SCOPE: &str = "atproto transition:generic transition:email identity:* \
    account:email?action=manage account:status?action=manage account:repo?action=manage";

#[derive(Debug, Clone, Copy, PartialEq)]
enum Stolen {
    AccessToken,
    RefreshToken,
    Cookie,
    AppPassword,
    ScopedAppPassword,
    OAuthGrant,
    /// With the authenticator's codes, if there is one.
    MainPassword,
    Passkey,
}

async fn steal<'a>(
    app: &'a TestApp,
    owner: &mut Owner<'_>,
    stolen: Stolen,
    random: &mut StdRng,
) -> Intruder<'a> {
    let api = app.at("203.0.113.7");
    let client = OAuthClient::development(app, EVERY_SCOPE);
    let browser = Browser::new(&api);
    // Not the session that signed up, whose change of address counts as correcting a typo.
    let victim = owner.log_in().await;
    let mut loot = Loot {
        did: victim.did.clone(),
        address: INBOXES[0].to_owned(),
        ..Loot::default()
    };
    match stolen {
        Stolen::AccessToken => loot.access_tokens.push(victim.access.clone()),
        Stolen::RefreshToken => loot.refresh_tokens.push(victim.refresh.clone()),
        Stolen::Cookie => {
            let cookies = owner.browser().await.cookies.into_inner().unwrap();
            *browser.cookies.lock().unwrap() = cookies;
        }
        Stolen::AppPassword => loot
            .app_passwords
            .push(app.app_password(&victim, "a tool", true).await),
        Stolen::ScopedAppPassword => {
            let input = json!({ "name": "a bot", "scope": "repo:app.bsky.feed.post" });
            let made = app.post("createAppPassword", &victim.access, input).await;
            loot.keep_from_answer(&made.ok());
        }
        Stolen::OAuthGrant => {
            let scope = json!({ "scope": EVERY_SCOPE });
            let approved = client.approved(&owner.browser().await, scope).await;
            loot.grant = Some(client.redeem(&approved, json!({})).await.ok());
        }
        Stolen::MainPassword => {
            loot.passwords.push(PASSWORD.to_owned());
            loot.authenticator_secrets
                .extend(owner.authenticator_secret.clone());
        }
        Stolen::Passkey => loot.passkeys.extend(owner.passkey.clone()),
    }
    Intruder {
        app,
        api,
        browser,
        client,
        host: None,
        victim,
        loot,
        ceremony: None,
        pages: intruder::private_pages(),
        succeeded: BTreeSet::new(),
        random: StdRng::seed_from_u64(random.random()),
    }
}

/// Returns the steps that the intruder got away with.
async fn break_in(stolen: Stolen, seed: u64) -> BTreeSet<String> {
    println!("{stolen:?}, seed {seed}");
    let random = &mut StdRng::seed_from_u64(seed << 8 | stolen as u64);
    let app = TestApp::with(&[("PDS_RATE_LIMITS_ENABLED", "true")]).await;
    let create = format!("database create {DATABASE} --accounts");
    app.site.cli(&create).await.ok();
    let host = match seed.is_multiple_of(2) {
        true => Some(FakeHost::add(&app.site, "one").await),
        false => None,
    };

    let mut owner = Owner::sign_up(&app, random).await;
    if stolen == Stolen::Passkey {
        owner.go_through(Event::Passkey).await;
    }
    let impossible = (stolen == Stolen::MainPassword).then_some(Event::PasswordOff);
    owner.live(impossible, random).await;
    owner
        .wait(*[MINUTE, LINK_LIFETIME].choose(random).unwrap())
        .await;
    let start = app.accounts.now();
    let is_settled = owner
        .last_change
        .is_none_or(|at| at + LINK_LIFETIME <= start);

    let mut intruder = Intruder {
        host: host.as_ref(),
        ..steal(&app, &mut owner, stolen, random).await
    };
    // Few steps find what a later one would cover up, and many find what takes a long chain.
    let share = random.random_range(0.15..1.0);
    for _ in 0..random.random_range(1..=4) {
        intruder.take_steps(share).await;
        let pause = *[SECOND, SECOND, 20 * MINUTE, 3 * HOUR, 3 * DAY, 6 * DAY]
            .choose(random)
            .unwrap();
        // The owner has a week to act on a mail.
        if app.accounts.now() + pause + 12 * HOUR < start + LINK_LIFETIME {
            println!("  {pause:?} pass");
            owner.wait(pause).await;
        }
    }
    let succeeded = intruder.succeeded.clone();
    let is_final = |step: &&String| {
        ["deleteAccount", "delete-account", "signPlc"]
            .iter()
            .any(|word| step.contains(word))
    };
    assert_eq!(succeeded.iter().find(is_final), None);

    let page = owner.recover(random).await;
    let email = owner.user.email.clone();
    owner.user = owner.log_in().await;
    assert_eq!(owner.user.email, email);
    assert!(owner.handles.contains(&owner.user.handle));
    assert_eq!(
        app.count("accounts WHERE delete_after IS NOT NULL").await,
        0
    );
    app.call("activateAccount", &owner.user.access).await.ok();
    if is_settled {
        verdict::assert_all_is_as_it_was(&mut owner, &page, &intruder).await;
    }
    verdict::assert_no_factor_is_the_intruders(&mut owner, &intruder).await;
    verdict::assert_nothing_works(&mut intruder).await;

    app.pass(40 * DAY).await;
    let later = app.call("refreshSession", &owner.user.refresh).await.ok();
    assert_eq!(later["active"], true);
    assert_eq!(
        (later.text("email"), later.text("handle")),
        (email, owner.user.handle)
    );
    assert!(host.is_none_or(|host| host.calls("deleteAccount").is_empty()));
    app.try_sign_up(json!({ "email": INBOXES[0] })).await.ok();
    succeeded
}

/// `must_reach` shows that the default search goes far enough to mean something.
async fn search(stolen: Stolen, usual_seeds: Range<u64>, must_reach: &[&str]) -> BTreeSet<String> {
    let chosen = std::env::var("BREAK_IN_SEEDS").ok().map(|range| {
        let (start, end) = range.split_once("..").expect("a range, such as 100..200");
        start.parse().unwrap()..end.parse().unwrap()
    });
    let mut succeeded = BTreeSet::new();
    for seed in chosen.clone().unwrap_or(usual_seeds) {
        succeeded.extend(break_in(stolen, seed).await);
    }
    for word in must_reach.iter().filter(|_| chosen.is_none()) {
        let is_reached = succeeded.iter().any(|step| step.contains(word));
        assert!(is_reached, "{word} is not among {succeeded:#?}");
    }
    succeeded
}

#[tokio::test]
async fn a_stolen_main_password_loses_nothing_and_is_shut_out() {
    let must_reach = [
        "updateEmail",
        "two-factor confirm",
        "changePassword",
        "finishLogin",
        "undo undo",
    ];
    search(Stolen::MainPassword, 0..12, &must_reach).await;
}

#[tokio::test]
async fn a_stolen_passkey_loses_nothing_and_is_shut_out() {
    let must_reach = ["updateEmail", "passkeys add", "passkey.remove", "turn-off"];
    search(Stolen::Passkey, 0..12, &must_reach).await;
}

#[tokio::test]
async fn a_stolen_access_token_loses_nothing_and_is_shut_out() {
    search(Stolen::AccessToken, 0..6, &["updateEmail", "ThroughHost"]).await;
}

#[tokio::test]
async fn a_stolen_refresh_token_loses_nothing_and_is_shut_out() {
    let must_reach = ["updateEmail", "createAppPassword", "open a database"];
    search(Stolen::RefreshToken, 0..6, &must_reach).await;
}

#[tokio::test]
async fn a_stolen_cookie_loses_nothing_and_is_shut_out() {
    let must_reach = ["app-passwords create", "email change", "passkeys add"];
    search(Stolen::Cookie, 0..6, &must_reach).await;
}

#[tokio::test]
async fn a_stolen_app_password_loses_nothing_and_is_shut_out() {
    search(Stolen::AppPassword, 0..4, &["updateHandle", "ThroughHost"]).await;
}

#[tokio::test]
async fn a_stolen_oauth_grant_loses_nothing_and_is_shut_out() {
    let must_reach = ["updateHandle", "requestPlcOperationSignature"];
    search(Stolen::OAuthGrant, 0..4, &must_reach).await;
}

#[tokio::test]
async fn a_stolen_scoped_app_password_can_only_log_in_and_out() {
    let succeeded = search(Stolen::ScopedAppPassword, 0..4, &["refreshSession"]).await;
    // The stand-in for a host, which answers for preferences, does not look at scopes.
    let harmless = ["Session", "putPreferences"].iter().chain(&verdict::OPEN);
    let is_harmless = |step: &String| harmless.clone().any(|word| step.contains(word));
    assert!(succeeded.iter().all(is_harmless), "{succeeded:#?}");
}
