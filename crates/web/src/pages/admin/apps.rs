//! The apps that sign users in with OpenID Connect.

use pds_accounts::apps::openid::clients::{
    AccessTokenFormat, BuiltIn, OpenIdClient, OpenIdClientSettings, Registered,
};
use pds_crypto::{base32_lower, sha256};
use pds_types::{SigningAlgorithm, Slug, redirect_uri};

use crate::pages::prelude::*;

#[derive(Deserialize)]
struct Query {
    /// The one app to show.
    id: String,
}

pub async fn show(request: &PageRequest, _: Operator) -> PageResult<Page> {
    let clients = request.accounts.openid_clients();
    let Query { id } = request.query()?;
    let groups = request.accounts.groups().list().await?.into_iter();
    let groups = Vec::from_iter(groups.map(|(group, _)| group.name));
    if !id.is_empty() {
        return Ok(one_app(&clients.by_id_or_name(&id).await?, &groups));
    }
    let with_link = |client: &OpenIdClient| {
        row(client).link(
            link(paths::ADMIN_APPS, &[("id", &client.id)]),
            message!("change"),
        )
    };
    let create = with_settings(
        Form::new("create", message!("admin-app-add")),
        None,
        &groups,
    );
    Ok(Page::for_operator(message!("admin-apps"))
        .text(message!("admin-apps-text"))
        .literal(&request.accounts.config().openid_issuer())
        .rows(clients.list().await?.iter().map(with_link))
        .heading(message!("admin-app-add"))
        .form(create))
}

fn with_settings(form: Form, client: Option<&OpenIdClient>, groups: &[Slug]) -> Form {
    let held = |value: fn(&OpenIdClient) -> &str| client.map_or("", value);
    let list = |name, label| Field::text(name, label).hint(message!("admin-list-hint"));
    let algorithms = SigningAlgorithm::ALL
        .iter()
        .map(|it| (it.as_str(), Message::literal(it)));
    let tick_if = |field: Field, is_on: fn(&OpenIdClient) -> bool| match client.is_some_and(is_on) {
        true => field.ticked(),
        false => field,
    };
    let fields = [
        Field::text("name", message!("name")).holding(held(|it| &it.name)),
        list("redirect_uris", message!("admin-app-redirects"))
            .holding(held(|it| &it.redirect_uris)),
        list("logout_uris", message!("admin-app-logouts"))
            .optional()
            .holding(held(|it| &it.logout_uris)),
        Field::text("backchannel_logout_uri", message!("admin-app-backchannel"))
            .optional()
            .holding(held(|it| {
                it.backchannel_logout_uri.as_deref().unwrap_or_default()
            })),
        Field::several(
            "groups",
            message!("admin-groups"),
            groups.iter().map(|it| (it, Message::literal(it))).collect(),
        )
        .hint(message!("admin-app-groups-hint"))
        .optional()
        .holding(held(|it| &it.admitted_groups)),
        Field::choice(
            "algorithm",
            message!("admin-app-algorithm"),
            algorithms.collect(),
        )
        .holding(held(|it| it.algorithm.as_str())),
        tick_if(Field::checkbox("jwt", message!("admin-app-jwt")), |it| {
            it.access_tokens == AccessTokenFormat::Jwt
        }),
        tick_if(
            Field::checkbox("public", message!("admin-app-public")),
            OpenIdClient::is_public,
        ),
    ];
    fields.into_iter().fold(form, Form::field)
}

fn row(client: &OpenIdClient) -> Row {
    let pair = |name: Message, value: &str| {
        (!value.is_empty()).then(|| message!("pair", name = name, value = value))
    };
    Row::new(Message::literal(&client.name))
        .icon(Icon::App)
        .detail(pair(Message::literal("client_id"), &client.id))
        .detail(pair(message!("admin-app-redirects"), &client.redirect_uris))
        .detail(pair(message!("admin-app-logouts"), &client.logout_uris))
        .detail(pair(message!("admin-groups"), &client.admitted_groups))
        .detail(client.is_public().then(|| message!("admin-app-public")))
}

fn one_app(client: &OpenIdClient, groups: &[Slug]) -> Page {
    let mut page = Page::for_operator(Message::literal(&client.name))
        .under(paths::ADMIN_APPS, message!("admin-apps"))
        .rows([row(client)])
        .heading(message!("admin-app-settings"))
        .form(with_settings(
            Form::new("save", message!("save")).hidden("as_shown", fingerprint(client)),
            Some(client),
            groups,
        ));
    if !client.is_public() {
        let rotate = Form::new("rotate-secret", message!("admin-app-rotate"));
        page = page
            .heading(message!("admin-app-secret-title"))
            .form(rotate.asking(message!("ask-rotate-secret")).dangerous());
    }
    let sure = Field::checkbox("sure", message!("admin-app-delete-sure")).required();
    page.heading(message!("admin-app-delete")).form(
        Form::new("delete", message!("admin-app-delete"))
            .asking(message!("ask-delete-app", name = &client.name))
            .field(sure)
            .dangerous(),
    )
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Create(Typed),
    Save(Typed),
    RotateSecret,
    Delete { sure: Tick },
}

#[derive(Deserialize)]
pub struct Typed {
    name: String,
    redirect_uris: String,
    logout_uris: String,
    backchannel_logout_uri: String,
    groups: String,
    algorithm: String,
    jwt: Tick,
    public: Tick,
    /// The [`fingerprint`] of an app that exists.
    as_shown: String,
}

pub async fn submit(
    request: &PageRequest,
    Operator(requester): Operator,
    action: Action,
) -> PageResult<Answer> {
    let Query { id } = request.query()?;
    let clients = request.accounts.openid_clients();
    let target = clients.by_id_or_name(&id);
    let registered = match action {
        Action::Create(typed) => {
            clients
                .create(&requester, settings_in(&typed)?, BuiltIn::default())
                .await?
        }
        Action::Save(typed) => {
            let (client, wanted) = (target.await?, settings_in(&typed)?);
            // An old form would undo what someone has changed since, such as who is admitted.
            if typed.as_shown != fingerprint(&client) {
                return Ok(Answer::GoTo(link(
                    paths::ADMIN_APPS,
                    &[("id", &client.id), ("done", "changed-meanwhile")],
                )));
            }
            let updated = clients.update(&requester, client.id, |settings| *settings = wanted);
            match updated.await? {
                Registered { secret: None, .. } => return done(paths::ADMIN_APPS, "saved"),
                with_a_new_secret => with_a_new_secret,
            }
        }
        Action::RotateSecret => clients.rotate_secret(&requester, target.await?).await?,
        Action::Delete { sure } => {
            sure.require()?;
            clients.delete(&requester, target.await?).await?;
            return done(paths::ADMIN_APPS, "saved");
        }
    };
    Ok(credentials(registered).into())
}

fn fingerprint(client: &OpenIdClient) -> String {
    let lists = (
        &client.redirect_uris,
        &client.logout_uris,
        &client.admitted_groups,
    );
    let tokens = (client.algorithm, client.access_tokens, client.is_public());
    base32_lower(&sha256(format!(
        "{:?}",
        (&client.name, lists, tokens, &client.backchannel_logout_uri)
    )))
}

fn settings_in(typed: &Typed) -> PageResult<OpenIdClientSettings> {
    let groups = typed.groups.replace(',', " ");
    let groups: Result<_, _> = groups.split_whitespace().map(str::parse).collect();
    Ok(OpenIdClientSettings {
        name: typed.name.clone(),
        redirect_uris: redirect_uri::split(&typed.redirect_uris),
        logout_uris: redirect_uri::split(&typed.logout_uris),
        backchannel_logout_uri: given(&typed.backchannel_logout_uri).map(str::to_owned),
        groups: groups.map_err(|_| Refusal::saying(message!("error-group-name")))?,
        is_public: typed.public.0,
        algorithm: parse(&typed.algorithm, message!("error-request"))?,
        access_tokens: match typed.jwt.0 {
            true => AccessTokenFormat::Jwt,
            false => AccessTokenFormat::Opaque,
        },
    })
}

fn credentials(Registered { client, secret }: Registered) -> Page {
    let mut page = Page::for_operator(Message::literal(&client.name))
        .heading(Message::literal("client_id"))
        .literal(&client.id);
    if let Some(secret) = secret {
        page = page
            .heading(Message::literal("client_secret"))
            .callout(Tone::Warning, message!("admin-app-secret"))
            .secret("client-secret", [secret.expose_secret()]);
    }
    page.button(paths::ADMIN_APPS, message!("finished"))
}
