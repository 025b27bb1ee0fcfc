//! Who may open a page or send its forms. A handler takes one of these as an argument, and cannot
//! go into the table of routes without.

use std::marker::PhantomData;
use std::ops::Deref;

use pds_accounts::account::admin::operators::Admission;
use pds_accounts::{Caller, RequestContext};
use pds_i18n::message;
use pds_middleware::policy::{MainPassword, OrDeactivated, OrUnconfirmed, Policy};
use pds_types::paths;

use crate::link::link;
use crate::operator_code;
use crate::refusal::{PageResult, Refusal};
use crate::request::PageRequest;

/// What a guard says of itself, for the tests that walk the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Admits {
    Anyone,
    User {
        deactivated: bool,
        unconfirmed: bool,
    },
    Operator,
}

pub trait Guard: Sized + 'static {
    const ADMITS: Admits;

    fn admit(request: &PageRequest) -> impl Future<Output = PageResult<Self>>;
}

pub struct Anyone;

impl Guard for Anyone {
    const ADMITS: Admits = Admits::Anyone;

    async fn admit(_: &PageRequest) -> PageResult<Self> {
        Ok(Self)
    }
}

/// The account that is in use in this browser. By default it must be active and not be held for
/// confirmation. Anyone else is sent to the page that lets them go on.
pub struct User<P = MainPassword>(Caller, PhantomData<P>);

pub type UserOrDeactivated = User<OrDeactivated<MainPassword>>;
pub type UserOrUnconfirmed = User<OrUnconfirmed<MainPassword>>;
pub type AnyUser = User<OrUnconfirmed<OrDeactivated<MainPassword>>>;

impl<P: Policy> Guard for User<P> {
    const ADMITS: Admits = Admits::User {
        deactivated: P::RULE.admits_deactivated,
        unconfirmed: P::RULE.admits_unconfirmed,
    };

    async fn admit(request: &PageRequest) -> PageResult<Self> {
        Ok(Self(request.caller_under::<P>()?, PhantomData))
    }
}

impl<P: Policy> User<P> {
    /// For a sensitive change: the login must be recent, or proof must come with the form.
    pub async fn recent(&self, request: &PageRequest) -> PageResult<Caller> {
        request.recent_caller_under::<P>().await
    }
}

impl<P> Deref for User<P> {
    type Target = Caller;

    fn deref(&self) -> &Caller {
        &self.0
    }
}

/// Holds the context to act under. An operator who has not given a code lately is asked for one.
pub struct Operator(pub RequestContext);

impl Guard for Operator {
    const ADMITS: Admits = Admits::Operator;

    async fn admit(request: &PageRequest) -> PageResult<Self> {
        let operators = request.accounts.operators();
        let caller = request.caller()?;
        match operators.admit(&caller).await? {
            Admission::Admitted(requester) => Ok(Self(requester)),
            Admission::NeedsCode if request.is_post() => {
                operator_code::check_with_form(request, &caller)
                    .await
                    .map(Self)
            }
            Admission::NeedsCode => Err(Refusal::GoTo(link(
                paths::ADMIN_CODE,
                &[("next", &request.url)],
            ))),
            Admission::NotAnOperator => Err(Refusal::forbidden(message!("error-not-operator"))),
        }
    }
}
