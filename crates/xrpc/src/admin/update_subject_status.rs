use pds_accounts::account::status_change::StatusChange;

use super::defs::{REPO_REF, only_accounts, subject_status};
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    subject: Subject,
    takedown: Option<Status>,
    deactivated: Option<Status>,
}

#[derive(Deserialize)]
struct Subject {
    #[serde(rename = "$type")]
    kind: String,
    did: Option<Did>,
}

#[derive(Deserialize)]
struct Status {
    applied: bool,
    r#ref: Option<String>,
    /// Our addition: makes a takedown a suspension.
    until: Option<Timestamp>,
}

pub async fn handle(
    accounts: &Accounts,
    Admin(admin): Admin,
    Input(body): Input<Body>,
) -> ApiResult {
    let did = body
        .subject
        .did
        .filter(|_| body.subject.kind == REPO_REF)
        .ok_or_else(only_accounts)?;
    let takedown = body.takedown.map(
        |Status {
             applied,
             r#ref,
             until,
         }| {
            if applied {
                StatusChange::TakeDown {
                    reference: r#ref,
                    until,
                }
            } else {
                StatusChange::Lift
            }
        },
    );
    let deactivation = body.deactivated.map(|status| {
        if status.applied {
            StatusChange::Deactivate
        } else {
            StatusChange::Activate
        }
    });
    let changes = takedown.into_iter().chain(deactivation).collect();
    reply(subject_status(
        &accounts
            .status()
            .change_as_admin(&admin, &accounts.get(did).await?, changes)
            .await?,
    ))
}
