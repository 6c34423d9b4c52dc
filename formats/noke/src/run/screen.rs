//! What is drawn: where a rectangle lies, and the picture of a frame.

use binspect_core::run::{Click, Screen};
use binspect_core::{Escaped, push_display};

use super::values::{SignalState, Value};

/// The size of a window that states none.
const USUAL_SIZE: [i32; 2] = [640, 480];
const OPAQUE: i32 = 255;

/// The place of a rectangle. It turns round its centre.
struct Outline {
    corner: [i32; 2],
    size: [i32; 2],
    /// Turns about the x and y axes are seen from the front, and so only make it narrower.
    scale: [f64; 2],
    /// Clockwise, in degrees.
    angle: i32,
}

impl Outline {
    fn of(rectangle: &SignalState) -> Self {
        let get = |name| rectangle.integer(name).unwrap_or_default();
        // Rounded, so that the picture is the same on every system.
        let cosine = |name| (f64::from(get(name)).to_radians().cos() * 1e4).round() / 1e4;
        Self {
            corner: ["x", "y"].map(get),
            size: ["width", "height"].map(|name| get(name).max(0)),
            scale: ["rotation_y", "rotation_x"].map(cosine),
            angle: get("rotation_z"),
        }
    }

    fn centre(&self) -> [f64; 2] {
        let ([x, y], [width, height]) = (self.corner.map(f64::from), self.size.map(f64::from));
        [x + width / 2.0, y + height / 2.0]
    }
}

/// Whether the middle of the pixel that is clicked lies in `rectangle`.
pub(super) fn is_hit(rectangle: &SignalState, click: Click) -> bool {
    let outline = Outline::of(rectangle);
    let ([x, y], [width, height]) = (outline.centre(), outline.size.map(f64::from));
    let (right, down) = (f64::from(click.x) + 0.5 - x, f64::from(click.y) + 0.5 - y);
    let ((sine, cosine), [across, along]) =
        (f64::from(outline.angle).to_radians().sin_cos(), outline.scale);
    (right * cosine + down * sine).abs() < (width * across).abs() / 2.0
        && (down * cosine - right * sine).abs() < (height * along).abs() / 2.0
}

/// The picture of `rectangles`, which are in the order of painting.
pub(super) fn draw(window: Option<&SignalState>, rectangles: &[&SignalState]) -> Screen {
    let side = |name, usual| window.and_then(|it| it.integer(name)).map_or(usual, |it| it.max(1));
    let [width, height] = USUAL_SIZE;
    let (width, height) = (side("width", width), side("height", height));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" style=\"background:white\">\n"
    );
    if let Some(Value::String(title)) = window.and_then(|window| window.get("title")) {
        let title = Escaped(&title).to_string();
        let title = title.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        push_display(&mut svg, format_args!("<title>{title}</title>\n"));
    }
    rectangles.iter().for_each(|rectangle| push_rectangle(&mut svg, rectangle));
    Screen { svg: svg + "</svg>\n", has_window: window.is_some() }
}

fn push_rectangle(svg: &mut String, rectangle: &SignalState) {
    let outline = Outline::of(rectangle);
    let Outline { corner: [x, y], size: [width, height], scale: [across, along], angle } = outline;
    push_display(svg, format_args!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}""#));
    push_paint(svg, "fill", rectangle, "background");
    if let Some(border) = rectangle.integer("border_width").filter(|&border| border > 0) {
        push_paint(svg, "stroke", rectangle, "border");
        push_display(svg, format_args!(r#" stroke-width="{border}""#));
    }
    if angle != 0 || outline.scale != [1.0; 2] {
        let [x, y] = outline.centre();
        let turn = format!("rotate({angle}) scale({across} {along})");
        let (left, up) = (-x, -y);
        push_display(
            svg,
            format_args!(r#" transform="translate({x} {y}) {turn} translate({left} {up})""#),
        );
    }
    svg.push_str("/>\n");
}

fn push_paint(svg: &mut String, attribute: &str, rectangle: &SignalState, part: &str) {
    let get = |name| rectangle.integer(&format!("{part}_{name}")).map(|it| it.clamp(0, OPAQUE));
    let [red, green, blue] = ["red", "green", "blue"].map(|name| get(name).unwrap_or_default());
    push_display(svg, format_args!(r##" {attribute}="#{red:02x}{green:02x}{blue:02x}""##));
    if let Some(alpha) = get("alpha").filter(|&alpha| alpha < OPAQUE) {
        let opacity = f64::from(alpha) / f64::from(OPAQUE);
        push_display(svg, format_args!(r#" {attribute}-opacity="{opacity:.3}""#));
    }
}
