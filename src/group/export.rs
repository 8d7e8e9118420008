//! Permutation groups as text for GAP and Magma, on the points 1 to n.

use super::Perm;

fn listed(points: impl IntoIterator<Item = usize>) -> String {
    points.into_iter().map(|point| (point + 1).to_string()).collect::<Vec<_>>().join(", ")
}

/// Such as `Group((1, 2, 3), (1, 2))`.
pub(crate) fn gap_text(generators: &[Perm]) -> String {
    let cycles = |g: &Perm| -> String {
        g.cycles().into_iter().filter(|cycle| cycle.len() > 1).map(|cycle| format!("({})", listed(cycle))).collect()
    };
    let generators: Vec<_> = generators.iter().filter(|g| !g.is_identity()).map(cycles).collect();
    if generators.is_empty() { "Group(())".into() } else { format!("Group({})", generators.join(", ")) }
}

/// Such as `PermutationGroup<3|[2, 3, 1], [2, 1, 3]>`.
pub(crate) fn magma_text(degree: usize, generators: &[Perm]) -> String {
    let images = |g: &Perm| format!("[{}]", listed((0..degree).map(|point| g.apply(point))));
    format!("PermutationGroup<{degree}|{}>", generators.iter().map(images).collect::<Vec<_>>().join(", "))
}
