// What a game's shader is given. The game's own source follows, and defines `effect`.
uniform sampler2D u_source;
uniform vec4 u_params;
uniform vec4 u_frame;  // xy: the source's size; z: seconds; w: canvas pixels in a target's pixel
uniform vec4 u_texel;  // xy: one over the source's size
varying vec2 v_uv;

vec4 params;
float time;
vec2 pixel;

vec4 texel(vec2 at) {
    return texture2D(u_source, at * u_texel.xy);
}

vec4 effect(vec2 at);

vec4 shade() {
    params = u_params;
    time = u_frame.z;
    pixel = floor(gl_FragCoord.xy * u_frame.w);
    return effect(v_uv * u_frame.xy);
}
