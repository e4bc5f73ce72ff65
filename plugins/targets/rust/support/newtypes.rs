// The macros that complete checked types, wrappers and enums of listed values.

/// Lets a checked value be read, but not changed.
macro_rules! newtype {
    ($name:ident, $inner:ty) => {
        #[allow(deprecated)]
        const _: () = {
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
    };
}
use newtype;

/// Lets in only the values that pass each test, through `TryFrom` and when reading.
macro_rules! checked {
    ($name:ident($value:ident: $inner:ty $(as $reader:ty)?) {
        $($holds:expr => $demand:literal,)*
    }) => {
        newtype!($name, $inner);

        #[allow(deprecated, unused_parens, clippy::correctness, clippy::complexity, clippy::style)]
        const _: () = {
            impl TryFrom<$inner> for $name {
                type Error = Invalid;

                fn try_from($value: $inner) -> Result<Self, Invalid> {
                    $(ensure($holds, concat!(stringify!($name), " must ", $demand))?;)*
                    Ok(Self($value))
                }
            }

            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D_: serde::Deserializer<'de>>(from: D_) -> Result<Self, D_::Error> {
                    let value = <($($reader)?) as wire::Reader<$inner>>::read(from)?;
                    Self::try_from(value).map_err(serde::de::Error::custom)
                }
            }
        };
    };
}
use checked;

/// The same for tests of the JSON itself. Reading tests the input, not what is made of it.
macro_rules! checked_json {
    ($name:ident($json:ident: $inner:ty $(as $reader:ty)?) {
        $($holds:expr => $demand:literal,)*
    }) => {
        newtype!($name, $inner);

        #[allow(deprecated, unused, clippy::correctness, clippy::complexity, clippy::style)]
        const _: () = {
            fn verdict($json: &Value) -> Result<(), Invalid> {
                $(ensure($holds, concat!(stringify!($name), " must ", $demand))?;)*
                Ok(())
            }

            impl TryFrom<$inner> for $name {
                type Error = Invalid;

                fn try_from(value: $inner) -> Result<Self, Invalid> {
                    verdict(&serde_json::to_value(&value)?).map(|()| Self(value))
                }
            }

            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D_: serde::Deserializer<'de>>(from: D_) -> Result<Self, D_::Error> {
                    let json = Value::deserialize(from)?;
                    let verdict = verdict(&json);
                    let value = <($($reader)?) as wire::Taker<$inner>>::take(json);
                    let value = value.map_err(serde::de::Error::custom)?;
                    verdict.map(|()| Self(value)).map_err(serde::de::Error::custom)
                }
            }
        };
    };
}
use checked_json;

/// A checked string can also be shown, parsed, compared with a `&str` and looked up by one.
macro_rules! checked_string {
    ($name:ident($value:ident) $tests:tt) => {
        checked! { $name($value: String) $tests }
        textual! { $name }
    };
}
use checked_string;

macro_rules! textual {
    ($name:ident) => {
        #[allow(deprecated)]
        const _: () = {
            impl std::borrow::Borrow<str> for $name {
                fn borrow(&self) -> &str {
                    &self.0
                }
            }

            impl PartialEq<str> for $name {
                fn eq(&self, other: &str) -> bool {
                    self.0 == other
                }
            }

            impl PartialEq<&str> for $name {
                fn eq(&self, other: &&str) -> bool {
                    self.0 == *other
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
    };
}
use textual;

/// Reads a struct as the one value that it holds.
macro_rules! wrapper {
    ($name:ident $(as $reader:ty)?) => {
        #[allow(deprecated, unused_parens)]
        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                <($($reader)?) as wire::Reader<_>>::read(from).map(Self)
            }
        }
    };
}
use wrapper;

/// Reads a type from a `Value` with `TryFrom`.
macro_rules! convertible {
    ($name:ident) => {
        #[allow(deprecated)]
        impl TryFrom<Value> for $name {
            type Error = Invalid;

            fn try_from(value: Value) -> Result<Self, Invalid> {
                Ok(Self::deserialize(value)?)
            }
        }
    };
}
use convertible;

/// Ties each variant to its string. serde's derive would also accept `{"name": null}`.
macro_rules! string_enum {
    ($name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        #[allow(deprecated)]
        const _: () = {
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
                        _ => Err(Invalid(wire::unknown(stringify!($name), text, &[$($text),+]))),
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
                    wire::parse(from)
                }
            }
        };
    };
}
use string_enum;

/// Ties each variant to the JSON text of its value.
macro_rules! value_enum {
    ($name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        #[allow(deprecated)]
        const _: () = {
            static ALL: std::sync::LazyLock<Vec<($name, Value)>> =
                std::sync::LazyLock::new(|| vec![$(($name::$variant, from_literal($text))),+]);

            impl $name {
                /// The JSON value that this stands for.
                pub fn as_json(&self) -> &'static Value {
                    &ALL[*self as usize].1
                }
            }

            impl Serialize for $name {
                fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                    self.as_json().serialize(to)
                }
            }

            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    let value = wire::normalized(Value::deserialize(from)?);
                    let found = ALL.iter().find(|(_, listed)| *listed == value);
                    found.map(|(variant, _)| *variant).ok_or_else(|| {
                        let listed = wire::choices([$($text),+].into_iter().map(String::from));
                        let name = stringify!($name);
                        serde::de::Error::custom(format!("{name} does not allow {value}{listed}"))
                    })
                }
            }
        };
    };
}
use value_enum;
