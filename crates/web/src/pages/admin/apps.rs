//! The apps that sign users in with OpenID Connect.

use pds_accounts::apps::openid::clients::{
    AccessTokenFormat, BuiltIn, Client, ClientSettings, Registered,
};
use pds_crypto::{base32_lower, sha256};
use pds_types::{SigningAlgorithm, redirect_uri};

use super::admission::operator;
use crate::pages::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    operator(request).await?;
    let clients = request.accounts.openid_clients();
    let id = request.parameter("id");
    if !id.is_empty() {
        return Ok(one_app(&clients.by_id_or_name(id).await?));
    }
    let with_link = |client: &Client| {
        row(client).link(
            link(paths::ADMIN_APPS, &[("id", &client.id)]),
            words!("open"),
        )
    };
    let create = with_settings(Form::new("create", words!("admin-app-add")), None);
    Ok(Page::signed_in(words!("admin-apps"))
        .link(paths::ADMIN, words!("admin-title"))
        .text(words!("admin-apps-text"))
        .literal([request.accounts.config().openid_issuer().as_str()])
        .rows(clients.list().await?.iter().map(with_link))
        .heading(words!("admin-app-add"))
        .form(create))
}

fn with_settings(form: Form, client: Option<&Client>) -> Form {
    let held = |value: fn(&Client) -> &str| client.map_or("", value);
    let list = |name, label| Field::text(name, label).hint(words!("admin-list-hint"));
    let algorithms = SigningAlgorithm::ALL
        .iter()
        .map(|it| (it.as_str(), Words::literal(it)));
    let tick_if = |field: Field, is_on: fn(&Client) -> bool| match client.is_some_and(is_on) {
        true => field.ticked(),
        false => field,
    };
    let fields = [
        Field::text("name", words!("name")).holding(held(|it| &it.name)),
        list("redirect_uris", words!("admin-app-redirects")).holding(held(|it| &it.redirect_uris)),
        list("logout_uris", words!("admin-app-logouts"))
            .optional()
            .holding(held(|it| &it.logout_uris)),
        Field::text("backchannel_logout_uri", words!("admin-app-backchannel"))
            .optional()
            .holding(held(|it| {
                it.backchannel_logout_uri.as_deref().unwrap_or_default()
            })),
        Field::text("groups", words!("admin-groups"))
            .hint(words!("admin-app-groups-hint"))
            .optional()
            .holding(held(|it| &it.admitted_groups)),
        Field::choice(
            "algorithm",
            words!("admin-app-algorithm"),
            algorithms.collect(),
        )
        .holding(held(|it| it.algorithm.as_str())),
        tick_if(Field::checkbox("jwt", words!("admin-app-jwt")), |it| {
            it.access_tokens == AccessTokenFormat::Jwt
        }),
        tick_if(
            Field::checkbox("public", words!("admin-app-public")),
            Client::is_public,
        ),
    ];
    fields.into_iter().fold(form, Form::field)
}

fn row(client: &Client) -> Row {
    let pair = |name: Words, value: &str| {
        (!value.is_empty()).then(|| words!("pair", name = name, value = value))
    };
    Row::new(Words::literal(&client.name))
        .detail(pair(Words::literal("client_id"), &client.id))
        .detail(pair(words!("admin-app-redirects"), &client.redirect_uris))
        .detail(pair(words!("admin-app-logouts"), &client.logout_uris))
        .detail(pair(words!("admin-groups"), &client.admitted_groups))
        .detail(client.is_public().then(|| words!("admin-app-public")))
}

fn one_app(client: &Client) -> Page {
    let mut page = Page::signed_in(Words::literal(&client.name))
        .link(paths::ADMIN_APPS, words!("admin-apps"))
        .rows([row(client)])
        .form(with_settings(
            Form::new("save", words!("save")).hidden("as_shown", fingerprint(client)),
            Some(client),
        ));
    if !client.is_public() {
        page = page.form(Form::new("rotate-secret", words!("admin-app-rotate")).quiet());
    }
    let sure = Field::checkbox("sure", words!("admin-app-delete-sure")).required();
    page.form(
        Form::new("delete", words!("admin-app-delete"))
            .field(sure)
            .dangerous(),
    )
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let origin = operator(request).await?;
    let clients = request.accounts.openid_clients();
    let target = clients.by_id_or_name(request.parameter("id"));
    let registered = match request.field("do") {
        "create" => {
            clients
                .create(&origin, settings_in(request)?, BuiltIn::default())
                .await?
        }
        "save" => {
            let (client, typed) = (target.await?, settings_in(request)?);
            // An old form would undo what someone has changed since, such as who is admitted.
            if request.field("as_shown") != fingerprint(&client) {
                return Ok(Answer::GoTo(link(
                    paths::ADMIN_APPS,
                    &[("id", &client.id), ("done", "changed-meanwhile")],
                )));
            }
            let updated = clients.update(&origin, client.id, |settings| *settings = typed);
            match updated.await? {
                Registered { secret: None, .. } => return done(paths::ADMIN_APPS, "saved"),
                with_a_new_secret => with_a_new_secret,
            }
        }
        "rotate-secret" => clients.rotate_secret(&origin, target.await?).await?,
        "delete" if request.is_ticked("sure") => {
            clients.delete(&origin, target.await?).await?;
            return done(paths::ADMIN_APPS, "saved");
        }
        _ => return Err(unknown_form()),
    };
    Ok(credentials(registered).into())
}

fn fingerprint(client: &Client) -> String {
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

fn settings_in(request: &PageRequest) -> Outcome<ClientSettings> {
    let groups = request.field("groups").replace(',', " ");
    let groups: Result<_, _> = groups.split_whitespace().map(str::parse).collect();
    let backchannel = request.field("backchannel_logout_uri").trim();
    Ok(ClientSettings {
        name: request.field("name").to_owned(),
        redirect_uris: redirect_uri::split(request.field("redirect_uris")),
        logout_uris: redirect_uri::split(request.field("logout_uris")),
        backchannel_logout_uri: (!backchannel.is_empty()).then(|| backchannel.to_owned()),
        groups: groups.map_err(|_| Refusal::saying(words!("error-group-name")))?,
        is_public: request.is_ticked("public"),
        algorithm: request.parse("algorithm", words!("error-request"))?,
        access_tokens: match request.is_ticked("jwt") {
            true => AccessTokenFormat::Jwt,
            false => AccessTokenFormat::Opaque,
        },
    })
}

fn credentials(Registered { client, secret }: Registered) -> Page {
    let mut page = Page::signed_in(Words::literal(&client.name))
        .heading(Words::literal("client_id"))
        .literal([client.id.as_str()]);
    if let Some(secret) = secret {
        page = page
            .heading(Words::literal("client_secret"))
            .literal([secret.expose_secret()])
            .text(words!("admin-app-secret"));
    }
    page.link(paths::ADMIN_APPS, words!("finished"))
}
