//! The commands on the group of a Galois field, its subgroups and its subfields.

use nfgalois::{ErrorKind, ExportFormat, FixedField, Galois, Options, Polynomial, Subgroup, galoisinit};

use super::fields::{permutations, small_group};
use super::selection::{chosen_element, chosen_subgroup};
use super::{Answer, Parameters};
use crate::failure::Failure;
use crate::report::{Report, Value};

pub fn identify(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let group = field.group();
    Ok(Report::new()
        .with("small_group", small_group(group))
        .with("name", group.name(options)?)
        .with("order", group.order().to_string())
        .with("abelian", group.is_abelian())
        .with("invariants", group.abelian_invariants().map(Value::list))
        .with("nilpotent", group.is_nilpotent())
        .with("solvable", group.is_solvable()))
}

pub fn subfields(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let lattice = match galoisinit(polynomial, options) {
        Err(error) if error.kind() == ErrorKind::NotGalois && !parameters.dot && !parameters.inclusions => {
            return subfields_of_any_field(polynomial, parameters, options);
        }
        field => field?.subfields(options)?,
    };
    if parameters.dot {
        return Ok(Report::new().with_bare("dot", lattice.dot(options)?));
    }
    // The fields come by increasing degree, so those of one degree are a range.
    let is_wanted = |&i: &usize| lattice.subgroup(i).is_ok_and(|subgroup| parameters.wants_degree(subgroup.index()));
    let first = (0..lattice.count()).find(is_wanted).unwrap_or(0);
    let count = (0..lattice.count()).filter(is_wanted).count();
    let listed = first..first + count.min(parameters.limit());
    let entry = |(i, field): (usize, &FixedField)| -> nfgalois::Result<Value> {
        let mut report =
            subfield_report(field.polynomial(), field.embedding()).with("galois", field.subgroup().is_normal());
        if parameters.inclusions {
            report = report.with("maximal_subfields", Value::positions(lattice.maximal_subfields(i, options)?));
        }
        Ok(report.into())
    };
    let fields = lattice.fields(listed.clone(), options)?;
    let entries = listed.zip(&fields).map(entry).collect::<Result<_, _>>()?;
    Ok(Report::new().with("count", count).with("subfields", Value::List(entries)))
}

fn subfields_of_any_field(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let mut fields = nfgalois::nfsubfields(polynomial, options)?;
    fields.retain(|field| parameters.wants_degree(field.degree()));
    let entries =
        fields.iter().take(parameters.limit()).map(|field| subfield_report(field.polynomial(), field.embedding()));
    Ok(Report::new().with("count", fields.len()).with("subfields", Value::list(entries)))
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
    Ok(report.with("factors", Value::list(fixed.factors(options)?.iter().map(ToString::to_string))))
}

pub fn subgroups(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let (group, limit) = (field.group(), parameters.limit());
    let list =
        if parameters.classes { group.subgroup_classes(limit, options) } else { group.subgroups(limit, options) }?;
    let entry = |subgroup: &Subgroup| -> nfgalois::Result<Value> {
        let report = Report::new().with("order", subgroup.order().to_string()).with("normal", subgroup.is_normal());
        let report = if parameters.classes { report.with("class_size", subgroup.conjugate_count()) } else { report };
        Ok(report.with("generators", permutations(group, subgroup.generators())?).into())
    };
    let entries: Vec<_> = list.subgroups().iter().map(entry).collect::<Result<_, _>>()?;
    Ok(Report::new()
        .with("count", entries.len())
        .with("complete", list.is_complete())
        .with("subgroups", Value::List(entries)))
}

pub fn classes(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let group = field.group();
    let entry = |class: Vec<usize>| -> nfgalois::Result<Value> {
        let report = Report::new().with("size", class.len()).with("element_order", group.element_order(class[0])?);
        Ok(report.with("representative", Value::permutation(group.permutation(class[0])?)).into())
    };
    let entries: Vec<_> = group.conjugacy_classes().into_iter().map(entry).collect::<Result<_, _>>()?;
    Ok(Report::new().with("count", entries.len()).with("classes", Value::List(entries)))
}

pub fn export(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let text = galoisinit(polynomial, options)?.group().export(parameters.format.unwrap_or(ExportFormat::Gap));
    Ok(Report::new().with_bare("text", text))
}

pub fn presentation(polynomial: &Polynomial, _: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let unsolvable =
        || Failure::new(ErrorKind::BadInput, "the group is not solvable: it has no polycyclic presentation");
    let presentation = field.group().polycyclic_presentation().ok_or_else(unsolvable)?;
    Ok(Report::new()
        .with("presentation", presentation.to_string())
        .with("relative_orders", Value::list(presentation.relative_orders().iter().copied()))
        .with("generators", permutations(field.group(), presentation.generators())?))
}

pub fn element(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    let element = chosen_element(&field, parameters, options)?;
    let report = element_report(&field, element, options)?;
    let Some(value) = &parameters.apply else { return Ok(report) };
    Ok(report.with("image", field.apply(element, value, options)?))
}

pub fn frobenius(polynomial: &Polynomial, parameters: &Parameters, options: &Options) -> Answer {
    let field = galoisinit(polynomial, options)?;
    element_report(&field, field.frobenius(parameters.prime(), options)?, options)
}

fn element_report(field: &Galois, element: usize, options: &Options) -> Answer {
    Ok(Report::new()
        .with("element_order", field.group().element_order(element)?)
        .with("permutation", Value::permutation(field.group().permutation(element)?))
        .with("polynomial", field.conjugate(element, options)?))
}
