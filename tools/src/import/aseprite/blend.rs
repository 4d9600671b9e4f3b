//! Aseprite's nineteen blend modes. The formulas are the W3C's; the rounding is the editor's, so
//! that every pixel matches what the artist saw.

use mode13_formats::Rgba;

/// `a * b / 255`, rounded.
pub fn multiply(a: i32, b: i32) -> i32 {
    let product = a * b + 128;
    ((product >> 8) + product) >> 8
}

fn divide(a: i32, b: i32) -> i32 {
    (a * 255 + b / 2) / b
}

/// `above` laid on `below` in the blend mode that the file numbers `mode`.
pub fn blend(mode: u16, below: Rgba, above: Rgba, opacity: u8) -> Rgba {
    let plain = over(below, above, opacity);
    if mode == 0 || below[3] == 0 || above[3] == 0 {
        return plain;
    }
    let [b, a] = [below, above].map(|[red, green, blue, _]| [red, green, blue]);
    let [red, green, blue] = match mode {
        12..=15 => mix_colors(mode, b, a),
        _ => [0, 1, 2].map(|i| mix_channel(mode, b[i].into(), a[i].into()) as u8),
    };
    let mixed = over(below, [red, green, blue, above[3]], opacity);
    // The mode counts only as far as there is something below to mix with.
    let coverage = multiply(below[3].into(), multiply(above[3].into(), opacity.into()));
    between(between(plain, mixed, below[3].into()), mixed, coverage)
}

fn over(below: Rgba, above: Rgba, opacity: u8) -> Rgba {
    let alpha = multiply(above[3].into(), opacity.into());
    if below[3] == 0 || alpha == 255 {
        return [above[0], above[1], above[2], alpha as u8];
    }
    let (below, above) = (below.map(i32::from), above.map(i32::from));
    let total = alpha + below[3] - multiply(below[3], alpha);
    let channel = |i: usize| below[i] + (above[i] - below[i]) * alpha / total;
    [channel(0), channel(1), channel(2), total].map(|n| n as u8)
}

fn between(from: Rgba, to: Rgba, amount: i32) -> Rgba {
    let (from, to) = (from.map(i32::from), to.map(i32::from));
    [0, 1, 2, 3].map(|i| (from[i] + multiply(to[i] - from[i], amount)) as u8)
}

fn mix_channel(mode: u16, below: i32, above: i32) -> i32 {
    let screen = |a: i32, b: i32| a + b - multiply(a, b);
    let hard_light = |base: i32, light: i32| {
        if light < 128 { multiply(base, light * 2) } else { screen(base, light * 2 - 255) }
    };
    let ratio = |a: i32, b: i32| match a {
        0 => 0,
        _ if a >= b => 255,
        _ => divide(a, b),
    };
    match mode {
        1 => multiply(below, above),
        2 => screen(below, above),
        3 => hard_light(above, below), // Overlay.
        4 => below.min(above),
        5 => below.max(above),
        6 => ratio(below, 255 - above),       // Colour dodge.
        7 => 255 - ratio(255 - below, above), // Colour burn.
        8 => hard_light(below, above),
        9 => soft_light(f64::from(below) / 255.0, f64::from(above) / 255.0),
        10 => (below - above).abs(),
        11 => below + above - 2 * multiply(below, above), // Exclusion.
        16 => (below + above).min(255),
        17 => (below - above).max(0),
        18 => ratio(below, above),
        _ => above,
    }
}

fn soft_light(base: f64, light: f64) -> i32 {
    let lifted =
        if base <= 0.25 { ((16.0 * base - 12.0) * base + 4.0) * base } else { base.sqrt() };
    let result = if light <= 0.5 {
        base - (1.0 - 2.0 * light) * base * (1.0 - base)
    } else {
        base + (2.0 * light - 1.0) * (lifted - base)
    };
    (result * 255.0 + 0.5) as i32
}

type Color = [f64; 3];

/// Hue, saturation, colour and luminosity.
fn mix_colors(mode: u16, below: [u8; 3], above: [u8; 3]) -> [u8; 3] {
    let [below, above] = [below, above].map(|color| color.map(|n| f64::from(n) / 255.0));
    let saturation = |color| most(color) - least(color);
    let mixed = match mode {
        12 => with_luminosity(with_saturation(above, saturation(below)), luminosity(below)),
        13 => with_luminosity(with_saturation(below, saturation(above)), luminosity(below)),
        14 => with_luminosity(above, luminosity(below)),
        _ => with_luminosity(below, luminosity(above)),
    };
    mixed.map(|channel| (channel * 255.0) as u8)
}

fn least([red, green, blue]: Color) -> f64 {
    red.min(green).min(blue)
}

fn most([red, green, blue]: Color) -> f64 {
    red.max(green).max(blue)
}

fn luminosity([red, green, blue]: Color) -> f64 {
    0.3 * red + 0.59 * green + 0.11 * blue
}

fn with_luminosity(color: Color, wanted: f64) -> Color {
    let shift = wanted - luminosity(color);
    let mut color = color.map(|channel| channel + shift);
    let (light, low, high) = (luminosity(color), least(color), most(color));
    if low < 0.0 {
        color = color.map(|channel| light + (channel - light) * light / (light - low));
    }
    if high > 1.0 {
        color = color.map(|channel| light + (channel - light) * (1.0 - light) / (high - light));
    }
    color
}

/// As in Aseprite from 1.3.15 on. Before that, it went wrong where two channels were equal.
fn with_saturation(color: Color, wanted: f64) -> Color {
    let (low, range) = (least(color), most(color) - least(color));
    color.map(|channel| if range > 0.0 { (channel - low) * wanted / range } else { 0.0 })
}
