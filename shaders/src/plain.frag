uniform sampler2D u_source;
varying vec2 v_uv;

void main() {
    FRAG_COLOR = texture2D(u_source, v_uv);
}
