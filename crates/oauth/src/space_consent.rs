//! What the consent page says of private data.

use pds_accounts::sessions::oauth_requests::AuthorizationRequest;
use pds_i18n::{Message, message};
use pds_types::{Authority, Did, Permissions, RecordAction, SpaceAction, SpacePermission};
use pds_web::page::{Field, Row};
use pds_web::{PageRequest, PageResult, Refusal, Tick};

use crate::definitions::{Definition, Kind, Need};
use crate::endpoint::OAuthCall;
use crate::permission_details::record_details;
use crate::scope;

/// A box that must be ticked, if the app asks for everything.
pub fn acknowledgement(asked: &AuthorizationRequest) -> Option<Field> {
    let permissions = Permissions::known_in(&asked.scope);
    let is_needed = permissions
        .spaces()
        .any(SpacePermission::reaches_every_space);
    is_needed.then(|| Field::checkbox("all_spaces", message!("all-spaces-accept")).required())
}

pub fn require_acknowledgement(
    asked: &AuthorizationRequest,
    Tick(is_given): Tick,
) -> PageResult<()> {
    match acknowledgement(asked) {
        Some(_) if !is_given => Err(Refusal::saying(message!("error-all-spaces"))),
        _ => Ok(()),
    }
}

pub struct Description {
    pub title: Message,
    pub details: Vec<Message>,
    /// It reaches beyond what one other person has shared, or can change who has access.
    is_risky: bool,
}

impl Description {
    pub async fn of(
        request: &PageRequest,
        space: &SpacePermission,
        user: &Did,
    ) -> PageResult<Self> {
        let call = OAuthCall::of_page(request);
        let space = scope::with_collections(&call, space.clone(), Need::ToAsk).await?;
        let kind = kind_of(request, &call, &space).await;
        let owner = match &space.authority {
            Authority::Did(owner) if owner != user => Some(owner),
            _ => None,
        };
        let mut details = Vec::new();
        let title = if space.reaches_every_space() {
            let reads_others = space.actions.contains(&SpaceAction::Read);
            details.extend(reads_others.then(|| message!("may-all-spaces-detail")));
            message!("may-all-spaces")
        } else if space.authority == Authority::Any {
            message!("may-shared-spaces", kind = kind)
        } else if let Some(owner) = owner {
            let handle = request.accounts.handles().verified_of(owner).await;
            let owner = handle.map_or_else(|| owner.to_string(), |handle| format!("@{handle}"));
            message!("may-spaces-of", owner = &owner, kind = kind)
        } else {
            message!("may-own-spaces", kind = kind)
        };
        details.extend(details_of(&space));
        Ok(Self {
            title,
            details,
            is_risky: owner.is_none() || space.space_type.is_none() || !space.manage.is_empty(),
        })
    }

    pub fn into_row(self) -> Row {
        let row = Row::new(self.title).details(self.details);
        match self.is_risky {
            true => row.warning(message!("take-care")),
            false => row,
        }
    }
}

/// A title is its author's own, so the name that they answer for stands beside it.
async fn kind_of(request: &PageRequest, call: &OAuthCall, space: &SpacePermission) -> Message {
    let Some(nsid) = &space.space_type else {
        return message!("space-any-kind");
    };
    let definition = Definition::find(call, nsid, Kind::SpaceType, Need::ToAsk).await;
    let language = request.language.get().code();
    match definition.ok().and_then(|it| it.wording("title", language)) {
        Some(title) => Message::Literal(format!("{title} ({nsid})")),
        None => Message::literal(nsid),
    }
}

fn details_of(space: &SpacePermission) -> Vec<Message> {
    let mut lines = Vec::from_iter(
        space
            .key
            .iter()
            .map(|key| message!("space-only", key = key)),
    );
    let mut verbs = Vec::new();
    for action in &space.actions {
        match action {
            SpaceAction::ReadSelf => lines.push(message!("space-read-own")),
            SpaceAction::Read => lines.push(message!("space-read")),
            SpaceAction::Create => verbs.push(RecordAction::Create),
            SpaceAction::Update => verbs.push(RecordAction::Update),
            SpaceAction::Delete => verbs.push(RecordAction::Delete),
        }
    }
    lines.extend(record_details(&space.collections, &verbs));
    lines.extend(space.manage.iter().map(|action| match action {
        RecordAction::Create => message!("space-create"),
        RecordAction::Update => message!("space-update"),
        RecordAction::Delete => message!("space-delete"),
    }));
    lines
}
