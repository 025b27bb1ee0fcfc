//! A login or refresh that races whatever ends sessions must leave none alive.

use crate::support::*;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Ending {
    Reset,
    Revocation,
    Takedown,
}

async fn race(ending: Ending, grace: &str) {
    let site = Site::new(&[("PDS_REFRESH_GRACE_SECONDS", grace)]).await;
    let (one, other) = tokio::join!(site.serve(), site.serve());
    let user = one.sign_up().await;
    let password = if ending == Ending::Revocation {
        one.app_password(&user, "doomed", false).await
    } else {
        PASSWORD.into()
    };
    let first = one.login(&user.did, &password).await.session();
    one.post("requestPasswordReset", "", json!({ "email": user.email }))
        .await
        .ok();
    let code = site.mail(&user.email, "Reset").await.code();

    // Each keeps going until it is refused, so some are always between their check and their
    // commit.
    let handed_out = std::cell::RefCell::new(vec![first.clone()]);
    let logins = join_all((0..4).map(async |_| {
        for _ in 0..200 {
            match one.login(&user.did, &password).await {
                reply if reply.status == 200 => handed_out.borrow_mut().push(reply.session()),
                refusal => return assert!([401, 403].contains(&refusal.status), "{refusal:?}"),
            }
        }
    }));
    let refreshes = async {
        let mut session = first;
        for _ in 0..100_000 {
            let reply = one.call("refreshSession", &session.refresh).await;
            if reply.error() == "ExpiredToken" {
                break;
            }
            session = reply.session();
        }
        handed_out.borrow_mut().push(session);
    };
    let end = async {
        eventually("some logins", async || {
            (handed_out.borrow().len() > 2).then_some(())
        })
        .await;
        match ending {
            Ending::Reset => other.reset_password(&code, "a new password").await.ok(),
            Ending::Revocation => other
                .post(
                    "revokeAppPassword",
                    &user.access,
                    json!({ "name": "doomed" }),
                )
                .await
                .ok(),
            Ending::Takedown => other
                .set_takedown(&user, json!({ "applied": true }))
                .await
                .ok(),
        }
    };
    tokio::join!(logins, refreshes, end);

    other
        .set_takedown(&user, json!({ "applied": false }))
        .await
        .ok();
    for session in handed_out.take() {
        one.get("getSession", &session.access)
            .await
            .fails(400, "ExpiredToken");
        one.call("refreshSession", &session.refresh)
            .await
            .fails(400, "ExpiredToken");
    }
    assert_eq!(
        site.database.count("sessions").await,
        usize::from(ending == Ending::Revocation)
    );
}

#[tokio::test]
async fn nothing_survives_a_reset() {
    race(Ending::Reset, "0").await;
    race(Ending::Reset, "60").await;
}

#[tokio::test]
async fn nothing_survives_a_revocation() {
    race(Ending::Revocation, "0").await;
    race(Ending::Revocation, "60").await;
}

#[tokio::test]
async fn nothing_survives_a_takedown() {
    race(Ending::Takedown, "0").await;
    race(Ending::Takedown, "60").await;
}

#[tokio::test]
async fn two_processes_on_one_database_act_as_one() {
    let site = Site::new(&[]).await;
    let nodes = join_all([site.serve(), site.serve()]).await;
    let users = join_all((0..6).map(|n| nodes[n % 2].sign_up())).await;
    for user in &users {
        let replies =
            join_all((0..8).map(|n| nodes[n % 2].call("refreshSession", &user.refresh))).await;
        let mut won: Vec<_> = replies
            .into_iter()
            .filter(|reply| reply.status == 200)
            .collect();
        assert_eq!(won.len(), 1);
        let session = won.remove(0).session();
        nodes[1].whoami(&session.access).await;
        nodes[0].call("deleteSession", &session.refresh).await.ok();
        nodes[1]
            .get("getSession", &session.access)
            .await
            .fails(400, "ExpiredToken");
    }

    // Holding the mail back makes all of it fall due for both senders at once.
    site.provider
        .answer_with(mock_http::Answer::text(503, "").header("retry-after", "600"));
    for user in &users {
        nodes[0]
            .post("requestPasswordReset", "", json!({ "email": user.email }))
            .await
            .ok();
        site.mail(&user.email, "Reset").await;
    }
    let held = async || {
        site.database
            .count("outbox WHERE expires_at - due_at < 3100000")
            .await
    };
    eventually("the failures to be noted", async || {
        (held().await == users.len()).then_some(())
    })
    .await;
    site.provider.answer_with(mock_http::Answer::text(200, ""));
    site.database.execute("UPDATE outbox SET due_at = 0").await;
    site.outbox_drained().await;
    assert_eq!(site.provider.requests().len(), users.len());

    let streams = join_all(
        nodes
            .iter()
            .map(async |node| stream::Reader::open(node, "?cursor=0").await.take(12).await),
    )
    .await;
    assert_eq!(streams[0], streams[1]);
}
