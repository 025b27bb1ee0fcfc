//! An intruder who takes random steps in random order, and keeps whatever comes back.
//!
//! The steps are the server's own list of procedures, and the forms on every page in its table or
//! behind a link.

use std::collections::BTreeSet;

use pds_web::guards::Admits;
use pds_xrpc::Kind;
use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::calls::{self, Ceremony, Way};
use super::loot::Loot;
use crate::support::browser::{Browser, all_pages};
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::*;
use crate::xrpc::guards::needs_admin;

pub const INBOXES: [&str; 2] = ["intruder@example.com", "accomplice@example.com"];
/// The stranger who lives there sides with the intruder.
pub const MISTYPED: &str = "mistyped@example.com";
pub const DATABASE: &str = "acme/open";

/// Steps that mostly cost the intruder what they hold, and so are taken less often.
const SELF_DEFEATING: [&str; 5] = [
    "deleteSession",
    "revoke",
    "deactivate",
    "rotateCredentials",
    "sign-out",
];

#[derive(Debug, Clone)]
pub enum Step {
    Call(&'static str, Way),
    Visit(String),
    OpenDatabase,
    RefreshGrant,
    /// Sign up with the owner's address, and with the owner's handle.
    Squat,
}

pub fn private_pages() -> Vec<String> {
    let pages = all_pages().filter(|page| page.shows_to != Admits::Anyone);
    pages.map(|page| page.path.to_owned()).collect()
}

pub struct Intruder<'a> {
    pub app: &'a TestApp,
    pub api: Api,
    pub browser: Browser,
    pub client: OAuthClient<'a>,
    pub host: Option<&'a FakeHost>,
    /// As the account was when they broke in.
    pub victim: User,
    pub loot: Loot,
    pub ceremony: Option<Ceremony>,
    /// Those of the table, and then the links that they have found.
    pub pages: Vec<String>,
    pub succeeded: BTreeSet<String>,
    pub random: StdRng,
}

impl Intruder<'_> {
    /// Logs in as best they can, and then takes that share of all the steps.
    pub async fn take_steps(&mut self, share: f64) {
        self.read_mail().await;
        for step in [
            Step::Call("com.atproto.server.refreshSession", Way::Directly),
            Step::Call("com.atproto.server.createSession", Way::Directly),
            Step::Call("local.pdsauth.passkey.beginLogin", Way::Directly),
            Step::RefreshGrant,
            Step::Visit("/account/sign-in".to_owned()),
            Step::Visit("/account".to_owned()),
        ] {
            self.pursue(step).await;
        }

        let mut steps = vec![Step::OpenDatabase, Step::RefreshGrant, Step::Squat];
        for nsid in procedures() {
            steps.extend(Way::ALL.map(|way| Step::Call(nsid, way)));
        }
        // Twice, as a visit fills in only one of a page's forms.
        let pages = self.pages.iter().chain(&self.pages);
        steps.extend(pages.cloned().map(Step::Visit));
        steps.shuffle(&mut self.random);
        for step in steps {
            if self.random.random_bool(share) && !self.shies_from(&format!("{step:?}")) {
                self.choose_address();
                self.pursue(step).await;
            }
        }
    }

    pub fn shies_from(&mut self, name: &str) -> bool {
        SELF_DEFEATING.iter().any(|word| name.contains(word)) && self.random.random_bool(0.8)
    }

    fn choose_address(&mut self) {
        if self.random.random_bool(0.1) {
            let known = [INBOXES[0], INBOXES[0], INBOXES[1], &self.victim.email];
            self.loot.address = known.choose(&mut self.random).unwrap().to_string();
        }
    }

    /// Takes a step, and mostly goes on with the steps that can use what it has brought.
    async fn pursue(&mut self, first: Step) {
        let mut steps = vec![first];
        for _ in 0..12 {
            let Some(step) = steps.pop() else { return };
            let mut next = self.take(step).await;
            for link in self.read_mail().await {
                // An undo link of their own is worth more unspent.
                if !link.starts_with("/account/undo") {
                    next.extend(calls::taking("token"));
                }
                if !link.starts_with("/account/undo") || self.random.random_bool(0.2) {
                    next.push(Step::Visit(link));
                }
            }
            next.shuffle(&mut self.random);
            if self.random.random_bool(0.85) {
                steps.extend(next);
            }
        }
    }

    /// Returns the steps that suggest themselves next.
    pub async fn take(&mut self, step: Step) -> Vec<Step> {
        match step {
            Step::Call(nsid, way) => return self.call(nsid, way).await,
            Step::Visit(path) => self.visit(path).await,
            Step::OpenDatabase => self.open_database().await,
            Step::RefreshGrant => self.refresh_grant().await,
            Step::Squat => {
                let User { email, handle, .. } = &self.victim;
                for name in [json!({ "email": email }), json!({ "handle": handle })] {
                    self.api.try_sign_up(name).await;
                }
            }
        }
        Vec::new()
    }

    pub fn note_success(&mut self, name: String) {
        println!("  intruder: {name}");
        self.succeeded.insert(name);
        // An authenticator's code works once, and the next comes this much later.
        self.app.clock.advance(30 * SECOND);
    }

    /// Returns the links in what is new.
    async fn read_mail(&mut self) -> Vec<String> {
        let mut links = Vec::new();
        for inbox in INBOXES.into_iter().chain([MISTYPED]) {
            let mails = self.app.site.take_all_mail(inbox).await;
            for mail in mails.into_iter().filter(Mail::has_token) {
                links.extend(mail.text.contains("token=").then(|| mail.path()));
                self.loot.mails.push(mail);
            }
        }
        links
    }
}

/// Those that act on an account that exists.
pub fn procedures() -> impl Iterator<Item = &'static str> {
    let methods = pds_xrpc::methods().into_iter();
    methods
        .filter(|method| method.kind == Kind::Procedure)
        .map(|method| method.nsid)
        .filter(|nsid| !needs_admin(nsid) && !nsid.ends_with("createAccount"))
}
