use serde::de::value::{MapAccessDeserializer, MapDeserializer};
use serde::de::value::{SeqAccessDeserializer, SeqDeserializer};
use serde::de::{Deserialize, DeserializeOwned, DeserializeSeed, Deserializer, Error};
use serde::de::{IgnoredAny, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use std::{borrow::Cow, collections::BTreeMap, fmt, marker::PhantomData};

// These files become the private module `wire`, under the imports above. This one reads values.

pub type Json = serde_json::Value;

/// A way to read a `T`. `()` leaves that to `T`; the others say where in it a mistake is.
pub trait Reader<T> {
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<T, D::Error>;
}

impl<T: DeserializeOwned> Reader<T> for () {
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
        T::deserialize(from)
    }
}

/// A way to make a `T` of a value that has been read already.
pub trait Taker<T> {
    fn take(value: Json) -> serde_json::Result<T>;
}

impl<R: Reader<T>, T> Taker<T> for R {
    fn take(value: Json) -> serde_json::Result<T> {
        R::read(value)
    }
}

/// Takes an object's members as they are.
pub struct Moved;

impl Taker<BTreeMap<String, Json>> for Moved {
    fn take(value: Json) -> serde_json::Result<BTreeMap<String, Json>> {
        let Json::Object(all) = value else {
            return BTreeMap::deserialize(value);
        };
        let mut moved = BTreeMap::new();
        moved.extend(all);
        Ok(moved)
    }
}

struct Seed<R, T>(PhantomData<(R, T)>);

impl<'de, R: Reader<T>, T> DeserializeSeed<'de> for Seed<R, T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<T, D::Error> {
        R::read(from)
    }
}

/// Puts a step before the path in an error: `$.b: wrong` becomes `$.a.b: wrong`. An error in
/// the text itself stays as it is, so that it keeps its category.
#[cold]
fn within<E: Error>(error: E, step: fmt::Arguments<'_>) -> E {
    const BROKEN: &str = "EOF while|expected `|expected ident|expected value|trailing |\
        key must|invalid escape|invalid number|invalid unicode|control char|recursion limit";
    let said = error.to_string();
    let is_broken = BROKEN.split('|').any(|start| said.starts_with(start));
    match said.strip_prefix('$') {
        Some(rest) => E::custom(format_args!("${step}{rest}")),
        None if is_broken || said.contains("(os error") => error,
        None => E::custom(format_args!("${step}: {said}")),
    }
}

#[cold]
pub fn at_key<E: Error>(error: E, key: &str) -> E {
    if !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || c == '_') {
        within(error, format_args!(".{key}"))
    } else {
        within(error, format_args!("[{key:?}]"))
    }
}

pub fn choices(mut all: impl Iterator<Item = String>) -> String {
    let first = all.by_ref().take(20).collect::<Vec<_>>().join(", ");
    match all.count() {
        0 if first.is_empty() => first,
        0 => format!("; expected {first}"),
        more => format!("; expected {first} or {more} more"),
    }
}

pub fn unknown(owner: &str, text: &str, all: &[&str]) -> String {
    let listed = choices(all.iter().map(|each| format!("{each:?}")));
    format!("{owner} does not allow {text:?}{listed}")
}

/// A string that borrows from the input where it can.
pub struct Text<'de>(pub Cow<'de, str>);

impl<'de> Deserialize<'de> for Text<'de> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_str(Text(Cow::Borrowed("")))
    }
}

impl<'de> Visitor<'de> for Text<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Self, E> {
        Ok(Self(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Self, E> {
        Ok(Self(text.to_owned().into()))
    }

    fn visit_string<E>(self, text: String) -> Result<Self, E> {
        Ok(Self(text.into()))
    }
}

pub fn parse<'de, D: Deserializer<'de>, T>(from: D) -> Result<T, D::Error>
where
    T: std::str::FromStr<Err: fmt::Display>,
{
    Text::deserialize(from)?.0.parse().map_err(Error::custom)
}

/// Reads a machine integer, which may be written as `1.0`.
pub struct Whole;

impl<T: TryFrom<i128>> Reader<T> for Whole {
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
        from.deserialize_any(Seed::<Self, T>(PhantomData))
    }
}

impl<T: TryFrom<i128>> Visitor<'_> for Seed<Whole, T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an integer")
    }

    fn visit_i128<E: Error>(self, whole: i128) -> Result<T, E> {
        let holder = std::any::type_name::<T>();
        T::try_from(whole).map_err(|_| E::custom(format_args!("{whole} is no {holder}")))
    }

    fn visit_i64<E: Error>(self, whole: i64) -> Result<T, E> {
        self.visit_i128(whole.into())
    }

    fn visit_u64<E: Error>(self, whole: u64) -> Result<T, E> {
        self.visit_i128(whole.into())
    }

    fn visit_f64<E: Error>(self, float: f64) -> Result<T, E> {
        match serde_json::Number::from_f64(float).and_then(|it| as_integer(&it)) {
            Some(_) => self.visit_i128(float as i128),
            None => Err(E::invalid_value(serde::de::Unexpected::Float(float), &self)),
        }
    }
}

/// Reads a tuple or an array that holds such integers.
pub struct Wholes;

impl<T: DeserializeOwned> Reader<T> for Wholes {
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
        T::deserialize(normalized(Json::deserialize(from)?)).map_err(Error::custom)
    }
}

pub struct Maybe<R = ()>(PhantomData<R>);

impl<R: Reader<T>, T> Reader<Option<T>> for Maybe<R> {
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Option<T>, D::Error> {
        struct Read<R, T>(T, PhantomData<R>);
        impl<'de, R: Reader<T>, T> Deserialize<'de> for Read<R, T> {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                R::read(from).map(|value| Self(value, PhantomData))
            }
        }
        Ok(Option::<Read<R, T>>::deserialize(from)?.map(|read| read.0))
    }
}

pub struct List<R = ()>(PhantomData<R>);

impl<R: Reader<T>, T> Reader<Vec<T>> for List<R> {
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<T>, D::Error> {
        from.deserialize_seq(Seed::<Self, Vec<T>>(PhantomData))
    }
}

impl<'de, R: Reader<T>, T> Visitor<'de> for Seed<List<R>, Vec<T>> {
    type Value = Vec<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an array")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut items: S) -> Result<Vec<T>, S::Error> {
        let mut all = Vec::new();
        loop {
            match items.next_element_seed(Seed::<R, T>(PhantomData)) {
                Ok(Some(item)) => all.push(item),
                Ok(None) => return Ok(all),
                Err(error) => return Err(within(error, format_args!("[{}]", all.len()))),
            }
        }
    }
}

/// Spells whole numbers as integers, so that equal JSON values compare equal.
pub fn normalized(mut value: Json) -> Json {
    fn visit(value: &mut Json) {
        match value {
            Json::Number(number) => *number = as_integer(number).unwrap_or(number.clone()),
            Json::Array(items) => items.iter_mut().for_each(visit),
            Json::Object(members) => members.values_mut().for_each(visit),
            _ => {}
        }
    }
    visit(&mut value);
    value
}

/// The integer that a number such as `1.0` or `1e3` stands for, if 64 bits hold it.
pub fn as_integer(number: &serde_json::Number) -> Option<serde_json::Number> {
    let float = number.as_f64()?;
    let fits = float > i64::MIN as f64 && float < u64::MAX as f64;
    if !number.is_f64() || !fits || float.fract() != 0.0 {
        None
    } else if float < 0.0 {
        Some((float as i64).into())
    } else {
        Some((float as u64).into())
    }
}
