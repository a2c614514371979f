use inicheck::{Dialect, Error, ErrorKind};
use inicheck_learn::Draft;
use serde_json::{Value, json};

use crate::{declarations, findings, notes};

fn import(schema: &Value) -> Result<Draft, Error> {
    Draft::from_json_schema("in", &schema.to_string(), Dialect::Auto)
}

#[test]
fn the_forms_of_pydantic_and_schemars_are_read() {
    let draft = import(&json!({
        "title": "Settings", "additionalProperties": false, "required": ["db"],
        "properties": {
            "debug": {"type": "boolean", "default": false, "title": "Debug"},
            "db": {"$ref": "#/$defs/Db", "default": {"port": 1}},
            "spare": {"anyOf": [{"allOf": [{"$ref": "#/$defs/a~1b%20c"}]}, {"type": "null"}], "default": null},
        },
        "$defs": {
            "Db": {"type": "object", "description": "The database", "properties": {
                "port": {"type": ["integer", "null"], "format": "uint16", "minimum": 0.0, "default": 5432},
                "id": {"type": "integer", "format": "uint64", "title": "The number", "deprecated": true},
                "key": {"type": "string", "writeOnly": true},
                "name": {"type": "string", "pattern": "^(a|b)\\$"},
            }},
            "a/b c": {"type": "object", "required": ["n"], "properties": {"n": {"minimum": 0, "exclusiveMinimum": true}}},
        },
    }))
    .unwrap();
    assert_eq!(
        declarations(&draft),
        [
            "[@global]",
            "@section: unknown_items = error",
            "debug: type = bool, default = false",
            "[db]",
            r#"@section: required = true, description = "The database""#,
            "port: type = int, min = 0, max = 65535, default = 1, allow_none = true",
            r#"id: type = bigint, min = 0, max = 18446744073709551615, deprecated = true, description = "The number""#,
            "key: type = password",
            r#"name: type = string, pattern = "(a|b)\$.*""#,
            "[spare]",
            "@section: required = false",
            "n: type = float, min = 0, not_options = [0], required = true, allow_none = false",
        ]
    );
    assert_eq!(findings(&draft, "[db]\n[other]\n"), ["unknown-section:2"]);
    assert_eq!(notes(&draft), [""; 0]);
}

#[test]
fn what_is_left_out_is_named_with_its_pointer() {
    let draft = import(&json!({"properties": {"s": {"if": {}, "properties": {
        "a": {"$ref": "#/definitions/a"},
        "b": {"type": "string", "pattern": "(?=x)"},
        "c": {"type": "array", "uniqueItems": true, "items": {"type": "array"}},
    }}}, "definitions": {"a": {"type": "string", "format": "email"}}}))
    .unwrap();
    assert_eq!(
        Vec::from_iter(draft.notes().iter().map(|note| note.place())),
        [
            "in#/definitions/a/format",
            "in#/properties/s/properties/c/items",
            "in#/properties/s/properties/c/uniqueItems",
            "in#/properties/s/if",
            "in#/properties/s/properties/b"
        ]
    );
}

#[test]
fn names_that_differ_in_case_stay_apart() {
    let draft = import(&json!({"properties": {"s": {"properties": {"n": {"type": "integer"}, "N": {}}}}})).unwrap();
    assert_eq!(findings(&draft, "[s]\nn = x\nN = x\n"), ["invalid-type:2"]);
}

#[test]
fn a_reference_must_be_local_and_lead_somewhere() {
    for (reference, cause) in [
        ("http://127.0.0.1:9/s.json", "is not local"),
        ("other.json#/a", "is not local"),
        ("#/$defs/missing", "to a part of this file"),
        ("#", "leads back to itself"),
        ("#/$defs/a", "leads back to itself"),
    ] {
        let definitions = json!({"a": {"$ref": "#/$defs/b"}, "b": {"properties": {"x": {"$ref": "#/$defs/a"}}}});
        let error = import(&json!({"properties": {"s": {"$ref": reference}}, "$defs": definitions})).unwrap_err();
        assert!(error.message().contains(cause), "{reference}: {error}");
    }
}

#[test]
fn a_schema_that_is_used_twice_is_no_circle() {
    let twice = json!({"allOf": [{"$ref": "#/$defs/a"}, {"properties": {"inner": {"$ref": "#/$defs/a"}}}]});
    let draft =
        import(&json!({"properties": {"s": twice}, "$defs": {"a": {"properties": {"n": {"type": "integer"}}}}}));
    assert_eq!(findings(&draft.unwrap(), "[s]\nn = x\n[s.inner]\nn = y\n"), ["invalid-type:2", "invalid-type:4"]);
}

#[test]
fn references_that_double_at_each_step_reach_a_limit() {
    let step = |number: usize| {
        let next = json!({"$ref": format!("#/$defs/d{}", number + 1)});
        (format!("d{number}"), json!({"allOf": [next, next], "description": "x".repeat(10_000)}))
    };
    let definitions = serde_json::Map::from_iter((0..25).map(step).chain([("d25".to_owned(), json!({}))]));
    let error = import(&json!({"properties": {"s": {"$ref": "#/$defs/d0"}}, "$defs": definitions})).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
}

#[test]
fn other_kinds_of_files_are_refused() {
    for text in [
        "",
        "[s]\nn = 1\n",
        "[1]",
        "true",
        r#"{"name": "x"}"#,
        r#"{"type": "array", "items": {}}"#,
        r#"{"properties": 3}"#,
    ] {
        let error = Draft::from_json_schema("in", text, Dialect::Auto).unwrap_err();
        assert!(error.message().starts_with("in is not a JSON Schema"), "{text}: {error}");
    }
}

#[test]
fn what_a_master_checks_less_closely_is_named() {
    for (section, words) in [
        (json!({"properties": {"a": {}}, "patternProperties": {"^a": {"minimum": 5}}}), "only by its own property"),
        (json!({"required": ["t"], "properties": {"t": {"type": "object"}}}), "[s.t] is not required"),
        (json!({"additionalProperties": {"type": "string"}, "default": {"a": "b"}}), "the defaults of names"),
        (json!({"properties": {"a": {"type": "array", "default": [1, null]}}}), "the default is left out"),
        (json!({"properties": {"a": {"type": "int"}}}), "`type` is left out"),
        (
            json!({"properties": {"a.b": {"type": "object"}, "a": {"properties": {"b": {"type": "object"}}}}}),
            "is merged",
        ),
        (json!({"type": "array", "minItems": 2, "items": {"type": "object"}}), "`minItems` is left out"),
    ] {
        let notes = notes(&import(&json!({"properties": {"s": section}})).unwrap());
        assert!(matches!(&notes[..], [only] if only.contains(words)), "{words}: {notes:?}");
    }
}

#[test]
fn a_text_means_what_it_does_in_the_schema() {
    let items = json!({"mode": {"type": "string", "default": "gzip"}, "tag": {"pattern": "^\\<[a&&1]\\>$"}});
    let draft = import(&json!({"properties": {"s": {"properties": items}}})).unwrap();
    assert_eq!(findings(&draft, "[s]\nmode = none\ntag = <1>\n"), [""; 0]);
}
