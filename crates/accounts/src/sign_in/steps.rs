//! The steps of a password login, which each route that takes one runs in the same order.

use pds_types::Password;
use secrecy::SecretString;

use super::counts::LoginCounts;
use super::login::Login;
use super::password::{PasswordStep, VerifiedPassword};
use super::second_factor::{self, SecondFactor, SecondFactorStep};
use crate::Result;
use crate::foundation::transaction::Transaction;

pub struct LoginRequest {
    /// A handle, email address or DID, as typed.
    pub identifier: String,
    pub password: Password,
    /// The second factor.
    pub code: Option<SecretString>,
}

/// Those that hash or send mail, and so come before the transaction.
pub(crate) struct Steps<'a> {
    pub password: PasswordStep<'a>,
    pub second_factor: SecondFactorStep<'a>,
    pub counts: &'a LoginCounts,
}

/// The step inside the transaction: checks both factors under the account's lock.
pub(crate) fn complete(
    tx: &mut Transaction,
    password: VerifiedPassword,
    code: SecondFactor,
) -> Result<Login> {
    let mut login = password.check_again(tx)?;
    match password.app_password {
        Some(app_password) => {
            login.record(tx, &format!("app password {}", app_password.row.name))?
        }
        None => {
            let remark = second_factor::check(tx, &login.account, code)?;
            login.record(tx, remark)?;
        }
    }
    Ok(login)
}
