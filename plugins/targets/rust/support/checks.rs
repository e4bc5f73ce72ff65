// What checks, views and defaults call.

#[allow(dead_code)]
fn ensure(holds: bool, otherwise: &str) -> Result<(), Invalid> {
    holds.then_some(()).ok_or_else(|| Invalid(otherwise.into()))
}

/// Reads a checked value, or a part of it, as another type.
fn view_as<T: serde::de::DeserializeOwned>(value: &impl Serialize) -> Option<T> {
    T::deserialize(wire::normalized(serde_json::to_value(value).ok()?)).ok()
}

/// Reads the items of a checked array from `start` on.
fn items_from<T: serde::de::DeserializeOwned>(items: &[Value], start: usize) -> Vec<T> {
    items.iter().skip(start).filter_map(view_as).collect()
}

fn accepts<T: serde::de::DeserializeOwned>(value: &Value) -> bool {
    T::deserialize(value).is_ok()
}

/// A value from the schema, which pmconv has checked against its type.
fn from_literal<T: serde::de::DeserializeOwned>(text: &str) -> T {
    let value = serde_json::from_str(text).map(wire::normalized);
    value
        .and_then(T::deserialize)
        .expect("the schema accepts it")
}

/// Checks a member against a map's types. The first map that it fits keeps it.
fn sort_into<R: wire::Reader<V>, K: Ord + serde::de::DeserializeOwned, V>(
    map: &mut BTreeMap<K, V>,
    (key, value): &(String, Value),
    is_kept: &mut bool,
) -> Result<(), Invalid> {
    let value = R::read(value).map_err(|error| wire::at_key(error, key))?;
    if !std::mem::replace(is_kept, true) {
        map.insert(wire::name::<K, serde_json::Error>(key)?, value);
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

fn text_of(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn number_of(value: &Value) -> f64 {
    value.as_f64().unwrap_or_default()
}

fn wide_of(value: &Value) -> i128 {
    value.as_number().map_or(0, as_wide)
}

/// The number of its characters, items or members.
fn count_of(value: &Value) -> usize {
    match value {
        Value::Array(items) => items.len(),
        Value::Object(members) => members.len(),
        _ => text_of(value).chars().count(),
    }
}

fn items_of(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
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
    if !text.ends_with(|last: char| last.is_ascii_digit()) {
        return false;
    }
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
    values.all(|value| value.is_ok_and(|value| seen.insert(wire::normalized(value))))
}

fn equals(value: &Value, json: &str) -> bool {
    wire::normalized(value.clone()) == from_literal::<Value>(json)
}

fn exactly_one<const N: usize>(tests: [bool; N]) -> bool {
    tests.into_iter().filter(|holds| *holds).count() == 1
}

fn if_then_else(test: bool, then: bool, otherwise: bool) -> bool {
    (test && then) || (!test && otherwise)
}

/// Whether a test holds for the items of an array, after the first `skipped`.
fn all_items(value: &Value, skipped: usize, test: impl Fn(&Value) -> bool) -> bool {
    items_of(value).iter().skip(skipped).all(test)
}

fn count_items(value: &Value, test: impl Fn(&Value) -> bool) -> usize {
    items_of(value).iter().filter(|item| test(item)).count()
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

fn all_keys(value: &Value, test: impl Fn(&str) -> bool) -> bool {
    let mut members = value.as_object().into_iter().flatten();
    members.all(|(key, _)| test(key))
}
