//! A task list whose queries never mention the user: the policy in `tasks.sql` does that.
//!
//! It reads `DATABASE_URL`, `TASKS_KEY` (from `pds-auth database key example/tasks`) and `PORT`.

use std::sync::{Mutex, PoisonError};

use actix_web::error::{ErrorInternalServerError, ErrorNotFound};
use actix_web::web::{self, Data, Json, Path};
use actix_web::{App, HttpServer, Result};
use diesel::prelude::*;
use diesel_async::async_connection_wrapper::AsyncConnectionWrapper;
use pds_auth_guard::{Session, Verifier};
use serde::{Deserialize, Serialize};

diesel::table! {
    tasks {
        id -> Integer,
        owner -> Text,
        title -> Text,
        done -> Bool,
    }
}

#[derive(Queryable, Serialize)]
struct Task {
    id: i32,
    owner: String,
    title: String,
    done: bool,
}

#[derive(Deserialize)]
struct NewTask {
    title: String,
}

/// diesel's own `PgConnection` works the same way. This one needs no libpq.
type Postgres = AsyncConnectionWrapper<diesel_async::AsyncPgConnection>;
/// Every user shares one connection, as they would a pool's.
type Shared = Data<Mutex<Postgres>>;

async fn query<T: Send + 'static>(
    shared: Shared,
    session: Session,
    work: impl FnOnce(&mut Postgres) -> QueryResult<T> + Send + 'static,
) -> Result<Json<T>> {
    match web::block(move || {
        session.transaction(
            &mut *shared.lock().unwrap_or_else(PoisonError::into_inner),
            work,
        )
    })
    .await?
    {
        Ok(value) => Ok(Json(value)),
        Err(diesel::NotFound) => Err(ErrorNotFound("no such task")),
        Err(_) => Err(ErrorInternalServerError("the query failed")),
    }
}

async fn list(shared: Shared, session: Session) -> Result<Json<Vec<Task>>> {
    query(shared, session, |conn| {
        tasks::table.order(tasks::id).load(conn)
    })
    .await
}

async fn add(shared: Shared, session: Session, Json(new): Json<NewTask>) -> Result<Json<Task>> {
    query(shared, session, |conn| {
        diesel::insert_into(tasks::table)
            .values(tasks::title.eq(new.title))
            .get_result(conn)
    })
    .await
}

async fn finish(shared: Shared, session: Session, id: Path<i32>) -> Result<Json<Task>> {
    query(shared, session, move |conn| {
        diesel::update(tasks::table.find(*id))
            .set(tasks::done.eq(true))
            .get_result(conn)
    })
    .await
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let verifier = Data::new(Verifier::with_key(
        "example/tasks",
        &std::env::var("TASKS_KEY")?,
    )?);
    let url = std::env::var("DATABASE_URL")?;
    let port = std::env::var("PORT").map_or(Ok(8080), |port| port.parse())?;
    actix_web::rt::System::new().block_on(async {
        let shared: Shared = Data::new(Mutex::new(
            web::block(move || Postgres::establish(&url)).await??,
        ));
        let app = move || {
            App::new()
                .app_data(verifier.clone())
                .app_data(shared.clone())
                .route("/", web::get().to(async || "See /tasks"))
                .service(web::resource("/tasks").get(list).post(add))
                .route("/tasks/{id}/done", web::post().to(finish))
        };
        Ok(HttpServer::new(app)
            .bind(("127.0.0.1", port))?
            .run()
            .await?)
    })
}
