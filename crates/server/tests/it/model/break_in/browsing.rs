//! An intruder on the account pages.

use std::collections::BTreeMap;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::intruder::Intruder;
use super::loot::sets_password;
use crate::support::forms::{self, Field, Form};
use crate::support::*;

impl Intruder<'_> {
    /// Fills in one of the page's forms, and mostly one on each page that this leads to.
    pub async fn visit(&mut self, mut path: String) {
        let mut page = self.browser.open(&path).await;
        for _ in 0..3 {
            let forms = self.read(&page, &path);
            let (sign_out, others): (Vec<_>, _) =
                forms.iter().partition(|form| form.name == "sign-out");
            let offered = if self.random.random_bool(0.05) {
                sign_out
            } else {
                others
            };
            let Some(form) = offered.choose(&mut self.random) else {
                return;
            };
            if self.shies_from(&form.name) {
                return;
            }
            let Some(reply) = self.submit(form).await else {
                return;
            };
            (path, page) = match reply.header("location") {
                "" => (form.action.clone(), reply),
                next => (next.to_owned(), self.browser.open(next).await),
            };
            if self.random.random_bool(0.15) {
                break;
            }
        }
        self.read(&page, &path);
    }

    /// Notes a page's secrets and links, and returns its forms.
    pub fn read(&mut self, page: &Reply, path: &str) -> Vec<Form> {
        assert!(page.status < 500, "{path}: {page:?}");
        self.loot.keep_from_page(page);
        for link in forms::links(page) {
            // A new account is no use against this one.
            let is_of_use = !link.contains("sign-up") && !link.contains("next=");
            if is_of_use && !self.pages.contains(&link) {
                self.pages.push(link);
            }
        }
        forms::forms(page, path)
    }

    /// `None` if the form is refused.
    pub async fn submit(&mut self, form: &Form) -> Option<Reply> {
        let page = form.action.split('?').next().unwrap();
        let target = format!("{} {}", page.rsplit('/').next().unwrap(), form.name);
        let values = self.fill_in(form, &target);
        let fields: Vec<_> = values
            .iter()
            .map(|(name, value)| (*name, &**value))
            .collect();
        let reply = self.browser.submit(&form.action, &fields).await;
        assert!(reply.status < 500, "{target}: {reply:?}");
        let is_sent_away = |place| reply.header("location").starts_with(place);
        if reply.status >= 400 || is_sent_away("/account/sign-in?next") {
            return None;
        }
        let new_password = values.iter().find(|(name, _)| sets_password(&target, name));
        self.loot
            .passwords
            .extend(new_password.map(|(_, value)| value.clone()));
        self.note_success(target);
        Some(reply)
    }

    fn fill_in<'f>(&mut self, form: &'f Form, target: &str) -> BTreeMap<&'f str, String> {
        let mut values = BTreeMap::new();
        for (name, field) in &form.fields {
            let value = match field {
                Field::Given(value) => Some(value.clone()),
                Field::TickBox { .. } => self.random.random_bool(0.6).then(|| "on".to_owned()),
                Field::Choice(options) => options.choose(&mut self.random).cloned(),
                Field::Empty => {
                    let now = self.app.accounts.now();
                    let typed = self.loot.input(target, name, now, &mut self.random);
                    typed.and_then(|typed| typed.as_str().map(str::to_owned))
                }
            };
            values.extend(value.map(|value| (name.as_str(), value)));
        }
        if let Some(options) = &form.ceremony {
            let is_needed = options.get("user").is_some() || self.loot.passwords.is_empty();
            if (is_needed || self.random.random_bool(0.4))
                && let Some(credential) = self.answer(options)
            {
                values.insert("passkey", credential.to_string());
            }
        }
        values
    }
}
