//! Whether a file holds what its name, or the resource that it replaces, promises.

use binspect_core::{Diagnostic, DiagnosticExt, corruption, is_text};
use imagesize::ImageType;

use super::codes::CONTENT;
use crate::installation::Image;
use crate::installation::file_names::split_extension;

/// How far into a text its outermost tag may be.
const PREAMBLE: usize = 1024;
const FONT_MAGICS: [&[u8; 4]; 4] = [b"\0\x01\0\0", b"OTTO", b"ttcf", b"true"];

/// What files of several extensions are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Medium {
    Uix,
    Image,
    Sound,
    Font,
}

impl Medium {
    pub fn by_name(name: &str) -> Option<Self> {
        Some(match split_extension(name).1.to_lowercase().trim_start_matches('.') {
            "uix" | "uib" => Self::Uix,
            "png" | "jpg" | "jpeg" | "jfif" | "gif" | "bmp" | "tif" | "tiff" | "ico" | "webp"
            | "avif" | "heic" | "jxl" | "svg" | "psd" => Self::Image,
            "wav" | "mp3" | "wma" | "m4a" | "ogg" | "flac" => Self::Sound,
            "ttf" | "ttc" | "otf" => Self::Font,
            _ => return None,
        })
    }
}

/// The width and height of an image.
pub(super) fn pixels(bytes: &[u8]) -> Option<(usize, usize)> {
    Image::of(bytes).map(|image| (image.width, image.height))
}

fn is_wave(bytes: &[u8]) -> bool {
    bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WAVE")
}

/// The lint about `new` as the resource `name`, which is not UIX and had `old` for its content.
pub(super) fn lint(name: &str, old: Option<&[u8]>, new: &[u8]) -> Option<Diagnostic> {
    let medium = Medium::by_name(name);
    let is_image = medium == Some(Medium::Image) || old.and_then(pixels).is_some();
    if new.is_empty() {
        let diagnostic = CONTENT.says("the file is empty");
        return Some(diagnostic.advising("save or copy it again"));
    }
    let starts_with_tag = |tag: &[u8]| new.windows(tag.len()).take(PREAMBLE).any(|at| at == tag);
    let is_drawing = starts_with_tag(b"<svg") && !starts_with_tag(b"<html");
    if (medium.is_some() || old.is_some_and(|old| !is_text(old)))
        && let Some(cause) = corruption::placeholder(new)
        && !is_drawing
    {
        return Some(CONTENT.says(cause.message()).advising(cause.help()));
    }
    if is_image {
        return image_lint(new, is_drawing);
    }
    if medium == Some(Medium::Font) && !FONT_MAGICS.iter().any(|magic| new.starts_with(*magic)) {
        let diagnostic = CONTENT.says("this is no TrueType or OpenType font");
        return Some(diagnostic.advising("use a .ttf, .ttc or .otf file"));
    }
    let should_be_wave = old.map_or(name.to_lowercase().ends_with(".wav"), is_wave);
    (should_be_wave && !is_wave(new))
        .then(|| CONTENT.says("this is no WAVE sound").advising("convert it to a WAV file"))
}

fn image_lint(bytes: &[u8], is_drawing: bool) -> Option<Diagnostic> {
    /// Of HD Photo, which Windows decodes and `imagesize` does not know.
    const HD_PHOTO: &[u8] = b"II\xbc";
    let format = match imagesize::image_type(bytes) {
        Ok(ImageType::Webp) => "WebP",
        Ok(ImageType::Heif(_)) => "AVIF or HEIC",
        Ok(ImageType::Jxl) => "JPEG XL",
        Ok(ImageType::Psd) => "Photoshop",
        Ok(ImageType::Qoi) => "QOI",
        Ok(ImageType::Png) if !bytes.windows(4).rev().any(|chunk_type| chunk_type == b"IEND") => {
            return Some(CONTENT.says("this image is cut short").advising("save or copy it again"));
        }
        Ok(_) if pixels(bytes).is_some() => return None,
        _ if bytes.starts_with(HD_PHOTO) => return None,
        _ if is_drawing => "SVG",
        _ => {
            let diagnostic = CONTENT.says("this is no image that Windows 7 can decode");
            return Some(diagnostic.advising("save it as PNG or JPEG"));
        }
    };
    let message = format!("this image is in the {format} format, which Windows 7 cannot decode");
    Some(CONTENT.says(message).advising("convert it to PNG or JPEG; renaming it is not enough"))
}
