//! An owner with a random past, who reads their mail and does as it says.

use pds_crypto::random;
use pds_types::Timestamp;
use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::intruder::MISTYPED;
use crate::account::recovery::undo::RECOVERED;
use crate::credentials::second_factors::authenticator;
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::forms::{self, Field};
use crate::support::*;

pub const LINK_LIFETIME: Duration = DAY.saturating_mul(7);

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Event {
    Confirm,
    Move,
    MoveByWayOfATypo,
    Rename,
    Authenticator,
    EmailFactor,
    Passkey,
    PasswordOff,
}

struct Link {
    inbox: String,
    subject: String,
    path: String,
    mailed_after: Timestamp,
}

pub struct Owner<'a> {
    app: &'a TestApp,
    pub user: User,
    /// `None` once it is turned off.
    pub password: Option<&'static str>,
    pub passkey: Option<Authenticator>,
    pub authenticator_secret: Option<String>,
    pub recovery_codes: Vec<String>,
    pub has_email_factor: bool,
    pub handles: Vec<String>,
    pub last_change: Option<Timestamp>,
    is_confirmed: bool,
    inboxes: Vec<String>,
    links: Vec<Link>,
    mail_read_at: Timestamp,
}

/// The past.
impl<'a> Owner<'a> {
    pub async fn sign_up(app: &'a TestApp, random: &mut StdRng) -> Self {
        let mistypes = random.random_bool(0.3);
        let user: User = match mistypes {
            true => app
                .try_sign_up(json!({ "email": MISTYPED }))
                .await
                .session()
                .into(),
            false => app.sign_up().await,
        };
        let mut owner = Self {
            app,
            password: Some(PASSWORD),
            passkey: None,
            authenticator_secret: None,
            recovery_codes: Vec::new(),
            has_email_factor: false,
            handles: vec![user.handle.clone()],
            last_change: None,
            is_confirmed: false,
            inboxes: Vec::from_iter((!mistypes).then(|| user.email.clone())),
            links: Vec::new(),
            mail_read_at: app.accounts.now(),
            user,
        };
        if mistypes {
            println!("  owner: corrects the address that they signed up with");
            owner.move_to_new_inbox().await;
        }
        owner
    }

    pub async fn live(&mut self, without: Option<Event>, random: &mut StdRng) {
        let mut events = vec![
            Event::Move,
            Event::MoveByWayOfATypo,
            Event::Rename,
            Event::Authenticator,
            Event::Passkey,
            Event::PasswordOff,
        ];
        events.retain(|event| Some(*event) != without && random.random_bool(0.3));
        events.extend(random.random_bool(0.2).then_some(Event::EmailFactor));
        events.extend([Event::Confirm].repeat(random.random_range(0..3)));
        events.shuffle(random);
        for event in events {
            self.go_through(event).await;
            self.wait(*[MINUTE, HOUR, 3 * DAY, 8 * DAY].choose(random).unwrap())
                .await;
        }
    }

    pub async fn go_through(&mut self, event: Event) {
        println!("  owner: {event:?}");
        self.user = self.log_in().await;
        match event {
            Event::Confirm => self.confirm().await,
            Event::Move => self.move_to_new_inbox().await,
            Event::MoveByWayOfATypo => {
                self.move_to(MISTYPED).await;
                self.move_to_new_inbox().await;
            }
            Event::Rename => {
                self.user.handle = format!("o{:.10}.test", random::id());
                self.handles.push(self.user.handle.clone());
                self.call(
                    "identity.updateHandle",
                    json!({ "handle": self.user.handle }),
                )
                .await;
            }
            Event::Authenticator => self.turn_authenticator_on().await,
            Event::EmailFactor => {
                self.confirm().await;
                let input = json!({ "email": self.user.email, "emailAuthFactor": true });
                self.call("updateEmail", input).await;
                self.has_email_factor = true;
            }
            Event::Passkey => self.add_passkey().await,
            Event::PasswordOff => self.turn_password_off().await,
        }
        self.last_change = Some(self.app.accounts.now());
    }

    async fn call(&self, method: &str, input: Value) -> Value {
        self.app.post(method, &self.user.access, input).await.ok()
    }

    async fn confirm(&mut self) {
        if !self.is_confirmed {
            let token = self
                .app
                .ask("requestEmailConfirmation", &self.user)
                .await
                .code();
            self.call("confirmEmail", json!({ "token": token })).await;
            self.is_confirmed = true;
        }
    }

    async fn move_to_new_inbox(&mut self) {
        let inbox = format!("o{:.10}@example.com", random::id());
        self.move_to(&inbox).await;
        self.inboxes.push(inbox);
    }

    async fn move_to(&mut self, email: &str) {
        let token = match self.is_confirmed {
            true => Some(self.app.ask("requestEmailUpdate", &self.user).await.code()),
            false => None,
        };
        self.call("updateEmail", json!({ "email": email, "token": token }))
            .await;
        self.user.email = email.to_owned();
        (self.is_confirmed, self.has_email_factor) = (false, false);
    }

    async fn turn_authenticator_on(&mut self) {
        const PAGE: &str = "/account/two-factor";
        let browser = self.browser().await;
        self.submit_with_proof(&browser, PAGE, "begin").await;
        self.authenticator_secret = browser.open(PAGE).await.literals().pop();
        let fields = [("do", "confirm"), ("token", &self.code_from_app().unwrap())];
        self.recovery_codes = browser.submit(PAGE, &fields).await.literals();
    }

    async fn add_passkey(&mut self) {
        if self.passkey.is_none() {
            self.passkey = Some(Authenticator::registered(self.app, &self.user).await);
        }
    }

    async fn turn_password_off(&mut self) {
        self.add_passkey().await;
        let browser = self.browser().await;
        let page = self
            .submit_with_proof(&browser, "/account/password", "turn-off")
            .await;
        self.password = None;
        if self.authenticator_secret.is_none() {
            self.recovery_codes = page.literals();
        }
    }

    async fn submit_with_proof(&mut self, browser: &Browser, path: &str, form: &str) -> Reply {
        let reply = match (self.password, &mut self.passkey) {
            (Some(password), _) => {
                browser
                    .submit(path, &[("do", form), ("password", password)])
                    .await
            }
            (None, passkey) => {
                passkey
                    .as_mut()
                    .unwrap()
                    .submit(browser, path, &[("do", form)])
                    .await
            }
        };
        assert!(reply.status < 400, "{}", reply.body);
        reply
    }
}

/// Getting in.
impl Owner<'_> {
    pub async fn log_in(&mut self) -> User {
        let Some(password) = self.password else {
            return self
                .passkey
                .as_ref()
                .unwrap()
                .log_in(self.app)
                .await
                .session()
                .into();
        };
        let mut reply = self.app.login(&self.user.did, password).await;
        if reply.error() == "AuthFactorTokenRequired" {
            let code = self.second_factor().await;
            reply = self.log_in_with(&code).await;
        }
        reply.session().into()
    }

    pub async fn log_in_with(&self, code: &str) -> Reply {
        let input = json!({ "identifier": self.user.did, "password": self.password, "authFactorToken": code });
        self.app.post("createSession", "", input).await
    }

    pub async fn browser(&mut self) -> Browser {
        const PAGE: &str = "/account/sign-in";
        let browser = Browser::new(self.app);
        let mut reply = match self.password {
            Some(password) => {
                let fields = [("identifier", &*self.user.did), ("password", password)];
                browser.submit(PAGE, &fields).await
            }
            None => {
                self.passkey
                    .as_mut()
                    .unwrap()
                    .submit(&browser, PAGE, &[])
                    .await
            }
        };
        if reply.status == 200 {
            let code = self.second_factor().await;
            let fields = [
                ("do", "code"),
                ("ticket", reply.hidden("ticket")),
                ("token", &code),
            ];
            reply = browser.submit(PAGE, &fields).await;
        }
        assert_eq!(reply.status, 303, "{}", reply.body);
        browser
    }

    async fn second_factor(&mut self) -> String {
        let mails = self.read_mail().await;
        let mailed = mails
            .iter()
            .rfind(|mail| mail.subject.contains("sign-in code"));
        let code = mailed.map(Mail::code).or_else(|| self.code_from_app());
        code.expect("the login asks for the code of an authenticator that is not the owner's")
    }

    fn code_from_app(&self) -> Option<String> {
        let secret = self.authenticator_secret.as_ref()?;
        // Past any code that has been used.
        self.app.clock.advance(2 * MINUTE);
        Some(authenticator(secret).code_at(self.app.accounts.now()))
    }
}

/// Taking the account back.
impl Owner<'_> {
    pub async fn wait(&mut self, time: Duration) {
        self.read_mail().await;
        self.app.pass(time).await;
        self.read_mail().await;
    }

    /// Keeps the "this was not me" links, and returns what is new at their current address.
    async fn read_mail(&mut self) -> Vec<Mail> {
        let mut current = Vec::new();
        for inbox in &self.inboxes {
            let mails = self.app.site.take_all_mail(inbox).await;
            let with_links = mails.iter().filter(|mail| mail.has_undo_link());
            self.links.extend(with_links.map(|mail| Link {
                inbox: inbox.clone(),
                subject: mail.subject.clone(),
                path: format!("/account/undo?token={}", mail.token()),
                mailed_after: self.mail_read_at,
            }));
            if *inbox == self.user.email {
                current = mails;
            }
        }
        self.mail_read_at = self.app.accounts.now();
        current
    }

    /// Follows any one live link, or else resets the password. Returns the page that they saw.
    pub async fn recover(&mut self, random: &mut StdRng) -> Reply {
        self.read_mail().await;
        let now = self.app.accounts.now();
        self.links
            .retain(|link| now < link.mailed_after + LINK_LIFETIME);
        let count = self.links.len();
        let path = if count > 0 && random.random_bool(0.7) {
            let place = random.random_range(0..count);
            let link = &self.links[place];
            println!(
                "  owner: follows link {} of {count}: {}",
                place + 1,
                link.subject
            );
            self.user.email = link.inbox.clone();
            link.path.clone()
        } else {
            println!("  owner: resets the password");
            self.ask_for_reset().await.path()
        };

        let browser = Browser::new(self.app);
        let page = browser.open(&path).await;
        assert_eq!(page.status, 200, "{}", page.body);
        let reply = self.fill_in(&browser, &page, &path).await;
        assert_eq!(reply.status, 303, "{}", reply.body);
        self.password = Some(RECOVERED);
        page
    }

    async fn ask_for_reset(&mut self) -> Mail {
        // The intruder may have asked for as many mails as an hour allows.
        for _ in 0..2 {
            let input = json!({ "email": self.user.email });
            self.app.post("requestPasswordReset", "", input).await.ok();
            if let Some(mail) = self.read_mail().await.pop() {
                return mail;
            }
            self.wait(HOUR).await;
        }
        panic!("asking for a reset brings the owner no mail");
    }

    async fn fill_in(&mut self, browser: &Browser, page: &Reply, path: &str) -> Reply {
        let form = forms::forms(page, path).remove(0);
        let mut values = Vec::new();
        for (name, field) in form.fields {
            let value = match (&*name, field) {
                ("new_password", _) => Some(RECOVERED.to_owned()),
                ("recovery_code", _) => self.recovery_codes.pop(),
                ("undo_changes", _) | (_, Field::TickBox { is_ticked: true }) => Some("on".into()),
                (_, Field::Given(value)) => Some(value),
                _ => None,
            };
            values.extend(value.map(|value| (name, value)));
        }
        let fields: Vec<_> = values
            .iter()
            .map(|(name, value)| (&**name, &**value))
            .collect();
        browser.submit(&form.action, &fields).await
    }
}
