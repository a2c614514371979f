#![no_main]

use inicheck::DateOrder;
use inicheck::cast::parse_date;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for order in [None, Some(DateOrder::DayFirst), Some(DateOrder::MonthFirst)] {
        if let Ok(moment) = parse_date(text, order) {
            assert_eq!(parse_date(&moment.to_string(), order), Ok(moment));
        }
    }
});
