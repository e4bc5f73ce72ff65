//! Times reading the same messages with our types and with typify's.
//!
//!     MCP=/path/to/schema.json PETSTORE=/path/to/api.yaml cargo run --release
#![allow(dead_code, unused_imports, irrefutable_let_patterns, clippy::all)]

mod handlers;

macro_rules! modules {
    ($($name:ident = $file:literal),+) => {
        $(mod $name { include!(concat!(env!("OUT_DIR"), "/", $file, ".rs")); })+
    };
}
modules! { mcp_exact = "MCP-exact", mcp_native = "MCP-native", mcp_typify = "MCP-typify" }
modules! { pet_exact = "PETSTORE-exact", pet_native = "PETSTORE-native" }
modules! { pet_typify = "PETSTORE-typify" }

const CALL: &str = r#"{"jsonrpc":"2.0","id":7,"method":"tools/call",
"params":{"name":"weather","arguments":{"city":"Lisbon","days":3}}}"#;
const ANSWER: &str = r#"{"jsonrpc":"2.0","id":7,"result":{"content":[{"type":"text","text":"Sunny"}]}}"#;
const RESULT: &str = r#"{"content":[{"type":"text","text":"Sunny, 24 degrees"},
{"type":"image","data":"aGVsbG8=","mimeType":"image/png"},
{"text":"Windy later","annotations":{"priority":0.5,"audience":["user"]},"type":"text"}],
"isError":false}"#;
const TOOLS: &str = r#"{"tools":[{"name":"weather","description":"Gives the forecast",
"inputSchema":{"type":"object","properties":{"city":{"type":"string"}},"required":["city"]}},
{"name":"time","title":"Time","annotations":{"readOnlyHint":true},"inputSchema":{"type":"object"}}]}"#;
const PET: &str = r#"{"id":10,"name":"Rex","category":{"id":1,"name":"Dogs"},
"photoUrls":["a.png","b.png"],"tags":[{"id":1,"name":"good"},{"id":2,"name":"old"}],"status":"sold"}"#;
const ORDER: &str = r#"{"id":10,"petId":198772,"quantity":7,"shipDate":"2024-05-01T10:00:00Z",
"status":"approved","complete":true}"#;

/// This thread's own time, which other work on the machine disturbs least.
fn nanoseconds() -> f64 {
    let mut now = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: `now` is a valid place for the answer.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut now) };
    now.tv_sec as f64 * 1e9 + now.tv_nsec as f64
}

fn time<T: serde::de::DeserializeOwned>(text: &str) -> f64 {
    const LOOPS: u32 = 500;
    let start = nanoseconds();
    for _ in 0..LOOPS {
        let read = serde_json::from_str::<T>(std::hint::black_box(text));
        std::hint::black_box(read.expect("the message is valid"));
    }
    (nanoseconds() - start) / f64::from(LOOPS)
}

macro_rules! compare {
    ($($text:ident as $exact:ident $native:ident $typify:ident $name:ident,)+) => {$(
        let mut best = [f64::MAX; 3];
        for _ in 0..60 {
            let times = [time::<$exact::$name>, time::<$native::$name>, time::<$typify::$name>];
            for (best, time) in best.iter_mut().zip(times) {
                *best = best.min(time($text));
            }
        }
        let [exact, native, typify] = best;
        let label = stringify!($text as $name);
        println!("{label:26} {typify:6.0} ns {:6.2} {:6.2}", exact / typify, native / typify);
    )+};
}

fn main() {
    handlers::check(CALL);
    println!("{:26} {:>9} {:>6} {:>6}", "", "typify", "exact", "native");
    compare! {
        CALL as mcp_exact mcp_native mcp_typify CallToolRequest,
        CALL as mcp_exact mcp_native mcp_typify ClientRequest,
        CALL as mcp_exact mcp_native mcp_typify JsonrpcMessage,
        ANSWER as mcp_exact mcp_native mcp_typify JsonrpcMessage,
        RESULT as mcp_exact mcp_native mcp_typify CallToolResult,
        TOOLS as mcp_exact mcp_native mcp_typify ListToolsResult,
        PET as pet_exact pet_native pet_typify Pet,
        ORDER as pet_exact pet_native pet_typify Order,
    }
}
