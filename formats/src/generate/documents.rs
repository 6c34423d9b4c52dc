//! Valid documents of any format.

use arbitrary::{Arbitrary, Result, Unstructured};
use binspect_core::Backend;

use crate::format::{Document, Format, with_backend};

impl<'a> Arbitrary<'a> for Document {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(
            with_backend!(*u.choose(Format::ALL)?, B => u.arbitrary::<<B as Backend>::Document>()?.into()),
        )
    }
}
