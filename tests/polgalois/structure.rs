//! Composition factors, block systems, names and exports.

use nfgalois::{ErrorKind, ExportFormat, Monitor, Options, PolynomialGroup, polgalois};

use crate::common::{gap, poly};
use crate::{group_of, samples};

/// Polynomials past the tables, and the names of their groups.
const NAMED: [(&str, &str); 9] = [
    ("(x^2 + x)^9 - (x^2 + x) - 1", "C2 wr S9"),
    ("(x^9 - x)^2 - 7*(x^9 - x) + 1", "S9 wr C2"),
    ("(x^5 - x - 1)*(x^5 - x - 3)*(x^3 - 2)", "S5^2 x S3"),
    ("(x^7 - 7*x + 3)*(x^2 - 5)", "PSL(2,7) x C2"),
    ("(x^6 - x - 1)*(x^2 - 49781)", "S6"),
    ("(x^16 + 1)*(x^2 - 3)*(x^2 - 5)*(x^2 - 7)*(x^3 - 3*x + 1)", "C24 x C2^4"),
    ("x^17 - 2", "C17 : C16"),
    ("x^16 - x^2 - 1", "C2 wr S8"),
    ("x*(x^20 - x - 1)", "S20"),
];

fn factor_names(group: &PolynomialGroup) -> Vec<String> {
    group.composition_factors(&Options::new()).unwrap().iter().map(|factor| factor.name().to_owned()).collect()
}

#[test]
fn gap_finds_the_same_factors_and_blocks_in_the_export() {
    let others = NAMED.map(|case| case.0).into_iter().chain(["x^24 - 2", "x^16 + 1", "x - 1"]).map(poly);
    let polynomials = samples(15).into_iter().step_by(7).map(|sample| sample.polynomial).chain(others);
    let groups: Vec<_> = polynomials.map(|polynomial| group_of(&polynomial)).collect();
    let mut script = String::from(
        r#"check := function(g, n, orders, primitive, systems) local s; s := List(CompositionSeries(g), Size);
            Print(SortedList(List([2..Length(s)], i -> s[i - 1] / s[i])) = orders and IsPrimitive(g, [1..n]) = primitive
                and (n = 1 or not IsTransitive(g, [1..n])
                    or Set(AllBlocks(g), block -> Set(Orbit(g, Set(block), OnSets)) - 1) = SortedList(systems)), "\n"); end;;"#,
    );
    for group in &groups {
        let options = Options::new();
        let factors = group.composition_factors(&options).unwrap();
        let orders = factors.iter().map(|factor| factor.order().to_string()).collect::<Vec<_>>().join(", ");
        let systems = group.block_systems(&options).map_err(|error| error.kind());
        assert_eq!(systems.as_ref().err(), (!group.is_transitive()).then_some(&ErrorKind::BadInput));
        let (text, systems) = (group.export(ExportFormat::Gap), systems.unwrap_or_default());
        assert!(systems.is_sorted_by_key(|system| system[0].len()));
        script += &format!("check({text}, {}, [{orders}], {}, {systems:?});\n", group.degree(), group.is_primitive());
    }
    let verdicts = gap(&script);
    assert_eq!(verdicts.len(), groups.len());
    for (verdict, group) in verdicts.iter().zip(&groups) {
        assert_eq!(verdict, "true", "{group:?}");
    }
}

#[test]
fn simple_groups_have_their_usual_names() {
    let cases = [
        ("6T12", "A5"),
        ("8T48", "C2 C2 C2 PSL(2,7)"),
        ("9T32", "C3 PSL(2,8)"),
        ("10T35", "C2 C2 A6"),
        ("11T6", "M11"),
        ("12T295", "M12"),
        ("13T7", "PSL(3,3)"),
        ("15T72", "A8"),
    ];
    let samples = samples(15);
    for (label, names) in cases {
        let sample = samples.iter().find(|sample| sample.label == label).unwrap();
        assert_eq!(factor_names(&group_of(&sample.polynomial)).join(" "), names);
    }
}

#[test]
fn large_groups_are_named_by_their_structure() {
    assert_eq!(NAMED.map(|case| group_of(&poly(case.0)).name().to_owned()), NAMED.map(|case| case.1));
}

#[test]
fn a_giant_needs_no_room_for_a_chain() {
    let (group, options) = (group_of(&poly("x^200 - x - 1")), Options::new().memory_limit(1 << 16));
    let factors = group.composition_factors(&options).unwrap();
    assert_eq!([factors[0].name(), factors[1].name()], ["C2", "A200"]);
    assert!(group.is_primitive() && group.block_systems(&options).unwrap().is_empty());

    let group = group_of(&poly("(x^200 - x - 1)*(x^5 - 2)"));
    assert_eq!((group.name(), group.composition_factors(&options).unwrap().len()), ("S200 x (C5 : C4)", 5));
}

#[test]
fn the_monitor_has_the_order_of_a_group_on_the_way_down() {
    let monitor = Monitor::new();
    assert_eq!(monitor.order_bound(), None);
    let group = polgalois(&poly("x^16 - x^2 - 1"), &Options::new().monitor(&monitor)).unwrap();
    assert_eq!(monitor.order_bound().unwrap().to_u64().unwrap() % group.order().to_u64().unwrap(), 0);
}
