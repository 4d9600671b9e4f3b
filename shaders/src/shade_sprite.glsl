uniform sampler2D u_source;
varying vec2 v_uv;

vec4 shade() {
    return texture2D(u_source, v_uv);
}
