//! A scope as access tokens carry it. A long one would not fit in a header, so it is stored, and the
//! token has `ref:` and its hash.

use std::time::Duration;

use pds_crypto::jwk::s256;
use pds_store as store;
use pds_types::{DAY, Permission};

use crate::Result;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;

const PREFIX: &str = "ref:";
const LONGEST_IN_A_TOKEN: usize = 600;
const KEPT_FOR: Duration = DAY;

pub(crate) fn for_token(tx: &mut Transaction, granted: &str) -> Result<String> {
    let scope = in_one_spelling(granted);
    let Some(reference) = reference_if_long(&scope) else {
        return Ok(scope);
    };
    store::scope_references::put(tx.db, &reference, &scope, tx.now + KEPT_FOR)?;
    Ok(reference)
}

/// What [`for_token`] would give, or `None` if that takes a write.
pub(crate) async fn ready_for_token(context: &Context, granted: &str) -> Result<Option<String>> {
    let scope = in_one_spelling(granted);
    let Some(reference) = reference_if_long(&scope) else {
        return Ok(Some(scope));
    };
    let expiry = context
        .store
        .read_by(reference.as_str(), store::scope_references::expiry)
        .await?;
    let outlives_a_token = expiry.is_some_and(|expiry| expiry > context.now() + KEPT_FOR / 2);
    Ok(outlives_a_token.then_some(reference))
}

/// So that a host cannot read a scope otherwise than we did. A word that we do not know was granted
/// by an adopted PDS, which does.
fn in_one_spelling(granted: &str) -> String {
    let canonical = |word: &str| match word.parse::<Permission>() {
        Ok(permission) => permission.for_a_host(),
        Err(_) => word.to_owned(),
    };
    Vec::from_iter(granted.split(' ').map(canonical)).join(" ")
}

fn reference_if_long(scope: &str) -> Option<String> {
    (scope.len() > LONGEST_IN_A_TOKEN).then(|| format!("{PREFIX}{}", s256(scope)))
}

/// `None` for a reference that we do not have. Any other scope is given back as it is.
pub(crate) async fn resolve(context: &Context, scope: &str) -> Result<Option<String>> {
    if !scope.starts_with(PREFIX) {
        return Ok(Some(scope.to_owned()));
    }
    Ok(context
        .store
        .read_by(scope, store::scope_references::get)
        .await?)
}
