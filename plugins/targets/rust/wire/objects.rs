// Reading objects into structs and maps.

/// A type that is read from an object, and from nothing else.
pub trait Object: Sized {
    const NAME: &'static str;

    fn read<'de, M: MapAccess<'de>>(map: M) -> Result<Self, M::Error>;
}

pub fn object<'de, T: Object, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    struct Visit<T>(PhantomData<T>);
    impl<'de, T: Object> Visitor<'de> for Visit<T> {
        type Value = T;

        fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(formatter, "an object for {}", T::NAME)
        }

        fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<T, M::Error> {
            T::read(map)
        }
    }
    from.deserialize_map(Visit(PhantomData))
}

pub fn member<'de, R: Reader<T>, T, M: MapAccess<'de>>(
    map: &mut M,
    key: &str,
) -> Result<T, M::Error> {
    let read = map.next_value_seed(Seed::<R, T>(PhantomData));
    read.map_err(|error| at_key(error, key))
}

pub mod required {
    use super::*;

    pub fn read<'de, R: Reader<T>, T, M: MapAccess<'de>>(
        slot: &mut Option<T>,
        map: &mut M,
        key: &'static str,
    ) -> Result<(), M::Error> {
        if slot.is_some() {
            return Err(Error::duplicate_field(key));
        }
        member::<R, T, M>(map, key).map(|value| *slot = Some(value))
    }

    pub fn finish<T, E: Error>(slot: Option<T>, key: &'static str) -> Result<T, E> {
        slot.ok_or_else(|| E::missing_field(key))
    }

    pub fn write<M: serde::ser::SerializeMap>(
        value: &impl serde::Serialize,
        map: &mut M,
        key: &str,
    ) -> Result<(), M::Error> {
        map.serialize_entry(key, value)
    }
}

/// `None` is an absent member, and null is up to the member's type.
pub mod optional {
    pub use super::required::read;

    pub fn finish<T, E>(slot: Option<T>, _: &str) -> Result<Option<T>, E> {
        Ok(slot)
    }

    pub fn write<M: serde::ser::SerializeMap>(
        value: &Option<impl serde::Serialize>,
        map: &mut M,
        key: &str,
    ) -> Result<(), M::Error> {
        let written = value.as_ref().map(|value| map.serialize_entry(key, value));
        written.unwrap_or(Ok(()))
    }
}

/// `None` is an absent member, or null.
pub mod nullable {
    pub use super::optional::{finish, write};
    use super::*;

    pub fn read<'de, R: Reader<T>, T, M: MapAccess<'de>>(
        slot: &mut Option<T>,
        map: &mut M,
        key: &str,
    ) -> Result<(), M::Error> {
        member::<Maybe<R>, _, M>(map, key).map(|value| *slot = value)
    }
}

/// A member that has one value, and no field.
pub mod fixed {
    use super::*;

    pub fn read<'de, M: MapAccess<'de>>(
        value: impl Constant,
        unseen: &mut [Option<&str>],
        map: &mut M,
        key: &str,
    ) -> Result<(), M::Error> {
        for each in unseen {
            each.take_if(|each| *each == key);
        }
        match value.is_next(map) {
            Ok(true) => Ok(()),
            Ok(false) => Err(Error::custom(format_args!("expected {value:?}"))),
            Err(error) => Err(error),
        }
        .map_err(|error| at_key(error, key))
    }
}

pub trait Constant: fmt::Debug + Copy {
    fn is_next<'de, M: MapAccess<'de>>(self, map: &mut M) -> Result<bool, M::Error>;
}

impl Constant for &str {
    fn is_next<'de, M: MapAccess<'de>>(self, map: &mut M) -> Result<bool, M::Error> {
        Ok(map.next_value::<Text<'de>>()?.0 == self)
    }
}

impl Constant for bool {
    fn is_next<'de, M: MapAccess<'de>>(self, map: &mut M) -> Result<bool, M::Error> {
        Ok(map.next_value::<bool>()? == self)
    }
}

/// What becomes of the members that have no field.
pub trait Others<T> {
    fn read<'de, M: MapAccess<'de>>(
        all: &mut T,
        map: &mut M,
        key: Cow<'de, str>,
    ) -> Result<(), M::Error>;
}

pub struct Deny;

impl Others<()> for Deny {
    fn read<'de, M: MapAccess<'de>>(
        _: &mut (),
        _: &mut M,
        key: Cow<'de, str>,
    ) -> Result<(), M::Error> {
        Err(Error::custom(format_args!("unknown field {key:?}")))
    }
}

pub struct Skip;

impl Others<()> for Skip {
    fn read<'de, M: MapAccess<'de>>(
        _: &mut (),
        map: &mut M,
        _: Cow<'de, str>,
    ) -> Result<(), M::Error> {
        map.next_value().map(|IgnoredAny| ())
    }
}

pub fn name<K: DeserializeOwned, E: Error>(key: &str) -> Result<K, E> {
    K::deserialize(key.into_deserializer()).map_err(|error: E| at_key(error, key))
}

pub struct Map<R = ()>(PhantomData<R>);

impl<R: Reader<V>, K: Ord + DeserializeOwned, V> Others<BTreeMap<K, V>> for Map<R> {
    fn read<'de, M: MapAccess<'de>>(
        all: &mut BTreeMap<K, V>,
        map: &mut M,
        key: Cow<'de, str>,
    ) -> Result<(), M::Error> {
        all.insert(name(&key)?, member::<R, V, M>(map, &key)?);
        Ok(())
    }
}

impl<R: Reader<V>, K: Ord + DeserializeOwned, V> Reader<BTreeMap<K, V>> for Map<R> {
    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<BTreeMap<K, V>, D::Error> {
        from.deserialize_map(Seed::<Self, BTreeMap<K, V>>(PhantomData))
    }
}

impl<'de, R: Reader<V>, K, V> Visitor<'de> for Seed<Map<R>, BTreeMap<K, V>>
where
    K: Ord + DeserializeOwned,
{
    type Value = BTreeMap<K, V>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let mut all = BTreeMap::new();
        while let Some(Text(key)) = map.next_key()? {
            <Map<R> as Others<_>>::read(&mut all, &mut map, key)?;
        }
        Ok(all)
    }
}

/// Moves the other members into and out of a struct with a map for each pattern.
pub struct Patterns;

impl Patterns {
    pub fn sort<T, E: Error>(members: BTreeMap<String, Json>) -> Result<T, E>
    where
        T: TryFrom<BTreeMap<String, Json>, Error: fmt::Display>,
    {
        T::try_from(members).map_err(E::custom)
    }

    pub fn unsort<E: serde::ser::Error>(
        sorted: &impl serde::Serialize,
    ) -> Result<BTreeMap<String, Json>, E> {
        let members = serde_json::to_value(sorted).and_then(serde_json::from_value);
        members.map_err(E::custom)
    }
}

/// Fails when the object has another member.
pub fn end<'de, M: MapAccess<'de>>(map: &mut M) -> Result<(), M::Error> {
    let next = map.next_key()?;
    next.map_or(Ok(()), |Text(key)| Deny::read(&mut (), map, key))
}
