//! The app that has sent the user here, and that every step leads back to.

use pds_accounts::Result;
use pds_accounts::sessions::oauth_requests::{OPENED_REQUEST_LIFETIME, REQUEST_URI_PREFIX};
use pds_i18n::{Message, message};
use pds_types::paths;
use url::{Url, form_urlencoded};

use crate::cookies::{Cookies, WAITING_APP};
use crate::link::{link, parameter};
use crate::request::{PageRequest, WaitingApp, is_app_page};

/// The one that `next` names, if it still waits. A mailed link names none, or a stranger could have
/// our mail lead to their app. So a cookie remembers the app for such a link.
pub(crate) async fn find(request: &PageRequest) -> Result<Option<WaitingApp>> {
    let cookies = Cookies::of(request.accounts.config());
    if let Some(next) = &request.common.next {
        let app = at(request, next).await?;
        if app.is_some() {
            let value = link("", &[("next", next)]).replacen('?', "", 1);
            let cookie = cookies.set(WAITING_APP, &value, Some(OPENED_REQUEST_LIFETIME));
            request.new_cookies.borrow_mut().push(cookie);
        }
        return Ok(app);
    }
    // It is back with the app, so a link that is opened now has nothing to do with that.
    if is_app_page(&request.url) {
        request.forget_waiting_app();
    }
    let may_lead_back =
        !request.common.token.is_empty() && request.http.path() != paths::DELETE_ACCOUNT;
    let remembered = cookies.values(&request.http, WAITING_APP).next();
    match remembered.and_then(|value| form_urlencoded::parse(value.as_bytes()).next()) {
        Some((_, url)) if may_lead_back => at(request, &url).await,
        _ => Ok(None),
    }
}

async fn at(request: &PageRequest, url: &str) -> Result<Option<WaitingApp>> {
    if !is_app_page(url) || !url.bytes().all(|byte| byte.is_ascii_graphic()) {
        return Ok(None);
    }
    let name = match url.starts_with(paths::OAUTH_AUTHORIZE) {
        true => name_of_oauth_app(request, url).await?,
        false => name_of_openid_app(request, url).await?,
    };
    let url = url.to_owned();
    Ok(name.map(|name| WaitingApp { url, name }))
}

async fn name_of_oauth_app(request: &PageRequest, url: &str) -> Result<Option<Message>> {
    let request_uri = parameter(url, "request_uri").unwrap_or_default();
    let id = request_uri.strip_prefix(REQUEST_URI_PREFIX);
    let requests = request.accounts.oauth_requests();
    let asked = requests.pending(id.unwrap_or_default()).await?;
    Ok(asked.map(|asked| match asked.trusted_name {
        Some(name) => Message::Literal(name),
        None => client_name(&asked.client_id),
    }))
}

async fn name_of_openid_app(request: &PageRequest, url: &str) -> Result<Option<Message>> {
    let accounts = &request.accounts;
    let sealed = parameter(url, "request").unwrap_or_default();
    let Some(asked) = accounts.openid_authorization().open_request(&sealed) else {
        return Ok(None);
    };
    let client = accounts.openid_clients().find(&asked.client_id).await?;
    Ok(client.map(|client| Message::Literal(client.name)))
}

/// An OAuth client can claim any name, so it goes by its host. A development client's URL holds only
/// its settings.
pub fn client_name(client_id: &str) -> Message {
    match Url::parse(client_id) {
        Ok(url) if url.scheme() == "https" => Message::literal(url.host_str().unwrap_or_default()),
        _ => message!("local-program"),
    }
}

impl PageRequest {
    /// Call it when an app gets its answer.
    pub fn forget_waiting_app(&self) {
        let cookies = Cookies::of(self.accounts.config());
        if cookies.values(&self.http, WAITING_APP).next().is_some() {
            self.new_cookies
                .borrow_mut()
                .push(cookies.remove(WAITING_APP));
        }
    }
}
