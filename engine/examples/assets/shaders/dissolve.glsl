// Eats a sprite away, pixel by pixel, as params.x goes from 0 to 1.
vec4 effect(vec2 at) {
    vec2 cell = floor(at);
    float threshold = mod(cell.x * 7.0 + cell.y * 11.0 + cell.x * cell.y, 16.0) / 16.0;
    return texel(at) * step(params.x, threshold);
}
