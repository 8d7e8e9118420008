//! A readable name for any group, in the notation of GAP's `StructureDescription`.
//!
//! `A x B` is a direct product, `N : Q` a split extension and `N . Q` any extension. A name is a
//! true statement about the group. It need not determine the group.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::{Table, TableSubgroup};
use crate::arith::word::prime_divisors;
use crate::control::uninterrupted;

/// The search for a decomposition looks at about this many normal subgroups: a 2-group may have
/// millions, and the small ones nearly always give a name.
const NORMAL_SUBGROUPS: usize = 200;

/// The search for one complement gives up after this many trials, which bounds the time of a name.
const COMPLEMENT_TRIALS: usize = 200;

/// The non-abelian simple groups below order 20,160, the first that two of them share. With each
/// PSL(2,q) of odd q stands its q.
const SIMPLE_GROUPS: [(usize, &str, Option<usize>); 18] = [
    (60, "A5", Some(5)),
    (168, "PSL(2,7)", Some(7)),
    (360, "A6", Some(9)),
    (504, "PSL(2,8)", None),
    (660, "PSL(2,11)", Some(11)),
    (1092, "PSL(2,13)", Some(13)),
    (2448, "PSL(2,17)", Some(17)),
    (2520, "A7", None),
    (3420, "PSL(2,19)", Some(19)),
    (4080, "PSL(2,16)", None),
    (5616, "PSL(3,3)", None),
    (6048, "PSU(3,3)", None),
    (6072, "PSL(2,23)", Some(23)),
    (7800, "PSL(2,25)", Some(25)),
    (7920, "M11", None),
    (9828, "PSL(2,27)", Some(27)),
    (12180, "PSL(2,29)", Some(29)),
    (14880, "PSL(2,31)", Some(31)),
];

/// The name in brackets, if it has an operator outside them other than `bare`.
pub(super) fn operand(name: String, bare: Option<char>) -> String {
    let mut depth = 0;
    let mut is_operator = |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && matches!(c, 'x' | ':' | '.' | 'w') && Some(c) != bare
    };
    if name.chars().any(&mut is_operator) { format!("({name})") } else { name }
}

impl Table {
    /// Such as `S4`, `D16` (of order 16) or `C2 x (C7 : C3)`.
    pub fn name(&self) -> String {
        if let Some(name) = self.small_group().and_then(|row| row.name) {
            return name.into();
        }
        if let Some(invariants) = self.abelian_invariants() {
            return invariants.iter().map(|d| format!("C{d}")).collect::<Vec<_>>().join(" x ");
        }
        if let Some(name) = self.dihedral_name() {
            return name;
        }
        let normal = self.some_normal_subgroups();
        self.near_simple_name(&normal).unwrap_or_else(|| self.extension_name(normal))
    }

    /// The dihedral, quaternion and quasidihedral groups: ⟨a⟩ has index 2, and b acts on it.
    fn dihedral_name(&self) -> Option<String> {
        let n = self.order();
        let a = (0..n).find(|&a| 2 * self.element_order(a) == n)?;
        let cyclic = self.subgroup([a]);
        let b = (0..n).find(|&b| !cyclic.contains(b))?;
        if self.conjugate(a, b) == self.inverse(a) {
            return if self.mul(b, b) == 0 {
                Some(format!("D{n}"))
            } else {
                n.is_power_of_two().then(|| format!("Q{n}"))
            };
        }
        (n.is_power_of_two() && self.conjugate(a, b) == self.power(a, n / 4 - 1)).then(|| format!("QD{n}"))
    }

    /// Proper nontrivial normal subgroups: the normal closure of every element, so all the minimal
    /// ones; the derived series, the centre and the normal Sylow subgroups; then products of these.
    fn some_normal_subgroups(&self) -> Vec<TableSubgroup> {
        let closure = |class: Vec<usize>| self.normal_closure(self.subgroup([class[0]]), self.generators());
        let sylow = prime_divisors(self.order()).into_iter().map(|p| self.sylow(p));
        let mut found = self.derived_series();
        found.push(self.centre());
        found.extend(sylow.filter(|h| self.is_normal(h)));
        found.extend(self.conjugacy_classes().into_iter().map(closure));
        let mut seen = HashSet::from([self.trivial().set().clone(), self.whole().set().clone()]);
        found.retain(|h| seen.insert(h.set().clone()));
        found.sort_by_key(|h| Reverse(h.order()));
        let (factors, mut next) = (found.len(), 0);
        while next < found.len() && found.len() < NORMAL_SUBGROUPS {
            for i in 0..factors {
                let product = self.join(found[next].clone(), found[i].generators().iter().copied());
                found.extend(seen.insert(product.set().clone()).then_some(product));
            }
            next += 1;
        }
        found
    }

    /// Simple groups, and those whose one proper normal subgroup has order or index 2.
    fn near_simple_name(&self, normal: &[TableSubgroup]) -> Option<String> {
        let n = self.order();
        let simple = |order| SIMPLE_GROUPS.iter().find(|row| row.0 == order);
        let has_order = |order| (0..n).any(|a| self.element_order(a) == order);
        match normal {
            [] => Some(simple(n).map_or_else(|| format!("Simple({n})"), |row| row.1.into())),
            // The quotient is simple and the extension does not split: it is the double cover.
            [centre] if centre.order() == 2 => Some(format!("SL(2,{})", simple(n / 2)?.2?)),
            // The subgroup is simple with trivial centralizer, so the group lies in its Aut.
            [socle] if socle.order() == n / 2 => match *simple(n / 2)? {
                (_, "A6", _) if has_order(6) => Some("S6".into()),
                (_, "A7", _) => Some("S7".into()),
                // Among the three such groups for a square q, only PGL(2,q) has the order q + 1.
                (_, _, Some(q)) if has_order(q + 1) => Some(format!("PGL(2,{q})")),
                _ => None,
            },
            _ => None,
        }
    }

    /// A direct product if one is found, else a split extension, else any extension; each time
    /// with parts that are abelian, and then have few generators, if possible.
    fn extension_name(&self, mut normal: Vec<TableSubgroup>) -> String {
        let derived = self.derived_subgroup(&self.whole());
        normal.sort_by_key(TableSubgroup::order);
        if normal.len() > NORMAL_SUBGROUPS {
            normal.drain(NORMAL_SUBGROUPS / 2..normal.len() - NORMAL_SUBGROUPS / 2);
        }
        let name = |n: &TableSubgroup, operator: char| {
            let bare = (operator == 'x').then_some('x');
            let (kernel, quotient) = uninterrupted(|control| {
                Ok((self.restrict(n, control)?.name(), self.quotient(&self.cosets(n), control)?.name()))
            });
            format!("{} {operator} {}", operand(kernel, bare), operand(quotient, bare))
        };
        let is_direct_factor = |n: &&TableSubgroup| {
            let centralizer = self.centralizer(n.generators());
            n.order() * centralizer.order() == self.order() * n.set().common(centralizer.set())
                && self.finds_complement(n, &centralizer)
        };
        if let Some(n) = normal.iter().find(is_direct_factor) {
            return name(n, 'x');
        }
        normal.sort_by_cached_key(|n| {
            let abelian = n.generators().iter().all(|&a| n.generators().iter().all(|&b| self.commute(a, b)));
            let abelian_parts = usize::from(abelian) + usize::from(derived.set().is_subset(n.set()));
            let generators = self.prune(&self.trivial(), n.generators()).len() + self.prune(n, self.generators()).len();
            (Reverse(abelian_parts), generators, Reverse(n.order()))
        });
        let whole = self.whole();
        match normal.iter().find(|n| self.finds_complement(n, &whole)) {
            Some(n) => name(n, ':'),
            None => name(&normal[0], '.'),
        }
    }

    /// Drops each element that `base` and the others generate.
    fn prune(&self, base: &TableSubgroup, elements: &[usize]) -> Vec<usize> {
        let mut elements = elements.to_vec();
        for i in (0..elements.len()).rev() {
            let a = elements.remove(i);
            if !self.join(base.clone(), elements.iter().copied()).contains(a) {
                elements.insert(i, a);
            }
        }
        elements
    }

    /// Whether a bounded search finds a complement to the normal subgroup N inside `within`. It
    /// lifts the generators of G/N one at a time, and keeps clear of N.
    fn finds_complement(&self, n: &TableSubgroup, within: &TableSubgroup) -> bool {
        let lifts = |a: usize| -> Vec<usize> {
            let order = self.relative_order(a, n);
            n.set()
                .iter()
                .map(|x| self.mul(a, x))
                .filter(|&b| within.contains(b) && self.power(b, order) == 0)
                .collect()
        };
        let choices: Vec<_> = self.prune(n, self.generators()).into_iter().map(lifts).collect();
        let mut trials = COMPLEMENT_TRIALS;
        choices.iter().all(|lifts| !lifts.is_empty()) && self.completes(&self.trivial(), n, &choices, &mut trials)
    }

    fn completes(
        &self,
        partial: &TableSubgroup,
        n: &TableSubgroup,
        choices: &[Vec<usize>],
        trials: &mut usize,
    ) -> bool {
        let Some((lifts, rest)) = choices.split_first() else { return true };
        lifts.iter().any(|&a| {
            if *trials == 0 {
                return false;
            }
            *trials -= 1;
            let larger = self.join(partial.clone(), [a]);
            larger.set().common(n.set()) == 1 && self.completes(&larger, n, rest, trials)
        })
    }
}
