//! Solving by radicals.

use std::fmt;
use std::sync::Arc;

use super::{Options, Polynomial, RelativePolynomial};
use crate::arith::QPoly;
use crate::control::Control;
use crate::error::Result;
use crate::radicals::{
    DecimalValues, Embedded, Named, Obstacles, Printer, RadicalTower, Syntax, approximate, generator_name,
};
use crate::relative::Constant;

/// The roots of a polynomial in radicals, as far as it is solvable. Clones share their data.
///
/// Whichever root of its radicand each radical is taken to be, the expressions are exactly the roots,
/// and no denominator is 0. This is proved. An expression has only integers, names, brackets and
/// `+ - * / ^`. Over a number field, the name of its generator occurs too.
#[derive(Clone)]
pub struct Solution(Arc<RadicalsData>);

struct RadicalsData {
    tower: RadicalTower,
    field: Option<Polynomial>,
    constants: Vec<(Constant, QPoly)>,
    radicals: Vec<Radical>,
    roots: Vec<String>,
    obstacles: Vec<String>,
}

/// A number whose power to a prime is an expression in the earlier radicals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radical {
    name: String,
    index: u32,
    radicand: String,
}

/// A system that can read [`Solution::export`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormulaFormat {
    /// Assignments for GP, and then the vector of the roots.
    Gp,
    /// A Python program that sets `roots`. Nested, it is one list, for `sympify`.
    SymPy,
    /// Assignments for Mathematica, and then the list of the roots.
    Mathematica,
    /// An `aligned` environment, for math mode.
    Latex,
}

/// Solves a nonconstant polynomial by radicals. It may be reducible, and have repeated factors. If it is
/// not solvable, its solvable factors are still solved.
///
/// ```
/// let solution = nfgalois::solve(&"x^2 - x - 1".parse()?, &Default::default())?;
/// assert_eq!((solution.radicals()[0].index(), solution.radicals()[0].radicand()), (2, "5"));
/// assert_eq!(solution.roots(), ["(1 + r1)/2", "(1 - r1)/2"]);
/// assert_eq!(nfgalois::solve(&"x^5 - x - 1".parse()?, &Default::default())?.obstacles(), ["A5"]);
/// # Ok::<(), nfgalois::Error>(())
/// ```
pub fn solve(polynomial: &Polynomial, options: &Options) -> Result<Solution> {
    let (control, mut tower, mut obstacles) = (options.control(), RadicalTower::default(), Vec::new());
    for (factor, _) in crate::factor::factor(polynomial.input(options)?.numerator(), &control)? {
        obstacles.extend(tower.solve(&factor, &control)?);
    }
    Solution::new(tower, obstacles, None, &control)
}

/// The same over the field of `polynomial`.
pub fn solve_over(polynomial: &RelativePolynomial, options: &Options) -> Result<Solution> {
    let (control, mut tower, mut obstacles) = (options.control(), RadicalTower::default(), Vec::new());
    for (factor, _) in polynomial.base().factor(polynomial.input(options)?, &control)? {
        obstacles.extend(tower.solve_over(polynomial.base(), &factor, &control)?);
    }
    Solution::new(tower, obstacles, Some(polynomial), &control)
}

impl Solution {
    fn new(
        tower: RadicalTower,
        mut obstacles: Obstacles,
        over: Option<&RelativePolynomial>,
        control: &Control,
    ) -> Result<Self> {
        let (field, constants) = (over.map(|f| f.field().clone()), over.map_or(Vec::new(), |f| f.constants.to_vec()));
        let printer = Printer::new(
            &tower,
            Syntax::Gp,
            Named::Radicals,
            field.as_ref().map_or("", Polynomial::variable),
            [].into(),
            control,
        )?;
        let radical = |(k, index)| Ok(Radical { name: printer.name(k), index, radicand: printer.radicand(k)? });
        let radicals = tower.indices().enumerate().map(radical).collect::<Result<_>>()?;
        let roots = (0..tower.root_count()).map(|k| printer.root(k)).collect::<Result<_>>()?;
        obstacles.sort_by_key(|group| group.sorting_key());
        let mut obstacles: Vec<_> = obstacles.iter().map(ToString::to_string).collect();
        obstacles.dedup();
        Ok(Self(Arc::new(RadicalsData { tower, field, constants, radicals, roots, obstacles })))
    }

    /// Whether every root has an expression.
    pub fn is_solvable(&self) -> bool {
        self.0.obstacles.is_empty()
    }

    /// The names of the simple groups, such as `A5`, that keep the other roots from having one.
    pub fn obstacles(&self) -> &[String] {
        &self.0.obstacles
    }

    /// The radicals, each defined by the earlier ones. Roots of unity are written with them too.
    pub fn radicals(&self) -> &[Radical] {
        &self.0.radicals
    }

    /// One expression for each distinct root of the solvable factors.
    pub fn roots(&self) -> &[String] {
        &self.0.roots
    }

    /// Each root to ten digits, such as `-0.5 + 0.8660254038*I`, when every radical is the principal
    /// root. Over a number field one more entry follows: the value that its generator was given. These
    /// digits are not proved.
    pub fn approximations(&self, options: &Options) -> Result<Vec<String>> {
        Ok(self.approximate(&options.control())?.texts)
    }

    fn approximate(&self, control: &Control) -> Result<DecimalValues> {
        let embedded = self
            .0
            .field
            .as_ref()
            .map(|field| Embedded { polynomial: field.value().numerator(), constants: &self.0.constants });
        approximate(&self.0.tower, embedded.as_ref(), control)
    }

    /// The roots as text for another system, with the principal branches. If `nested`, each radical is
    /// written out wherever it occurs, which can be very long. Otherwise roots of unity have names too. A
    /// generator whose name the system may reserve is written `a`, and a comment says so.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the text would pass the memory limit.
    pub fn export(&self, format: FormulaFormat, nested: bool, options: &Options) -> Result<String> {
        let syntax = match format {
            FormulaFormat::Gp => Syntax::Gp,
            FormulaFormat::SymPy => Syntax::SymPy,
            FormulaFormat::Mathematica => Syntax::Mathematica,
            FormulaFormat::Latex => Syntax::Latex,
        };
        let (control, given) = (options.control(), self.0.field.as_ref().map(Polynomial::variable));
        let generator = given.map(|name| generator_name(name, syntax));
        let named = if nested { Named::Nothing } else { Named::RadicalsAndUnity };
        let on_cut = if syntax == Syntax::Latex { [].into() } else { self.approximate(&control)?.on_cut };
        let printer = Printer::new(&self.0.tower, syntax, named, generator.as_deref().unwrap_or(""), on_cut, &control)?;
        let comment = given.filter(|_| given != generator.as_deref()).and_then(|name| match syntax {
            Syntax::Gp => Some(format!("/* a stands for the generator {name} */\n")),
            Syntax::SymPy => Some(format!("\n# a stands for the generator {name}")),
            Syntax::Mathematica => Some(format!("(* a stands for the generator {name} *)\n")),
            Syntax::Latex => None,
        });
        let definition = |(name, value)| match syntax {
            Syntax::Latex => format!("{name} &= {value}"),
            Syntax::SymPy => format!("{name} = {value}\n"),
            _ => format!("{name} = {value};\n"),
        };
        let lines: Vec<_> = printer.definitions()?.into_iter().map(definition).collect();
        let roots = (0..self.roots().len()).map(|k| printer.root(k)).collect::<Result<Vec<_>>>()?;
        let text = match syntax {
            Syntax::Latex => {
                let roots = roots.iter().zip(1..).map(|(root, k)| format!("x_{{{k}}} &= {root}"));
                format!(
                    "\\begin{{aligned}}\n{}\n\\end{{aligned}}",
                    Vec::from_iter(lines.into_iter().chain(roots)).join(" \\\\\n")
                )
            }
            Syntax::SymPy if !nested => {
                let symbol = generator.as_ref().map_or(String::new(), |name| format!("{name} = Symbol(\"{name}\")\n"));
                format!(
                    "from sympy import Rational, Symbol, root, sqrt\n{symbol}{}roots = [{}]",
                    lines.concat(),
                    roots.join(", ")
                )
            }
            Syntax::Mathematica => format!("{}{{{}}}", lines.concat(), roots.join(", ")),
            _ => format!("{}[{}]", lines.concat(), roots.join(", ")),
        };
        // `sympify` joins lines, so there a comment must come last.
        let comment = comment.unwrap_or_default();
        Ok(if syntax == Syntax::SymPy { text + &comment } else { comment + &text })
    }
}

impl Radical {
    /// Such as `r1`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The prime to which it is raised.
    pub fn index(&self) -> u32 {
        self.index
    }

    /// The value of that power.
    pub fn radicand(&self) -> &str {
        &self.radicand
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution")
            .field("radicals", &self.radicals())
            .field("roots", &self.roots())
            .field("obstacles", &self.obstacles())
            .finish()
    }
}
