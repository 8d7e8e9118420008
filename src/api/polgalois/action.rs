//! What is asked next of the Galois group of a polynomial. Nothing here is computed before it is asked for.

use super::PolynomialGroup;
use crate::api::{ExportFormat, Integer, Options};
use crate::error::{Error, Result};
use crate::group::{composition_factors, gap_text, is_primitive, magma_text};
use crate::subfields::block_systems;

/// A finite simple group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompositionFactor {
    name: String,
    order: Integer,
}

impl CompositionFactor {
    /// Such as `C2`, `A5`, `PSL(2,7)` or `M24`. It has no space.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of elements.
    pub fn order(&self) -> &Integer {
        &self.order
    }
}

impl PolynomialGroup {
    /// The composition factors, by increasing order, each as often as it occurs.
    ///
    /// ```
    /// let options = nfgalois::Options::new();
    /// let group = nfgalois::polgalois(&"x^5 - x - 1".parse()?, &options)?;
    /// let factors = group.composition_factors(&options)?;
    /// assert_eq!(factors.iter().map(|factor| factor.name()).collect::<Vec<_>>(), ["C2", "A5"]);
    /// # Ok::<(), nfgalois::Error>(())
    /// ```
    pub fn composition_factors(&self, options: &Options) -> Result<Vec<CompositionFactor>> {
        let group = self.action();
        let factors = composition_factors(self.degree(), &group.generators, &group.order, &options.control())?;
        Ok(factors
            .iter()
            .map(|factor| CompositionFactor { name: factor.to_string(), order: Integer(factor.order()) })
            .collect())
    }

    /// Whether the group is transitive and has no block system: the field of a root then has no
    /// subfield but Q and itself.
    pub fn is_primitive(&self) -> bool {
        is_primitive(self.degree(), &self.action().generators, &self.action().order)
    }

    /// The partitions of the roots that the group keeps, other than that into single roots and that
    /// with one part, by increasing size of their blocks. There is one for each proper subfield but Q.
    ///
    /// # Errors
    /// [`ErrorKind::BadInput`](crate::ErrorKind::BadInput) if the group is not transitive.
    pub fn block_systems(&self, options: &Options) -> Result<Vec<Vec<Vec<u32>>>> {
        if !self.is_transitive() {
            return Err(Error::bad_input("only a transitive group has block systems, and the polynomial is reducible"));
        }
        if self.is_primitive() {
            return Ok(Vec::new());
        }
        block_systems(self.degree(), &self.action().generators, &options.control())
    }

    /// The group as text that another system reads, on the points from 1.
    pub fn export(&self, format: ExportFormat) -> String {
        match format {
            ExportFormat::Gap => gap_text(&self.action().generators),
            ExportFormat::Magma => magma_text(self.degree(), &self.action().generators),
        }
    }
}
