//! Reads a query into a struct, and a posted form into its page's enum of actions.
//!
//! Browsers send only text, and leave out a box that is not ticked. So a field that is missing reads
//! as empty, or as `None`. A mistyped name cannot hide behind that: a page whose form has a field that
//! its action does not read fails to render (see [`Declared`]).

use std::collections::BTreeMap;

use pds_middleware::Params;
use serde::de::value::{EnumAccessDeserializer, Error, MapDeserializer};
use serde::de::{
    DeserializeOwned, DeserializeSeed, EnumAccess, Error as _, IntoDeserializer, VariantAccess,
    Visitor,
};
use serde::{Deserialize, Deserializer, Serialize, forward_to_deserialize_any};

use crate::refusal::{PageResult, Refusal};

type Names = &'static [&'static str];

/// The field with a form's name. A post without it is the action that has `#[serde(alias = "")]`.
const FORM_NAME: &str = "do";

/// These may come several times, and then read as one value with spaces.
const LISTS: [&str; 2] = ["groups", "ids"];

#[derive(Default, Serialize)]
#[serde(transparent)]
pub(crate) struct Fields(BTreeMap<String, String>);

impl Fields {
    pub fn parse(encoded: &[u8]) -> PageResult<Self> {
        let Params(sent) = Params::<BTreeMap<String, Vec<String>>>::parse(encoded)?;
        let one_value = |(name, mut values): (String, Vec<String>)| {
            let value = match LISTS.contains(&name.as_str()) {
                true => values.join(" "),
                false if values.len() > 1 => return Err(Refusal::bad_request()),
                false => values.pop().unwrap_or_default(),
            };
            Ok((name, value))
        };
        sent.into_iter()
            .map(one_value)
            .collect::<Result<_, _>>()
            .map(Self)
    }

    /// `None` if it is an enum, and has no such action.
    pub fn read<T: DeserializeOwned>(&self) -> Option<T> {
        T::deserialize(Reader::of(self, &mut Noted::default())).ok()
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (&**name, &**value))
    }

    pub fn form_name(&self) -> &str {
        self.get(FORM_NAME).unwrap_or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// A tick box, or a parameter that counts by being there.
#[derive(Clone, Copy, Deserialize)]
#[serde(from = "String")]
pub struct Tick(pub bool);

impl From<String> for Tick {
    fn from(value: String) -> Self {
        Self(!value.is_empty())
    }
}

impl Tick {
    /// For a box without which a browser does not send the form.
    pub(crate) fn require(self) -> PageResult<()> {
        self.0.then_some(()).ok_or_else(Refusal::bad_request)
    }

    /// For a box that is ticked at first, which comes with a hidden `<name>_offered`.
    pub fn was_cleared(self, offered: Self) -> bool {
        offered.0 && !self.0
    }
}

/// One of a page's actions, as its enum has it.
pub struct Declared {
    pub name: &'static str,
    pub fields: Names,
}

pub(crate) fn declared_by<Action: DeserializeOwned>() -> Vec<Declared> {
    let probe = |name: &str| {
        let mut noted = Noted::default();
        let form = Fields([(FORM_NAME.to_owned(), name.to_owned())].into());
        let _ = Action::deserialize(Reader::of(&form, &mut noted));
        noted
    };
    let names = probe("").variants.iter().filter(|name| !name.is_empty());
    let declare = |&name| Declared {
        name,
        fields: probe(name).fields,
    };
    names.map(declare).collect()
}

/// What a type has asked for.
#[derive(Default)]
struct Noted {
    variants: Names,
    fields: Names,
}

struct Reader<'a> {
    given: &'a Fields,
    noted: &'a mut Noted,
}

impl<'a> Reader<'a> {
    fn of(given: &'a Fields, noted: &'a mut Noted) -> Self {
        Self { given, noted }
    }
}

impl<'de> Deserializer<'de> for Reader<'_> {
    type Error = Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.noted.fields = fields;
        let pairs = fields
            .iter()
            .map(|&name| (name, Text(self.given.get(name))));
        visitor.visit_map(MapDeserializer::new(pairs))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.noted.variants = variants;
        EnumAccessDeserializer::new(self).deserialize_any(visitor)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::custom("fields are read into a struct or an enum"))
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map identifier ignored_any
    }
}

impl<'de> EnumAccess<'de> for Reader<'_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        let name = self.given.form_name().into_deserializer();
        seed.deserialize(name).map(|variant| (variant, self))
    }
}

impl<'de> VariantAccess<'de> for Reader<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_any(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_struct("", fields, visitor)
    }
}

/// One field's value, if it was sent.
struct Text<'a>(Option<&'a str>);

impl<'de> IntoDeserializer<'de> for Text<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Text<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_str(self.0.unwrap_or_default())
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.0 {
            Some(_) => visitor.visit_some(self),
            None => visitor.visit_none(),
        }
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
