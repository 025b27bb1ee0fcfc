//! The consent page: one line for each kind of thing that an app asks, with the detail folded.

use std::collections::{BTreeMap, BTreeSet};

use futures_util::future::try_join_all;
use pds_accounts::Account;
use pds_accounts::sessions::oauth_requests::AuthorizationRequest;
use pds_i18n::{Message, message};
use pds_types::{AccountPart, Did, Permission, Permissions};
use pds_web::page::{AppCard, Field, Form, Page, Row};
use pds_web::{PageRequest, PageResult, client_name};

use crate::client::{MAX_AGE, OAuthClient};
use crate::collections;
use crate::definitions::Need;
use crate::endpoint::OAuthCall;
use crate::permission_details::details_of;
use crate::scope::{self, Included};
use crate::space_consent::{self, Description};

/// In the order in which they are shown, the riskiest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Identity,
    ReplaceData,
    Deactivate,
    Email,
    Handle,
    Everything,
    AllRecords,
    Messages,
    Databases,
    Records,
    Requests,
    Files,
}

pub async fn page(
    request: &PageRequest,
    asked: &AuthorizationRequest,
    account: &Account,
) -> PageResult<Page> {
    let call = OAuthCall::of_page(request);
    let permissions = Permissions::known_in(asked.scope_as_asked());
    let sets = scope::sets_in(&call, asked.scope_as_asked(), Need::ToAsk).await?;

    let mut groups = BTreeMap::<Group, Vec<Message>>::new();
    // A set's title is its author's own, and must not be all that tells of direct messages.
    let messages_in_sets = sets
        .iter()
        .flat_map(|set| &set.permissions)
        .filter(|it| group_of(it) == Some(Group::Messages));
    for permission in permissions.0.iter().chain(messages_in_sets) {
        if let Some(group) = group_of(permission) {
            groups
                .entry(group)
                .or_default()
                .extend(details_of(permission));
        }
    }
    let lesser = groups.split_off(&Group::Records);
    let spaces = describe_spaces(request, &permissions.0, &account.did).await?;
    let set_rows = try_join_all(sets.iter().map(|set| set_row(request, set, &account.did))).await?;
    let group_row = |(group, details)| group_row(group, details, &permissions);
    let rows = groups
        .into_iter()
        .map(group_row)
        .chain(spaces.into_iter().map(Description::into_row))
        .chain(set_rows)
        .chain(lesser.into_iter().map(group_row))
        .chain([Row::new(message!("may-know-you")).detail(message!("may-know-you-detail"))]);

    let label = match permissions
        .0
        .iter()
        .any(|it| group_of(it) == Some(Group::Email))
    {
        true => message!("share-and-change-email"),
        false => message!("share-email"),
    };
    let share_email = Field::checkbox("share_email", label).ticked();
    let share_email = match &account.email {
        Some(email) if permissions.reads_email() => Some(share_email.hint(Message::literal(email))),
        _ => None,
    };
    let allow = Form::new("allow", message!("allow"))
        .hidden("did", account.did.as_str())
        .field(share_email)
        .field(space_consent::acknowledgement(asked));
    let (app, introduction) = introduce(&call, &asked.client_id, account).await;
    Ok(Page::signed_in(message!("consent-title"))
        .leading_to_app()
        .app(app)
        .text(introduction)
        .rows(rows.map(Row::folded))
        .form(if asked.needs_recent_login() {
            allow.sensitive()
        } else {
            allow
        })
        .form(Form::new("deny", message!("deny")).quiet()))
}

async fn introduce(call: &OAuthCall, client_id: &str, account: &Account) -> (AppCard, Message) {
    let handle = &account.shown_handle();
    let mut app = AppCard {
        name: client_name(client_id),
        logo_url: None,
        address: client_id.to_owned(),
        links: Vec::new(),
    };
    if client_id.starts_with("http:") {
        app.address = "http://localhost".to_owned();
        return (app, message!("consent-local", handle = handle));
    }
    let is_trusted = (call.accounts.config().trusted_clients.iter()).any(|id| id == client_id);
    // Its request has been checked, so the user can answer while its site is down.
    if let Ok(client) = OAuthClient::find(call, client_id, MAX_AGE).await {
        let links = [
            (&client.terms_url, message!("app-terms")),
            (&client.privacy_policy_url, message!("app-privacy")),
        ];
        let given = |(url, text): (&Option<String>, _)| Some((url.clone()?, text));
        app.links.extend(links.into_iter().filter_map(given));
        if is_trusted {
            app.name = client.name.as_ref().map_or(app.name, Message::literal);
            app.logo_url.clone_from(&client.logo_url);
        }
    }
    match is_trusted {
        true => (app, message!("consent-trusted", handle = handle)),
        false => (app, message!("consent-unknown", handle = handle)),
    }
}

/// `None` for what has a place of its own on the page, or is public anyway.
fn group_of(permission: &Permission) -> Option<Group> {
    let is_any = |names: &[String]| names.iter().any(|name| name == "*");
    Some(match permission {
        Permission::Identity => Group::Identity,
        Permission::Account {
            part: AccountPart::Repo,
            manage: true,
        } => Group::ReplaceData,
        Permission::Account {
            part: AccountPart::Status,
            manage: true,
        } => Group::Deactivate,
        Permission::Account {
            part: AccountPart::Email,
            manage: true,
        } => Group::Email,
        Permission::Handle => Group::Handle,
        Permission::TransitionChat => Group::Messages,
        Permission::Rpc { .. } if permission.reaches_direct_messages() => Group::Messages,
        Permission::Database(_) => Group::Databases,
        Permission::TransitionGeneric => Group::Everything,
        Permission::Repo { collections, .. } if is_any(collections) => Group::AllRecords,
        Permission::Repo { .. } => Group::Records,
        Permission::Rpc { .. } => Group::Requests,
        Permission::Blob { .. } => Group::Files,
        Permission::Atproto
        | Permission::TransitionEmail
        | Permission::Account { .. }
        | Permission::Space(_)
        | Permission::Include { .. } => return None,
    })
}

fn collections_in(asked: &Permissions) -> BTreeSet<&str> {
    let named = asked.0.iter().filter_map(|permission| match permission {
        Permission::Repo { collections, .. } if group_of(permission) == Some(Group::Records) => {
            Some(collections.iter().map(String::as_str))
        }
        _ => None,
    });
    named.flatten().collect()
}

fn group_row(group: Group, details: Vec<Message>, asked: &Permissions) -> Row {
    let risky = |title| Row::new(title).warning(message!("take-care"));
    let row = match group {
        Group::Identity => risky(message!("may-identity")).detail(message!("may-identity-detail")),
        Group::ReplaceData => risky(message!("may-replace-data")),
        Group::Deactivate => risky(message!("may-deactivate")),
        Group::Email => {
            risky(message!("may-change-email")).detail(message!("may-change-email-detail"))
        }
        Group::Handle => risky(message!("may-change-handle")),
        Group::AllRecords => risky(message!("may-all-records")),
        Group::Messages => risky(message!("may-messages")),
        Group::Databases => risky(message!("may-databases")),
        Group::Everything => {
            risky(message!("may-everything")).detail(message!("may-everything-detail"))
        }
        Group::Records => Row::new(collections::may_write(&collections_in(asked))),
        Group::Requests => Row::new(message!("may-requests")),
        Group::Files => Row::new(message!("may-upload")),
    };
    row.details(details)
}

async fn set_row(request: &PageRequest, included: &Included, user: &Did) -> PageResult<Row> {
    let Included {
        nsid,
        set,
        permissions,
    } = included;
    let wording = |field| set.wording(field, request.language.get().code());
    // The domain that answers for the title, and that the set's permissions are confined to.
    let labels: Vec<_> = nsid.as_str().split('.').take(2).collect();
    let domain = Vec::from_iter(labels.into_iter().rev()).join(".");
    let spaces = describe_spaces(request, permissions, user).await?;
    let of_spaces = spaces
        .into_iter()
        .flat_map(|it| [vec![it.title], it.details].concat());
    Ok(
        Row::new(wording("title").map_or(Message::literal(nsid), Message::Literal))
            .badge(Message::Literal(domain))
            .detail(wording("detail").map(Message::Literal))
            .details(permissions.iter().flat_map(details_of))
            .details(of_spaces),
    )
}

async fn describe_spaces(
    request: &PageRequest,
    permissions: &[Permission],
    user: &Did,
) -> PageResult<Vec<Description>> {
    let spaces = permissions.iter().filter_map(Permission::as_space);
    try_join_all(spaces.map(|space| Description::of(request, space, user))).await
}
