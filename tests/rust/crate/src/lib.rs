//! The golden modules, the small cases, and a module from build.rs. None may give a warning.
#![deny(warnings)]

pub mod cases;
pub mod native;
pub mod pets;
pub mod pets_native;
pub mod released;
pub mod released_api;
pub mod text;
pub mod types;
pub mod unions;
pub mod usage;

pub mod server {
    include!(concat!(env!("OUT_DIR"), "/server.rs"));
}

/// Stands in for a definition of server.json.
#[derive(Debug, Clone, PartialEq, PartialOrd, serde::Serialize, serde::Deserialize)]
pub struct Name(pub String);

/// Whether two values are equal as JSON, where 1 is 1.0.
fn same(a: &serde_json::Value, b: &serde_json::Value) -> bool {
    use serde_json::Value::{Array, Number, Object};
    match (a, b) {
        (Number(a), Number(b)) if a.is_f64() || b.is_f64() => a.as_f64() == b.as_f64(),
        (Array(a), Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b)),
        (Object(a), Object(b)) => {
            a.keys().eq(b.keys()) && a.values().zip(b.values()).all(|(a, b)| same(a, b))
        }
        _ => a == b,
    }
}

/// Takes two JSON arrays. Each value of the first must come back unchanged, and each of the
/// second must be refused, from text and from a `Value`.
#[track_caller]
pub fn verdicts<T: serde::Serialize + serde::de::DeserializeOwned>(valid: &str, invalid: &str) {
    let list = |text: &str| serde_json::from_str::<Vec<serde_json::Value>>(text).expect(text);
    let name = std::any::type_name::<T>();
    let read = |value: &serde_json::Value| {
        [serde_json::from_str::<T>(&value.to_string()), serde_json::from_value(value.clone())]
    };
    for value in list(valid) {
        for result in read(&value) {
            let held = result.unwrap_or_else(|error| panic!("{name} refuses {value}: {error}"));
            let written = serde_json::to_value(held).expect("it serializes");
            assert!(same(&written, &value), "{name} writes {value} as {written}");
        }
    }
    for value in list(invalid) {
        assert!(read(&value).iter().all(Result::is_err), "{name} accepts {value}");
    }
}
