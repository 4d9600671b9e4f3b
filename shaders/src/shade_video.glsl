uniform sampler2D u_source;
uniform sampler2D u_second;
uniform sampler2D u_third;
uniform vec4 u_params; // xy: the part of the chroma planes that an odd-sized picture covers
uniform vec4 u_matrix[4];
varying vec2 v_uv;

vec4 shade() {
    vec2 chroma = v_uv * u_params.xy;
    vec3 rgb = u_matrix[3].rgb
        + u_matrix[0].rgb * texture2D(u_source, v_uv).r
        + u_matrix[1].rgb * texture2D(u_second, chroma).r
        + u_matrix[2].rgb * texture2D(u_third, chroma).r;
    return vec4(clamp(rgb, 0.0, 1.0), 1.0);
}
