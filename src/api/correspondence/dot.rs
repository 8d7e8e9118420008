//! The lattice of subfields as text for Graphviz.

use std::ops::Range;

use super::subfields::{SubfieldSource, Subfields};
use crate::Options;
use crate::control::Control;
use crate::error::Result;

/// A longer polynomial would make its node wider than several others together.
const LONGEST_LABEL: usize = 24;

const GALOIS_CAPTION: &str = "Each field with the subgroup that fixes it. Shaded: Galois over Q.";

impl Subfields {
    /// The lattice in Graphviz's DOT language, with Q at the bottom and one row for each degree.
    ///
    /// A node shows the field's number, counted from 1, and its polynomial if that is short. In a
    /// Galois field it names the subgroup that fixes it, and is shaded if it is Galois over Q.
    pub fn dot(&self, options: &Options) -> Result<String> {
        let control = options.control();
        control.phase("drawing the lattice")?;
        let (caption, classes) = match &*self.0 {
            SubfieldSource::Subgroups(lattice) => (GALOIS_CAPTION, lattice.classes.clone()),
            SubfieldSource::Blocks(_) => ("", (0..self.count()).map(|i| i..i + 1).collect()),
        };
        let mut text = format!(
            "graph subfields {{
  graph [nodesep=0.15, ranksep=0.6, fontname=Helvetica, fontsize=11,
    label=\"{caption}\"];
  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11, margin=\"0.08,0.04\"];
  edge [color=gray45];
"
        );
        let mut above = None;
        for row in classes.chunk_by(|a, b| self.degree(a.start) == self.degree(b.start)).rev() {
            let degree = self.degree(row[0].start)?;
            text += &format!("  {{ rank=same;\n    d{degree} [label=\"degree {degree}\", shape=plaintext];\n");
            for class in row {
                text += &self.nodes(class, &control)?;
            }
            text += "  }\n";
            if let Some(above) = above.replace(degree) {
                text += &format!("  d{above} -- d{degree} [style=invis];\n");
            }
        }
        for i in (0..self.count()).rev() {
            control.reserve(2.0 * text.len() as f64, "the drawing")?;
            text.extend(self.below(i, &control)?.iter().map(|below| format!("  f{} -- f{};\n", i + 1, below + 1)));
        }
        Ok(text + "}\n")
    }

    /// The nodes of conjugate fields, which have one polynomial.
    fn nodes(&self, class: &Range<usize>, control: &Control) -> Result<String> {
        let (polynomial, name, shade) = match &*self.0 {
            SubfieldSource::Subgroups(lattice) => {
                let h = &lattice.subgroups[class.start];
                let name = format!(": {}", h.parent.table().restrict(&h.inner, control)?.name());
                let shade = if class.len() == 1 { ", style=\"rounded,filled\", fillcolor=lightsteelblue1" } else { "" };
                (lattice.field.generator_of(h, control)?.1.to_string(), name, shade)
            }
            SubfieldSource::Blocks(lattice) => {
                (lattice.minimal_polynomial(class.start, control)?.to_string(), String::new(), "")
            }
        };
        let line = match polynomial.replace([' ', '*'], "") {
            _ if class.start == 0 => "\\nQ".into(),
            short if short.chars().count() <= LONGEST_LABEL => format!("\\n{short}"),
            _ => String::new(),
        };
        let node = |number| format!("    f{number} [label=\"#{number}{name}{line}\"{shade}];\n");
        Ok((class.start + 1..=class.end).map(node).collect())
    }
}
