//! One handler on each set of types: it reads a `tools/call` request and answers with text.

fn ours(request: &str) -> serde_json::Result<String> {
    use crate::mcp_exact::*;
    let call: CallToolRequest = serde_json::from_str(request)?;
    let text = TextContent::new(format!("called {}", call.params.name));
    serde_json::to_string(&CallToolResult::new(vec![text.into()]))
}

fn ours_native(request: &str) -> serde_json::Result<String> {
    use crate::mcp_native::*;
    let call: CallToolRequest = serde_json::from_str(request)?;
    let text = TextContent::new(format!("called {}", call.params.name));
    serde_json::to_string(&CallToolResult::new(vec![text.into()]))
}

fn typify(request: &str) -> serde_json::Result<String> {
    use crate::mcp_typify::*;
    let call: CallToolRequest = serde_json::from_str(request)?;
    let text = TextContent {
        annotations: None,
        meta: Default::default(),
        text: format!("called {}", call.params.name),
        type_: "text".into(),
    };
    serde_json::to_string(&CallToolResult {
        content: vec![text.into()],
        is_error: None,
        meta: Default::default(),
        structured_content: Default::default(),
    })
}

pub fn check(request: &str) {
    let answers = [ours, ours_native, typify].map(|handle| {
        let answer = handle(request).expect("the request is valid");
        serde_json::from_str::<serde_json::Value>(&answer).expect("the answer is JSON")
    });
    assert!(answers.iter().all(|answer| *answer == answers[0]));
}
