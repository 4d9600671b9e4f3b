// Turns the picture to sepia, to the right of the column params.x.
vec4 effect(vec2 at) {
    vec4 color = texel(at);
    float light = dot(color.rgb, vec3(0.3, 0.6, 0.1));
    vec3 sepia = light * vec3(1.4, 1.1, 0.7);
    return vec4(mix(color.rgb, sepia, step(params.x, pixel.x)), 1.0);
}
