//! Two small files that a game for Linux is linked with, compiled from C each time.
//!
//! One stands in for the system's SDL: a library with its name and empty functions. A program keeps only
//! the names, and finds the real library when it starts. The other is `memory.c`.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

use super::Machine;
use super::zig::Zig;
use crate::cli::cargo::{self, output_of};
use crate::error::{InFile, Result};

/// Makes them, and returns the flags that give them to rustc.
pub fn prepare(machine: Machine, zig: &Zig) -> Result<Vec<OsString>> {
    let (target_folder, sdl) = cargo::locate("sdl2-sys", machine.triple())?;
    let folder = target_folder.join(machine.triple()).join("linking");
    fs::create_dir_all(&folder).in_file(&folder)?;
    let compile = |code: &str, flags: &[&str], name: &str| {
        let source = folder.join(name).with_extension("c");
        fs::write(&source, code).in_file(&source)?;
        let mut cc = zig.cc();
        cc.args(match machine {
            Machine::PiZero => ["-target", "arm-linux-gnueabihf", "-mcpu=generic+v6+vfp2-d32"],
            Machine::Pi32 => ["-target", "arm-linux-gnueabihf", "-mcpu=generic+v7a+vfp3-d32-neon"],
            Machine::Pi64 => ["-target", "aarch64-linux-gnu", "-mcpu=generic"],
            _ => ["-target", "x86_64-linux-gnu", "-mcpu=x86_64"],
        });
        // On ARM these tables would name a function of the unwinder, which a program keeps private.
        cc.args(["-O2", "-fPIC", "-fno-unwind-tables", "-fno-asynchronous-unwind-tables"]);
        output_of(cc.args(flags).arg(&source).arg("-o").arg(folder.join(name)))
    };
    if let Some(bindings) = sdl.map(|package| package.join("sdl_bindings.rs")) {
        let code = empty_functions(&fs::read_to_string(&bindings).in_file(&bindings)?);
        compile(&code, &["-shared", "-nostdlib", "-Wl,-soname,libSDL2-2.0.so.0"], "libSDL2.so")?;
    }
    compile(include_str!("memory.c"), &["-c", "-fno-builtin", "-fomit-frame-pointer"], "memory.o")?;
    Ok(vec![flag("-Lnative=", &folder), flag("-Clink-arg=", &folder.join("memory.o"))])
}

fn flag(start: &str, path: &Path) -> OsString {
    [start.as_ref(), path.as_os_str()].into_iter().collect()
}

/// In C, one for each of SDL's that `bindings` declares.
fn empty_functions(bindings: &str) -> String {
    let declared =
        bindings.lines().filter_map(|line| line.trim_start().strip_prefix("pub fn SDL_"));
    let names = declared.filter_map(|rest| Some(rest.split_once('(')?.0));
    names.map(|name| format!("void SDL_{name}(void) {{}}\n")).collect()
}
