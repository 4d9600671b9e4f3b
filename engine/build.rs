//! Compiles SDL into games for Windows and macOS, which have none of their own. The source comes
//! with `sdl2-sys`, and is built by the C compiler that Rust needs there anyway.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// Set it to link to an SDL that is installed, as a game on Linux does.
const SYSTEM_SDL: &str = "MODE13_SYSTEM_SDL";

/// Folders and files under SDL's `src`.
const SHARED: &str = ". atomic audio audio/disk audio/dummy cpuinfo dynapi events file haptic \
    hidapi joystick joystick/hidapi joystick/virtual libm locale misc power render \
    render/software sensor sensor/dummy stdlib thread timer video video/dummy video/yuv2rgb";
const WINDOWS: &str = "audio/directsound audio/wasapi audio/winmm core/windows filesystem/windows \
    haptic/windows joystick/windows loadso/windows locale/windows misc/windows power/windows \
    render/direct3d render/direct3d11 render/direct3d12 sensor/windows \
    thread/generic/SDL_syscond.c thread/windows timer/windows video/windows";
const MACOS: &str = "audio/coreaudio file/cocoa filesystem/cocoa haptic/darwin joystick/darwin \
    joystick/iphoneos loadso/dlopen locale/macosx misc/macosx power/macosx thread/pthread \
    timer/unix video/cocoa";

const WINDOWS_LIBRARIES: &str =
    "advapi32 gdi32 imm32 ole32 oleaut32 setupapi shell32 user32 uuid version winmm";
const MACOS_FRAMEWORKS: &str = "AudioToolbox Carbon Cocoa CoreAudio CoreHaptics CoreVideo \
    ForceFeedback GameController IOKit Metal QuartzCore";

fn main() {
    println!("cargo::rerun-if-changed=build.rs\ncargo::rerun-if-env-changed={SYSTEM_SDL}");
    // Only the two systems depend on `sdl2-sys` directly, so only they are told where it is.
    let Some(headers) = env::var_os("DEP_SDL2_INCLUDE").map(PathBuf::from) else { return };
    if env::var_os(SYSTEM_SDL).is_some_and(|value| !value.is_empty()) {
        return;
    }
    let mut build = cc::Build::new();
    let source = headers.with_file_name("src");
    // `sdl2-sys` asks the linker for the library, so it only has to be found.
    build.include(&headers).include(source.join("video/khronos")).cargo_metadata(false);
    build.opt_level(2).debug(false).warnings(false);
    build.define("NDEBUG", None).define("SDL_RENDER_DISABLED", "1").files(files(&source, SHARED));
    if env::var_os("CARGO_CFG_WINDOWS").is_some() {
        // Without this, SDL brings its own `memcpy` and the like, which clash with the system's.
        build.define("HAVE_LIBC", "1").files(files(&source, WINDOWS));
        if env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|kind| kind == "gnu") {
            // zig's headers claim Windows 10's SDK, and lack its gaming input. XInput serves those pads.
            build.define("_INC_WINSDKVER", None).define("_WIN32_MAXVER", "0x0603");
        }
        link("dylib", WINDOWS_LIBRARIES);
    } else {
        build.flag("-fobjc-arc").define("SDL_VIDEO_OPENGL_GLX", "0").files(files(&source, MACOS));
        link("framework", MACOS_FRAMEWORKS);
        link_compiler_runtime(&build);
    }
    build.compile("SDL2");
    println!("cargo::rustc-link-search=native={}", env::var("OUT_DIR").unwrap_or_default());
}

/// The C and Objective-C files that `names` stand for.
fn files(source: &Path, names: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in names.split_whitespace().map(|name| source.join(name)) {
        match fs::read_dir(&path) {
            Ok(entries) => files.extend(entries.flatten().map(|entry| entry.path())),
            Err(_) if path.is_file() => files.push(path),
            Err(error) => panic!("{}: {error}. Set {SYSTEM_SDL}=1 to do without", path.display()),
        }
    }
    files.retain(|file| file.extension().is_some_and(|ending| ending == "c" || ending == "m"));
    files.sort();
    files
}

fn link(kind: &str, names: &str) {
    names.split_whitespace().for_each(|name| println!("cargo::rustc-link-lib={kind}={name}"));
}

/// Objective-C's `@available` calls into it, and rustc leaves it out.
fn link_compiler_runtime(build: &cc::Build) {
    let answer = build.get_compiler().to_command().arg("--print-runtime-dir").output();
    let folder = String::from_utf8(answer.map(|it| it.stdout).unwrap_or_default());
    let folder = PathBuf::from(folder.unwrap_or_default().trim());
    if folder.join("libclang_rt.osx.a").exists() {
        println!("cargo::rustc-link-search=native={}", folder.display());
        link("dylib", "clang_rt.osx");
    }
}
