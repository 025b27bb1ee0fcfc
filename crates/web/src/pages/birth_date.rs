//! The Bluesky app shows nothing until it knows this, and takes it only with the main password.

use pds_types::BirthDate;

use super::prelude::*;

const OLDEST: i16 = 130;

pub fn field() -> Field {
    Field::birth_date("bday", message!("birth-date")).hint(message!("birth-date-hint"))
}

/// `None` if the field was left empty.
pub fn read(request: &PageRequest, typed: &str) -> PageResult<Option<BirthDate>> {
    let Some(typed) = given(typed) else {
        return Ok(None);
    };
    let born: BirthDate = parse(typed, message!("error-birth-date"))?;
    match born.age_at(request.accounts.now()) {
        0..=OLDEST => Ok(Some(born)),
        _ => Err(Refusal::saying(message!("error-birth-date"))),
    }
}

pub async fn show(request: &PageRequest, user: User) -> PageResult<Page> {
    let born = request.accounts.preferences().birth_date(&user).await?;
    let born = born.map(|born| born.to_string()).unwrap_or_default();
    let form = Form::new("save", message!("save")).field(field().holding(&born));
    Ok(Page::in_account(message!("birth-date")).form(form))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Save { bday: String },
}

pub async fn submit(
    request: &PageRequest,
    user: User,
    Action::Save { bday }: Action,
) -> PageResult<Answer> {
    let born =
        read(request, &bday)?.ok_or_else(|| Refusal::saying(message!("error-birth-date")))?;
    request
        .accounts
        .preferences()
        .set_birth_date(&user, born)
        .await?;
    done(paths::BIRTH_DATE, "saved")
}
