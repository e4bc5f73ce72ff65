// The macros that complete unions.

/// Reads an enum by its tag. Only the members that come before the tag are held in between.
macro_rules! tagged {
    ($name:ident by $layout:ident($($member:literal),+) {
        $($($tag:literal)|+ => $variant:ident $(($($reader:ty)?))? $(+ $skip:ident)?),+ $(,)?
    }) => {
        #[allow(deprecated, unused_parens)]
        const _: () = {
            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    wire::object(from)
                }
            }

            impl wire::Object for $name {
                const NAME: &'static str = stringify!($name);

                fn read<'de, M: serde::de::MapAccess<'de>>(map: M) -> Result<Self, M::Error> {
                    let (tag, mut rest) = wire::$layout(map, $($member),+)?;
                    let variant = match &*tag {
                        $($($tag)|+ => {
                            $(rest.$skip()?;)?
                            Self::$variant $((rest.read::<($($reader)?), _>()?))?
                        })+
                        _ => {
                            let error = wire::unknown(stringify!($name), &tag, &[$($($tag),+),+]);
                            return Err(wire::at_key(serde::de::Error::custom(error), [$($member),+][0]));
                        }
                    };
                    rest.end().map(|()| variant)
                }
            }
        };
    };
}
use tagged;

/// Reads an enum by trying its variants on the kinds of value that each can hold. A variant that
/// has objects or arrays to itself reads those directly.
macro_rules! untagged {
    ($name:ident by $rule:ident {
        $($variant:ident $(= $text:literal)? $([$is_unit:ident])?
            $(($($is_kind:ident)|+ $(as $reader:ty)?))?),* $(,)?
    } $(objects => $object:ident($($object_reader:ty)?);)?
        $(arrays => $array:ident($($array_reader:ty)?);)?
        $(members => { $($key:literal => $member:ident($($member_reader:ty)?)),+ $(,)? })?) => {
        #[allow(deprecated, unused_mut, unused_parens)]
        const _: () = {
            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    wire::union(from)
                }
            }

            impl wire::Union for $name {
                fn read(value: &Value) -> serde_json::Result<Self> {
                    let mut tries = wire::Tries::$rule(value);
                    $($(tries.unit(value == $text, Self::$variant);)?
                    $(tries.unit(value.$is_unit(), Self::$variant);)?
                    $(tries.read::<($($reader)?), _>($(value.$is_kind())||+, Self::$variant);)?)*
                    tries.finish(stringify!($name), &[$($($text,)?)*])
                }

                $(fn read_object<'de, M: serde::de::MapAccess<'de>>(map: M) -> Result<Self, M::Error> {
                    let from = serde::de::value::MapAccessDeserializer::new(map);
                    <($($object_reader)?) as wire::Reader<_>>::read(from).map(Self::$object)
                })?

                $(fn read_array<'de, S: serde::de::SeqAccess<'de>>(items: S) -> Result<Self, S::Error> {
                    let from = serde::de::value::SeqAccessDeserializer::new(items);
                    <($($array_reader)?) as wire::Reader<_>>::read(from).map(Self::$array)
                })?

                $(fn read_object<'de, M: serde::de::MapAccess<'de>>(mut map: M) -> Result<Self, M::Error> {
                    let Some(wire::Text(key)) = map.next_key()? else {
                        return Err(serde::de::Error::invalid_length(0, &"one member"));
                    };
                    let variant = match &*key {
                        $($key => Self::$member(wire::member::<($($member_reader)?), _, _>(&mut map, $key)?),)+
                        _ => {
                            let error = wire::unknown(stringify!($name), &key, &[$($key),+]);
                            return Err(serde::de::Error::custom(error));
                        }
                    };
                    wire::end(&mut map).map(|()| variant)
                })?
            }
        };
    };
}
use untagged;

/// Makes an enum from what a variant holds.
macro_rules! variants_from {
    ($name:ident { $($variant:ident($payload:ty)),+ $(,)? }) => {
        $(#[allow(deprecated, clippy::useless_conversion)]
        impl From<$payload> for $name {
            fn from(value: $payload) -> Self {
                Self::$variant(value.into())
            }
        })+
    };
}
use variants_from;

/// Lets a checked union be matched on.
macro_rules! branches {
    ($name:ident => $branch:ident { $($variant:ident),+ $(,)? }) => {
        #[allow(deprecated)]
        impl $name {
            /// The value as the branch that requires most, of those that it matches.
            pub fn branch(&self) -> Option<$branch> {
                let json = wire::normalized(serde_json::to_value(self).ok()?);
                None$(.or_else(|| Deserialize::deserialize(&json).ok().map($branch::$variant)))+
            }
        }
    };
}
use branches;

/// Makes a checked `anyOf` from the type of a branch.
macro_rules! branches_from {
    ($name:ident { $($branch:ty),+ $(,)? }) => {
        $(#[allow(deprecated)]
        impl From<$branch> for $name {
            fn from(value: $branch) -> Self {
                Self(view_as(&value).unwrap_or_default())
            }
        })+
    };
}
use branches_from;

/// The same where more is checked than the branch.
macro_rules! branches_try_from {
    ($name:ident { $($branch:ty),+ $(,)? }) => {
        $(#[allow(deprecated)]
        impl TryFrom<$branch> for $name {
            type Error = Invalid;

            fn try_from(value: $branch) -> Result<Self, Invalid> {
                Ok(Self::deserialize(serde_json::to_value(value)?)?)
            }
        })+
    };
}
use branches_try_from;

/// Keeps the names that earlier releases gave to variants.
macro_rules! formerly {
    ($name:ident { $($former:ident = $variant:ident $(($payload:ty))?),+ $(,)? }) => {
        #[allow(deprecated, non_snake_case, non_upper_case_globals)]
        impl $name {
            $(formerly! { @one $former $variant $($payload)? })+
        }
    };
    (@one $former:ident $variant:ident) => {
        #[doc(hidden)]
        pub const $former: Self = Self::$variant;
    };
    (@one $former:ident $variant:ident $payload:ty) => {
        #[doc(hidden)]
        pub const $former: fn($payload) -> Self = Self::$variant;
    };
}
use formerly;
