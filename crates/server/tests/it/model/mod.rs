//! Random operations against the service and against a simple model of it, which must agree at
//! every step.

mod break_in;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::support::*;

struct Account {
    user: User,
    password: String,
    /// The one app password that it has had last, and whether that is still good.
    app_password: Option<(String, bool)>,
    deactivated: bool,
    taken_down: bool,
}

struct Login {
    owner: usize,
    by_app_password: bool,
    ended: bool,
    access: String,
    refresh: String,
    replaced: Option<String>,
    issued_at: Duration,
}

struct Model {
    app: TestApp,
    now: Duration,
    accounts: Vec<Account>,
    logins: Vec<Login>,
}

impl Model {
    /// The error that a call with this login's access token should get.
    fn access_error(
        &self,
        login: usize,
        needs_main: bool,
        allows_deactivated: bool,
    ) -> &'static str {
        let login = &self.logins[login];
        match &self.accounts[login.owner] {
            _ if self.now >= login.issued_at + 2 * HOUR => "ExpiredToken",
            Account {
                taken_down: true, ..
            } => "AccountTakedown",
            Account {
                deactivated: true, ..
            } if !allows_deactivated => "AccountDeactivated",
            _ if login.ended => "ExpiredToken",
            _ if needs_main && login.by_app_password => "InvalidToken",
            _ => "",
        }
    }

    fn end_logins(&mut self, owner: usize, only_app_password: bool) {
        let affected = self
            .logins
            .iter_mut()
            .filter(|login| login.owner == owner && (login.by_app_password || !only_app_password));
        affected.for_each(|login| login.ended = true);
    }

    async fn log_in(&mut self, owner: usize, by_app_password: bool) {
        let account = &self.accounts[owner];
        let (password, good) = match &account.app_password {
            _ if !by_app_password => (account.password.clone(), true),
            Some(known) => known.clone(),
            None => ("aaaa-bbbb-cccc-dddd".into(), false),
        };
        let reply = self.app.login(&account.user.handle, &password).await;
        assert_eq!(
            reply.error(),
            if !good {
                "AuthenticationRequired"
            } else if account.taken_down {
                "AccountTakedown"
            } else {
                ""
            }
        );
        if reply.status == 200 {
            let session = reply.session();
            let access = session.access;
            let refresh = session.refresh;
            self.logins.push(Login {
                owner,
                by_app_password,
                ended: false,
                access,
                refresh,
                replaced: None,
                issued_at: self.now,
            });
        }
    }

    async fn use_refresh_token(&mut self, login: usize, method: &str) {
        let login = &mut self.logins[login];
        if let Some(replaced) = &login.replaced {
            self.app
                .call(method, replaced)
                .await
                .fails(400, "ExpiredToken");
        }
        let reply = self.app.call(method, &login.refresh).await;
        assert_eq!(
            reply.error(),
            if login.ended || self.now >= login.issued_at + 60 * DAY {
                "ExpiredToken"
            } else {
                ""
            }
        );
        match (reply.status, method) {
            (200, "deleteSession") => login.ended = true,
            (200, _) => {
                let session = reply.session();
                login.replaced = Some(std::mem::replace(&mut login.refresh, session.refresh));
                login.access = session.access;
                login.issued_at = self.now;
            }
            _ => {}
        }
    }

    async fn manage(&mut self, login: usize, method: &str) {
        let owner = self.logins[login].owner;
        let has_one = matches!(self.accounts[owner].app_password, Some((_, true)));
        let expected = match self.access_error(login, true, method != "createAppPassword") {
            "" if method == "createAppPassword" && has_one => "AppPasswordNameExists",
            error => error,
        };
        let reply = self
            .app
            .post(
                method,
                &self.logins[login].access,
                json!({ "name": "the tool" }),
            )
            .await;
        assert_eq!(reply.error(), expected, "{method}");
        let account = &mut self.accounts[owner];
        match method {
            _ if reply.status != 200 => {}
            "createAppPassword" => account.app_password = Some((reply.body.text("password"), true)),
            "revokeAppPassword" => {
                account
                    .app_password
                    .iter_mut()
                    .for_each(|(_, good)| *good = false);
                self.end_logins(owner, true);
            }
            _ => account.deactivated = method == "deactivateAccount",
        }
    }

    async fn step(&mut self, random: &mut StdRng) {
        let owner = random.random_range(0..self.accounts.len());
        let login = random.random_range(self.logins.len().saturating_sub(5)..self.logins.len());
        let manage = [
            "createAppPassword",
            "createAppPassword",
            "revokeAppPassword",
            "deactivateAccount",
            "activateAccount",
            "activateAccount",
        ];
        match random.random_range(0..100) {
            0..20 => self.log_in(owner, random.random_bool(0.5)).await,
            20..45 => self.use_refresh_token(login, "refreshSession").await,
            45..50 => self.use_refresh_token(login, "deleteSession").await,
            50..84 => self.manage(login, manage.choose(random).unwrap()).await,
            84..87 => {
                let password = format!("password {}", random.random::<u32>());
                let code = self
                    .app
                    .ask("requestPasswordReset", &self.accounts[owner].user)
                    .await
                    .code();
                self.app.reset_password(&code, &password).await.ok();
                self.accounts[owner].password = password;
                self.end_logins(owner, false);
            }
            87..96 => {
                let applied = random.random_bool(0.25);
                self.app
                    .set_takedown(&self.accounts[owner].user, json!({ "applied": applied }))
                    .await
                    .ok();
                self.accounts[owner].taken_down = applied;
                if applied {
                    self.end_logins(owner, false);
                }
            }
            _ => {
                let time = *[HOUR, HOUR, 31 * DAY].choose(random).unwrap();
                self.app.pass(time).await;
                self.now += time;
            }
        }
        for index in self.logins.len().saturating_sub(8)..self.logins.len() {
            let reply = self.app.get("getSession", &self.logins[index].access).await;
            assert_eq!(reply.error(), self.access_error(index, false, true));
            assert!(
                reply.status != 200
                    || reply.body["active"] == !self.accounts[self.logins[index].owner].deactivated
            );
        }
    }
}

#[tokio::test]
async fn the_service_agrees_with_the_model() {
    for seed in 1..=3 {
        let mut model = Model {
            app: TestApp::start().await,
            now: Duration::ZERO,
            accounts: Vec::new(),
            logins: Vec::new(),
        };
        for owner in 0..2 {
            let user = model.app.sign_up().await;
            model.accounts.push(Account {
                user,
                password: PASSWORD.into(),
                app_password: None,
                deactivated: false,
                taken_down: false,
            });
            model.log_in(owner, false).await;
        }
        let mut random = StdRng::seed_from_u64(seed);
        for step in 0..250 {
            println!("seed {seed}, step {step}");
            model.step(&mut random).await;
        }
    }
}
