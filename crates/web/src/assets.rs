//! The style sheet, in the operator's colours, and the one script.

use std::hash::{DefaultHasher, Hash, Hasher};

use actix_web::http::header;
use actix_web::{HttpRequest, HttpResponse};
use pds_middleware::{ApiResult, AppState};
use pds_types::{Branding, Colour};

const STYLE: &str = concat!(
    include_str!("../assets/style.css"),
    include_str!("../assets/console.css")
);
const SCRIPT: &str = include_str!("../assets/page.js");

/// The backgrounds of the page and of its card.
const LIGHT: [Colour; 2] = [Colour([0xf4, 0xf5, 0xf7]), Colour::WHITE];
const DARK: [Colour; 2] = [Colour([0x11, 0x14, 0x1a]), Colour([0x1a, 0x1e, 0x26])];

pub async fn style(request: HttpRequest) -> ApiResult {
    let branding = &AppState::of(&request)?
        .accounts
        .config()
        .letterhead
        .branding;
    let light = variables(branding, LIGHT);
    let dark = variables(branding, DARK);
    let sheet = format!(
        ":root {{\n{light}}}\n@media (prefers-color-scheme: dark) {{\n:root {{\n{dark}}}\n}}\n{STYLE}"
    );
    Ok(asset("text/css; charset=utf-8", sheet))
}

pub async fn script() -> HttpResponse {
    asset("text/javascript; charset=utf-8", SCRIPT.to_owned())
}

/// For their URLs, so that a browser's copy never goes with a page that it does not fit.
pub fn version(branding: &Branding) -> String {
    let mut hasher = DefaultHasher::new();
    (STYLE, SCRIPT, colours(branding).map(|(_, colour)| colour.0)).hash(&mut hasher);
    format!("{:x}", hasher.finish())
}

fn asset(media_type: &str, body: String) -> HttpResponse {
    HttpResponse::Ok()
        .content_type(media_type)
        .insert_header((header::CACHE_CONTROL, "max-age=3600"))
        .body(body)
}

fn colours(branding: &Branding) -> [(&'static str, Colour); 5] {
    [
        ("primary", branding.primary),
        ("error", branding.error),
        ("warning", branding.warning),
        ("success", branding.success),
        ("info", branding.info.unwrap_or(branding.primary)),
    ]
}

/// A colour fills buttons as it is. Text takes the nearest shade of it that can be read.
fn variables(branding: &Branding, [page, card]: [Colour; 2]) -> String {
    let mut lines = format!("--page: {page}; --card: {card};\n");
    for (name, colour) in colours(branding) {
        let tint = card.mixed_with(colour, 0.12);
        let text = colour.readable_on(&[page, card, tint]);
        let on_it = colour.text_on_it();
        lines += &format!(
            "--{name}: {colour}; --on-{name}: {on_it}; --{name}-text: {text}; --{name}-tint: {tint};\n"
        );
    }
    lines
}
