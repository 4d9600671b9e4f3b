// Quads of the canvas. Its y points down, and row 0 of a target is its top. The screen's rows run
// the other way, which a negative `u_scale.y` allows for.
#ifdef INSTANCED
attribute vec4 a_top;    // the positions of the first two corners
attribute vec4 a_bottom; // those of the other two
attribute vec4 a_uvs;    // the texture coordinates of the first corner and the last
layout(std140) uniform Frame {
    vec4 u_scale;
};
#else
attribute vec2 a_position; // eighths of a pixel, plus 32768
attribute vec2 a_uv;       // sixteenths of a texel
uniform vec4 u_scale;      // xy: a position into clip space; zw: a coordinate into 0..1
#endif
varying vec2 v_uv;

#ifdef PAINTED
attribute vec4 a_multiply;
attribute vec3 a_add;
varying vec4 v_multiply;
#ifdef ADDS_COLOR
varying vec3 v_add;
#else
varying float v_add;
#endif
#endif

void main() {
#ifdef INSTANCED
    bvec2 is_far = bvec2(gl_VertexID & 1, gl_VertexID & 2);
    vec4 row = is_far.y ? a_bottom : a_top;
    vec2 a_position = is_far.x ? row.zw : row.xy;
    vec2 a_uv = mix(a_uvs.xy, a_uvs.zw, is_far);
#endif
    gl_Position = vec4((a_position - 32768.0) * u_scale.xy - vec2(1.0, sign(u_scale.y)), 0.0, 1.0);
    // A sample that falls exactly between two texels takes the same one on every GPU.
    v_uv = (a_uv + 1.0 / 64.0) * u_scale.zw;
#ifdef COARSE
    // In the far half of a side of 2048, a 16-bit float can only name the edges of texels. A texel's
    // middle has to round down, to its own edge.
    v_uv -= step(u_scale.zw, vec2(1.0 / 32760.0)) * u_scale.zw / 2.0;
#endif
#ifdef PAINTED
    v_multiply = a_multiply;
#ifdef ADDS_COLOR
    v_add = a_add;
#else
    v_add = a_add.r;
#endif
#endif
}
