//! The links and forms of a page, read from what the server really sends.

use scraper::{ElementRef, Html, Selector};

use super::browser::Browser;
use super::*;

pub struct Form {
    pub action: String,
    /// Its `do` field.
    pub name: String,
    pub fields: Vec<(String, Field)>,
    /// The options of its passkey ceremony.
    pub ceremony: Option<Value>,
}

pub enum Field {
    /// Hidden, or filled in already.
    Given(String),
    TickBox {
        is_ticked: bool,
    },
    Choice(Vec<String>),
    Empty,
}

/// What a browser would post.
pub struct Filled {
    pub action: String,
    pub values: Vec<(String, String)>,
}

impl Filled {
    /// The first form of that name. What is not in `typed` stays as the page has it.
    pub fn on(page: &Reply, path: &str, name: &str, typed: &[(&str, &str)]) -> Self {
        let form = forms(page, path).into_iter().find(|form| form.name == name);
        let form = form.unwrap_or_else(|| panic!("{path} has no form {name}: {page:?}"));
        let value = |(name, field): (String, Field)| {
            let value = match (typed.iter().find(|(wanted, _)| *wanted == name), field) {
                (Some((_, value)), _) => (*value).to_owned(),
                (None, Field::Given(value)) => value,
                (None, Field::Choice(options)) => options[0].clone(),
                (None, Field::TickBox { is_ticked }) => is_ticked.then(|| "on".to_owned())?,
                (None, Field::Empty) => String::new(),
            };
            Some((name, value))
        };
        Self {
            action: form.action,
            values: form.fields.into_iter().filter_map(value).collect(),
        }
    }

    pub async fn send(&self, browser: &Browser) -> Reply {
        let values = self.values.iter().map(|(name, value)| (&**name, &**value));
        browser.submit(&self.action, &Vec::from_iter(values)).await
    }
}

impl Browser {
    pub async fn fill(&self, path: &str, name: &str, typed: &[(&str, &str)]) -> Filled {
        Filled::on(&self.open(path).await, path, name, typed)
    }

    /// Opens the page, and sends one of its forms.
    pub async fn press(&self, path: &str, name: &str, typed: &[(&str, &str)]) -> Reply {
        self.fill(path, name, typed).await.send(self).await
    }
}

pub fn links(page: &Reply) -> Vec<String> {
    let html = Html::parse_document(page.html());
    select(html.root_element(), "a[href^='/account']")
        .iter()
        .filter_map(|link| link.attr("href"))
        .map(str::to_owned)
        .collect()
}

pub fn forms(page: &Reply, path: &str) -> Vec<Form> {
    let html = Html::parse_document(page.html());
    let read = |form: ElementRef| {
        let attribute = |selector, name| select(form, selector).first()?.attr(name);
        Form {
            action: form.attr("action").unwrap_or(path).to_owned(),
            name: attribute("[name=do]", "value").unwrap_or("sign-out").into(),
            // The browser adds its own token.
            fields: select(form, "[name]:not([name=csrf])")
                .into_iter()
                .map(field)
                .collect(),
            ceremony: attribute("[data-passkey]", "data-passkey").map(|text| text.parse().unwrap()),
        }
    };
    let forms = select(html.root_element(), "form[method=post]");
    forms.into_iter().map(read).collect()
}

fn field(input: ElementRef) -> (String, Field) {
    let value = input.attr("value").unwrap_or_default();
    let field = match input.attr("type") {
        Some("checkbox") => Field::TickBox {
            is_ticked: input.attr("checked").is_some(),
        },
        Some("hidden") => Field::Given(value.to_owned()),
        Some(_) if value.is_empty() => Field::Empty,
        Some(_) => Field::Given(value.to_owned()),
        None => {
            let options = select(input, "option");
            let values = options.iter().filter_map(|option| option.attr("value"));
            Field::Choice(values.map(str::to_owned).collect())
        }
    };
    (input.attr("name").unwrap().to_owned(), field)
}

fn select<'a>(within: ElementRef<'a>, selector: &str) -> Vec<ElementRef<'a>> {
    within.select(&Selector::parse(selector).unwrap()).collect()
}
