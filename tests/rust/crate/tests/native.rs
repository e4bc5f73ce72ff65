//! What it is like to use the native style, on golden/usage.json.
use generated::{native::*, verdicts};
use serde_json::{from_str, json, to_value};

#[test]
fn constants_have_no_field_and_are_still_checked() {
    let text = Text { text: "hello".into(), lang: None, size: None };
    assert_eq!(to_value(text).unwrap(), json!({"type": "text", "jsonrpc": "2.0", "text": "hello"}));
    verdicts::<Text>("[]", r#"[{"type": "text", "text": ""}, {"type": "x", "jsonrpc": "2.0", "text": ""}]"#);
}

#[test]
fn defaults_are_filled_and_null_is_absent() {
    let cart: Cart = from_str(r#"{"kind": "cart", "lines": [], "note": null, "x": 1}"#).unwrap();
    assert_eq!((cart.copies, cart.note.as_deref()), (1, None));
    assert_eq!(cart, Cart::new(vec![]));
    assert_eq!(to_value(cart).unwrap(), json!({"kind": "cart", "lines": [], "copies": 1}));
}

#[test]
fn numbers_and_formats_are_bare() {
    let counts: Counts = from_str(r#"{"id": 1.0, "count": 2}"#).unwrap();
    assert_eq!((counts.id + 1, counts.count), (2_i64, 2_i32));
    let (id, time) = (uuid::Uuid::nil(), chrono::DateTime::UNIX_EPOCH);
    let disk = Disk::new(id, id, time, time);
    assert!(disk.id == disk.project_id && disk.created <= disk.modified);
}

#[test]
fn one_rule_has_one_type() {
    let id: StringMax5000 = "a".parse().unwrap();
    let account = Account { id: id.clone(), name: Some(id), email: None };
    assert_eq!(account.id, "a");
    assert!("a".repeat(5001).parse::<StringMax5000>().is_err());
}

#[test]
fn unions_are_plain_enums() {
    assert_eq!(from_str::<State>(r#"{"x": 1, "state": "creating"}"#).unwrap(), State::Creating);
    assert!(matches!(from_str(r#"{"method": "a", "id": "1"}"#), Ok(Message::Request(_))));
    assert!(matches!(from_str(r#"{"method": "a"}"#), Ok(Message::Notification(_))));
    assert!(matches!(from_str(r#""web""#), Ok(NameOrId::Name(_))));
    assert!(matches!(from_str(r#""abcdefab-abcd-abcd-abcd-abcdefabcdef""#), Ok(NameOrId::Id(_))));
}

#[test]
fn a_discriminator_chooses_among_the_definitions() {
    use generated::pets_native::{Dog, Pet};
    let read = from_str::<Pet>(r#"{"kind": "Dog", "bark": "woof"}"#);
    assert_eq!(read.unwrap(), Dog::new("Dog").with_bark("woof").into());
}

#[test]
fn an_error_lists_the_members_that_would_choose_a_variant() {
    let error = from_str::<Answer>(r#"{"id": "1"}"#).unwrap_err().to_string();
    let expected = r#"no variant of Answer matches; expected the member "result", the member "error""#;
    assert!(error.starts_with(expected), "{error}");
}

#[test]
fn members_imply_an_object_and_types_give_variants() {
    let read: Untyped = from_str(r#"{"cell": true}"#).unwrap();
    assert_eq!(read, Untyped::default().with_cell(Cell::Boolean(true)));
}

#[test]
fn names_are_short() {
    assert_eq!(CustomResourceDefinitionSpec::default().a_spec, None);
}
