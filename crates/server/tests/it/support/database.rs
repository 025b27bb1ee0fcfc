//! A database of its own for each test, and a way to look inside it.

use std::collections::BTreeMap;
use std::path::Path;

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use tokio_postgres::{NoTls, SimpleQueryMessage};

pub struct TestDatabase {
    pub url: String,
    /// The cluster and this database's name in it.
    postgres: Option<(String, String)>,
}

#[derive(QueryableByName)]
struct Row {
    #[diesel(sql_type = diesel::sql_types::Nullable<diesel::sql_types::Text>)]
    v: Option<String>,
}

async fn on_postgres(url: &str, sql: &str) -> Vec<String> {
    let (client, connection) = tokio_postgres::connect(url, NoTls).await.unwrap();
    tokio::spawn(connection);
    let value = |message| match message {
        SimpleQueryMessage::Row(row) => Some(row.get(0).unwrap_or_default().to_owned()),
        _ => None,
    };
    client
        .simple_query(sql)
        .await
        .unwrap()
        .into_iter()
        .filter_map(value)
        .collect()
}

impl TestDatabase {
    pub async fn create(directory: &Path) -> Self {
        let Ok(cluster) = std::env::var("TEST_DATABASE_URL") else {
            return Self::sqlite(directory);
        };
        let name = format!("test_{}", pds_crypto::random::id());
        on_postgres(&cluster, &format!("CREATE DATABASE {name}")).await;
        let mut url = url::Url::parse(&cluster).unwrap();
        url.set_path(&name);
        Self {
            url: url.into(),
            postgres: Some((cluster, name)),
        }
    }

    pub fn sqlite(directory: &Path) -> Self {
        Self {
            url: format!("sqlite://{}/pds-auth.sqlite", directory.display()),
            postgres: None,
        }
    }

    pub fn is_postgres(&self) -> bool {
        self.postgres.is_some()
    }

    pub fn sqlite_connection(&self) -> SqliteConnection {
        let mut conn =
            SqliteConnection::establish(self.url.strip_prefix("sqlite://").unwrap()).unwrap();
        conn.batch_execute("PRAGMA busy_timeout = 30000").unwrap();
        conn
    }

    /// `SELECT <expression> FROM <rows>` as text. NULL is empty.
    pub async fn select(&self, expression: &str, rows: &str) -> Vec<String> {
        let sql = format!("SELECT CAST({expression} AS TEXT) AS v FROM {rows}");
        if self.is_postgres() {
            return on_postgres(&self.url, &sql).await;
        }
        let rows = diesel::sql_query(sql)
            .load::<Row>(&mut self.sqlite_connection())
            .unwrap();
        rows.into_iter()
            .map(|row| row.v.unwrap_or_default())
            .collect()
    }

    pub async fn count(&self, rows: &str) -> usize {
        self.select("count(*)", rows).await[0].parse().unwrap()
    }

    pub async fn execute(&self, sql: &str) {
        if self.is_postgres() {
            on_postgres(&self.url, sql).await;
        } else {
            self.sqlite_connection().batch_execute(sql).unwrap();
        }
    }

    pub fn engine(&self) -> &'static str {
        if self.is_postgres() {
            "postgres"
        } else {
            "sqlite"
        }
    }

    /// The names of the columns, by table.
    pub async fn columns(&self) -> BTreeMap<String, Vec<String>> {
        let (tables, columns) = if self.is_postgres() {
            (
                "(SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public') t",
                "(SELECT column_name AS name FROM information_schema.columns WHERE table_schema = \
                 'public' AND table_name = '?') c",
            )
        } else {
            (
                "sqlite_schema WHERE type = 'table'",
                "pragma_table_info('?')",
            )
        };
        let mut found = BTreeMap::new();
        for table in self.select("name", tables).await {
            let names = self.select("name", &columns.replace('?', &table)).await;
            found.insert(table, names);
        }
        found
    }

    /// Every value of every table, one row a line.
    pub async fn dump(&self) -> String {
        self.dump_of(&self.columns().await).await
    }

    pub async fn dump_of(&self, columns: &BTreeMap<String, Vec<String>>) -> String {
        let of_table = |(table, names): (&String, &Vec<String>)| {
            let cell = |name| format!("coalesce(CAST({name} AS TEXT), '')");
            let cells = Vec::from_iter(names.iter().map(cell)).join(" || ' ' || ");
            format!("SELECT '{table} ' || {cells} AS line FROM {table}")
        };
        let all = Vec::from_iter(columns.iter().map(of_table)).join(" UNION ALL ");
        let mut lines = self.select("line", &format!("({all}) AS lines")).await;
        lines.sort();
        lines.join("\n")
    }
}

impl Drop for TestDatabase {
    fn drop(&mut self) {
        if let Some((cluster, name)) = self.postgres.take() {
            let drop_it = async move {
                on_postgres(&cluster, &format!("DROP DATABASE {name} WITH (FORCE)")).await
            };
            drop(
                std::thread::spawn(|| actix_web::rt::Runtime::new().unwrap().block_on(drop_it))
                    .join(),
            );
        }
    }
}
