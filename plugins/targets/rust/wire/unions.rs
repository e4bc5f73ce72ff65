// Reading enums, by a tag or by trying their variants.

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

/// An enum without a tag.
pub trait Union: Sized {
    fn read(value: &Json) -> serde_json::Result<Self>;

    fn read_object<'de, M: MapAccess<'de>>(map: M) -> Result<Self, M::Error> {
        let value = Json::deserialize(MapAccessDeserializer::new(map))?;
        Self::read(&value).map_err(Error::custom)
    }

    fn read_array<'de, S: SeqAccess<'de>>(items: S) -> Result<Self, S::Error> {
        let value = Json::deserialize(SeqAccessDeserializer::new(items))?;
        Self::read(&value).map_err(Error::custom)
    }
}

pub fn union<'de, T: Union, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    struct Visit<T>(PhantomData<T>);
    macro_rules! scalars {
        ($($visit:ident $type:ty),+) => {$(
            fn $visit<E: Error>(self, value: $type) -> Result<T, E> {
                T::read(&value.into()).map_err(E::custom)
            }
        )+};
    }
    impl<'de, T: Union> Visitor<'de> for Visit<T> {
        type Value = T;

        fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("a JSON value")
        }

        scalars! { visit_bool bool, visit_i64 i64, visit_u64 u64, visit_f64 f64 }
        scalars! { visit_str &str, visit_string String }

        fn visit_unit<E: Error>(self) -> Result<T, E> {
            T::read(&Json::Null).map_err(E::custom)
        }

        fn visit_none<E: Error>(self) -> Result<T, E> {
            self.visit_unit()
        }

        fn visit_seq<S: SeqAccess<'de>>(self, items: S) -> Result<T, S::Error> {
            T::read_array(items)
        }

        fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<T, M::Error> {
            T::read_object(map)
        }
    }
    from.deserialize_any(Visit(PhantomData))
}

/// The variants that have been tried on a value.
pub struct Tries<'a, T> {
    value: &'a Json,
    counts: bool,
    found: Option<T>,
    is_ambiguous: bool,
    errors: Vec<serde_json::Error>,
}

impl<'a, T> Tries<'a, T> {
    pub fn first(value: &'a Json) -> Self {
        Self {
            value,
            counts: false,
            found: None,
            is_ambiguous: false,
            errors: Vec::new(),
        }
    }

    /// For a `oneOf`, which refuses a value that matches two.
    pub fn only(value: &'a Json) -> Self {
        let mut tries = Self::first(value);
        tries.counts = true;
        tries
    }

    pub fn unit(&mut self, matches: bool, variant: T) {
        if matches {
            self.is_ambiguous |= self.counts && self.found.is_some();
            self.found.get_or_insert(variant);
        }
    }

    pub fn read<R: Reader<P>, P>(&mut self, may_match: bool, variant: fn(P) -> T) {
        if may_match && (self.counts || self.found.is_none()) {
            match R::read(self.value) {
                Ok(payload) => self.unit(true, variant(payload)),
                Err(error) => self.errors.push(error),
            }
        }
    }

    /// Of the variants that refused the value, the one that got furthest into it says why.
    pub fn finish(self, owner: &str, listed: &[&str]) -> serde_json::Result<T> {
        let depth = |said: &String| match said.split_once(": ") {
            Some((path, _)) if path.starts_with('$') => path.matches(['.', '[']).count(),
            _ => 0,
        };
        let said = self.errors.iter().rev().map(ToString::to_string);
        Err(Error::custom(match self.found {
            Some(found) if !self.is_ambiguous => return Ok(found),
            Some(_) => format!("several variants of {owner} match"),
            None => match said.max_by_key(depth) {
                Some(said) if said.starts_with('$') => said,
                Some(said) => format!("no variant of {owner} matches: {said}"),
                None => {
                    let listed = choices(listed.iter().map(|each| format!("{each:?}")));
                    format!("no variant of {owner} matches{listed}")
                }
            },
        }))
    }
}
