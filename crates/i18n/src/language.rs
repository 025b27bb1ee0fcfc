use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use crate::message::{Argument, Message};

type Bundle = FluentBundle<FluentResource>;

/// English comes first, and is what the others were translated from.
pub(crate) const CATALOGUES: [(&str, &str); 9] = [
    ("en", include_str!("../catalogues/en.ftl")),
    ("de", include_str!("../catalogues/de.ftl")),
    ("es", include_str!("../catalogues/es.ftl")),
    ("fr", include_str!("../catalogues/fr.ftl")),
    ("ja", include_str!("../catalogues/ja.ftl")),
    ("ko", include_str!("../catalogues/ko.ftl")),
    ("pt", include_str!("../catalogues/pt.ftl")),
    ("ro", include_str!("../catalogues/ro.ftl")),
    ("sv", include_str!("../catalogues/sv.ftl")),
];

/// Each is parsed when it is first needed.
static BUNDLES: [OnceLock<Bundle>; CATALOGUES.len()] =
    [const { OnceLock::new() }; CATALOGUES.len()];

/// English by default.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Language(usize);

impl Language {
    pub const ENGLISH: Self = Self(0);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..CATALOGUES.len()).map(Self)
    }

    /// By a tag such as `pt` or `pt-BR`.
    pub fn named(tag: &str) -> Option<Self> {
        let code = tag.split(['-', '_']).next()?;
        Self::all().find(|language| language.code().eq_ignore_ascii_case(code))
    }

    /// The first that we have, of tags with spaces between them.
    pub fn first_of(tags: &str) -> Option<Self> {
        tags.split(' ').find_map(Self::named)
    }

    pub fn code(self) -> &'static str {
        CATALOGUES[self.0].0
    }

    pub fn has(self, key: &str) -> bool {
        self.bundle().has_message(key)
    }

    pub fn translate(self, message: &Message) -> String {
        match message {
            Message::Literal(text) => text.clone(),
            Message::Keyed { key, arguments } => self.format(key, arguments),
            Message::Time(time) => self.translate(&time.text),
            Message::Month(number) => {
                let months = self.format("months", &[]);
                let month = months.split(' ').nth(number.saturating_sub(1));
                month.unwrap_or_default().to_owned()
            }
        }
    }

    fn format(self, key: &str, arguments: &[(&'static str, Argument)]) -> String {
        if self != Self::ENGLISH && !self.has(key) {
            return Self::ENGLISH.format(key, arguments);
        }
        let mut values = FluentArgs::new();
        for (name, argument) in arguments {
            match argument {
                Argument::Message(message) => values.set(*name, self.translate(message)),
                Argument::Number(number) => values.set(*name, *number),
            }
        }
        let bundle = self.bundle();
        let pattern = bundle.get_message(key).and_then(|message| message.value());
        let mut errors = Vec::new();
        let text =
            pattern.map(|pattern| bundle.format_pattern(pattern, Some(&values), &mut errors));
        if text.is_none() || !errors.is_empty() {
            debug_assert!(false, "{key} in {}: {errors:?}", self.code());
            tracing::error!("the message {key} is faulty in {}", self.code());
        }
        text.map_or_else(|| key.to_owned(), Into::into)
    }

    fn bundle(self) -> &'static Bundle {
        BUNDLES[self.0].get_or_init(|| bundle_of(CATALOGUES[self.0]))
    }
}

fn bundle_of((code, source): (&str, &str)) -> Bundle {
    // A test sees to it that there is no faulty part to skip.
    let resource = FluentResource::try_new(source.to_owned()).unwrap_or_else(|(rest, _)| rest);
    let mut bundle = Bundle::new_concurrent(Vec::from_iter(code.parse()));
    // The invisible marks would be copied along with a handle or a link.
    bundle.set_use_isolating(false);
    bundle.add_resource_overriding(resource);
    bundle
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_that_a_language_lacks_is_given_in_english() {
        // No other test of this crate may load Swedish.
        let swedish = Language::named("sv").unwrap();
        let nearly_empty = bundle_of(("sv", "save = Spara"));
        assert!(BUNDLES[swedish.0].set(nearly_empty).is_ok());
        assert_eq!(swedish.translate(&crate::message!("save")), "Spara");
        assert_eq!(swedish.translate(&crate::message!("continue")), "Continue");
    }
}
