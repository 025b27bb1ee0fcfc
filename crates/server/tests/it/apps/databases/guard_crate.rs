//! `pds-auth-guard` on its own, with no service behind it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types;
use diesel_async::async_connection_wrapper::AsyncConnectionWrapper;
use pds_auth_guard::{Error, Verifier};

use crate::support::mock_http::{Answer, MockHttp};
use crate::support::*;

#[tokio::test]
async fn the_online_check_fails_closed_and_is_spared_forged_tokens() {
    let service = MockHttp::start(|_| Answer::text(503, "")).await;
    let verifier = Verifier::with_key("a/b", tokens::SECRET).unwrap();
    let verifier = verifier.with_online_check(&service.url).unwrap();
    let claims = json!({ "aud": "a/b", "sub": "u", "iat": 7, "exp": i32::MAX });
    let signed_by = |secret| tokens::sign(&tokens::key(secret), "JWT", &claims);
    let forged = verifier.verify(&signed_by("a guess at the secret")).await;
    assert_eq!(
        (forged.err(), service.requests().len()),
        (Some(Error::Unauthorized), 0)
    );
    assert_eq!(
        verifier.verify(&signed_by(tokens::SECRET)).await.err(),
        Some(Error::Unavailable)
    );
}

#[tokio::test]
#[ignore = "needs PostgreSQL: `just faults`"]
async fn a_guarded_transaction_leaves_nothing_on_its_connection() {
    type Postgres = AsyncConnectionWrapper<diesel_async::AsyncPgConnection>;
    const ODD: &str = "o'brien\"; RESET ROLE; --";
    let session = async |role: Value| {
        let claims = json!({ "aud": "a/b", "sub": ODD, "role": role, "iat": 7, "exp": i32::MAX });
        Verifier::with_key("a/b", tokens::SECRET)
            .unwrap()
            .verify(&tokens::sign(&tokens::key(tokens::SECRET), "JWT", &claims))
            .await
            .unwrap()
    };
    let with_role = session("pg_monitor".into()).await;
    let without_role = session(Value::Null).await;
    let none = session("none".into()).await;
    let test = move || {
        let conn = &mut Postgres::establish(&std::env::var("TEST_DATABASE_URL").unwrap()).unwrap();
        let settings = ["sub", "role", "iat"]
            .map(|name| format!("coalesce(current_setting('jwt.claims.{name}', true), '')"))
            .join(", ");
        let state = |conn: &mut Postgres| {
            diesel::select(diesel::dsl::sql::<sql_types::Text>(&format!(
                "concat_ws('|', current_user, {settings})"
            )))
            .get_result::<String>(conn)
        };
        let clean = Ok("postgres|||".to_owned());
        assert_eq!(
            (with_role.transaction(conn, state), &state(conn)),
            (Ok(format!("pg_monitor|{ODD}|pg_monitor|7")), &clean)
        );
        assert_eq!(
            without_role.transaction(conn, state),
            Ok(format!("postgres|{ODD}||7"))
        );
        assert!(
            with_role
                .transaction(conn, |conn| conn.batch_execute("SELECT 1 / 0"))
                .is_err()
                && state(conn) == clean
        );
        let nested_panic =
            |conn: &mut Postgres| conn.transaction(|_| -> QueryResult<()> { panic!("a bug") });
        assert!(
            catch_unwind(AssertUnwindSafe(
                || with_role.transaction(conn, nested_panic)
            ))
            .is_err()
                && state(conn) == clean
        );
        assert_eq!(
            conn.transaction(|conn| with_role.transaction(conn, state)),
            Err(diesel::result::Error::AlreadyInTransaction)
        );
        assert!(none.transaction(conn, state).is_err() && state(conn) == clean);
    };
    tokio::task::spawn_blocking(test).await.unwrap();
}
