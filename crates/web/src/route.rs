//! One row of the table of pages: a path, its two handlers, and what their types say of them.

use futures_util::future::LocalBoxFuture;
use pds_accounts::Error;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::fields::{Declared, declared_by};
use crate::form::Target;
use crate::guards::{Admits, Anyone, Guard};
use crate::page::Page;
use crate::refusal::{PageResult, Refusal};
use crate::request::PageRequest;
use crate::response::Answer;

type Handler = Box<dyn Fn(&PageRequest) -> LocalBoxFuture<'_, PageResult<Answer>>>;

pub struct PageRoute {
    pub path: &'static str,
    pub shows_to: Admits,
    pub takes_forms_from: Admits,
    pub actions: Vec<Declared>,
    /// The page is shown inside an app, so it may be framed, and has no cookies.
    pub is_in_an_app: bool,
    show: Handler,
    submit: Handler,
}

#[derive(Deserialize)]
enum NoAction {}

impl PageRoute {
    /// A page cannot do without a guard, even if that is [`Anyone`].
    ///
    /// ```
    /// # use pds_web::{Answer, PageResult, PageRequest, PageRoute, guards::Operator};
    /// async fn show(_: &PageRequest, _: Operator) -> PageResult<Answer> { todo!() }
    /// PageRoute::without_forms("/admin/secrets", show);
    /// ```
    ///
    /// ```compile_fail
    /// # use pds_web::{Answer, PageResult, PageRequest, PageRoute};
    /// async fn show(_: &PageRequest) -> PageResult<Answer> { todo!() }
    /// PageRoute::without_forms("/admin/secrets", show);
    /// ```
    pub fn new<Viewer: Guard, Sender: Guard, Shown: Into<Answer>, Action: DeserializeOwned>(
        path: &'static str,
        show: impl AsyncFn(&PageRequest, Viewer) -> PageResult<Shown> + Copy + 'static,
        submit: impl AsyncFn(&PageRequest, Sender, Action) -> PageResult<Answer> + Copy + 'static,
    ) -> Self {
        Self {
            path,
            shows_to: Viewer::ADMITS,
            takes_forms_from: Sender::ADMITS,
            actions: declared_by::<Action>(),
            is_in_an_app: false,
            show: Box::new(move |request| {
                Box::pin(async move {
                    let viewer = Viewer::admit(request).await?;
                    Ok(show(request, viewer).await?.into())
                })
            }),
            submit: Box::new(move |request| {
                Box::pin(async move {
                    let sender = Sender::admit(request).await?;
                    let action = request.posted().ok_or_else(Refusal::bad_request)?;
                    submit(request, sender, action).await
                })
            }),
        }
    }

    pub fn without_forms<Viewer: Guard, Shown: Into<Answer>>(
        path: &'static str,
        show: impl AsyncFn(&PageRequest, Viewer) -> PageResult<Shown> + Copy + 'static,
    ) -> Self {
        async fn never(_: &PageRequest, _: Anyone, action: NoAction) -> PageResult<Answer> {
            match action {}
        }
        Self::new(path, show, never)
    }

    pub(crate) fn in_an_app(self) -> Self {
        Self {
            is_in_an_app: true,
            ..self
        }
    }

    pub(crate) async fn show(&self, request: &PageRequest) -> PageResult<Answer> {
        self.checked((self.show)(request).await?)
    }

    pub(crate) async fn submit(&self, request: &PageRequest) -> PageResult<Answer> {
        self.checked((self.submit)(request).await?)
    }

    /// A form that its handler would misread is our fault, and is not shown.
    fn checked(&self, answer: Answer) -> PageResult<Answer> {
        if let Answer::Show(page) = &answer
            && let Some(name) = self.unread_in(page)
        {
            return Err(Error::internal(format!("{} does not read {name}", self.path)).into());
        }
        Ok(answer)
    }

    /// The name of a form or a field that no action has.
    fn unread_in(&self, page: &Page) -> Option<&'static str> {
        let mut own = page
            .forms()
            .filter(|form| matches!(form.target, Target::ThisPage));
        own.find_map(
            |form| match self.actions.iter().find(|action| action.name == form.name) {
                Some(action) => form
                    .field_names()
                    .find(|name| !action.fields.contains(name)),
                None => Some(form.name),
            },
        )
    }
}
