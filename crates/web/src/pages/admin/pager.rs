//! Where a page of a table stands among all of its rows.

use super::filter::optional;
use crate::pages::prelude::*;

pub const PAGE_SIZE: i64 = 50;

#[derive(Deserialize)]
struct Query {
    skip: String,
}

pub struct Pager {
    /// How many rows come before this page.
    pub skip: i64,
}

impl Pager {
    pub fn of(request: &PageRequest) -> PageResult<Self> {
        let skip = optional::<u32>(&request.query::<Query>()?.skip)?;
        Ok(Self {
            skip: skip.unwrap_or_default().into(),
        })
    }

    /// For below the table. `url` gives the page with that `skip`.
    pub fn add_to(
        &self,
        page: Page,
        shown: usize,
        count: i64,
        url: impl Fn(i64) -> String,
    ) -> Page {
        let (skip, last) = (self.skip, self.skip + shown as i64);
        let range = message!("admin-range", first = skip + 1, last = last, count = count);
        page.actions(
            (shown > 0).then_some(range),
            [
                (skip > 0).then(|| (url((skip - PAGE_SIZE).max(0)), message!("previous"))),
                (last < count).then(|| (url(last), message!("next"))),
            ],
        )
    }
}
