//! What `?done=` can say. The texts are fixed, so that a link cannot put a stranger's words on our page.

use pds_i18n::{Message, message};

use crate::icon::Tone::{self, Good, Info, Warning};
use crate::request::PageRequest;

pub(crate) fn of(request: &PageRequest) -> Option<(Tone, Message)> {
    let is_signed_in = request.signed_in().is_some();
    Some(match request.common.done.as_str() {
        "created" => (Good, message!("done-created")),
        "saved" => (Good, message!("done-saved")),
        "changed-meanwhile" => (Warning, message!("done-changed-meanwhile")),
        "mailed" => (Info, message!("done-mailed")),
        "maybe-mailed" => (Info, message!("done-maybe-mailed")),
        "address" => (Good, message!("done-address")),
        "address-but-factor" => (Warning, message!("done-address-but-factor")),
        "confirmed" => (Good, message!("done-confirmed")),
        "password" => after_ending_sessions(request, message!("done-password")),
        "recovered" => (Good, message!("done-recovered")),
        "undone" => (Good, message!("done-undone")),
        "undone-but-app" => (Warning, message!("done-undone-but-app")),
        "undone-app-gone" => (Warning, message!("done-undone-app-gone")),
        "nothing-undone" => (Info, message!("done-nothing-undone")),
        "revoked" => after_ending_sessions(request, message!("done-revoked")),
        "signed-out" if is_signed_in => (Good, message!("done-one-signed-out")),
        "signed-out" => (Good, message!("done-signed-out")),
        "nobody-signed-in" if !is_signed_in => (Info, message!("done-nobody-signed-in")),
        "app-left" => (Info, message!("done-app-left")),
        "link-of-another" => (Info, message!("done-link-of-another")),
        "deleted" => (Good, message!("done-deleted")),
        _ => return None,
    })
}

fn after_ending_sessions(request: &PageRequest, done: Message) -> (Tone, Message) {
    let sessions = request.accounts.sessions();
    let caller = request.signed_in();
    match caller.and_then(|caller| sessions.honoured_by_host_for(&caller.account)) {
        Some(life) => {
            let minutes = message!("minutes", count = life.as_secs().div_ceil(60) as usize);
            (
                Warning,
                message!("done-but-host", done = done, time = minutes),
            )
        }
        None => (Good, done),
    }
}
