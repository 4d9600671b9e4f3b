uniform sampler2D u_source;
uniform sampler2D u_second; // 32 slices of blue side by side, each with red along x and green along y
varying vec2 v_uv;
varying vec4 v_multiply;
varying vec3 v_add;

void main() {
    vec3 color = texture2D(u_source, v_uv).rgb;
#ifdef TABLE
    vec3 level = floor(color * (255.0 / 8.0) + 1.0 / 16.0);
    color = texture2D(u_second, (vec2(level.b * 32.0 + level.r, level.g) + 0.5) / vec2(1024.0, 32.0)).rgb;
#endif
    FRAG_COLOR = vec4(color * v_multiply.rgb + v_add, 1.0);
}
