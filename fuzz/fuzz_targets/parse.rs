//! Any text is refused with a place, or read as a polynomial that survives printing.
#![no_main]

use std::time::Duration;

use nfgalois::{CoefficientOrder, ErrorKind, Options, Polynomial};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, text)) = data.split_first() else { return };
    let text = String::from_utf8_lossy(text);
    let order = [None, Some(CoefficientOrder::Ascending), Some(CoefficientOrder::Descending)][usize::from(choice % 3)];
    let options = Options::new().coefficient_order(order).degree_limit(200).coefficient_limit(4000).nesting_limit(16);
    match Polynomial::parse(&text, &options.time_limit(Duration::from_secs(1))) {
        Ok(polynomial) => {
            assert!(polynomial.degree() <= Some(200));
            let again: Polynomial = polynomial.to_string().parse().unwrap();
            assert_eq!(again.with_variable(polynomial.variable()).unwrap(), polynomial);
        }
        Err(error) => {
            assert!(error.column().is_some() || error.kind() != ErrorKind::BadInput, "{error}");
            assert!(error.column() <= Some(text.chars().count() + 1), "{error}");
            assert!(!error.message().contains(char::is_control), "{error}");
        }
    }
});
