//! The commands on the group of a Galois field, its subgroups and its subfields.

use nfgalois::{ErrorKind, Galois, Options, Polynomial, Subfield, Subgroup, galoisinit, subfield_lattice};

use super::fields::{permutations, small_group};
use super::selection::{chosen_element, chosen_subgroup};
use super::{Answer, Parameters};
use crate::failure::InputFailure;
use crate::report::{Report, ReportValue};

pub fn identify(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let group = field.group();
    Ok(Report::new()
        .with("small_group", small_group(group))
        .with("name", group.name(options)?)
        .with("order", group.order().to_string())
        .with("abelian", group.is_abelian())
        .with("invariants", group.abelian_invariants().map(ReportValue::list))
        .with("nilpotent", group.is_nilpotent())
        .with("solvable", group.is_solvable()))
}

pub fn subfields(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let lattice = subfield_lattice(polynomial, options)?;
    if parameters.dot {
        return Ok(Report::new().with_bare("dot", lattice.dot(options)?));
    }
    // The fields come by increasing degree, so those of one degree are a range.
    let is_wanted = |&i: &usize| lattice.degree(i).is_ok_and(|degree| parameters.wants_degree(degree));
    let first = (0..lattice.count()).find(is_wanted).unwrap_or(0);
    let count = (0..lattice.count()).filter(is_wanted).count();
    let listed = first..first + count.min(parameters.limit());
    let entry = |(i, field): (usize, &Subfield)| -> nfgalois::Result<Report> {
        let mut report = subfield_report(field.polynomial(), field.embedding());
        if let Ok(subgroup) = lattice.subgroup(i) {
            report = report.with("galois", subgroup.is_normal());
        }
        if parameters.inclusions {
            report = report.with("maximal_subfields", ReportValue::positions(lattice.maximal_subfields(i, options)?));
        }
        Ok(report)
    };
    let fields = lattice.range(listed.clone(), options)?;
    let entries = listed.zip(&fields).map(entry).collect::<Result<_, _>>()?;
    Ok(Report::new().with("count", count).with_table("subfields", first + 1, entries))
}

fn subfield_report(polynomial: &Polynomial, embedding: &Polynomial) -> Report {
    Report::new().with("degree", polynomial.degree()).with("polynomial", polynomial).with("embedding", embedding)
}

pub fn fixedfield(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let fixed = field.fixed_field(&chosen_subgroup(&field, parameters, options)?, options)?;
    let report = subfield_report(fixed.polynomial(), fixed.embedding()).with("galois", fixed.subgroup().is_normal());
    if !parameters.factors {
        return Ok(report);
    }
    Ok(report.with("factors", ReportValue::list(fixed.factors(options)?.iter().map(ToString::to_string))))
}

pub fn subgroups(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let (group, limit) = (field.group(), parameters.limit());
    let list =
        if parameters.classes { group.subgroup_classes(limit, options) } else { group.subgroups(limit, options) }?;
    let entry = |subgroup: &Subgroup| -> nfgalois::Result<ReportValue> {
        let report = Report::new().with("order", subgroup.order().to_string()).with("normal", subgroup.is_normal());
        let report = if parameters.classes { report.with("class_size", subgroup.conjugate_count()) } else { report };
        Ok(report.with("generators", permutations(group, subgroup.generators())?).into())
    };
    let entries: Vec<_> = list.subgroups().iter().map(entry).collect::<Result<_, _>>()?;
    Ok(Report::new()
        .with("count", entries.len())
        .with("complete", list.is_complete())
        .with("subgroups", ReportValue::List(entries)))
}

pub fn classes(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let group = field.group();
    let entry = |class: Vec<usize>| -> nfgalois::Result<ReportValue> {
        let report = Report::new().with("size", class.len()).with("element_order", group.element_order(class[0])?);
        Ok(report.with("representative", ReportValue::permutation(group.permutation(class[0])?)).into())
    };
    let entries: Vec<_> = group.conjugacy_classes().into_iter().map(entry).collect::<Result<_, _>>()?;
    Ok(Report::new().with("count", entries.len()).with("classes", ReportValue::List(entries)))
}

pub fn presentation(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let unsolvable =
        || InputFailure::new(ErrorKind::BadInput, "the group is not solvable: it has no polycyclic presentation");
    let presentation = field.group().polycyclic_presentation().ok_or_else(unsolvable)?;
    Ok(Report::new()
        .with("presentation", presentation.to_string())
        .with("relative_orders", ReportValue::list(presentation.relative_orders().iter().copied()))
        .with("generators", permutations(field.group(), presentation.generators())?))
}

pub fn element(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let element = chosen_element(&field, parameters, options)?;
    let report = element_report(&field, element, options)?;
    let Some(value) = &parameters.apply else { return Ok(report) };
    Ok(report.with("image", field.apply(element, value, options)?))
}

pub fn element_report(field: &Galois, element: usize, options: &Options) -> Answer {
    Ok(Report::new()
        .with("element_order", field.group().element_order(element)?)
        .with("permutation", ReportValue::permutation(field.group().permutation(element)?))
        .with("polynomial", field.conjugate(element, options)?))
}
