//! What a program for Linux asks of the system that it starts on.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use crate::boards::ask;

/// Debian 10's are the newest that it may ask for.
const GLIBC_MINOR: u32 = 28;
const SDL: [u32; 3] = [2, 0, 9];
/// Before its version 2.34, glibc was several libraries.
const GLIBC_PARTS: [&str; 6] = ["libc", "libm", "libdl", "libpthread", "librt", "libutil"];

pub fn assert_needs_only_an_old_c_library_and_sdl(program: &Path) {
    let facts = ask("readelf", "-d -V", program);
    let after =
        |mark| facts.split(mark).skip(1).flat_map(|rest| rest.split([' ', ')', ']', '.']).next());
    let versions: Vec<u32> = after("GLIBC_2.").map(|minor| minor.parse().unwrap()).collect();
    assert!(versions.iter().max().is_some_and(|newest| *newest <= GLIBC_MINOR), "{versions:?}");
    let is_other = |name: &&str| !GLIBC_PARTS.contains(name) && !name.starts_with("ld-linux");
    assert_eq!(after("Shared library: [").filter(is_other).collect::<Vec<_>>(), ["libSDL2-2"]);
    assert!(!facts.contains("PATH)"), "it names a folder of this machine:\n{facts}");

    let symbols = ask("readelf", "--dyn-syms --wide", program);
    assert!(symbols.contains("UND memset@"), "it has zig's memset");
    let first_versions = first_versions();
    assert_eq!(first_versions["SDL_GameControllerGetType"], [2, 0, 12]);
    let calls: Vec<_> = symbols.split_whitespace().filter(|it| it.starts_with("SDL_")).collect();
    assert!(calls.contains(&"SDL_PollEvent"), "{symbols}");
    let newer: Vec<_> = calls.into_iter().filter(|call| first_versions[*call] > SDL).collect();
    assert_eq!(newer, [""; 0]);
}

/// The version of SDL that brought each function, as its headers say.
fn first_versions() -> HashMap<String, [u32; 3]> {
    // The headers say nothing of this one.
    let mut versions = HashMap::from([("SDL_free".to_owned(), [2, 0, 0])]);
    for header in fs::read_dir("/usr/include/SDL2").unwrap() {
        let text = fs::read_to_string(header.unwrap().path()).unwrap_or_default();
        for rest in text.split("This function is available since SDL ").skip(1) {
            let mut numbers = rest.split(|c: char| !c.is_ascii_digit());
            let version = [(); 3].map(|()| numbers.next().unwrap().parse().unwrap());
            let declared = rest.split_once("SDLCALL").and_then(|it| it.1.split('(').next());
            versions.extend(declared.map(|name| (name.trim().into(), version)));
        }
    }
    versions
}
