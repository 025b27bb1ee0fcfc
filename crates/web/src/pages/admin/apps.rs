//! The apps that sign users in with OpenID Connect.

use pds_accounts::apps::openid::clients::{Client, NewClient, Registered};
use pds_types::SigningAlgorithm;

use super::admission::operator;
use crate::pages::prelude::*;

const HERE: &str = "/admin/apps";

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    operator(request).await?;
    let clients = request.accounts.openid_clients();
    let id = request.parameter("id");
    if !id.is_empty() {
        return Ok(one_app(&clients.by_id_or_name(id).await?));
    }
    let with_link =
        |client: &Client| row(client).link(link(HERE, &[("id", &client.id)]), words!("open"));
    let list = |name, label| Field::text(name, label).hint(words!("admin-list-hint"));
    let algorithms = SigningAlgorithm::ALL
        .iter()
        .map(|it| (it.as_str(), Words::literal(it)));
    let create = Form::new("create", words!("admin-app-add"))
        .field(Field::text("name", words!("name")))
        .field(list("redirect_uris", words!("admin-app-redirects")))
        .field(list("logout_uris", words!("admin-app-logouts")).optional())
        .field(
            Field::text("groups", words!("admin-groups"))
                .hint(words!("admin-app-groups-hint"))
                .optional(),
        )
        .field(Field::choice(
            "algorithm",
            words!("admin-app-algorithm"),
            algorithms.collect(),
        ))
        .field(Field::checkbox("public", words!("admin-app-public")));
    Ok(Page::signed_in(words!("admin-apps"))
        .link("/admin", words!("admin-title"))
        .text(words!("admin-apps-text"))
        .literal([request.accounts.config().openid_issuer().as_str()])
        .rows(clients.list().await?.iter().map(with_link))
        .heading(words!("admin-app-add"))
        .form(create))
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
        .link(HERE, words!("admin-apps"))
        .rows([row(client)]);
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
        "create" => clients.create(&origin, new_client(request)?).await?,
        "rotate-secret" => clients.rotate_secret(&origin, target.await?).await?,
        "delete" if request.is_ticked("sure") => {
            clients.delete(&origin, target.await?).await?;
            return done(HERE, "saved");
        }
        _ => return Err(unknown_form()),
    };
    Ok(credentials(registered).into())
}

fn new_client(request: &PageRequest) -> Outcome<NewClient> {
    let list = |name| request.field(name).split_whitespace();
    let groups: Result<_, _> = list("groups").map(str::parse).collect();
    Ok(NewClient {
        name: request.field("name").to_owned(),
        redirect_uris: list("redirect_uris").map(str::to_owned).collect(),
        logout_uris: list("logout_uris").map(str::to_owned).collect(),
        groups: groups.map_err(|_| Refusal::saying(words!("error-group-name")))?,
        is_public: request.is_ticked("public"),
        algorithm: request.parse("algorithm", words!("error-request"))?,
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
    page.link(HERE, words!("finished"))
}
