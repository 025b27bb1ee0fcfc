//! The Bluesky app shows nothing until it knows this, and takes it only with the main password.

use pds_types::BirthDate;

use super::prelude::*;

const NAME: &str = "bday";
const OLDEST: i16 = 130;

pub fn field() -> Field {
    Field::birth_date(NAME, words!("birth-date")).hint(words!("birth-date-hint"))
}

/// `None` if the field was left empty.
pub fn given(request: &PageRequest) -> Outcome<Option<BirthDate>> {
    if request.field(NAME).trim().is_empty() {
        return Ok(None);
    }
    let born: BirthDate = request.parse(NAME, words!("error-birth-date"))?;
    match born.age_at(request.accounts.now()) {
        0..=OLDEST => Ok(Some(born)),
        _ => Err(Refusal::saying(words!("error-birth-date"))),
    }
}

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller()?;
    let born = request.accounts.preferences().birth_date(&caller).await?;
    let born = born.map(|born| born.to_string()).unwrap_or_default();
    let form = Form::new("save", words!("save")).field(field().holding(&born));
    Ok(Page::in_account(words!("birth-date")).form(form))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let caller = request.caller()?;
    let born = given(request)?.ok_or_else(|| Refusal::saying(words!("error-birth-date")))?;
    request
        .accounts
        .preferences()
        .set_birth_date(&caller, born)
        .await?;
    done(paths::BIRTH_DATE, "saved")
}
