use pds_accounts::account::hosting::content::ContentRef;
use pds_accounts::account::status::status_change::StatusChange;

use super::defs::subject_status;
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    subject: Subject,
    takedown: Option<Status>,
    deactivated: Option<Status>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "$type")]
enum Subject {
    #[serde(rename = "com.atproto.admin.defs#repoRef")]
    Account { did: Did },
    #[serde(rename = "com.atproto.repo.strongRef")]
    Record { uri: String, cid: String },
    #[serde(rename = "com.atproto.admin.defs#repoBlobRef")]
    Blob {
        did: Did,
        cid: String,
        #[serde(rename = "recordUri")]
        record_uri: Option<String>,
    },
}

#[derive(Serialize, Deserialize)]
struct Status {
    applied: bool,
    r#ref: Option<String>,
    /// Our addition: makes a takedown a suspension.
    until: Option<Timestamp>,
}

pub async fn handle(
    accounts: &Accounts,
    Moderator(admin): Moderator,
    Input(body): Input<Body>,
) -> ApiResult {
    let content = match &body.subject {
        Subject::Account { did } => {
            let account = accounts.get(did).await?;
            let status = accounts.status();
            let changed = status
                .change_as_admin(&admin, &account, changes_in(body))
                .await?;
            let mut answer = subject_status(&changed);
            if status.awaits_host(&changed).await? {
                answer["awaitsHost"] = true.into();
            }
            return reply(answer);
        }
        Subject::Record { uri, .. } => ContentRef::Record(uri.clone()),
        Subject::Blob { did, cid, .. } => ContentRef::Blob {
            owner: did.clone(),
            cid: cid.clone(),
        },
    };
    if body
        .takedown
        .iter()
        .any(|takedown| takedown.until.is_some())
    {
        return Err(ApiError::invalid_request("until works only for an account"));
    }
    let change = without_nulls(json!({ "subject": body.subject, "takedown": body.takedown }));
    reply(accounts.content().change(&admin, content, change).await?)
}

fn changes_in(body: Body) -> Vec<StatusChange> {
    let takedown = body.takedown.map(|status| match status.applied {
        true => StatusChange::TakeDown {
            reference: status.r#ref,
            until: status.until,
        },
        false => StatusChange::Lift,
    });
    let deactivation = body.deactivated.map(|status| match status.applied {
        true => StatusChange::Deactivate,
        false => StatusChange::Activate,
    });
    takedown.into_iter().chain(deactivation).collect()
}
