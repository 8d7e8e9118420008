//! The handle of a solution by radicals.

use std::mem::MaybeUninit;

use super::arguments::Workload;
use super::boundary::{Serial, answer, entry, given, handle};
use super::long_call::long_call;
use super::options::nfg_options;
use super::polynomial::nfg_polynomial;
use super::relative::nfg_relative_polynomial;
use super::status::nfg_status;
use super::text::nfg_text;
use crate::error::{Error, Result};
use crate::{FormulaFormat, Solution};

/// Assignments for GP, and then the vector of the roots.
pub const NFG_FORMULA_GP: i32 = 0;
/// A Python program that sets `roots`. Nested, it is one list, for `sympify`.
pub const NFG_FORMULA_SYMPY: i32 = 1;
/// Assignments for Mathematica, and then the list of the roots.
pub const NFG_FORMULA_MATHEMATICA: i32 = 2;
/// An `aligned` environment of LaTeX, for math mode.
pub const NFG_FORMULA_LATEX: i32 = 3;

/// The roots of a polynomial in radicals, as far as it is solvable. Whichever branch of each radical
/// is taken, the expressions are exactly the roots, and no denominator is 0. An expression has only
/// integers, brackets, + - * / ^, and the names of radicals and of the generator of the base field.
pub struct nfg_solution(Solution, Serial);
handle!(nfg_solution, Solution);

/// With fewer radicals than this, a solution is written or evaluated in less than a millisecond.
const FEW_RADICALS: usize = 6;

impl Workload for Solution {
    fn is_small(&self) -> bool {
        self.radicals().len() < FEW_RADICALS
    }
}

/// Solves a nonconstant polynomial by radicals. It may be reducible, and have repeated factors. If it
/// is not solvable, the call still succeeds, and gives the roots of its solvable factors.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solve(
    polynomial: Option<&nfg_polynomial>,
    options: Option<&nfg_options>,
    solution: Option<&mut MaybeUninit<Box<nfg_solution>>>,
) -> nfg_status {
    long_call(polynomial, options, solution, crate::solve)
}

/// As `nfg_solve`, over the field of `polynomial`.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solve_over(
    polynomial: Option<&nfg_relative_polynomial>,
    options: Option<&nfg_options>,
    solution: Option<&mut MaybeUninit<Box<nfg_solution>>>,
) -> nfg_status {
    long_call(polynomial, options, solution, crate::solve_over)
}

#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_free(solution: Option<Box<nfg_solution>>) {
    drop(solution);
}

/// Whether every root has an expression.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_is_solvable(
    solution: Option<&nfg_solution>,
    solvable: Option<&mut MaybeUninit<i32>>,
) -> nfg_status {
    answer(solvable, || Ok(given(solution)?.is_solvable()))
}

/// The simple groups that keep the other roots from having one, such as "A5 PSL(2,7)", with a space
/// between two. The text is empty if the polynomial is solvable.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_obstacles(
    solution: Option<&nfg_solution>,
    names: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(names, || Ok(given(solution)?.obstacles().join(" ")))
}

/// The number of radicals.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_radical_count(
    solution: Option<&nfg_solution>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(solution)?.radicals().len()))
}

/// One radical: `name` to the power `prime` is `radicand`, an expression in the earlier ones.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_radical(
    solution: Option<&nfg_solution>,
    index: i64,
    name: Option<&mut MaybeUninit<Box<nfg_text>>>,
    prime: Option<&mut MaybeUninit<i64>>,
    radicand: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer((name, prime, radicand), || {
        let radical = entry(given(solution)?.radicals(), index)?;
        Ok((radical.name(), radical.index(), radical.radicand()))
    })
}

/// The number of distinct roots of the solvable factors.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_root_count(
    solution: Option<&nfg_solution>,
    count: Option<&mut MaybeUninit<i64>>,
) -> nfg_status {
    answer(count, || Ok(given(solution)?.roots().len()))
}

/// The expression of one root.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_root(
    solution: Option<&nfg_solution>,
    index: i64,
    expression: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    answer(expression, || entry(given(solution)?.roots(), index))
}

/// Each root to ten digits, such as "-0.5 + 0.8660254038*I", for the principal branches, with a newline
/// between two. Over a number field, the value of its generator follows. The digits are not proved.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_approximations(
    solution: Option<&nfg_solution>,
    options: Option<&nfg_options>,
    lines: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    long_call(solution, options, lines, |solution, options| Ok(solution.approximations(options)?.join("\n")))
}

/// The roots as text for another system, with the principal branches. `format` is an `NFG_FORMULA_`
/// value. `nested` is 0, or 1 to write each radical out wherever it occurs, which can be very long.
#[unsafe(no_mangle)]
pub extern "C" fn nfg_solution_export(
    solution: Option<&nfg_solution>,
    format: i32,
    nested: i32,
    options: Option<&nfg_options>,
    text: Option<&mut MaybeUninit<Box<nfg_text>>>,
) -> nfg_status {
    let arguments = (solution, (i64::from(format), i64::from(nested)));
    long_call(arguments, options, text, |(solution, (format, nested)), options| match nested {
        0 | 1 => solution.export(formula_format(*format)?, *nested == 1, options),
        _ => Err(Error::bad_input(format!("nested is {nested}, and must be 0 or 1"))),
    })
}

fn formula_format(format: i64) -> Result<FormulaFormat> {
    match i32::try_from(format) {
        Ok(NFG_FORMULA_GP) => Ok(FormulaFormat::Gp),
        Ok(NFG_FORMULA_SYMPY) => Ok(FormulaFormat::SymPy),
        Ok(NFG_FORMULA_MATHEMATICA) => Ok(FormulaFormat::Mathematica),
        Ok(NFG_FORMULA_LATEX) => Ok(FormulaFormat::Latex),
        _ => Err(Error::bad_input(format!("{format} is not a format of formulas"))),
    }
}
