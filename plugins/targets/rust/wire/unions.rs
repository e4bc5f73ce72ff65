// Reading enums without a tag, by trying their variants.

pub type Refusal = serde::de::value::Error;

/// An enum without a tag.
pub trait Union<'de>: Sized {
    fn read(value: Held<'de>) -> Result<Self, Refusal>;

    fn read_object<M: MapAccess<'de>>(mut map: M) -> Result<Self, M::Error> {
        let mut all = Vec::new();
        while let Some(entry) = map.next_entry()? {
            all.push(entry);
        }
        Self::read(Held::Members(all)).map_err(Error::custom)
    }

    fn read_array<S: SeqAccess<'de>>(items: S) -> Result<Self, S::Error> {
        let all = Vec::deserialize(SeqAccessDeserializer::new(items))?;
        Self::read(Held::Items(all)).map_err(Error::custom)
    }
}

pub fn union<'de, T: Union<'de>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    struct Visit<T>(PhantomData<T>);
    macro_rules! scalars {
        ($($visit:ident($($value:ident: $type:ty)?) => $held:expr,)+) => {$(
            fn $visit<E: Error>(self $(, $value: $type)?) -> Result<T, E> {
                T::read($held).map_err(E::custom)
            }
        )+};
    }
    impl<'de, T: Union<'de>> Visitor<'de> for Visit<T> {
        type Value = T;

        fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("a JSON value")
        }

        scalars! {
            visit_unit() => Held::Null,
            visit_none() => Held::Null,
            visit_bool(value: bool) => Held::Boolean(value),
            visit_u64(value: u64) => Held::Unsigned(value),
            visit_i64(value: i64) => Held::Signed(value),
            visit_f64(value: f64) => Held::Float(value),
            visit_borrowed_str(value: &'de str) => Held::String(value.into()),
            visit_str(value: &str) => Held::String(value.to_owned().into()),
            visit_string(value: String) => Held::String(value.into()),
        }

        fn visit_seq<S: SeqAccess<'de>>(self, items: S) -> Result<T, S::Error> {
            T::read_array(items)
        }

        fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<T, M::Error> {
            // With the feature arbitrary_precision, a number comes as an object.
            if !std::any::type_name::<M>().ends_with("::number::NumberDeserializer") {
                return T::read_object(map);
            }
            let (IgnoredAny, digits): (_, String) = map.next_entry()?.unwrap_or_default();
            match digits.parse() {
                Ok(float) if f64::is_finite(float) => self.visit_f64(float),
                _ => Err(Error::custom("number out of range")),
            }
        }
    }
    from.deserialize_any(Visit(PhantomData))
}

/// A value that can be read again and again. It borrows its strings from the input.
pub enum Held<'de> {
    Null,
    Boolean(bool),
    Unsigned(u64),
    Signed(i64),
    Float(f64),
    String(Cow<'de, str>),
    Items(Vec<Self>),
    Members(Vec<(Self, Self)>),
}

impl Held<'_> {
    pub fn kind(&self) -> &str {
        match self {
            Self::Null => "null",
            Self::Boolean(_) => "boolean",
            Self::Unsigned(_) | Self::Signed(_) | Self::Float(_) => "number",
            Self::String(_) => "string",
            Self::Items(_) => "array",
            Self::Members(_) => "object",
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::String(text) => Some(text),
            _ => None,
        }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Members(all) = self else {
            return None;
        };
        let found = all.iter().find(|(each, _)| each.as_str() == Some(key));
        found.map(|(_, value)| value)
    }
}

impl<'de> Union<'de> for Held<'de> {
    fn read(value: Self) -> Result<Self, Refusal> {
        Ok(value)
    }
}

impl<'de> Deserialize<'de> for Held<'de> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        union(from)
    }
}

impl<'de> IntoDeserializer<'de> for &'de Held<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for &'de Held<'_> {
    type Error = Refusal;

    fn deserialize_any<V: Visitor<'de>>(self, to: V) -> Result<V::Value, Refusal> {
        match self {
            Held::Null => to.visit_unit().map_err(|error: Refusal| {
                Error::custom(error.to_string().replace("unit value", "null"))
            }),
            Held::Boolean(value) => to.visit_bool(*value),
            Held::Unsigned(value) => to.visit_u64(*value),
            Held::Signed(value) => to.visit_i64(*value),
            Held::Float(value) => to.visit_f64(*value),
            Held::String(text) => to.visit_borrowed_str(text),
            Held::Items(all) => SeqDeserializer::new(all.iter()).deserialize_any(to),
            Held::Members(all) => {
                MapDeserializer::new(all.iter().map(pair)).deserialize_any(to)
            }
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, to: V) -> Result<V::Value, Refusal> {
        match self {
            Held::Null => to.visit_none(),
            _ => to.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V>(self, _: &str, to: V) -> Result<V::Value, Refusal>
    where
        V: Visitor<'de>,
    {
        to.visit_newtype_struct(self)
    }

    fn deserialize_enum<V>(self, _: &str, _: &[&str], to: V) -> Result<V::Value, Refusal>
    where
        V: Visitor<'de>,
    {
        match self {
            Held::String(text) => to.visit_enum(text.as_ref().into_deserializer()),
            Held::Members(all) if all.len() == 1 => {
                let only = MapDeserializer::new(all.iter().map(pair));
                to.visit_enum(MapAccessDeserializer::new(only))
            }
            _ => self.deserialize_any(to),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}

fn pair<T>((key, value): &(T, T)) -> (&T, &T) {
    (key, value)
}

/// The variants that have been tried on a value.
pub struct Tries<'a, T> {
    value: &'a Held<'a>,
    counts: bool,
    found: Option<T>,
    is_ambiguous: bool,
    errors: Vec<Refusal>,
}

impl<'a, T> Tries<'a, T> {
    pub fn first(value: &'a Held<'a>) -> Self {
        Self {
            value,
            counts: false,
            found: None,
            is_ambiguous: false,
            errors: Vec::new(),
        }
    }

    /// For a `oneOf`, which refuses a value that matches two.
    pub fn only(value: &'a Held<'a>) -> Self {
        let mut tries = Self::first(value);
        tries.counts = true;
        tries
    }

    pub fn is_open(&self) -> bool {
        self.counts || self.found.is_none()
    }

    pub fn unit(&mut self, variant: T) {
        self.is_ambiguous |= self.found.is_some();
        self.found.get_or_insert(variant);
    }

    pub fn read<R: Reader<P>, P>(&mut self, variant: fn(P) -> T) {
        match R::read(self.value) {
            Ok(payload) => self.unit(variant(payload)),
            Err(error) => self.errors.push(error),
        }
    }

    pub fn finish(self, owner: &str, texts: &[&str], keys: &[&str]) -> Result<T, Refusal> {
        let is_object = matches!(self.value, Held::Members(_));
        Err(Error::custom(match self.found {
            Some(found) if !self.is_ambiguous => return Ok(found),
            Some(_) => format!("several variants of {owner} match"),
            None if is_object => no_variant(owner, &self.errors, "the member ", keys),
            None => no_variant(owner, &self.errors, "", texts),
        }))
    }
}

/// Of the variants that refused a value, the one that got furthest into it says why.
#[cold]
fn no_variant(owner: &str, errors: &[Refusal], noun: &str, expected: &[&str]) -> String {
    let depth = |said: &String| match said.split_once(": ") {
        Some((path, _)) if path.starts_with('$') => path.matches(['.', '[']).count(),
        _ => 0,
    };
    let said = errors.iter().rev().map(ToString::to_string);
    let listed = expected.iter().map(|each| format!("{noun}{each:?}"));
    match said.max_by_key(depth) {
        Some(said) if said.starts_with('$') => said,
        Some(said) => format!("no variant of {owner} matches: {said}"),
        None => format!("no variant of {owner} matches{}", choices(listed)),
    }
}
