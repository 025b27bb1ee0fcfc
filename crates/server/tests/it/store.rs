//! The transaction API, on whichever database the suite runs.

use pds_store::{Store, StoreError, meta};

use crate::support::*;

#[tokio::test]
async fn transactions_that_commit_together_fail_alone() {
    let site = Site::new(&[]).await;
    let store = Store::open(&site.database.url.parse().unwrap()).unwrap();
    let writes = (0..30).map(|n| {
        store.write(move |tx| {
            meta::get_or_insert(tx, &n.to_string(), "written")?;
            match n % 3 {
                0 => Ok(()),
                1 => Err(StoreError::Fault("refused".into())),
                _ => panic!("a bug in one transaction"),
            }
        })
    });
    for (n, result) in join_all(writes).await.into_iter().enumerate() {
        let stored = store.read(move |db| meta::get(db, &n.to_string())).await.unwrap();
        assert_eq!((result.is_ok(), stored.is_some()), (n % 3 == 0, n % 3 == 0));
    }
}

#[test]
fn the_two_migration_trees_carry_the_same_names() {
    let names = |engine: &str| -> std::collections::BTreeSet<_> {
        repository()
            .join("migrations")
            .join(engine)
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().file_name())
            .collect()
    };
    assert_eq!(names("sqlite"), names("postgres"));
}

/// The whole suite runs under this check.
#[test]
fn a_query_that_scans_a_table_is_caught() {
    assert_eq!(query_plans::scans("SELECT id FROM accounts WHERE status = ?"), ["SCAN accounts"]);
}
