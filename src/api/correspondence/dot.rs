//! The lattice of subfields as text for Graphviz.

use super::Subfields;
use crate::Options;
use crate::error::Result;

/// A longer polynomial would make its node wider than several others together.
const LONGEST_LABEL: usize = 24;

const HEADER: &str = "graph subfields {
  graph [nodesep=0.15, ranksep=0.6, fontname=Helvetica, fontsize=11,
    label=\"Each field with the subgroup that fixes it. Shaded: Galois over Q.\"];
  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11, margin=\"0.08,0.04\"];
  edge [color=gray45];
";

impl Subfields {
    /// The lattice in Graphviz's DOT language, with Q at the bottom and one row for each degree.
    ///
    /// A node shows the field's number, counted from 1, the name of the subgroup that fixes it,
    /// and its polynomial if that is short. Fields that are Galois over Q are shaded.
    pub fn dot(&self, options: &Options) -> Result<String> {
        let (lattice, control) = (&*self.0, options.control());
        control.phase("drawing the lattice")?;
        let mut text = String::from(HEADER);
        let mut above = None;
        let degree_of = |first: usize| lattice.subgroups[first].index();
        for row in lattice.classes.chunk_by(|a, b| degree_of(a.start) == degree_of(b.start)).rev() {
            let degree = degree_of(row[0].start);
            text += &format!("  {{ rank=same;\n    d{degree} [label=\"degree {degree}\", shape=plaintext];\n");
            for class in row {
                // Conjugate fields have one polynomial.
                let h = &lattice.subgroups[class.start];
                let polynomial = lattice.field.generator_of(h, &control)?.1.to_string().replace([' ', '*'], "");
                let line = match degree {
                    1 => "\\nQ".into(),
                    _ if polynomial.chars().count() <= LONGEST_LABEL => format!("\\n{polynomial}"),
                    _ => String::new(),
                };
                let name = h.parent.table().restrict(&h.inner).name();
                let shade = if class.len() == 1 { ", style=\"rounded,filled\", fillcolor=lightsteelblue1" } else { "" };
                for number in class.start + 1..=class.end {
                    text += &format!("    f{number} [label=\"#{number}: {name}{line}\"{shade}];\n");
                }
            }
            text += "  }\n";
            if let Some(above) = above.replace(degree) {
                text += &format!("  d{above} -- d{degree} [style=invis];\n");
            }
        }
        for (i, h) in lattice.subgroups.iter().enumerate().rev() {
            control.reserve(2.0 * text.len() as f64, "the drawing")?;
            text.extend(self.below(h, &control)?.iter().map(|below| format!("  f{} -- f{};\n", i + 1, below + 1)));
        }
        Ok(text + "}\n")
    }
}
