//! Any crate in a build can turn on a feature of serde_json. cargo.sh runs this under each.
#[allow(dead_code)]
mod module;

fn main() {
    let accepts = |text| serde_json::from_str::<module::Root>(text).is_ok();
    assert!(accepts(r#"[{"a": 1, "b": 2}, {"b": 1, "a": 2}, {"y": 1, "x": 0.0}]"#));
    assert!(!accepts(r#"[{"a": 1, "b": 2}, {"b": 2.0, "a": 1}]"#));
    assert!(!accepts(r#"[{"y": 2, "x": 1}]"#));
}
