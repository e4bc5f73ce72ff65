// What generated modules call. A module holds only the items that it uses, and imports for itself.
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::BTreeMap;

/// Says why the schema refuses a value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Invalid(String);

impl std::fmt::Display for Invalid {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Invalid {}

impl From<serde_json::Error> for Invalid {
    fn from(error: serde_json::Error) -> Self {
        Self(error.to_string())
    }
}

/// No value is allowed here.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Never {}

/// JSON's `null`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Option<Never>")]
pub struct Null;

impl From<Option<Never>> for Null {
    fn from(_: Option<Never>) -> Self {
        Self
    }
}

/// A whole number of any size. `as_i64` and `as_u64` read it, and `From` makes one.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "serde_json::Number")]
pub struct Integer(serde_json::Number);

impl TryFrom<serde_json::Number> for Integer {
    type Error = Invalid;

    fn try_from(number: serde_json::Number) -> Result<Self, Invalid> {
        let is_whole = number.as_f64().is_some_and(|float| float.fract() == 0.0);
        ensure(is_whole, "expected an integer")?;
        Ok(Self(as_integer(&number).unwrap_or(number)))
    }
}

impl From<i64> for Integer {
    fn from(value: i64) -> Self {
        Self(value.into())
    }
}

impl std::ops::Deref for Integer {
    type Target = serde_json::Number;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl std::fmt::Display for Integer {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A whole number of any size that is not negative. `as_u64` reads it, and `From` makes one.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "serde_json::Number")]
pub struct Natural(serde_json::Number);

impl TryFrom<serde_json::Number> for Natural {
    type Error = Invalid;

    fn try_from(number: serde_json::Number) -> Result<Self, Invalid> {
        let is_natural = |float: f64| float >= 0.0 && float.fract() == 0.0;
        let is_natural = number.as_f64().is_some_and(is_natural);
        ensure(is_natural, "expected an integer of at least 0")?;
        Ok(Self(as_integer(&number).unwrap_or(number)))
    }
}

impl From<u64> for Natural {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl std::ops::Deref for Natural {
    type Target = serde_json::Number;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl std::fmt::Display for Natural {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A string with at least one character.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct NonEmptyString(String);
string_newtype!(NonEmptyString);

impl TryFrom<String> for NonEmptyString {
    type Error = Invalid;

    fn try_from(value: String) -> Result<Self, Invalid> {
        ensure(!value.is_empty(), "the string must not be empty")?;
        Ok(Self(value))
    }
}

/// Lets a checked value be read, but not changed.
macro_rules! newtype {
    ($name:ident, $inner:ty) => {
        impl std::ops::Deref for $name {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        impl From<$name> for $inner {
            fn from(value: $name) -> Self {
                value.0
            }
        }
    };
}
use newtype;

/// Lets a checked string be read, shown and parsed, and looked up by `&str` as a key.
macro_rules! string_newtype {
    ($name:ident) => {
        newtype!($name, String);

        impl std::borrow::Borrow<str> for $name {
            fn borrow(&self) -> &str {
                &self.0
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(&self.0)
            }
        }

        impl std::str::FromStr for $name {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                Self::try_from(text.to_owned())
            }
        }
    };
}
use string_newtype;

/// Ties each variant to its string. serde's derive would also accept `{"name": null}`.
macro_rules! string_enum {
    ($name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        impl $name {
            /// The string that stands for this value.
            pub fn as_str(&self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.as_str())
            }
        }

        impl std::str::FromStr for $name {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                match text {
                    $($text => Ok(Self::$variant),)+
                    _ => Err(unknown(text, stringify!($name))),
                }
            }
        }

        impl Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_str(self.as_str())
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                String::deserialize(from)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}
use string_enum;

/// Ties each variant to the JSON text of its value.
macro_rules! value_enum {
    ($name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        impl $name {
            fn all() -> &'static [(Self, Value)] {
                static ALL: std::sync::LazyLock<Vec<($name, Value)>> =
                    std::sync::LazyLock::new(|| vec![$(($name::$variant, from_literal($text))),+]);
                &ALL
            }

            /// The JSON value that this stands for.
            pub fn as_json(&self) -> &'static Value {
                &Self::all()[*self as usize].1
            }
        }

        impl Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                self.as_json().serialize(to)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let value = normalized(Value::deserialize(from)?);
                let found = Self::all().iter().find(|(_, listed)| *listed == value);
                found.map(|(variant, _)| *variant).ok_or_else(|| {
                    let name = stringify!($name);
                    serde::de::Error::custom(format_args!("{value} is not a value of {name}"))
                })
            }
        }
    };
}
use value_enum;

/// Completes a derive with `remote = "Self"`, which by itself would also accept an array.
macro_rules! object_only {
    ($name:ident) => {
        impl Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                Self::serialize(self, to)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                Self::deserialize(ObjectOnly(from))
            }
        }
    };
}
use object_only;

struct ObjectOnly<D>(D);

impl<'de, D: serde::Deserializer<'de>> serde::Deserializer<'de> for ObjectOnly<D> {
    type Error = D::Error;

    fn deserialize_any<V: serde::de::Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_map(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// Reads a member that may be absent. serde by itself would take `null` for absence.
fn present<'de, D, T>(from: D) -> Result<Option<T>, D::Error>
where
    D: serde::Deserializer<'de>,
    T: Deserialize<'de>,
{
    T::deserialize(from).map(Some)
}

/// Reads a value whose integers may be written as `1.0`.
fn whole<'de, D, T>(from: D) -> Result<T, D::Error>
where
    D: serde::Deserializer<'de>,
    T: serde::de::DeserializeOwned,
{
    from_json(Value::deserialize(from)?).map_err(serde::de::Error::custom)
}

/// Reads a member that may be absent, and whose integers may be written as `1.0`.
fn present_whole<'de, D, T>(from: D) -> Result<Option<T>, D::Error>
where
    D: serde::Deserializer<'de>,
    T: serde::de::DeserializeOwned,
{
    whole(from).map(Some)
}

fn from_json<T: serde::de::DeserializeOwned>(value: Value) -> Result<T, Invalid> {
    Ok(serde_json::from_value(normalized(value))?)
}

/// Reads one branch of a union, if the value matches it.
fn branch<T: serde::de::DeserializeOwned>(value: &Value) -> Option<T> {
    from_json(value.clone()).ok()
}

/// Reads a checked value, or a part of it, as another type.
fn view_as<T: serde::de::DeserializeOwned>(value: &impl Serialize) -> Option<T> {
    from_json(serde_json::to_value(value).ok()?).ok()
}

/// Reads the items of a checked array from `start` on.
fn items_from<T: serde::de::DeserializeOwned>(items: &[Value], start: usize) -> Vec<T> {
    items.iter().skip(start).filter_map(view_as).collect()
}

fn accepts<T: serde::de::DeserializeOwned>(value: &Value) -> bool {
    branch::<T>(value).is_some()
}

/// A value from the schema, which pmconv has checked against its type.
fn from_literal<T: serde::de::DeserializeOwned>(text: &str) -> T {
    let value = serde_json::from_str(text).map_err(Invalid::from);
    value.and_then(from_json).expect("the schema accepts it")
}

/// Spells whole numbers as integers, so that equal JSON values compare equal.
fn normalized(mut value: Value) -> Value {
    fn visit(value: &mut Value) {
        match value {
            Value::Number(number) => *number = as_integer(number).unwrap_or(number.clone()),
            Value::Array(items) => items.iter_mut().for_each(visit),
            Value::Object(members) => members.values_mut().for_each(visit),
            _ => {}
        }
    }
    visit(&mut value);
    value
}

/// The integer that a number such as `1.0` or `1e3` stands for, if 64 bits hold it.
fn as_integer(number: &serde_json::Number) -> Option<serde_json::Number> {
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

fn ensure(holds: bool, otherwise: &str) -> Result<(), Invalid> {
    holds.then_some(()).ok_or_else(|| Invalid(otherwise.into()))
}

fn unknown(text: &str, name: &str) -> Invalid {
    Invalid(format!("{name} does not allow {text:?}"))
}

fn no_variant(name: &str) -> Invalid {
    Invalid(format!("no variant of {name} matches"))
}

/// The one branch of a `oneOf` that matched.
fn only_one<T, const N: usize>(name: &str, branches: [Option<T>; N]) -> Result<T, Invalid> {
    let mut matched = branches.into_iter().flatten();
    match (matched.next(), matched.next()) {
        (Some(only), None) => Ok(only),
        (None, _) => Err(no_variant(name)),
        _ => Err(Invalid(format!("several variants of {name} match"))),
    }
}

/// Parts `"name"` or `{"name": content}`.
fn external_tag(value: Value) -> Result<(String, Option<Value>), Invalid> {
    let parted = match value {
        Value::String(name) => Some((name, None)),
        Value::Object(members) if members.len() == 1 => {
            let only = members.into_iter().next();
            only.map(|(name, content)| (name, Some(content)))
        }
        _ => None,
    };
    parted.ok_or_else(|| Invalid("expected a string, or an object with one member".into()))
}

/// Parts `{tag: "name", content: ...}`.
fn adjacent_tag(
    value: Value,
    tag: &str,
    content: &str,
) -> Result<(String, Option<Value>), Invalid> {
    let (name, mut rest) = internal_tag(value, tag)?;
    let content = rest.as_object_mut().and_then(|rest| rest.remove(content));
    no_members(&rest).map(|()| (name, content))
}

/// Parts `{tag: "name", ...}`.
fn internal_tag(mut value: Value, tag: &str) -> Result<(String, Value), Invalid> {
    let name = tag_of(&value, tag)?;
    value.as_object_mut().and_then(|rest| rest.remove(tag));
    Ok((name, value))
}

fn tag_of(value: &Value, tag: &str) -> Result<String, Invalid> {
    let name = value.get(tag).and_then(Value::as_str).map(str::to_owned);
    name.ok_or_else(|| Invalid(format!("expected an object with a string in {tag:?}")))
}

fn no_members(rest: &Value) -> Result<(), Invalid> {
    let first = rest.as_object().and_then(|rest| rest.keys().next());
    first.map_or(Ok(()), |key| Err(unknown(key, "this variant")))
}

/// Checks a member against a map's types. The first map that it fits keeps it.
fn sort_into<K, V>(
    map: &mut BTreeMap<K, V>,
    (key, value): &(String, Value),
    is_kept: &mut bool,
) -> Result<(), Invalid>
where
    K: Ord + serde::de::DeserializeOwned,
    V: serde::de::DeserializeOwned,
{
    let value = from_json(value.clone()).map_err(|error| Invalid(format!("{key:?}: {error}")))?;
    if !std::mem::replace(is_kept, true) {
        map.insert(from_json(key.as_str().into())?, value);
    }
    Ok(())
}

/// An ECMA-262 regular expression, compiled on first use.
struct Pattern(&'static str, std::sync::OnceLock<regress::Regex>);

impl Pattern {
    const fn new(source: &'static str) -> Self {
        Self(source, std::sync::OnceLock::new())
    }

    fn matches(&self, text: &str) -> bool {
        let compile = || regress::Regex::with_flags(self.0, "u").expect("the pattern is valid");
        self.1.get_or_init(compile).find(text).is_some()
    }
}

fn is_integer(value: &Value) -> bool {
    value.as_f64().is_some_and(|number| number.fract() == 0.0)
}

fn as_float(number: &serde_json::Number) -> f64 {
    number.as_f64().unwrap_or(f64::NAN)
}

/// A number's whole part, to compare with a bound that `f64` would round.
fn as_wide(number: &serde_json::Number) -> i128 {
    let exact = number.as_i64().map(i128::from);
    let exact = exact.or(number.as_u64().map(i128::from));
    // The integers just below i64::MIN are read as the float that equals it.
    let float = as_float(number);
    exact.unwrap_or(float as i128 - i128::from(float == i64::MIN as f64))
}

/// Whether `divisor` times ten to the `power` divides the number, worked out on decimal digits.
fn is_multiple(number: &impl ToString, divisor: u128, power: i64) -> bool {
    let text = number.to_string();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (units, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [units.trim_start_matches('-'), fraction].concat();
    let significant = digits.trim_end_matches('0');
    let places = units.trim_start_matches('-').len() as i64 - significant.len() as i64;
    let zeros = exponent.parse().unwrap_or(0) + places - power;
    let scaled = significant.bytes().chain((0..zeros.min(128)).map(|_| b'0'));
    let remainder = scaled.fold(0, |rest, digit| {
        (rest * 10 + u128::from(digit - b'0')) % divisor
    });
    significant.is_empty() || (zeros >= 0 && remainder == 0)
}

fn all_distinct<T: Serialize>(items: &[T]) -> bool {
    let mut seen = std::collections::HashSet::new();
    let mut values = items.iter().map(serde_json::to_value);
    values.all(|value| value.is_ok_and(|value| seen.insert(normalized(value))))
}

fn equals(value: &Value, json: &str) -> bool {
    normalized(value.clone()) == from_literal::<Value>(json)
}

fn exactly_one<const N: usize>(tests: [bool; N]) -> bool {
    tests.into_iter().filter(|holds| *holds).count() == 1
}

fn if_then_else(test: bool, then: bool, otherwise: bool) -> bool {
    (test && then) || (!test && otherwise)
}

/// Whether a test holds for the items of an array, after the first `skipped`.
fn all_items(value: &Value, skipped: usize, test: impl Fn(&Value) -> bool) -> bool {
    let items = value.as_array();
    items.is_none_or(|items| items.iter().skip(skipped).all(test))
}

fn count_items(value: &Value, test: impl Fn(&Value) -> bool) -> usize {
    let items = value.as_array().into_iter().flatten();
    items.filter(|item| test(item)).count()
}

/// Whether a test holds for the members of an object whose keys are chosen.
fn all_members(
    value: &Value,
    is_chosen: impl Fn(&str) -> bool,
    test: impl Fn(&Value) -> bool,
) -> bool {
    let mut members = value.as_object().into_iter().flatten();
    members.all(|(key, value)| !is_chosen(key) || test(value))
}

fn all_keys(value: &Value, test: impl Fn(&Value) -> bool) -> bool {
    let mut members = value.as_object().into_iter().flatten();
    members.all(|(key, _)| test(&key.as_str().into()))
}
