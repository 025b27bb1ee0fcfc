//! Every route names its limit, and is held to what it names.

use std::collections::BTreeSet;

use pds_xrpc::Kind;

use super::guards::{needs_admin, short};
use crate::support::*;

#[derive(Clone, Copy)]
enum Limit {
    /// The `RateLimit-Policy` with which repeating the call is refused.
    Own(&'static str),
    /// Only the general limit, so it may neither mail nor hash. With the error, if any, that the
    /// test's input gets.
    General(&'static str),
}

use Limit::{General, Own};

const MAIL: Limit = Own("5;w=3600");
const PASSWORD_CHECKS: Limit = Own("50;w=300");

/// Admin methods are left out: they share the limit on wrong admin passwords.
const ROUTES: &[(&str, Limit)] = &[
    ("server.createAccount", Own("100;w=300")),
    ("server.createSession", Own("30;w=300")),
    ("server.requestPasswordReset", Own("15;w=3600")),
    ("server.resetPassword", Own("50;w=300")),
    ("server.requestEmailConfirmation", MAIL),
    ("server.requestEmailUpdate", Own("20;w=3600")),
    ("server.updateEmail", Own("20;w=3600")),
    ("server.createAppPassword", Own("50;w=300")),
    ("server.deactivateAccount", MAIL),
    ("server.requestAccountDelete", MAIL),
    ("server.deleteAccount", PASSWORD_CHECKS),
    ("identity.updateHandle", Own("10;w=300")),
    ("identity.requestPlcOperationSignature", MAIL),
    ("account.changePassword", Own("10;w=3600")),
    ("totp.begin", Own("10;w=3600")),
    ("totp.confirm", Own("10;w=900")),
    ("totp.disable", PASSWORD_CHECKS),
    ("passkey.beginRegistration", PASSWORD_CHECKS),
    ("passkey.finishRegistration", Own("20;w=3600")),
    ("passkey.beginLogin", General("")),
    ("passkey.finishLogin", General("AuthenticationRequired")),
    ("passkey.list", General("")),
    ("passkey.remove", General("")),
    ("/v1/signup", Own("100;w=300")),
    ("/v1/login", Own("30;w=300")),
    ("/v1/jwks", General("InvalidRequest")),
    ("/v1/sessions", General("")),
    ("/v1/sessions/current", General("InvalidToken")),
    ("server.describeServer", General("")),
    ("server.getSession", General("")),
    ("server.refreshSession", General("")),
    ("server.deleteSession", General("")),
    ("server.checkAccountStatus", General("")),
    ("server.activateAccount", General("")),
    ("server.confirmEmail", General("InvalidEmail")),
    ("server.listAppPasswords", General("")),
    ("server.revokeAppPassword", General("")),
    ("server.getServiceAuth", General("")),
    ("server.getAccountInviteCodes", General("")),
    ("identity.resolveHandle", General("")),
    ("identity.resolveDid", General("")),
    ("identity.resolveIdentity", General("")),
    ("identity.getRecommendedDidCredentials", General("")),
    ("identity.signPlcOperation", General("InvalidToken")),
    ("identity.submitPlcOperation", General("InvalidRequest")),
    ("sync.getRepoStatus", General("")),
    ("sync.listRepos", General("")),
    ("sync.subscribeRepos", General("InvalidRequest")),
    ("actor.getPreferences", General("")),
    ("actor.putPreferences", General("")),
    ("actor.getProfile", General("")),
    ("session.list", General("")),
    ("session.revoke", General("")),
    ("session.revokeAll", General("")),
    ("account.listEvents", General("")),
    ("account.rotateCredentials", General("")),
    ("temp.checkSignupQueue", General("")),
    ("temp.dereferenceScope", General("InvalidRequest")),
];

const TAKEN_EMAIL: &str = "taken@example.com";

/// The `nth` call, with every field that any route takes.
async fn call(
    app: &TestApp,
    address: &str,
    user: &User,
    (nsid, kind): (&str, Kind),
    nth: u32,
) -> Reply {
    let auth = if ["refreshSession", "deleteSession"]
        .iter()
        .any(|name| nsid.ends_with(name))
    {
        &user.refresh
    } else {
        &user.access
    };
    if kind != Kind::Procedure {
        let target = format!(
            "{nsid}?handle={0}&identifier={0}&actor={0}&did={1}&aud=did:web:example.com",
            user.handle, user.did
        );
        return app.at(address).get(&target, auth).await;
    }
    let mut input = json!({
        "identifier": user.did, "did": user.did, "handle": user.handle, "email": TAKEN_EMAIL,
        "password": PASSWORD, "currentPassword": PASSWORD, "newPassword": PASSWORD,
        "token": if nsid.ends_with("updateEmail") { "" } else { "AAAAA-AAAAA" }, "code": "AAAAA-AAAAA",
        "name": "a tool", "id": "none", "deleteAfter": app.time_in((40 + nth) * DAY),
        "namespaceSlug": "acme", "databaseSlug": "open", "preferences": [], "ticket": "", "credential": {},
    });
    if nsid.ends_with("createAccount") {
        input["did"] = Value::Null;
    }
    app.at(address).post(nsid, auth, input).await
}

#[tokio::test]
async fn every_route_names_a_limit_and_only_cheap_ones_rely_on_the_general_one() {
    let served = pds_xrpc::methods().into_iter().chain(pds_xrpc::v1_routes());
    let routes: Vec<_> = served
        .map(|route| (route.nsid, route.kind))
        .filter(|route| !needs_admin(route.0))
        .collect();
    assert_eq!(
        routes
            .iter()
            .map(|route| short(route.0))
            .collect::<BTreeSet<_>>(),
        ROUTES.iter().map(|route| route.0).collect(),
        "every route must name its limit"
    );

    let app = TestApp::with(&[("PDS_RATE_LIMITS_ENABLED", "true")]).await;
    let never_hashing = TestApp::on(app.site.clone(), |settings| {
        settings.accounts.hash_concurrency = 0
    })
    .await;
    app.site
        .cli("database create acme/open --accounts")
        .await
        .ok();
    app.try_sign_up(json!({ "email": TAKEN_EMAIL })).await.ok();
    for (index, route) in routes.into_iter().enumerate() {
        let name = short(route.0);
        let address = format!("198.51.100.{index}");
        let user = app.sign_up().await;
        match ROUTES.iter().find(|row| row.0 == name).unwrap().1 {
            Own(policy) => {
                if name == "totp.confirm" {
                    call(
                        &app,
                        &address,
                        &user,
                        ("local.pdsauth.totp.begin", Kind::Procedure),
                        0,
                    )
                    .await
                    .ok();
                }
                let points: u32 = policy.split_once(';').unwrap().0.parse().unwrap();
                for nth in 0..points {
                    assert_ne!(
                        call(&app, &address, &user, route, nth).await.status,
                        429,
                        "{name}"
                    );
                }
                assert_eq!(
                    call(&app, &address, &user, route, points)
                        .await
                        .header("ratelimit-policy"),
                    policy,
                    "{name}"
                );
            }
            General(error) => {
                app.site.outbox_drained().await;
                let mails_before = app.site.provider.requests().len();
                let hash_waits = async || {
                    (never_hashing.accounts.statistics().await.hash_backlog > 0).then_some(())
                };
                tokio::select! {
                    reply = call(&never_hashing, &address, &user, route, 0) => assert_eq!(reply.error(), error, "{name}"),
                    () = eventually("an answer", hash_waits) => panic!("{name} hashes, so it needs a limit"),
                }
                app.site.outbox_drained().await;
                assert_eq!(
                    app.site.provider.requests().len(),
                    mails_before,
                    "{name} mails, so it needs a limit"
                );
            }
        }
    }
}
