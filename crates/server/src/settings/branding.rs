//! The reference PDS's settings for how its pages look.

use anyhow::Result;
use pds_types::Branding;
use url::Url;

use super::Vars;

pub fn read(vars: &Vars) -> Result<Branding> {
    let url_or = |name: &str, other_start: &str| {
        let is_safe = |url: &Url| {
            matches!(url.scheme(), "http" | "https") || url.as_str().starts_with(other_start)
        };
        vars.with(name, |text| {
            let url = Url::parse(text).ok().filter(is_safe).map(String::from);
            url.ok_or(format!("must be an http://, https:// or {other_start} URL"))
        })
    };
    let usual = Branding::default();
    Ok(Branding {
        logo_url: url_or("PDS_LOGO_URL", "data:image/")?,
        home_url: vars.url("PDS_HOME_URL")?.map(Into::into),
        support_url: url_or("PDS_SUPPORT_URL", "mailto:")?,
        primary: vars.parse("PDS_PRIMARY_COLOR")?.unwrap_or(usual.primary),
        error: vars.parse("PDS_ERROR_COLOR")?.unwrap_or(usual.error),
        warning: vars.parse("PDS_WARNING_COLOR")?.unwrap_or(usual.warning),
        success: vars.parse("PDS_SUCCESS_COLOR")?.unwrap_or(usual.success),
        info: vars.parse("PDS_INFO_COLOR")?,
    })
}
