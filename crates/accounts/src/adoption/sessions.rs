//! Makes a session here for each one at the PDS. `sessions::old_tokens` leads their tokens to them.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use pds_crypto::random;
use pds_store as store;
use pds_store::app_passwords::AppPasswordRow;
use pds_store::oauth::GrantRow;
use pds_store::refresh_tokens::RefreshRecord;
use pds_store::sessions::{Lineage, Session, SessionKind, SessionOrigin};
use pds_types::{DAY, HOUR, Scope, Timestamp};
use secrecy::ExposeSecret;

use super::records::{PdsAccount, PdsGrant, PdsSession};
use crate::apps::oauth::grant::PUBLIC_LIFETIME;
use crate::foundation::transaction::Transaction;
use crate::sessions::grace::Replaced;
use crate::sessions::oauth_requests::AuthorizationRequest;
use crate::sessions::{lifetime, oauth_refresh_tokens, old_tokens, revocation};
use crate::{Account, Result};

// As the PDS has them.
const ACCESS_LIFETIME: Duration = HOUR.saturating_mul(2);
const REFRESH_LIFETIME: Duration = DAY.saturating_mul(90);

/// Returns how many were new. Those that `are_void` are only noted, so that no later run takes them.
pub(super) fn take(
    tx: &mut Transaction,
    account: &mut Account,
    theirs: &PdsAccount,
    are_void: bool,
) -> Result<usize> {
    let PdsAccount {
        sessions, grants, ..
    } = theirs;
    let jtis = sessions.iter().map(|session| &session.jti);
    let known = end_all_but(
        tx,
        account,
        jtis.chain(grants.iter().map(|grant| &grant.jti)),
    )?;
    let keys = tx.keys;
    let is_new = |jti: &str| !known.contains(&old_tokens::digest(keys, jti));

    // One that was made here under the same name is another password.
    let mut app_passwords = store::app_passwords::list(tx.db, account.id)?;
    app_passwords.retain(|ours| {
        let mut at_pds = theirs.app_passwords.iter();
        at_pds.any(|it| it.name == ours.name && it.created_at == ours.created_at)
    });
    let mut scopes = Vec::new();
    for session in sessions.iter().filter(|session| is_new(&session.jti)) {
        let id = note_token(tx, account, &session.jti, random::id())?;
        if !are_void && session.expires_at > tx.now {
            scopes.extend(take_password_session(
                tx,
                account,
                id,
                session,
                &app_passwords,
            )?);
        }
    }
    // A new token shows that the PDS has served by itself, and so honoured all of its access tokens.
    for scope in [Scope::Access, Scope::AppPassPrivileged, Scope::AppPass] {
        if scopes.contains(&scope) {
            honour_access_tokens(tx, account, scope)?;
        }
    }

    let mut count = scopes.len();
    for grant in grants.iter().filter(|grant| is_new(&grant.jti)) {
        let id = note_token(tx, account, &grant.jti, random::id())?;
        if !are_void && end_of(grant) > tx.now {
            take_grant(tx, account, id, grant)?;
            count += 1;
        }
    }
    Ok(count)
}

/// Ends each session from an earlier run that has none of these current tokens: the PDS has since
/// ended or refreshed it. Returns the digests of the other sessions' tokens.
fn end_all_but<'a>(
    tx: &mut Transaction,
    account: &mut Account,
    jtis: impl Iterator<Item = &'a String>,
) -> Result<HashSet<String>> {
    let session_of: HashMap<_, _> = store::adopted::tokens_of(tx.db, account.id)?
        .into_iter()
        .collect();
    let live: HashSet<_> = jtis
        .filter_map(|jti| session_of.get(&old_tokens::digest(tx.keys, jti)))
        .collect();
    let mut known = HashSet::new();
    for (digest, session) in &session_of {
        if live.contains(session) {
            known.insert(digest.clone());
        } else {
            revocation::end(tx, account, session)?;
            store::adopted::delete_token(tx.db, digest)?;
        }
    }
    Ok(known)
}

/// Returns the session's id.
pub(super) fn note_token(
    tx: &mut Transaction,
    account: &Account,
    name: &str,
    session_id: String,
) -> Result<String> {
    let digest = old_tokens::digest(tx.keys, name);
    store::adopted::insert_token(tx.db, account.id, &digest, &session_id)?;
    Ok(session_id)
}

/// Returns its scope, or `None` if its app password has been revoked.
fn take_password_session(
    tx: &mut Transaction,
    account: &Account,
    id: String,
    theirs: &PdsSession,
    app_passwords: &[AppPasswordRow],
) -> Result<Option<Scope>> {
    let refreshed_at = tx.now.min(theirs.expires_at - REFRESH_LIFETIME);
    let mut session = blank_session(account, id, SessionKind::Bearer, refreshed_at);
    if let Some(name) = &theirs.app_password {
        let Some(password) = app_passwords.iter().find(|row| row.name == *name) else {
            return Ok(None);
        };
        session.app_password_id = Some(password.id);
        session.scope = Scope::of_app_password(password.privileged);
    }
    insert(tx, &mut session, theirs.expires_at)?;

    let now = tx.now;
    let mut replaced = Replaced::default();
    for (jti, until) in theirs.replaced.iter().filter(|(_, until)| *until > now) {
        replaced.push(jti.clone(), *until);
        note_token(tx, account, jti, session.id.clone())?;
    }
    let current = RefreshRecord {
        session_id: session.id.clone(),
        jti: theirs.jti.clone(),
        issued_at: refreshed_at,
        expires_at: theirs.expires_at,
        replaced: replaced.to_stored()?,
        account_id: account.id,
        scope: session.scope,
        session_ends_at: None,
    };
    store::refresh_tokens::insert(tx.db, &current)?;
    Ok(Some(session.scope))
}

fn honour_access_tokens(tx: &mut Transaction, account: &Account, scope: Scope) -> Result<()> {
    let id = old_tokens::access_session_id(tx.keys, &account.did, scope);
    store::sessions::delete(tx.db, account.id, &id)?;
    let end = tx.now + ACCESS_LIFETIME;
    let mut session = Session {
        scope,
        expires_at: Some(end),
        ..blank_session(account, id, SessionKind::OldAccess, tx.now)
    };
    insert(tx, &mut session, end)
}

/// When the PDS would have ended it.
fn end_of(grant: &PdsGrant) -> Timestamp {
    match (&grant.refresh_token, &grant.client_key) {
        (None, _) => grant.access_expires_at,
        (Some(_), None) => grant.created_at + PUBLIC_LIFETIME,
        (Some(_), Some(_)) => grant.refreshed_at + REFRESH_LIFETIME,
    }
}

fn take_grant(
    tx: &mut Transaction,
    account: &Account,
    id: String,
    theirs: &PdsGrant,
) -> Result<()> {
    let end = end_of(theirs);
    let mut session = Session {
        scope: lifetime::UNREAD_SCOPE,
        expires_at: Some(end),
        ..blank_session(account, id, SessionKind::OAuth, theirs.created_at)
    };
    insert(tx, &mut session, end)?;

    let request = AuthorizationRequest {
        client_id: theirs.client_id.clone(),
        client_key: theirs.client_key.clone(),
        dpop_key: Some(theirs.dpop_key.clone()),
        scope: theirs.scope.clone(),
        refreshable: theirs.refresh_token.is_some(),
        pushed_at: theirs.created_at,
        asked_scope: theirs.asked_scope.clone(),
        // The rest matters only until the code is redeemed.
        ..AuthorizationRequest::default()
    };
    let token = theirs.refresh_token.as_ref();
    let row = GrantRow {
        session_id: session.id.clone(),
        client_id: theirs.client_id.clone(),
        request: request.to_stored()?,
        // Of no code.
        code_digest: random::hex_secret(),
        refresh_digest: token.map(|token| oauth_refresh_tokens::digest(tx.keys, token)),
        issued_at: Some(theirs.refreshed_at),
    };
    store::oauth::insert_grant(tx.db, &row)?;
    if let Some(token) = token {
        note_token(tx, account, token.expose_secret(), session.id)?;
    }
    Ok(())
}

/// The PDS does not record when the password was given, so it never counts as recent.
fn blank_session(account: &Account, id: String, kind: SessionKind, began: Timestamp) -> Session {
    Session {
        id,
        account_id: account.id,
        app_password_id: None,
        kind,
        scope: Scope::Access,
        created_at: began,
        authenticated_at: Timestamp::from_millis(0),
        expires_at: None,
        sweep_at: began,
    }
}

fn insert(tx: &mut Transaction, session: &mut Session, idle_until: Timestamp) -> Result<()> {
    session.sweep_at = idle_until.min(session.created_at + tx.config.longest_session);
    let unknown = SessionOrigin {
        address: None,
        user_agent: None,
    };
    Ok(store::sessions::insert(
        tx.db,
        session,
        &unknown,
        &Lineage::default(),
    )?)
}
