//! Each code as a rule, with the texts that code scanning shows beside an alert.

use inicheck_core::Code;
use serde_json::{Value, json};

pub(super) fn rule(code: Code) -> Value {
    let remedy = code.remedy();
    json!({
        "id": code.as_str(),
        "shortDescription": {"text": code.summary()},
        "fullDescription": {"text": format!("{} {remedy}", code.summary())},
        "help": {"text": remedy},
        "defaultConfiguration": {"level": code.usual_severity().as_str()},
    })
}
