// One colour, for clearing part of a target.
uniform vec4 u_params;

void main() {
    FRAG_COLOR = u_params;
}
