// Tint, opacity, white flash and additive light. A function `shade` comes before this.
varying vec4 v_multiply;
varying float v_add;

void main() {
    vec4 color = shade();
    FRAG_COLOR = color * v_multiply + vec4(vec3(v_add * color.a), 0.0);
}
