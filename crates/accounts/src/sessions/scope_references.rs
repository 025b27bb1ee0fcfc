//! A scope as access tokens carry it. A long one would not fit in a header, so it is stored, and the
//! token has `ref:` and its hash.

use pds_crypto::jwk::s256;
use pds_store as store;
use pds_types::{DAY, Permission};

use crate::Result;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;

const PREFIX: &str = "ref:";
const LONGEST_IN_A_TOKEN: usize = 600;

pub(super) fn for_token(tx: &mut Transaction, granted: &str) -> Result<String> {
    // In one spelling, so that a host cannot read a scope otherwise than we did. A word that we do
    // not know was granted by an adopted PDS, which does.
    let canonical = |word: &str| match word.parse::<Permission>() {
        Ok(permission) => permission.to_string(),
        Err(_) => word.to_owned(),
    };
    let scope = Vec::from_iter(granted.split(' ').map(canonical)).join(" ");
    if scope.len() <= LONGEST_IN_A_TOKEN {
        return Ok(scope);
    }
    let reference = format!("{PREFIX}{}", s256(&scope));
    store::scope_references::put(tx.db, &reference, &scope, tx.now + DAY)?;
    Ok(reference)
}

/// `None` for a reference that we do not have. Any other scope is given back as it is.
pub(super) async fn resolve(context: &Context, scope: &str) -> Result<Option<String>> {
    if !scope.starts_with(PREFIX) {
        return Ok(Some(scope.to_owned()));
    }
    Ok(context
        .store
        .read_by(scope, store::scope_references::get)
        .await?)
}
