//! The images among resources.

use imagesize::ImageType;

/// What the header of a raster image says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// In pixels.
    pub width: usize,
    /// In pixels.
    pub height: usize,
    /// Its media type, such as `image/png`, if it is of a format that browsers show.
    pub media_type: Option<&'static str>,
}

impl Image {
    /// The image that `bytes` start as, if they do.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let size = imagesize::blob_size(bytes).ok()?;
        // A bitmap that is stored from the top down has a negative height.
        let height = u32::try_from(size.height).ok()?.cast_signed().unsigned_abs();
        let media_type = match imagesize::image_type(bytes).ok()? {
            ImageType::Png => Some("image/png"),
            ImageType::Jpeg => Some("image/jpeg"),
            ImageType::Gif => Some("image/gif"),
            ImageType::Bmp => Some("image/bmp"),
            ImageType::Ico => Some("image/x-icon"),
            ImageType::Webp => Some("image/webp"),
            _ => None,
        };
        Some(Self { width: size.width, height: height.try_into().ok()?, media_type })
    }
}
