//! Asks an operator whose code has lapsed for another, or for a passkey.

use pds_accounts::account::admin::operators::Admission;
use pds_accounts::{Caller, Error, RequestContext, Result};
use pds_i18n::message;
use secrecy::SecretString;

use crate::page::{Field, Form, Page, Target};
use crate::refusal::{PageResult, Refusal};
use crate::request::PageRequest;

/// For a form that is being kept, whose own fields may have any other name.
const BESIDE_A_FORM: &str = "operator_code";

pub(crate) async fn form(
    request: &PageRequest,
    caller: &Caller,
    field: &'static str,
) -> Result<Form> {
    let accounts = &request.accounts;
    let code = Field {
        name: field,
        ..Field::code(message!("code-or-recovery"))
    };
    let form = Form::new("code", message!("continue"));
    let has_passkeys = accounts.config().relying_party.is_some()
        && !accounts.passkeys().list(caller).await?.is_empty();
    if !has_passkeys {
        return Ok(form.field(code));
    }
    let challenge = accounts
        .browser_sign_in()
        .passkey_challenge(&request.csrf_token)?;
    Ok(form
        .field(code.unless_passkey())
        .with_passkey(challenge, Some(message!("passkey-use"))))
}

/// Returns the context to act under.
pub(crate) async fn check(
    request: &PageRequest,
    caller: &Caller,
    code: SecretString,
) -> PageResult<RequestContext> {
    let operators = request.accounts.operators();
    match request.passkey_answer() {
        Some(_) => drop(request.reauthenticate(caller, String::new().into()).await?),
        None => operators.prove(caller, code).await?,
    }
    match operators.admit(&request.caller()?).await? {
        Admission::Admitted(requester) => Ok(requester),
        Admission::NeedsCode => Err(Refusal::saying(message!("error-passkey-untrusted"))),
        Admission::NotAnOperator => Err(Refusal::forbidden(message!("error-not-operator"))),
    }
}

/// For a form of the console, which may have a code beside it.
pub(crate) async fn check_with_form(
    request: &PageRequest,
    caller: &Caller,
) -> PageResult<RequestContext> {
    let refusal = match request.form.get(BESIDE_A_FORM) {
        None => None,
        Some(code) => match check(request, caller, code.into()).await {
            Err(Refusal::Because(error, message)) => Some((error, message)),
            other => return other,
        },
    };
    Err(Refusal::LapsedCode(refusal))
}

/// It has the form that was sent in its hidden fields, and sends it again.
pub(crate) async fn page_keeping_the_form(request: &PageRequest) -> Result<Page> {
    let caller = request.signed_in().ok_or(Error::RevokedToken)?;
    let form = form(request, &caller, BESIDE_A_FORM).await?;
    Ok(Page::signed_in(message!("code-title"))
        .text(message!("admin-code-kept"))
        .form(form.posting_to(Target::Again)))
}
