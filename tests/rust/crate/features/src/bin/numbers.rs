//! A module that does not name serde_json cannot refuse its features, so it has to be right.
#[path = "../plain.rs"]
pub mod plain;
use plain::Root;

fn main() {
    let read = serde_json::from_str::<Root>;
    assert_eq!(read("1.5").ok(), Some(Root::Number(1.5)));
    assert!(matches!(read(r#"{"a": "b"}"#), Ok(Root::Object(_))));
    assert!(read("1e999").is_err());
}
