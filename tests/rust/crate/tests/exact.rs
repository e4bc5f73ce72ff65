//! What it is like to use the exact style, on golden/usage.json.
use generated::{usage::*, verdicts};
use serde_json::{from_str, from_value, json, to_value};

fn error_of<T: serde::de::DeserializeOwned + std::fmt::Debug>(value: serde_json::Value) -> String {
    from_value::<T>(value).unwrap_err().to_string()
}

#[test]
fn new_fills_constants_and_setters_chain() -> Result<(), Invalid> {
    let text = Text::new("hello").with_lang("en").with_size(5);
    assert_eq!(
        to_value(text)?,
        json!({"type": "text", "jsonrpc": "2.0", "text": "hello", "lang": "en", "size": 5})
    );
    let cart = Cart::new(vec!["tea".into(), vec![Tier::Paid].into()]).with_note(None);
    assert_eq!(to_value(cart)?, json!({"kind": "cart", "lines": ["tea", [2]], "note": null}));
    let node = Node::new().with_next(Node::new().with_name("a"));
    assert_eq!(to_value(node)?, json!({"next": {"name": "a"}}));
    Ok(())
}

#[test]
fn integers_compare_and_convert() {
    let counts = Counts::new(Integer::new(u64::MAX), -1);
    assert!(counts.id > counts.count && counts.count == -1 && counts.count < 0);
    assert_eq!(Integer::try_from(-1_i8).as_ref(), Ok(&counts.count));
    assert_eq!(i32::try_from(counts.count + 3), Ok(2));
    assert!(i64::try_from(counts.id.clone()).is_err());
    assert!(from_str::<Integer>("1e30").unwrap() > counts.id);
}

#[test]
fn checked_strings_compare_with_str() {
    let account = Account::new("cus_1".parse().unwrap());
    assert_eq!(account.id, "cus_1");
}

#[test]
fn a_checked_any_of_is_built_and_matched() {
    let message = Message::from(Request::new("1", "ping"));
    assert!(matches!(message.branch(), Some(MessageBranch::Request(it)) if it.method == "ping"));
    let message: Message = Notification::new("ping").into();
    assert!(matches!(message.branch(), Some(MessageBranch::Notification(_))));
}

#[test]
fn errors_give_the_path_and_the_choices() {
    let cart = |lines| json!({"kind": "cart", "lines": lines});
    assert_eq!(
        error_of::<Cart>(cart(json!(["a", {"instance": 1, "state": "attached"}]))),
        "$.lines[1].instance: invalid type: integer `1`, expected a string"
    );
    assert_eq!(
        error_of::<Cart>(cart(json!([{"state": "gone"}]))),
        r#"$.lines[0].state: State does not allow "gone"; expected "creating", "attached""#
    );
    assert_eq!(
        error_of::<Cart>(json!({"kind": "cart", "lines": [], "by name": {"a": 3}})),
        r#"$["by name"].a: Phase does not allow 3; expected 0, 1, 2"#
    );
    let customer = json!({"customer": {"id": "a", "object": "customer", "created": "now"}});
    assert!(error_of::<Purchase>(customer).starts_with("$.customer.created: invalid type"));
    assert_eq!(
        error_of::<Purchase>(json!({"customer": null})),
        "$.customer: no variant of PurchaseCustomer matches"
    );

    let error = from_str::<Cart>("{\"lines\":\n[true]}").unwrap_err();
    assert!(error.is_data() && error.line() == 2, "{error}");
    assert!(from_str::<Cart>(r#"{"lines": [["#).unwrap_err().is_eof());
}

#[test]
fn names_are_corrected_and_the_former_ones_stay() {
    let customer = Customer::new(1, "a");
    assert_eq!(PurchaseCustomer::Customer(customer.clone()), PurchaseCustomer::Created(customer));
    let _: IoK8sApiextensionsApiserverPkgApisApiextensionsV1CustomResourceDefinitionStatus =
        IoK8sApiextensionsApiserverPkgApisApiextensionsV1CustomResourceDefinitio3::default();
    let ordinal = match Phase::Running {
        Phase::N0 => 0,
        Phase::N1 => 1,
        Phase::N2 => 2,
    };
    assert_eq!(ordinal, 1);
    let symbols = [Symbol::Tau, Symbol::MuS];
    assert_eq!(symbols.map(|each| each.as_str()), ["τ", "μs"]);
    let client = 客户::new().with_名字("a").with_grose(Größe::小);
    assert_eq!(to_value(client).unwrap(), json!({"名字": "a", "größe": "小"}));
}

#[test]
fn a_discriminator_chooses_among_the_definitions() {
    use generated::pets::Pet;
    assert!(matches!(from_str(r#"{"lives": 9, "kind": "Dog"}"#), Ok(Pet::Dog(_))));
    verdicts::<Pet>(
        r#"[{"kind": "cat"}, {"kind": "Cat", "bark": 1}, {"kind": "owl", "bark": 1}]"#,
        r#"[{"kind": "Dog", "bark": 1}, {"kind": "owl"}, {"kind": 1}, {}, "cat"]"#,
    );
}

#[test]
fn verdicts_are_those_of_the_input() {
    verdicts::<Distinct>("[[9007199254740992, 9007199254740993]]", "[[1, 1.0]]");
    verdicts::<Unassigned>(r#"["\u0378\u0627 "]"#, r#"["a\u0627 ", "\u0378a ", "\u0378\u0627a"]"#);
    verdicts::<NameOrId>(r#"["Web"]"#, r#"["web"]"#);
    assert!(from_str::<Text>(r#"{"type":"text","jsonrpc":"2.0","text":"a","text":"b"}"#).is_err());
}
