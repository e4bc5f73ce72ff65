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

/// Reads an enum by trying its variants on the kinds of value that each can hold, and on objects
/// that have a member which it requires. A tag that names a variant leaves only that one. A variant
/// that has objects or arrays to itself reads those directly.
macro_rules! untagged {
    ($name:ident by $rule:ident {
        $($variant:ident $(= $text:literal)? $([$unit:ident])?
            $(($($kind:ident)|+ $(with $needed:literal)? $(as $reader:ty)?))?),* $(,)?
    } $(tag $tag:literal => { $($($label:literal)|+ => $named:ident($($named_reader:ty)?)),+ $(,)? })?
        $(objects => $object:ident($($object_reader:ty)?);)?
        $(arrays => $array:ident($($array_reader:ty)?);)?
        $(member => $sole:ident { $($key:literal => $member:ident($($member_reader:ty)?)),+ $(,)? })?) => {
        #[allow(deprecated, unused_mut, unused_parens, clippy::single_match)]
        const _: () = {
            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    wire::union(from)
                }
            }

            impl<'de> wire::Union<'de> for $name {
                fn read(value: wire::Held<'de>) -> Result<Self, wire::Refusal> {
                    $(match value.get($tag).and_then(wire::Held::as_str) {
                        $(Some($($label)|+) => {
                            return <($($named_reader)?) as wire::Reader<_>>::read(&value).map(Self::$named)
                        })+
                        _ => {}
                    })?
                    let mut tries = wire::Tries::$rule(&value);
                    $($(if tries.is_open() && value.as_str() == Some($text) {
                        tries.unit(Self::$variant);
                    })?
                    $(if tries.is_open() && value.kind() == stringify!($unit) {
                        tries.unit(Self::$variant);
                    })?
                    $(if tries.is_open() && matches!(value.kind(), $(stringify!($kind))|+)
                        $(&& value.get($needed).is_some())? {
                        tries.read::<($($reader)?), _>(Self::$variant);
                    })?)*
                    tries.finish(stringify!($name), &[$($($text,)?)*], &[$($($($needed,)?)?)*])
                }

                $(fn read_object<M: serde::de::MapAccess<'de>>(map: M) -> Result<Self, M::Error> {
                    let from = serde::de::value::MapAccessDeserializer::new(map);
                    <($($object_reader)?) as wire::Reader<_>>::read(from).map(Self::$object)
                })?

                $(fn read_array<S: serde::de::SeqAccess<'de>>(items: S) -> Result<Self, S::Error> {
                    let from = serde::de::value::SeqAccessDeserializer::new(items);
                    <($($array_reader)?) as wire::Reader<_>>::read(from).map(Self::$array)
                })?

                $(fn read_object<M: serde::de::MapAccess<'de>>(mut map: M) -> Result<Self, M::Error> {
                    match &*wire::$sole::key(&mut map)? {
                        $($key => wire::$sole::value::<($($member_reader)?), _, _>(&mut map, $key).map(Self::$member),)+
                        key => Err(wire::$sole::other(stringify!($name), key, &[$($key),+])),
                    }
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
        #[allow(deprecated, non_upper_case_globals)]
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
