// The public types that generated modules share. A module holds only the items that it uses.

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

/// A whole number of any size. It compares with, and converts from and to, the machine's integers.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "serde_json::Number")]
pub struct Integer(serde_json::Number);
whole_number! { Integer, i64, [i8 i16 i32 isize u8 u16 u32 u64 usize] }

impl Integer {
    /// From a machine integer of any width.
    #[allow(dead_code)]
    pub fn new(value: impl Into<serde_json::Number> + Ord) -> Self {
        Self(value.into())
    }
}

impl TryFrom<serde_json::Number> for Integer {
    type Error = Invalid;

    fn try_from(number: serde_json::Number) -> Result<Self, Invalid> {
        let is_whole = number.as_f64().is_some_and(|float| float.fract() == 0.0);
        ensure(is_whole, "expected an integer")?;
        Ok(Self(wire::as_integer(&number).unwrap_or(number)))
    }
}

/// A whole number of any size that is not negative. It compares and converts as integers do.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "serde_json::Number")]
pub struct Natural(serde_json::Number);
whole_number! { Natural, u64, [i8 i16 i32 i64 isize u8 u16 u32 usize] }

impl TryFrom<serde_json::Number> for Natural {
    type Error = Invalid;

    fn try_from(number: serde_json::Number) -> Result<Self, Invalid> {
        let is_natural = |float: f64| float >= 0.0 && float.fract() == 0.0;
        let is_natural = number.as_f64().is_some_and(is_natural);
        ensure(is_natural, "expected an integer of at least 0")?;
        Ok(Self(wire::as_integer(&number).unwrap_or(number)))
    }
}

/// Gives a number of any size an order, and ties it to the machine's integers. Only one of those
/// has `From`, so that a literal or the result of `parse` takes that type.
macro_rules! whole_number {
    ($name:ident, $peer:ty, [$($try_from:ty)*]) => {
        whole_number! { $name into i8 i16 i32 i64 isize u8 u16 u32 u64 usize }

        impl From<$peer> for $name {
            fn from(value: $peer) -> Self {
                Self(value.into())
            }
        }

        $(#[allow(clippy::infallible_try_from, unknown_lints)]
        impl TryFrom<$try_from> for $name {
            type Error = Invalid;

            fn try_from(value: $try_from) -> Result<Self, Invalid> {
                serde_json::Number::from(value).try_into()
            }
        })*

        impl Ord for $name {
            fn cmp(&self, other: &Self) -> std::cmp::Ordering {
                let exactly = as_wide(&self.0).cmp(&as_wide(&other.0));
                exactly.then(as_float(&self.0).total_cmp(&as_float(&other.0)))
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq<$peer> for $name {
            fn eq(&self, other: &$peer) -> bool {
                as_wide(&self.0) == i128::from(*other)
            }
        }

        impl PartialOrd<$peer> for $name {
            fn partial_cmp(&self, other: &$peer) -> Option<std::cmp::Ordering> {
                as_wide(&self.0).partial_cmp(&i128::from(*other))
            }
        }

        /// Past 64 bits the sum is rounded, as serde_json rounds what it reads.
        impl std::ops::Add<$peer> for $name {
            type Output = Self;

            fn add(self, other: $peer) -> Self {
                let sum = as_wide(&self.0).saturating_add(other.into());
                let exact = i64::try_from(sum).map(Into::into);
                let exact = exact.or(u64::try_from(sum).map(Into::into)).ok();
                let rounded = serde_json::Number::from_f64(as_float(&self.0) + other as f64);
                exact.or(rounded).map_or(self, Self)
            }
        }

        impl std::ops::Deref for $name {
            type Target = serde_json::Number;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(formatter)
            }
        }
    };
    ($name:ident into $($into:ty)*) => {
        $(impl TryFrom<$name> for $into {
            type Error = std::num::TryFromIntError;

            fn try_from(value: $name) -> Result<Self, Self::Error> {
                as_wide(&value.0).try_into()
            }
        })*
    };
}
use whole_number;

/// A string with at least one character.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct NonEmptyString(String);
checked_string! { NonEmptyString(value) { !value.is_empty() => "not be empty", } }
