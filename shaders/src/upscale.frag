// This runs for every pixel of the screen, so each instruction here costs more than the whole of
// the small picture's shader.
uniform sampler2D u_picture;
varying vec2 v_uv;

#ifdef SHARP
uniform vec4 u_texel; // xy: one over the picture's size; zw: screen pixels in a texel
#endif
#ifdef FADE
uniform vec4 u_params; // rgb: the fade's colour, premultiplied; a: what is left of the picture
#endif
#ifdef SCANLINES
varying float v_row;
#endif

void main() {
#ifdef SHARP
    // `v_uv` is the far edge of this pixel. Blend in the texel before by the part that it covers.
    vec2 edge = vec2(ivec2(v_uv));
    vec2 uv = (edge - 0.5 + min((v_uv - edge) * u_texel.zw, 1.0)) * u_texel.xy;
#else
    vec2 uv = v_uv;
#endif
    vec4 color = texture2D(u_picture, uv);
#ifdef FADE
    color = vec4(color.rgb * u_params.a + u_params.rgb, 1.0);
#endif
#ifdef SCANLINES
    float down = fract(v_row);
    color.rgb *= 1.0 - 0.6 * down * down;
#endif
    FRAG_COLOR = color;
}
