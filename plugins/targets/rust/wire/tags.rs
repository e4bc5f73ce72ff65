// Reading enums by a tag.

/// An object whose tag has been read. It gives the tag again if that is to be kept, then the
/// members that stood before the tag, and then the rest of the input.
pub struct Tagged<'de, M> {
    tag: Option<(&'static str, Cow<'de, str>)>,
    before: std::vec::IntoIter<(Cow<'de, str>, Json)>,
    input: Option<M>,
    next_tag: Option<Cow<'de, str>>,
    next_value: Option<Json>,
}

impl<'de, M: MapAccess<'de>> MapAccess<'de> for Tagged<'de, M> {
    type Error = M::Error;

    fn next_key_seed<K>(&mut self, seed: K) -> Result<Option<K::Value>, M::Error>
    where
        K: DeserializeSeed<'de>,
    {
        let key = if let Some((key, tag)) = self.tag.take() {
            self.next_tag = Some(tag);
            key.into()
        } else if let Some((key, value)) = self.before.next() {
            self.next_value = Some(value);
            key
        } else {
            let key = self.input.as_mut().map(|map| map.next_key_seed(seed));
            let key = key.transpose()?.flatten();
            self.input.take_if(|_| key.is_none());
            return Ok(key);
        };
        replay(key, seed).map(Some)
    }

    fn next_value_seed<V>(&mut self, seed: V) -> Result<V::Value, M::Error>
    where
        V: DeserializeSeed<'de>,
    {
        if let Some(tag) = self.next_tag.take() {
            return replay(tag, seed);
        }
        match (self.next_value.take(), &mut self.input) {
            (Some(value), _) => seed.deserialize(value).map_err(Error::custom),
            (None, Some(map)) => map.next_value_seed(seed),
            (None, None) => Err(Error::custom("a value is read without its key")),
        }
    }
}

impl<'de, M: MapAccess<'de>> Tagged<'de, M> {
    pub fn read<R: Reader<T>, T>(&mut self) -> Result<T, M::Error> {
        R::read(MapAccessDeserializer::new(self))
    }

    pub fn others(&mut self) -> Result<(), M::Error> {
        while self.next_entry::<IgnoredAny, IgnoredAny>()?.is_some() {}
        Ok(())
    }

    pub fn end(&mut self) -> Result<(), M::Error> {
        end(self)
    }
}

fn replay<'de, S, E: Error>(text: Cow<'de, str>, seed: S) -> Result<S::Value, E>
where
    S: DeserializeSeed<'de>,
{
    match text {
        Cow::Borrowed(text) => {
            seed.deserialize(serde::de::value::BorrowedStrDeserializer::new(text))
        }
        Cow::Owned(text) => seed.deserialize(text.into_deserializer()),
    }
}

/// `{tag: "name", ...}`, where the variant reads the other members.
pub fn internal<'de, M: MapAccess<'de>>(
    mut map: M,
    tag: &'static str,
) -> Result<(Cow<'de, str>, Tagged<'de, M>), M::Error> {
    let mut before = Vec::new();
    while let Some(Text(key)) = map.next_key()? {
        if key != tag {
            before.push((key, map.next_value()?));
            continue;
        }
        let Text(found) = map.next_value().map_err(|error| at_key(error, tag))?;
        let rest = Tagged {
            tag: None,
            before: before.into_iter(),
            input: Some(map),
            next_tag: None,
            next_value: None,
        };
        return Ok((found, rest));
    }
    Err(Error::missing_field(tag))
}

/// The same, where the variant reads the tag too.
pub fn kept<'de, M: MapAccess<'de>>(
    map: M,
    tag: &'static str,
) -> Result<(Cow<'de, str>, Tagged<'de, M>), M::Error> {
    let (found, mut rest) = internal(map, tag)?;
    rest.tag = Some((tag, found.clone()));
    Ok((found, rest))
}

/// `{tag: "name", content: ...}`
pub fn adjacent<'de, M: MapAccess<'de>>(
    map: M,
    tag: &'static str,
    content: &'static str,
) -> Result<(Cow<'de, str>, Content<'de, M>), M::Error> {
    internal(map, tag).map(|(found, rest)| (found, Content(rest, content)))
}

pub struct Content<'de, M>(Tagged<'de, M>, &'static str);

impl<'de, M: MapAccess<'de>> Content<'de, M> {
    pub fn read<R: Reader<T>, T>(&mut self) -> Result<T, M::Error> {
        match self.0.next_key()? {
            Some(Text(key)) if key == self.1 => member::<R, T, _>(&mut self.0, self.1),
            Some(Text(key)) => Err(Error::custom(format_args!("unknown field {key:?}"))),
            None => Err(Error::missing_field(self.1)),
        }
    }

    pub fn end(&mut self) -> Result<(), M::Error> {
        self.0.end()
    }
}

/// `{"name": content}`
pub mod sole {
    use super::*;

    pub fn key<'de, M: MapAccess<'de>>(map: &mut M) -> Result<Cow<'de, str>, M::Error> {
        let key = map.next_key()?.map(|Text(key)| key);
        key.ok_or_else(|| Error::invalid_length(0, &"one member"))
    }

    pub fn value<'de, R: Reader<T>, T, M: MapAccess<'de>>(
        map: &mut M,
        key: &str,
    ) -> Result<T, M::Error> {
        let content = member::<R, T, M>(map, key)?;
        end(map).map(|()| content)
    }

    pub fn other<E: Error>(owner: &str, key: &str, all: &[&str]) -> E {
        E::custom(unknown(owner, key, all))
    }
}
