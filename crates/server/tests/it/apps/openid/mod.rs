mod backchannel;
mod basic_plan;
mod claims;
mod client_updates;
mod clients;
mod endings;
mod keys;
mod logout;
mod sign_in;
mod token_rules;

use crate::support::browser::Browser;
use crate::support::*;

async fn signed_in(app: &TestApp) -> (User, Browser) {
    let user = app.sign_up().await;
    let browser = Browser::signed_in(app, &user).await;
    (user, browser)
}

fn id_claims(granted: &Value) -> Value {
    tokens::claims(&granted.text("id_token"))
}
