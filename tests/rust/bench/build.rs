//! Generates each schema's types three times: in our two styles, and with typify.
use std::{env, fs, path::Path, process::Command};

fn convert(schema: &str, arguments: &[&str]) -> Vec<u8> {
    let program = env::var("PMCONV").unwrap_or("pmconv".into());
    println!("cargo::rerun-if-env-changed=PMCONV");
    let mut command = Command::new(program);
    command.args(["convert", schema, "--quiet"]).args(arguments);
    let output = command.output().expect("pmconv is installed");
    assert!(output.status.success(), "pmconv cannot convert {schema}");
    output.stdout
}

/// typify 0.5 panics on some descriptions within an `allOf`.
fn drop_descriptions(value: &mut serde_json::Value) {
    if let Some(members) = value.as_object_mut() {
        members.retain(|key, value| key != "description" || !value.is_string());
        members.values_mut().for_each(drop_descriptions);
    } else if let Some(items) = value.as_array_mut() {
        items.iter_mut().for_each(drop_descriptions);
    }
}

fn typify(schema: &[u8]) -> Vec<u8> {
    let mut types = typify::TypeSpace::new(&Default::default());
    let mut schema = serde_json::from_slice(schema).expect("it is JSON");
    drop_descriptions(&mut schema);
    let schema = serde_json::from_value(schema).expect("it is a schema");
    types.add_root_schema(schema).expect("typify takes it");
    types.to_stream().to_string().into_bytes()
}

fn main() {
    let out = env::var("OUT_DIR").expect("cargo sets it");
    for name in ["MCP", "PETSTORE"] {
        let schema = env::var(name).unwrap_or_else(|_| panic!("set {name} to its file"));
        let native = ["--to", "rust", "--set", "style=native"];
        for (kind, module) in [
            ("exact", convert(&schema, &["--to", "rust"])),
            ("native", convert(&schema, &native)),
            ("typify", typify(&convert(&schema, &["--to", "2020-12"]))),
        ] {
            let file = Path::new(&out).join(format!("{name}-{kind}.rs"));
            fs::write(file, module).expect("the folder is writable");
        }
        println!("cargo::rerun-if-env-changed={name}");
    }
}
