// The macros that complete structs.

/// Reads a struct from an object, member by member. Each line ties a field to its member; then come
/// the members that have one value and no field, and last what becomes of all others.
macro_rules! read_record {
    ($name:ident {
        $($field:ident: $mode:ident $key:literal $(as $reader:ty)? $(= $default:expr)?,)*
        $([$($constant:ident $fixed:literal = $value:literal),+],)?
        ..$others:ty $(=> $rest:ident $(by $sorter:ty)?)? $(,)?
    }) => {
        #[allow(deprecated, unused, clippy::correctness, clippy::style)]
        const _: () = {
            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    wire::object(from)
                }
            }

            impl wire::Object for $name {
                const NAME: &'static str = stringify!($name);

                fn read<'de, M_: serde::de::MapAccess<'de>>(mut map: M_) -> Result<Self, M_::Error> {
                    $(let mut $field = None;)*
                    $(let mut unseen = [$(Some($fixed)),+];)?
                    let mut others = Default::default();
                    while let Some(wire::Text(key)) = map.next_key()? {
                        match &*key {
                            $($key => wire::$mode::read::<($($reader)?), _, _>(&mut $field, &mut map, $key),)*
                            $($($fixed => wire::$constant::read($value, &mut unseen, &mut map, $fixed),)+)?
                            _ => <$others as wire::Others<_>>::read(&mut others, &mut map, key),
                        }?
                    }
                    $(if let Some(key) = [$($fixed),+].into_iter().find(|key| unseen.contains(&Some(key))) {
                        return Err(serde::de::Error::missing_field(key));
                    })?
                    Ok(Self {
                        $($field: wire::$mode::finish($field $(.or_else(|| Some($default)))?, $key)?,)*
                        $($rest: { $(let others = <$sorter>::sort(others)?;)? others },)?
                    })
                }
            }
        };
    };
}
use read_record;

/// The same, and writes the struct too.
macro_rules! record {
    ($name:ident $members:tt) => {
        read_record! { $name $members }
        record! { @write $name $members }
    };
    (@write $name:ident {
        $($field:ident: $mode:ident $key:literal $(as $reader:ty)? $(= $default:expr)?,)*
        $([$($constant:ident $fixed:literal = $value:literal),+],)?
        ..$others:ty $(=> $rest:ident $(by $sorter:ty)?)? $(,)?
    }) => {
        #[allow(deprecated, unused_mut)]
        impl Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeMap;
                let mut map = to.serialize_map(None)?;
                $($(map.serialize_entry($fixed, &$value)?;)+)?
                $(wire::$mode::write(&self.$field, &mut map, $key)?;)*
                $(let others = &self.$rest;
                $(let others = &<$sorter>::unsort(others)?;)?
                others.iter().try_for_each(|(key, value)| map.serialize_entry(key, value))?;)?
                map.end()
            }
        }
    };
}
use record;

/// Reads an object into a map for each pattern, and one for the other members if it has that.
macro_rules! sorted {
    ($name:ident($key:ident) {
        $($map:ident $(as $reader:ty)? => $matches:expr,)+ $(..$other:ident $(as $rest:ty)?)?
    }) => {
        #[allow(deprecated, unused_parens)]
        const _: () = {
            impl TryFrom<BTreeMap<String, Value>> for $name {
                type Error = Invalid;

                fn try_from(members: BTreeMap<String, Value>) -> Result<Self, Invalid> {
                    let mut maps = Self::default();
                    for member in members {
                        let ($key, mut is_kept) = (member.0.as_str(), false);
                        $(if $matches {
                            sort_into::<($($reader)?), _, _>(&mut maps.$map, &member, &mut is_kept)?;
                        })+
                        $(if !is_kept {
                            sort_into::<($($rest)?), _, _>(&mut maps.$other, &member, &mut is_kept)?;
                        })?
                        if !is_kept {
                            return Err(Invalid(wire::unknown(stringify!($name), $key, &[])));
                        }
                    }
                    Ok(maps)
                }
            }

            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    wire::Patterns::sort(BTreeMap::deserialize(from)?)
                }
            }
        };
    };
}
use sorted;

/// Gives a struct `new`, which takes the required members, and a method for each other member.
macro_rules! builder {
    ($name:ident::new($($required:ident: $type:ty),* $(,)?)
     $({ $($other:ident: $value:expr),+ $(,)? })?
     $([$($setter:ident($field:ident: $parameter:ty) $(= $default:expr)?),+ $(,)?])?) => {
        #[allow(deprecated, unused, clippy::correctness, clippy::complexity, clippy::style)]
        impl $name {
            pub fn new($($required: $type),*) -> Self {
                Self {
                    $($required: $required.into(),)*
                    $($($other: $value,)+)?
                    $($($field: builder!(@start $($default)?),)+)?
                }
            }

            $($(#[must_use]
            pub fn $setter(mut self, value: $parameter) -> Self {
                self.$field = builder!(@set value.into() $(, $default)?);
                self
            })+)?
        }
    };
    (@start) => { None };
    (@start $default:expr) => { $default };
    (@set $value:expr) => { Some($value) };
    (@set $value:expr, $default:expr) => { $value };
}
use builder;
