//! What the golden modules accept, and what it is like to use them.
use generated::{server, text, types::*, unions::*, verdicts, Name};
use generated::types::Invalid;
use serde_json::{from_str, json, to_value};

#[test]
fn objects() {
    verdicts::<Order>(
        r#"[{"orderId": "ABC-1", "paidAt": null}, {"orderId": "ABC-1", "paidAt": "", "note": null},
            {"orderId": "ABC-1", "paidAt": "x", "copies": 2.0, "more": [1]}]"#,
        r#"[{"orderId": "ABC-1"}, {"orderId": "ABC-1", "paidAt": null, "copies": null},
            {"orderId": "ABC-1", "paidAt": null, "copies": 256}, ["ABC-1", null, null, 1]]"#,
    );
    verdicts::<Point>(r#"[{"x": 1, "y": 0.1}]"#, r#"[[1, 2], {"x": 1, "y": 2, "z": 3}]"#);
    verdicts::<Stock>(r#"[{}, {"ABC-1": 0}]"#, r#"[{"abc": 0}, {"ABC-1": -1}, []]"#);
    verdicts::<Labels>(
        r#"[{"is": false, "x_on": "yes"}, {"is_on": true}]"#,
        r#"[{"is_on": false}, {"is_on": "yes"}, {"x": 1}, {"is": true, "is1": true, "is2": true}]"#,
    );
    verdicts::<Tree>(r#"[{"parent": {"children": [{}]}}]"#, r#"[{"parent": null}, {"parent": []}]"#);
}

#[test]
fn scalars() {
    verdicts::<Sku>(r#"["ABC-12345678"]"#, r#"["ABC-123456789", "ABC-1\n", "ABC-٣", 1]"#);
    verdicts::<Size>(r#"["small", "extra-large"]"#, r#"["Small", {"small": null}, 0]"#);
    verdicts::<Level>(r#"[0.0, -0.0, 2.5, "off", [1.0], {"a": null}]"#, r#"[false, [], {}, null]"#);
    verdicts::<Port>("[1, 80.0, 65535]", "[0, 65536, 1.5]");
    verdicts::<Count>("[0, 18446744073709551615, 1e30]", "[-1, 0.5]");
    verdicts::<Serial>("[9007199254740993]", "[9007199254740992]");
    verdicts::<Price>("[0.07, 19.99, 3, 1e300]", "[0, 0.005, 1e-300]");
    verdicts::<Nothing>("[]", r#"[null, "", 0, {}, {"": null}]"#);
}

#[test]
fn arrays() {
    verdicts::<Offsets>("[[-128, 1.0]]", "[[128]]");
    verdicts::<Entry>(r#"[["a", true]]"#, r#"[["a"], ["a", true, 1], [true, "a"]]"#);
    verdicts::<Colour>("[[0, 0.5, 1]]", "[[0, 1], [0, 1, 2, 3]]");
    verdicts::<Command>(r#"[[], [true, "a", "b"]]"#, r#"[["a"], [true, true]]"#);
    verdicts::<Tags>(r#"[["main", 1, true]]"#, r#"[[], ["main", [1], [1.0]]]"#);
    verdicts::<Nest>("[[], [[], [[]]]]", "[[1]]");
}

#[test]
fn checks_on_structs() {
    verdicts::<Schedule>(
        r#"[{"cron": "*"}, {"every": 1, "unit": "s"}]"#,
        r#"[{}, {"cron": ""}, {"every": 1}, {"cron": "*", "every": 1, "unit": "s"}]"#,
    );
    verdicts::<Shipment>(
        r#"[{"by": "sea"}, {"by": "sea", "kilos": 31}, {"by": "air", "kilos": 30}]"#,
        r#"[{"by": "air"}, {"by": "air", "kilos": 31}, {"by": "sea", "secret": null}]"#,
    );
}

#[test]
fn serde_forms() {
    verdicts::<MaybeName>(r#"[null, "a"]"#, "[1]");
    verdicts::<External>(
        r#"["quit", {"write": "a"}]"#,
        r#"[{"quit": null}, "write", {"write": "a", "quit": null}, {}]"#,
    );
    verdicts::<Adjacent>(
        r#"[{"t": "ping"}, {"t": "text", "c": null}]"#,
        r#"[{"t": "ping", "c": null}, {"t": "text"}, ["text", "a"], {"t": {"ping": null}},
            {"t": "ping", "x": 1}]"#,
    );
    verdicts::<Internal>(
        r#"[{"kind": "dot"}, {"kind": "circle", "radius": 1, "x": 1}]"#,
        r#"[{"kind": "dot", "x": 1}, {"kind": 0}, ["circle", 1], {"kind": "circle"}]"#,
    );
    verdicts::<Pet>(r#"[{"pet": "cat"}, {"pet": "dog", "x": 1}]"#, r#"[{"pet": "eel"}, {}]"#);
    verdicts::<Single>("[true]", "[null]");
    verdicts::<OneOrMany>(r#"["a", ["a"]]"#, "[[1], null]");
    verdicts::<Limit>(r#"["auto", 2]"#, r#"["Auto", {"auto": null}]"#);
    verdicts::<Exclusive>(r#"[{"a": ""}, {"a": 1, "b": 1}]"#, r#"[{}, {"a": "", "b": 1}]"#);
}

#[test]
fn all_of_is_merged() {
    verdicts::<Doodad>(r#"[{"a": "", "b": 1}]"#, r#"[{"a": ""}]"#);
    verdicts::<ClosedIssue>(
        r#"[{"state": "closed", "closed_at": "today"}]"#,
        r#"[{"state": "open", "closed_at": ""}, {"state": "closed", "closed_at": null},
            {"closed_at": ""}]"#,
    );
}

#[test]
fn any_of_names_all_that_match() {
    verdicts::<Something>(r#"[{"a": "", "b": 1, "c": true}, {"a": 1, "c": true}]"#, "[{}]");
    let read = |text| from_str::<Something>(text).unwrap();
    assert!(matches!(read(r#"{"a": "", "c": true}"#), Something::AAndC(_)));
    assert!(matches!(read(r#"{"a": 1, "c": true}"#), Something::C(_)));

    verdicts::<Crowd>(r#"[{"d": null}, {"a": 1, "b": 1}]"#, r#"[{}, {"d": {}}]"#);
    let crowd: Crowd = from_str(r#"{"a": "x", "b": "y"}"#).unwrap();
    assert_eq!(crowd.as_a().unwrap().a, "x");
    assert_eq!(crowd.as_b(), None);
}

#[test]
fn a_conditional_selects_a_shape() {
    verdicts::<Choice>(
        r#"[{"a": "", "b": 1}, {"c": true}, {"a": 1, "c": true}]"#,
        r#"[{"a": "", "c": true}, {"b": 1}]"#,
    );
}

#[test]
fn values_are_built_and_matched() -> Result<(), Invalid> {
    let order = Order {
        order_id: "ABC-1".parse()?,
        note: Some(None),
        paid_at: None,
        copies: None,
        extra: Default::default(),
    };
    assert_eq!(order.copies_or_default(), 1);
    assert_eq!(to_value(&order)?, json!({"orderId": "ABC-1", "note": null, "paidAt": null}));
    assert_eq!(Size::default().to_string(), "small");
    assert_eq!("extra-large".parse(), Ok(Size::ExtraLarge));
    assert_eq!(*Port::try_from(80)?, 80);
    assert_eq!(Stock::from([(order.order_id, 3.into())])["ABC-1"].as_u64(), Some(3));
    let command: Command = from_str(r#"[true, "a"]"#)?;
    assert_eq!((command.item_0(), command.rest()), (Some(true), vec!["a".to_owned()]));
    Ok(())
}

#[test]
fn invalid_values_cannot_be_built() {
    assert_eq!(Port::try_from(0).unwrap_err().to_string(), "Port must be at least 1");
    assert!("abc".parse::<Sku>().is_err());
    assert!(Price::try_from(f64::INFINITY).is_err());
    assert!(Schedule::try_from(ScheduleFields::default()).is_err());
}

#[test]
fn odd_text_stays_text() {
    verdicts::<text::Text>(
        r##"[{"type": ["Ok"], "self": "Error", "extra": false, "foo-bar": "", "foo_bar": 1, "": null},
             {"\"); //": "\"#", "2fa": "\u0000"}, {"2fa": "a-"}, {"2fa": "日本"}]"##,
        r#"[{"type": []}, {"\"); //": "x"}, {"": {}}, {"2fa": "b"}]"#,
    );
    assert_eq!(text::Text::default().foo_bar_or_default(), "\"#\\\u{1}");
}

#[test]
fn settings_mappings_and_plugins() {
    verdicts::<server::Server>(
        r#"[{"name": "a", "address": "192.0.2.1", "motto": "éé"}]"#,
        r#"[{"name": "a", "address": "192.0.2"}, {"name": "a", "address": "192.0.2.1", "motto": "ééé"}]"#,
    );
    // The items differ in the input, though not as `Uuid`s.
    let disks = |a: &str, b: &str| json!({"name": "a", "address": "192.0.2.1", "disks": [a, b]});
    let id = "abcdefab-abcd-abcd-abcd-abcdefabcdef";
    assert!(serde_json::from_value::<server::Server>(disks(id, &id.to_uppercase())).is_ok());
    assert!(serde_json::from_value::<server::Server>(disks(id, id)).is_err());
    let address = std::net::Ipv4Addr::new(192, 0, 2, 1).try_into().unwrap();
    let first = server::Server { name: Name("a".into()), address, disks: None, motto: None };
    assert!(first < server::Server { name: Name("b".into()), ..first.clone() });
}
