//! Groups as tables: identification, subgroups, series and names.

use std::collections::HashSet;

use nfgalois::{ErrorKind, ExportFormat, Group, Monitor, Options, Subgroup};

use crate::common::{Random, gap, gp};

/// GAP code for the generators of a group, as lists of images, and for lists of small groups.
const PRELUDE: &str = "
ImageLists := function(G)
  local elements;
  if IsPermGroup(G) then return List(GeneratorsOfGroup(G), g -> ListPerm(g, LargestMovedPoint(G))); fi;
  elements := AsSSortedList(G);
  return List(GeneratorsOfGroup(G), g -> List(elements, x -> PositionSorted(elements, g * x)));
end;;
Small := orders -> Concatenation(List(orders, n -> List([1 .. NrSmallGroups(n)], i -> SmallGroup(n, i))));;";

fn name(group: &Group) -> &str {
    group.name(&Options::new()).unwrap()
}

fn numbers(text: &str) -> Vec<usize> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok()).collect()
}

/// Each group of the GAP list `groups`, with its points shuffled, and GAP's `answer` for it as G.
fn from_gap(groups: &str, answer: &str) -> Vec<(Group, String)> {
    let script =
        format!("{PRELUDE}\nPerform({groups}, function(G) Print(ImageLists(G), \";\", {answer}, \"\\n\"); end);");
    let mut random = Random(1);
    let read = |line: &String| {
        let (images, answer) = line.split_once(';').unwrap();
        let images: Vec<_> = images.split(']').map(numbers).filter(|images| !images.is_empty()).collect();
        let mut label: Vec<usize> = (0..images.first().map_or(0, Vec::len)).collect();
        (1..label.len()).for_each(|i| label.swap(i, random.below(i + 1)));
        let relabel = |images: &Vec<usize>| {
            let mut shuffled = vec![0; images.len()];
            images.iter().enumerate().for_each(|(i, image)| shuffled[label[i]] = label[image - 1] as u32);
            shuffled
        };
        let generators: Vec<_> = images.iter().map(relabel).collect();
        (Group::generated_by(&generators, &Options::new()).unwrap(), answer.to_owned())
    };
    gap(&script).iter().map(read).collect()
}

fn all_subgroups(group: &Group) -> Vec<Subgroup> {
    let list = group.subgroups(usize::MAX, &Options::new()).unwrap();
    assert!(list.is_complete());
    list.subgroups().to_vec()
}

fn elementary_abelian(rank: u32) -> Group {
    let swap = |i| (0..2 * rank).map(|point| if point / 2 == i { point ^ 1 } else { point }).collect();
    Group::generated_by(&(0..rank).map(swap).collect::<Vec<_>>(), &Options::new()).unwrap()
}

#[test]
fn every_group_to_order_143_is_identified() {
    let rows = gap("Print(List([1 .. 143], NrSmallGroups));");
    let expected = numbers(&rows[0]).into_iter().zip(1..).flat_map(|(count, n)| (1..=count).map(move |i| Some((n, i))));
    let groups = from_gap("Small([1 .. 143])", "0");
    assert!(groups.iter().map(|(group, _)| group.small_group()).eq(expected));
    for (group, _) in groups.iter().filter(|(group, _)| group.order() == 128).step_by(16) {
        assert_eq!(numbers(name(group)).iter().product::<usize>(), 128, "{}", name(group));
    }
    // PARI's galoisinit gives up on exactly so many.
    assert_eq!(groups.iter().filter(|(group, _)| group.pari_series().is_none()).count(), 23);
}

fn check_subgroup_counts(groups: &str) {
    let answer = "List(ConjugacyClassesSubgroups(G), class -> [Size(Representative(class)), Size(class)])";
    for (group, answer) in from_gap(groups, answer) {
        let mut expected: Vec<_> = numbers(&answer).chunks(2).map(|pair| (pair[0], pair[1])).collect();
        let classes = group.subgroup_classes(usize::MAX, &Options::new()).unwrap();
        let mut found: Vec<_> = classes.subgroups().iter().map(|h| (h.order(), h.conjugate_count())).collect();
        assert!(found.is_sorted_by_key(|class| class.0));
        assert!(classes.subgroups().iter().all(|h| h.is_normal() == (h.conjugate_count() == 1)));
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected, "{}", name(&group));
        let all = all_subgroups(&group);
        assert_eq!(all.len(), expected.iter().map(|class| class.1).sum::<usize>());
        assert_eq!(all.len(), all.iter().map(Subgroup::elements).collect::<HashSet<_>>().len());
        assert!(all.iter().all(|h| group.subgroup(h.generators()).unwrap().elements() == h.elements()));
    }
}

#[test]
fn subgroups_are_those_of_gap() {
    check_subgroup_counts("Concatenation(Small([1 .. 36]), [SymmetricGroup(6), PSL(2, 7)])");
    let groups = from_gap("[SmallGroup(60, 5), SmallGroup(120, 34), SmallGroup(120, 5)]", "0");
    let counts: Vec<_> = groups.iter().map(|(group, _)| (name(group), all_subgroups(group).len())).collect();
    assert_eq!(counts, [("A5", 59), ("S5", 156), ("SL(2,5)", 76)]);
}

#[test]
#[ignore = "a long sweep"]
fn subgroups_are_those_of_gap_to_order_64_and_for_large_groups() {
    check_subgroup_counts("Small([1 .. 64])");
    let large =
        "[AlternatingGroup(7), PSL(2, 11), PerfectGroup(IsPermGroup, 960, 1), PerfectGroup(IsPermGroup, 1344, 1)]";
    check_subgroup_counts(large);
}

#[test]
fn listing_stops_at_a_limit_or_when_cancelled() {
    assert_eq!(all_subgroups(&elementary_abelian(7)).len(), 29_212);
    let (small, huge, options) = (elementary_abelian(2), elementary_abelian(10), Options::new());
    let shape = |group: &Group, limit| {
        let list = group.subgroups(limit, &options).unwrap();
        (list.subgroups().len(), list.is_complete())
    };
    assert_eq!([0, 4, 5, 6].map(|limit| shape(&small, limit)), [(0, false), (4, false), (5, true), (5, true)]);
    assert_eq!(shape(&huge, 50), (50, false));
    let failure = |options: Options| huge.subgroups(usize::MAX, &options).unwrap_err().kind();
    assert_eq!(failure(Options::new().memory_limit(1 << 20)), ErrorKind::Limit);
    let monitor = Monitor::new();
    monitor.cancel();
    assert_eq!(failure(Options::new().monitor(&monitor)), ErrorKind::Cancelled);
}

#[test]
fn properties_are_those_of_gap() {
    let flags = "List([IsAbelian(G), IsNilpotent(G), IsSolvable(G)], b -> Number([b], IdFunc))";
    let sizes = "[Size(Centre(G)), Size(DerivedSubgroup(G)), Size(SylowSubgroup(G, 2)), Size(SylowSubgroup(G, 3))]";
    let classes = "SortedList(List(ConjugacyClasses(G), c -> [Order(Representative(c)), Size(c)]))";
    let invariants = "Reversed(ElementaryDivisorsMat(DiagonalMat(Concatenation([1], AbelianInvariants(G)))))";
    let answer = format!("[{flags}, {sizes}, {classes}, Filtered({invariants}, d -> d > 1)]");
    for (group, answer) in from_gap("Small([1, 2, 8, 12, 16, 24, 27, 36, 60, 72, 120])", &answer) {
        let mut found = [group.is_abelian(), group.is_nilpotent(), group.is_solvable()].map(usize::from).to_vec();
        let [two, three] = [2, 3].map(|p| group.sylow_subgroup(p).unwrap());
        found.extend([group.centre(), group.derived_subgroup(), two, three].map(|h| h.order()));
        let mut classes: Vec<_> =
            group.conjugacy_classes().iter().map(|c| [group.element_order(c[0]).unwrap(), c.len()]).collect();
        classes.sort_unstable();
        found.extend(classes.concat());
        found.extend(group.derived_subgroup().quotient(&Options::new()).unwrap().abelian_invariants().unwrap());
        assert_eq!(found, numbers(&answer), "{}", name(&group));
        assert_eq!(group.abelian_invariants().is_some(), group.is_abelian());
        assert_eq!(group.polycyclic_presentation().is_some(), group.is_solvable());
    }
}

#[test]
fn gap_reads_exports_and_presentations() {
    let groups = from_gap("Small([1, 7, 16, 24, 54])", "0");
    let mut script = String::new();
    for (group, _) in &groups {
        let presentation = group.polycyclic_presentation().unwrap();
        for a in 0..group.order() {
            let letters = presentation.generators().iter().zip(presentation.exponents(a).unwrap());
            let word = letters.fold(0, |b, (&g, e)| group.product(b, group.power(g, e as i64).unwrap()).unwrap());
            assert_eq!(word, a);
        }
        let text = presentation.to_string();
        let relations = text.split_once('|').unwrap().1.trim_end_matches('>');
        let relators = relations.replace("= 1", "= One(F)").replace(',', "),").replace('=', "/ (").replace('g', "F.");
        let relators = if group.order() == 1 { String::new() } else { relators + ")" };
        script += &format!("F := FreeGroup({});;\n", presentation.generators().len());
        script +=
            &format!("Print(IdGroup({}), IdGroup(F / [{relators}]), \"\\n\");\n", group.export(ExportFormat::Gap));
    }
    let answers = gap(&script);
    assert_eq!(answers.len(), groups.len());
    for ((group, _), answer) in groups.iter().zip(answers) {
        let (order, index) = group.small_group().unwrap();
        assert_eq!(numbers(&answer), [order, index, order, index]);
    }
    let s3 = Group::generated_by(&[vec![1, 2, 0], vec![1, 0, 2]], &Options::new()).unwrap();
    assert_eq!(s3.export(ExportFormat::Magma), "PermutationGroup<3|[2, 3, 1], [2, 1, 3]>");
}

/// PARI lists subgroups from the series alone, and miscounts them if it is not as expected.
fn check_pari_series(groups: &str) {
    let (mut script, mut expected) = (String::new(), Vec::new());
    for (group, _) in from_gap(groups, "0") {
        let Some(series) = group.pari_series().filter(|series| !series.is_empty()) else { continue };
        let regular = |a| (0..group.order()).map(|b| group.product(a, b).unwrap() + 1).collect::<Vec<_>>();
        let generators: Vec<_> = series.iter().map(|&(a, _)| regular(a)).collect();
        let orders: Vec<_> = series.iter().map(|&(_, order)| order).collect();
        script += &format!("G = [apply(Vecsmall, {generators:?}), Vecsmall({orders:?})]; S = galoissubgroups(G);\n");
        script += "print([#S, vecsum([vecprod(Vec(H[2])) | H <- S]), #select(H -> galoisisnormal(G, H), S)]);\n";
        let all = all_subgroups(&group);
        let counts = [all.len(), all.iter().map(Subgroup::order).sum(), all.iter().filter(|h| h.is_normal()).count()];
        expected.push(format!("{counts:?}"));
    }
    assert_eq!(gp(&script), expected);
}

#[test]
fn pari_accepts_the_series() {
    check_pari_series("Small(Concatenation([2 .. 36], [48, 60, 72, 108]))");
}

#[test]
#[ignore = "a long sweep"]
fn pari_accepts_the_series_to_order_144() {
    check_pari_series("Small(Difference([2 .. 144], [128]))");
}

#[test]
fn large_groups_have_names() {
    let cases = [
        ("CyclicGroup(IsPermGroup, 150)", "C150"),
        ("AbelianGroup(IsPermGroup, [4, 6, 10])", "C60 x C2 x C2"),
        ("DihedralGroup(IsPermGroup, 202)", "D202"),
        ("SmallGroup(256, 540)", "QD256"),
        ("SmallGroup(256, 541)", "Q256"),
        ("SmallGroup(128, 161)", "D128"),
        ("PSL(2, 7)", "PSL(2,7)"),
        ("PGL(2, 7)", "PGL(2,7)"),
        ("SmallGroup(336, 114)", "SL(2,7)"),
        ("AlternatingGroup(6)", "A6"),
        ("SymmetricGroup(6)", "S6"),
        ("PGL(2, 9)", "PGL(2,9)"),
        ("MathieuGroup(10)", "A6 . C2"),
        ("DirectProduct(AlternatingGroup(5), SymmetricGroup(3))", "S3 x A5"),
        ("SmallGroup(156, 7)", "C13 : C12"),
        ("PerfectGroup(IsPermGroup, 1344, 1)", "(C2 x C2 x C2) : PSL(2,7)"),
        ("PerfectGroup(IsPermGroup, 1344, 2)", "(C2 x C2 x C2) . PSL(2,7)"),
    ];
    let groups = from_gap(&format!("[{}]", cases.map(|case| case.0).join(", ")), "0");
    assert_eq!(groups.iter().map(|(group, _)| name(group)).collect::<Vec<_>>(), cases.map(|case| case.1));
    assert_eq!(groups[0].0.small_group(), None);
}

#[test]
fn products_compose_as_functions_and_bad_elements_are_refused() {
    let options = Options::new();
    let group = Group::generated_by(&[vec![1, 2, 3, 0], vec![1, 0, 2, 3]], &options).unwrap();
    let [a, b] = [[1, 0, 2, 3], [0, 2, 1, 3]].map(|images| group.element(&images).unwrap());
    let ab = group.product(a, b).unwrap();
    assert_eq!(group.permutation(ab).unwrap(), [1, 2, 0, 3]);
    assert_eq!((group.power(ab, -1), group.power(ab, i64::MIN)), (group.inverse(ab), Ok(ab)));
    let s3 = group.subgroup(&[a, b]).unwrap();
    let own = s3.to_group(&options).unwrap();
    assert_eq!((name(&own), own.degree(), s3.index()), ("S3", 4, 4));
    assert_eq!(own.element(&[1, 2, 0, 3]).map(|i| s3.elements()[i]), Ok(ab));
    assert!(s3.quotient(&options).is_err() && !s3.contains(24) && !s3.is_subgroup_of(&group.derived_subgroup()));
    let refusals = [
        group.product(0, 24).err(),
        group.element(&[0, 1, 2]).err(),
        group.subgroup(&[24]).err(),
        group.sylow_subgroup(1).err(),
        group.sylow_subgroup(4).err(),
        group.polycyclic_presentation().unwrap().power_relation(4).err(),
        Group::generated_by(&[vec![0, 0]], &options).err(),
        Group::generated_by(&[vec![0, 1], vec![0]], &options).err(),
    ];
    assert!(refusals.into_iter().all(|error| error.is_some_and(|error| error.kind() == ErrorKind::BadInput)));
    let s12 = [(1..12).chain([0]).collect(), [1, 0].into_iter().chain(2..12).collect()];
    assert_eq!(Group::generated_by(&s12, &options).unwrap_err().kind(), ErrorKind::Limit);
}
