use anyhow::{Context, Result, bail};
use pds_store::Store;
use serde_json::json;

use super::terminal::Terminal;
use crate::settings::{self, Vars};

/// It needs no secrets, so that a role which owns the tables can run it apart from the service.
pub fn run(vars: &Vars, terminal: Terminal) -> Result<()> {
    if let Some(file) = settings::missing_database(vars)? {
        bail!(
            "there is no database at {}; the first start makes it",
            file.display()
        );
    }
    let database = settings::database(vars)?;
    Store::open(&database).with_context(|| format!("could not migrate {database}"))?;
    terminal.report(
        json!({ "current": true }),
        format!("{database} is up to date."),
    )
}
