//! The baker's check of a shader, held to what Mesa's compiler says of it as GLSL ES 1.00.

use std::path::Path;
use std::process::Command;

use crate::support::example;

/// Each is what comes before the function, and then its first line.
const GOOD: [(&str, &str); 9] = [
    (
        "const float PI = 3.14, TAU = 2.0 * PI; const vec2 UP = normalize(vec2(0, 1));",
        "at += UP * sin(TAU * time) / -2.5e-1;",
    ),
    (
        "struct Ray { vec2 from, to; float parts[2]; }; float far(in Ray r, out float x) { x = 1.; return length(r.to.yx); }",
        "Ray r; float x; at.x = far(r, x);",
    ),
    (
        "#define N 4\n#define MIX(a, b) mix((a), (b), .5)",
        "float w[N]; for (int i = 0; i < N; ++i) { w[i] = float(i / 2); at = MIX(at, at + w[i]); }",
    ),
    (
        "#if defined(GL_ES) && __VERSION__ >= 100\nprecision highp float;\n#else\nnonsense\n#endif",
        "highp float a = 1.0; lowp int b = 0x1F;",
    ),
    (
        "mat2 turn(float a) { return mat2(cos(a), -sin(a), sin(a), cos(a)); }",
        "at *= turn(time); at = turn(1.0) * at; at.x += turn(0.0)[1][0];",
    ),
    (
        "float noise(vec2 p); float noise(vec3 p) { return p.z; } float noise(vec2 p) { return fract(dot(p, vec2(1.0))); }",
        "at.x = noise(at) > 0.5 ? noise(vec3(at, 1)) : 0.0;",
    ),
    (
        "uniform float unused; /* int % */",
        "if (all(lessThan(at, pixel)) ^^ !false) discard; else if (params.w == 1.0) at.y--; // 1 % 2",
    ),
    (
        "float nothing(void) { return 0.0; }",
        "int n = 0; while (n < 3) n++; do { n--; } while (n > 0); float time = nothing(), filter = 2.0;",
    ),
    (
        "",
        "vec4 c = vec4(vec3(at, 0), true); c.rgb = smoothstep(0.0, 1.0, clamp(c.bgr, 0.0, 1.0)); vec2(1.0); at = texture2D(u_source, v_uv).xy;",
    ),
];
const BAD: [(&str, &str); 21] = [
    ("", "at = at * 2;"),
    ("", "float x = 1;"),
    ("", "at.x = pow(at.x, 2);"),
    ("", "at.x = max(at.x, 0);"),
    ("", "if (at.x > 0) discard;"),
    ("", "int n = 5 % 2;"),
    ("", "int n = 1 << 2;"),
    ("", "at = round(at);"),
    ("", "at = texture(u_source, at).xy;"),
    ("", "uint n;"),
    ("", "float w[2] = float[2](1.0, 2.0);"),
    ("", "switch (1) { default: break; }"),
    ("", "float half = 0.5;"),
    ("", "at = vec3(1.0);"),
    ("", "at = vec4(at).xy;"),
    ("", "at.z = nowhere;"),
    ("float one() { return 1; }", ""),
    ("uniform float time;", ""),
    ("in vec2 place;", ""),
    ("#version 330", ""),
    ("precision mediump float;", ""),
];

#[test]
fn it_warns_on_the_line_of_just_what_mesa_refuses() {
    let folder = tempfile::tempdir().unwrap();
    let tool =
        Path::new(example("hello", "").get_program()).parent().unwrap().with_file_name("mode13");
    let cases = GOOD.iter().map(|it| (it, true)).chain(BAD.iter().map(|it| (it, false)));
    let cases: Vec<_> = cases.enumerate().collect();
    for (number, ((before, line), _)) in &cases {
        let text = format!("{before}\nvec4 effect(vec2 at) {{\n{line}\nreturn texel(at);\n}}\n");
        std::fs::write(folder.path().join(format!("s{number}.glsl")), text).unwrap();
    }
    let errors = |command: &mut Command| {
        String::from_utf8(command.current_dir(&folder).output().unwrap().stderr).unwrap()
    };
    let ours = errors(Command::new(tool).args(["bake", ".", "-o", "a.pack"]));
    let mesas = errors(&mut example("hello", "--headless --frames 1 --gl es2 --pack a.pack"));
    for (number, (case, is_good)) in cases {
        let name = format!("s{number}.glsl:");
        assert_eq!(mesas.contains(&name), !is_good, "{case:?}\n{mesas}");
        let line = if is_good {
            ""
        } else if case.0.is_empty() {
            "3: a Pi"
        } else {
            "1: a Pi"
        };
        assert_eq!(ours.contains(&format!("{name}{line}")), !is_good, "{case:?}\n{ours}");
    }
}
