// The picture over the whole viewport.
attribute vec2 a_uv;
uniform vec4 u_scale; // xy: the picture's size in texels; zw: half a screen pixel, in texels
uniform vec4 u_axes;  // the directions in clip space of the picture's x, and of its y
varying vec2 v_uv;

#ifdef SCANLINES
uniform vec4 u_frame; // x: rows of the canvas
varying float v_row;
#endif

void main() {
    vec2 corner = min(a_uv, 1.0);
    vec2 centred = corner * 2.0 - 1.0;
    gl_Position = vec4(centred.x * u_axes.xy + centred.y * u_axes.zw, 0.0, 1.0);
#ifdef SHARP
    v_uv = corner * u_scale.xy + u_scale.zw;
#else
    v_uv = corner;
#endif
#ifdef SCANLINES
    v_row = corner.y * u_frame.x;
#endif
}
