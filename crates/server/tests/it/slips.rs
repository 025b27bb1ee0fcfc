//! An operator's slips: the wrong folder, the wrong order, the wrong key.

use std::path::Path;

use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::process::{Output, Process};
use crate::support::*;

async fn run_in(folder: &Path, arguments: &str) -> Output {
    Output::of(Process::command(folder).args(arguments.split(' ')), "").await
}

#[tokio::test]
async fn in_the_wrong_folder_a_command_refuses_or_says_where_it_made_a_database() {
    let folder = tempfile::tempdir().unwrap();
    for command in [
        "account list",
        "audit",
        "invite list",
        "host list",
        "session end-all --yes",
    ] {
        run_in(folder.path(), command)
            .await
            .fails_saying("there is no database at /");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    assert!(
        run_in(folder.path(), "invite create")
            .await
            .stderr
            .contains("new database at /")
    );
    assert!(
        !run_in(folder.path(), "invite create")
            .await
            .stderr
            .contains("new database")
    );
}

#[tokio::test]
async fn init_keeps_the_secrets_that_the_data_was_made_with_or_declines() {
    let folder = tempfile::tempdir().unwrap();
    let code = run_in(folder.path(), "invite create").await.ok();
    run_in(folder.path(), "init pds.example.com").await.ok();
    std::fs::remove_file(folder.path().join("data/secrets.env")).unwrap();
    assert!(
        run_in(folder.path(), "invite list")
            .await
            .ok()
            .contains(code.trim())
    );
    run_in(folder.path(), "init pds.example.com --env-file other")
        .await
        .fails_saying("would not fit");
}
