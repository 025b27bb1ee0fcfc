//! Lets a passkey stand in wherever a page asks its signed-in user for the password.

use pds_accounts::Result;
use pds_i18n::message;

use crate::form::PasskeyStep;
use crate::page::{Block, Page};
use crate::request::PageRequest;

pub(crate) async fn add(page: &mut Page, request: &PageRequest) -> Result<()> {
    let blocks = page
        .sections
        .iter_mut()
        .flat_map(|section| &mut section.blocks);
    let asking = blocks.filter_map(|block| match block {
        Block::Form(form) if form.asks_for_proof(request) => Some(form),
        _ => None,
    });
    let forms: Vec<_> = asking.collect();
    let accounts = &request.accounts;
    if forms.is_empty() || accounts.config().relying_party.is_none() {
        return Ok(());
    }
    let Some(caller) = request.signed_in() else {
        return Ok(());
    };
    if accounts.passkeys().list(&caller).await?.is_empty() {
        return Ok(());
    }
    // Only one of a page's forms is ever sent.
    let challenge = accounts
        .browser_sign_in()
        .passkey_challenge(&request.csrf_token)?;
    for form in forms {
        let label = message!(
            "pair",
            name = message!("passkey-use"),
            value = form.button.clone()
        );
        form.passkey = Some(PasskeyStep {
            challenge: challenge.clone(),
            button: (!caller.account.passwordless).then_some(label),
        });
    }
    Ok(())
}
