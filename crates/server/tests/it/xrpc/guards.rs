//! Every route, with every kind of credential, in every account status.

use std::collections::BTreeSet;

use actix_web::{App, HttpResponse, test, web};
use pds_middleware::OptionalAccess;
use pds_middleware::policy::AnySession;
use pds_xrpc::Kind;
use reqwest::Method;

use crate::support::api_reference::documented_methods;
use crate::support::authenticator::Authenticator;
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::*;

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    App,
    Privileged,
    Main,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Needs {
    Nothing,
    NothingOrAccess,
    Admin,
    Refresh,
    Logout,
    Access(Level),
}

const ANY: Needs = Needs::Access(Level::App);
const PRIVILEGED: Needs = Needs::Access(Level::Privileged);
const MAIN: Needs = Needs::Access(Level::Main);

/// What else a route admits: `d` a deactivated account, `t` the takendown scope,
/// `f` a host's service token for that very method, `h` a host's admin password,
/// `u` an account that is held until its address is confirmed,
/// `o` any OAuth token or scoped app password, `p` one with the granular permission for it.
const ROUTES: &[(&str, Needs, &str)] = &[
    ("server.createAccount", Needs::Nothing, ""),
    ("server.createSession", Needs::Nothing, ""),
    ("server.describeServer", Needs::Nothing, ""),
    ("server.requestPasswordReset", Needs::Nothing, ""),
    ("server.resetPassword", Needs::Nothing, ""),
    ("identity.resolveHandle", Needs::Nothing, ""),
    ("identity.resolveDid", Needs::Nothing, ""),
    ("identity.resolveIdentity", Needs::Nothing, ""),
    ("sync.getRepoStatus", Needs::Nothing, ""),
    ("sync.listRepos", Needs::Nothing, ""),
    ("sync.subscribeRepos", Needs::Nothing, ""),
    ("server.refreshSession", Needs::Refresh, "du"),
    ("server.deleteSession", Needs::Logout, "dtu"),
    ("server.getSession", ANY, "dfou"),
    ("server.checkAccountStatus", ANY, "do"),
    ("server.listAppPasswords", ANY, "df"),
    ("server.requestEmailConfirmation", PRIVILEGED, "fpu"),
    ("server.confirmEmail", PRIVILEGED, "fpu"),
    ("server.requestEmailUpdate", PRIVILEGED, "fu"),
    ("server.updateEmail", PRIVILEGED, "fu"),
    ("server.requestAccountDelete", PRIVILEGED, "dfu"),
    ("server.createAppPassword", MAIN, "f"),
    ("server.revokeAppPassword", MAIN, "df"),
    ("server.deleteAccount", PRIVILEGED, "du"),
    ("server.activateAccount", MAIN, "d"),
    ("server.deactivateAccount", MAIN, "dtfp"),
    ("temp.checkSignupQueue", ANY, "u"),
    ("temp.dereferenceScope", Needs::Nothing, ""),
    ("actor.getPreferences", ANY, "dtou"),
    ("actor.putPreferences", ANY, "dou"),
    ("actor.getProfile", Needs::NothingOrAccess, "do"),
    ("session.list", MAIN, "d"),
    ("session.revoke", MAIN, "d"),
    ("session.revokeAll", MAIN, "d"),
    ("account.changePassword", MAIN, ""),
    ("account.rotateCredentials", MAIN, "d"),
    ("account.listEvents", MAIN, ""),
    ("totp.begin", MAIN, ""),
    ("totp.confirm", MAIN, ""),
    ("totp.disable", MAIN, ""),
    ("passkey.beginLogin", Needs::Nothing, ""),
    ("passkey.finishLogin", Needs::Nothing, ""),
    ("passkey.beginRegistration", MAIN, ""),
    ("passkey.finishRegistration", MAIN, ""),
    ("passkey.list", MAIN, "d"),
    ("passkey.remove", MAIN, "d"),
    ("server.getServiceAuth", ANY, "dto"),
    ("server.getAccountInviteCodes", MAIN, "f"),
    ("identity.updateHandle", ANY, "fp"),
    ("identity.getRecommendedDidCredentials", ANY, "do"),
    ("identity.requestPlcOperationSignature", MAIN, "dtfp"),
    ("identity.signPlcOperation", MAIN, "dtfp"),
    ("identity.submitPlcOperation", MAIN, "dp"),
    ("server.createInviteCode", Needs::Admin, ""),
    ("server.createInviteCodes", Needs::Admin, ""),
    ("admin.getAccountInfo", Needs::Admin, ""),
    ("admin.getAccountInfos", Needs::Admin, ""),
    ("admin.searchAccounts", Needs::Admin, ""),
    ("admin.updateAccountEmail", Needs::Admin, "h"),
    ("admin.updateAccountHandle", Needs::Admin, ""),
    ("admin.updateAccountPassword", Needs::Admin, "h"),
    ("admin.deleteAccount", Needs::Admin, ""),
    ("admin.sendEmail", Needs::Admin, "f"),
    ("admin.getInviteCodes", Needs::Admin, ""),
    ("admin.disableInviteCodes", Needs::Admin, ""),
    ("admin.enableAccountInvites", Needs::Admin, ""),
    ("admin.disableAccountInvites", Needs::Admin, ""),
    ("temp.revokeAccountCredentials", Needs::Admin, ""),
    ("admin.getSubjectStatus", Needs::Admin, ""),
    ("admin.updateSubjectStatus", Needs::Admin, ""),
];

#[derive(Debug, Clone, Copy, PartialEq)]
enum Credential {
    Missing,
    Forged,
    Admin,
    WrongAdmin,
    Access(Level),
    ExpiredAccess,
    EndedAccess,
    UnknownAccount,
    TakendownAccess,
    Refresh,
    ExpiredRefresh,
    SpentRefresh,
    TakendownRefresh,
    HostAdmin,
    /// An app password with every `transition:` scope.
    Scoped,
    /// With every `transition:` scope.
    OAuth,
    /// With every `account:` and `identity:` permission too.
    PermittedOAuth,
    /// These two are made for each route in turn.
    Service,
    ServiceByAnotherKey,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Status {
    Active,
    Deactivated,
    Takendown,
    Suspended,
    Deleted,
}

type Refusal = (u16, &'static str);
const INVALID: Refusal = (401, "InvalidToken");
const EXPIRED: Refusal = (400, "ExpiredToken");
const NARROW: Refusal = (403, "InvalidToken");

/// The documented order of checks, written without reference to the code that it tests.
fn expected(
    needs: Needs,
    also: &str,
    credential: Credential,
    status: Status,
) -> Result<(), Refusal> {
    use Credential::*;
    let moving_away =
        also.contains('t') && matches!(credential, TakendownAccess | TakendownRefresh | Service);
    let by_status = match status {
        Status::Deactivated if !also.contains('d') => Err((403, "AccountDeactivated")),
        Status::Takendown if !moving_away => Err((403, "AccountTakedown")),
        Status::Suspended if !moving_away => Err((403, "AccountSuspended")),
        Status::Deleted => Err((403, "AccountDeleted")),
        _ => Ok(()),
    };
    let sessions_ended = !matches!(status, Status::Active | Status::Deactivated);
    match (needs, credential) {
        (Needs::Nothing, _) | (Needs::Admin, Admin) => Ok(()),
        (Needs::NothingOrAccess, Missing) => Ok(()),
        (Needs::NothingOrAccess, _) => expected(ANY, also, credential, status),
        (_, Missing) => Err((401, "AuthMissing")),
        (Needs::Admin, HostAdmin) if also.contains('h') => Ok(()),
        (Needs::Admin, Service) if also.contains('f') && status != Status::Deleted => Ok(()),
        (_, Service) if also.contains('f') => by_status,
        (Needs::Admin, WrongAdmin | HostAdmin) => Err((401, "AuthenticationRequired")),
        (Needs::Access(_), ExpiredAccess) | (Needs::Refresh, ExpiredRefresh) => Err(EXPIRED),
        (Needs::Access(_), OAuth | PermittedOAuth) => {
            by_status.and(match (also.contains('o'), also.contains('p')) {
                (true, _) => Ok(()),
                (_, true) if credential == PermittedOAuth => Ok(()),
                (_, true) => Err((403, "ScopeMissingError")),
                _ => Err(NARROW),
            })
        }
        (Needs::Access(_), Scoped) if also.contains('o') => by_status,
        (Needs::Access(_), Scoped) => by_status.and(Err((403, "ScopeMissingError"))),
        (Needs::Access(_), EndedAccess) => by_status.and(Err(EXPIRED)),
        (Needs::Access(_), TakendownAccess)
        | (Needs::Refresh | Needs::Logout, TakendownRefresh) => by_status,
        (Needs::Access(needed), Access(level)) => {
            by_status.and(if level >= needed { Ok(()) } else { Err(NARROW) })
        }
        (Needs::Refresh | Needs::Logout, SpentRefresh) => Err(EXPIRED),
        (Needs::Refresh | Needs::Logout, Refresh | ExpiredRefresh) if sessions_ended => {
            Err(EXPIRED)
        }
        (Needs::Refresh | Needs::Logout, Refresh | ExpiredRefresh) => by_status,
        _ => Err(INVALID),
    }
}

const TRANSITION: &str = "atproto transition:generic transition:chat.bsky transition:email";
const PERMISSIONS: &str = "identity:* account:email?action=manage account:status?action=manage account:repo?action=manage";

async fn credentials_in(
    client: &OAuthClient<'_>,
    host: Option<&FakeHost>,
    status: Status,
) -> Vec<(Credential, String)> {
    use Credential::*;
    let app = client.app;
    let user = app.sign_up().await;
    let main = app.call("refreshSession", &user.refresh).await.session();
    // The end of a main-password session would also pause forwarding.
    let ended = app.app_session(&user, true).await;
    app.call("deleteSession", &ended.refresh).await.ok();
    let altered = |changes| tokens::altered(&main.access, changes);
    // The DID stands in for a service token until the route is known. Only a hosted account has
    // good ones.
    let mut of_hosts = vec![(ServiceByAnotherKey, user.did.clone())];
    if let Some(host) = host {
        let for_other_method =
            host.service_token(&user.did, "app.bsky.feed.getTimeline", app.accounts.now());
        let for_get_session = host.service_token(
            &user.did,
            "com.atproto.server.getSession",
            app.accounts.now(),
        );
        let not_yet_valid = oauth::changed(
            tokens::claims(&for_get_session),
            &json!({ "nbf": i32::MAX }),
        );
        of_hosts.extend([
            (Service, user.did.clone()),
            (Forged, for_other_method),
            (Forged, tokens::sign(&host.key, "JWT", &not_yet_valid)),
            (HostAdmin, "Basic YWRtaW46b25l".to_owned()),
        ]);
    }
    let mut credentials = vec![
        (Missing, String::new()),
        (Admin, ADMIN.to_owned()),
        (WrongAdmin, "Basic YWRtaW46Z3Vlc3M=".to_owned()),
        (Forged, "nonsense".to_owned()),
        (Forged, format!("Token {}", main.access)),
        (
            Forged,
            format!("{}.", main.access.rsplit_once('.').unwrap().0),
        ),
        (
            Forged,
            tokens::sign(
                &tokens::key("not the server's secret"),
                "at+jwt",
                &tokens::claims(&main.access),
            ),
        ),
        (
            Forged,
            tokens::sign(
                &pds_crypto::SigningKey::generate(),
                "at+jwt",
                &tokens::claims(&main.access),
            ),
        ),
        (
            Forged,
            tokens::sign(
                &tokens::key(tokens::SECRET),
                "JWT",
                &tokens::claims(&main.access),
            ),
        ),
        (Forged, altered(json!({ "aud": "did:web:other.example" }))),
        (Forged, altered(json!({ "iss": "did:web:other.example" }))),
        (Forged, altered(json!({ "scope": "com.atproto.refresh" }))),
        (Forged, altered(json!({ "exp": null }))),
        (Forged, altered(json!({ "nbf": i32::MAX }))),
        (
            Forged,
            tokens::altered(&main.refresh, json!({ "nbf": i32::MAX })),
        ),
        (
            Forged,
            tokens::altered(&main.refresh, json!({ "scope": "com.atproto.access" })),
        ),
        (UnknownAccount, altered(json!({ "sub": "did:plc:nobody" }))),
        (ExpiredAccess, altered(json!({ "exp": 1 }))),
        (EndedAccess, ended.access),
        (
            Access(Level::App),
            app.app_session(&user, false).await.access,
        ),
        (
            Access(Level::Privileged),
            app.app_session(&user, true).await.access,
        ),
        (
            Access(Level::Main),
            Authenticator::registered(app, &user)
                .await
                .log_in(app)
                .await
                .session()
                .access,
        ),
        (Scoped, app.scoped_session(&user, TRANSITION).await.access),
        (Access(Level::Main), format!("bEARER {}", main.access)),
        (
            ExpiredRefresh,
            tokens::altered(&main.refresh, json!({ "exp": 1 })),
        ),
        (SpentRefresh, user.refresh.clone()),
        (Refresh, main.refresh),
    ];
    credentials.extend(of_hosts);
    for (credential, scope) in [
        (OAuth, TRANSITION.to_owned()),
        (PermittedOAuth, format!("{TRANSITION} {PERMISSIONS}")),
    ] {
        let token = client.sign_in(&user, &scope).await.text("access_token");
        credentials.extend([(credential, token.clone()), (Forged, token)]);
    }
    match status {
        Status::Active => {}
        Status::Deactivated => drop(app.call("deactivateAccount", &user.access).await.ok()),
        Status::Deleted => app.delete(&user).await,
        Status::Takendown | Status::Suspended => {
            let until = (status == Status::Suspended).then(|| app.time_in(DAY));
            app.set_takedown(&user, json!({ "applied": true, "until": until }))
                .await
                .ok();
            let login =
                json!({ "identifier": user.did, "password": PASSWORD, "allowTakendown": true });
            let session = app.post("createSession", "", login).await.session();
            credentials.extend([
                (TakendownAccess, session.access),
                (TakendownRefresh, session.refresh),
            ]);
        }
    }
    credentials
}

pub fn needs_admin(nsid: &str) -> bool {
    ROUTES
        .iter()
        .any(|&(name, needs, _)| name == short(nsid) && needs == Needs::Admin)
}

pub fn short(nsid: &str) -> &str {
    nsid.trim_start_matches("com.atproto.")
        .trim_start_matches("app.bsky.")
        .trim_start_matches("local.pdsauth.")
}

fn assert_the_manual_agrees_with_the_table() {
    let documented = documented_methods();
    let oauth_page = std::fs::read_to_string(repository().join("docs/integrate/oauth.md")).unwrap();
    let (_, for_oauth) = oauth_page.split_once("can call only these").unwrap();
    let for_oauth = for_oauth.split("\n\n").nth(1).unwrap();
    for (nsid, row) in &documented {
        let &(name, needs, also) = ROUTES.iter().find(|route| route.0 == short(nsid)).unwrap();
        let word = match needs {
            Needs::Nothing | Needs::NothingOrAccess => "Nothing",
            Needs::Admin => "Admin password",
            Needs::Refresh | Needs::Logout => "Refresh token",
            Needs::Access(Level::App) => "Any session",
            Needs::Access(Level::Privileged) => "Privileged",
            Needs::Access(Level::Main) => "Main password",
        };
        assert!(row.needs.starts_with(word), "{name} needs {word}");
        if needs != Needs::Admin {
            for (mark, words) in [
                ('d', "deactivated"),
                ('t', "taken down"),
                ('f', "through a host"),
            ] {
                assert_eq!(
                    row.also_works.contains(words),
                    also.contains(mark),
                    "{name}: {words}"
                );
            }
        }
        let is_listed = for_oauth.contains(&format!("`{}`", nsid.rsplit('.').next().unwrap()));
        assert_eq!(is_listed, also.contains(['o', 'p']), "{name} with OAuth");
    }
}

#[tokio::test]
async fn every_route_answers_every_credential_and_status_as_documented() {
    assert_the_manual_agrees_with_the_table();
    try_every_route(&TestApp::start().await, None).await;
}

#[tokio::test]
async fn so_it_does_for_an_account_on_a_host() {
    // Without this, the spent refresh token would rightly still work.
    let app = TestApp::with(&[("PDS_REFRESH_GRACE_SECONDS", "0")]).await;
    try_every_route(&app, Some(&FakeHost::add(&app.site, "one").await)).await;
}

#[tokio::test]
async fn an_account_that_is_held_unconfirmed_can_only_confirm_correct_or_leave() {
    let app = TestApp::with(&[("PDS_EMAIL_CONFIRMATION_REQUIRED", "true")]).await;
    let user = app.sign_up().await;
    for method in pds_xrpc::methods() {
        let &(name, needs, also) = ROUTES
            .iter()
            .find(|route| route.0 == short(method.nsid))
            .unwrap();
        let auth = match needs {
            Needs::Access(_) | Needs::NothingOrAccess => &user.access,
            Needs::Refresh | Needs::Logout => &user.refresh,
            Needs::Nothing | Needs::Admin => continue,
        };
        let target = format!("{}?%00", method.nsid);
        let reply = match method.kind {
            Kind::Procedure => app.post(&target, auth, json!([])).await,
            _ => app.get(&target, auth).await,
        };
        let expected = if also.contains('u') {
            "InvalidRequest"
        } else {
            "EmailNotConfirmed"
        };
        assert_eq!(reply.error(), expected, "{name}");
    }
}

async fn try_every_route(app: &TestApp, host: Option<&FakeHost>) {
    let methods: Vec<_> = pds_xrpc::methods()
        .iter()
        .map(|method| (method.nsid, method.kind))
        .collect();
    let listed: BTreeSet<_> = ROUTES.iter().map(|route| route.0).collect();
    assert_eq!(
        methods
            .iter()
            .map(|method| short(method.0))
            .collect::<BTreeSet<_>>(),
        listed,
        "keep the table complete"
    );

    let client = OAuthClient::development(app, &format!("{TRANSITION} {PERMISSIONS}"));
    let other_key = pds_crypto::SigningKey::generate();
    for status in [
        Status::Active,
        Status::Deactivated,
        Status::Takendown,
        Status::Suspended,
        Status::Deleted,
    ] {
        for (credential, auth) in credentials_in(&client, host, status).await {
            for &(nsid, kind) in &methods {
                // A host answers these for its accounts.
                if host.is_some() && nsid.starts_with("app.bsky.") {
                    continue;
                }
                let &(_, needs, also) = ROUTES.iter().find(|route| route.0 == short(nsid)).unwrap();
                let auth = match (credential, host) {
                    (Credential::Service, Some(host)) => {
                        host.service_token(&auth, nsid, app.accounts.now())
                    }
                    (Credential::ServiceByAnotherKey, _) => {
                        host::service_token(&other_key, &auth, nsid, app.accounts.now())
                    }
                    _ => auth.clone(),
                };
                // The guard runs before the input is read, so bad input shows that it passed and
                // changes nothing.
                let verb = if kind == Kind::Procedure {
                    Method::POST
                } else {
                    Method::GET
                };
                let request = match credential {
                    Credential::OAuth | Credential::PermittedOAuth => {
                        client.xrpc(verb.clone(), &format!("{nsid}?%00"), &auth)
                    }
                    _ => app.request(verb.clone(), &format!("{nsid}?%00"), &auth),
                };
                let reply = Reply::of(if verb == Method::POST {
                    request.body("[]")
                } else {
                    request
                })
                .await;
                let refusal = expected(needs, also, credential, status)
                    .err()
                    .unwrap_or((400, "InvalidRequest"));
                assert_eq!(
                    (reply.status, reply.error()),
                    refusal,
                    "{nsid} with {credential:?} while {status:?}"
                );
                assert_eq!(
                    reply.fails(refusal.0, refusal.1) == "Bad token scope",
                    refusal == NARROW
                );
            }
        }
    }
}

#[actix_web::test]
async fn optional_access_takes_no_header_but_not_a_bad_one() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let who = async |OptionalAccess(caller): OptionalAccess<AnySession>| {
        HttpResponse::Ok().json(json!({ "did": caller.map(|caller| caller.did().clone()) }))
    };
    let service = test::init_service(
        App::new()
            .app_data(web::Data::new(app.state()))
            .default_service(web::to(who)),
    )
    .await;
    let ask = async |token: Option<&str>| -> Value {
        let request = token
            .into_iter()
            .fold(test::TestRequest::get(), |request, token| {
                request.insert_header(("authorization", format!("Bearer {token}")))
            });
        test::call_and_read_body_json(&service, request.to_request()).await
    };
    assert_eq!(ask(None).await, json!({ "did": null }));
    assert_eq!(ask(Some(&user.access)).await["did"], user.did);
    assert_eq!(ask(Some(&user.refresh)).await["error"], "InvalidToken");
    app.clock.advance(2 * HOUR);
    assert_eq!(ask(Some(&user.access)).await["error"], "ExpiredToken");
}
