"""Counts the ARMv6 instructions of a frame and of its sound, in all and by function.

The count is of the program's own code, and of the C library where the program calls it. SDL, the GL
driver and the kernel are left out. An instruction takes a Zero one cycle at best.
"""

import argparse
import functools
import os
import re
import shutil
import statistics
import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from emulation import Record, play
from program import Program

TARGET = Path(os.environ.get("CARGO_TARGET_DIR", "target"))
TRIPLES = {"pi-zero": "arm-unknown-linux-gnueabihf", "pi-32": "armv7-unknown-linux-gnueabihf"}
CYCLES_PER_FRAME = 1_000_000_000 / 60
WARM_UP_FRAMES = 30
BENCH_FRAMES = 300
CROWDS = ["still", "animated", "flipped", "actors", "world", "turned"]
BENCH_SCENES = ["busy", "water", "sprites", "chasers", *CROWDS]
CROWD_SIZE = 500
# The engine's buffer of sound on ARM, in sixtieths of a second.
BUFFER_LENGTH = 1024 / 735

# What costs a Zero more than it does other CPUs: by the function's name, or else by the instruction.
HELPERS = {
    "32-bit division, by calls": r"__aeabi_u?idiv(mod)?|.*__u?(div|mod|divmod)si[34]|.*u32_div_rem",
    "64-bit and wider, by calls": r"__aeabi_(u?l\w+|[fd]2u?lz)|.*__\w+[dt]i([234]|[sd]f)?|.*u(64|128)_div_rem",
    "floor, round and their kin": r"_*(floor|ceil|round|roundeven|trunc|rint|fmod|fmin|fmax)f?",
    "sine, power and their kin": r"libm::.*|(a?sin|a?cos|a?tan2?|sincos|exp2?|log2?|pow|hypot)f?",
    "copying and filling memory": r"(__aeabi_)?(mem(cpy|move|set|clr|cmp)\w*|bcmp)",
    "allocation": r"malloc|calloc|realloc|free|posix_memalign",
    "atomics and barriers": r"__sync_.*|__atomic_.*",
}
INSTRUCTIONS = {
    "float division and roots": r"v(div|sqrt)",
    "f64": r"v\S*\.f64",
    "64-bit, in line": r"adc|sbc|rsc|[us]m(ull|lal)(s|eq|ne)?\t",
    "atomics and barriers": r"ldrex|strex|mcr",
}


@functools.cache
def kind_of_helper(name: str) -> str | None:
    # zig supplies most of them, under names such as `compiler_rt.floor_ceil.floorf`.
    name = name.rsplit(".", 1)[-1]
    return next((kind for kind, pattern in HELPERS.items() if re.fullmatch(pattern, name)), None)


def kind_of_instruction(text: str) -> str | None:
    return next((kind for kind, pattern in INSTRUCTIONS.items() if re.match(pattern, text)), None)


def blocks_of(record: Record) -> Iterator[tuple[int, int, int, int]]:
    return zip(record[::4], record[1::4], record[2::4], record[3::4], strict=True)


class Profile:
    """The sum of some records, each of which stands for `length` sixtieths of a second."""

    def __init__(self, program: Program, records: list[Record], length: float = 1) -> None:
        self.program = program
        self.sixtieths = len(records) * length
        self.totals: list[float] = []
        self.blocks: Counter[tuple[int, int]] = Counter()
        self.library: Counter[int] = Counter()
        in_libc = {offset for offset, name in program.imports.items() if not name.startswith("SDL_")}
        for record in records:
            total = 0
            for offset, size, runs, outside in blocks_of(record):
                self.blocks[offset, size] += runs
                total += size * runs
                if offset in in_libc:
                    self.library[offset] += outside
                    total += outside
            self.totals.append(total / length)

    def by_address(self) -> Counter[int]:
        counts = Counter(self.library)
        for (offset, size), runs in self.blocks.items():
            counts.update(dict.fromkeys(range(offset, offset + 4 * size, 4), runs))
        return counts

    def by_function(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for offset, count in self.by_address().items():
            counts[self.program.function_at(offset)] += count
        return counts

    def by_kind(self) -> Counter[str]:
        counts = Counter(dict.fromkeys([*HELPERS, *INSTRUCTIONS], 0))
        for offset, count in self.by_address().items():
            helper = kind_of_helper(self.program.function_at(offset))
            if kind := helper or kind_of_instruction(self.program.instructions.get(offset, "")):
                counts[kind] += count
        return counts

    def by_cause(self) -> Counter[str]:
        """Calls of helpers, and slow instructions, with the function that has them."""
        counts: Counter[str] = Counter()
        for offset, count in (self.by_address() - self.library).items():
            function, called = self.program.function_at(offset), self.program.called_at(offset)
            if kind_of_helper(function):
                continue
            if called and kind_of_helper(called):
                counts[f"{called}, called by {function}"] += count
            elif kind := kind_of_instruction(self.program.instructions.get(offset, "")):
                counts[f"{kind}, in {function}"] += count
        return counts

    def show(self, title: str, counts: Counter[str], top: int | None, shares: bool = True) -> None:
        print(f"  {title}")
        total = statistics.mean(self.totals) * self.sixtieths
        for name, count in counts.most_common(top):
            print(f"  {count / self.sixtieths:11,.0f} {f'{count / total:6.1%}' if shares else '':6}  {name}")


def report(title: str, program: Program, records: list[Record], length: float, top: int) -> None:
    profile = Profile(program, records, length)
    median, worst = statistics.median(profile.totals), max(profile.totals)
    index = profile.totals.index(worst)
    print(
        f"{title}: median {median:,.0f} ({median / CYCLES_PER_FRAME:.1%} of a Zero's cycles), "
        f"worst {worst:,.0f} ({worst / CYCLES_PER_FRAME:.1%}; number {index + WARM_UP_FRAMES}), of {len(records)}"
    )
    if top:
        profile.show("mean, by function, with all that was inlined into it", profile.by_function(), top)
        profile.show("mean, by kind", profile.by_kind(), None)
        profile.show("mean calls and slow instructions, by cause", profile.by_cause(), top, shares=False)
        one = Profile(program, [records[index]], length)
        one.show("the worst, by function", one.by_function(), max(1, top // 3))
        print()


def build(name: str, pi: str, copy: Path) -> None:
    """As a bundle is built, but with its symbols. A bundle would replace cargo's own copy."""
    what = ["mode13-examples", "--example"] if name == "bench" else ["undertow", "--bin"]
    command = [str(TARGET / "debug/mode13"), "cross", pi, "rustc", "--release", "--package", *what, name]
    if subprocess.run(command).returncode != 0:
        raise SystemExit(1)
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(TARGET / TRIPLES[pi] / "release" / ("examples" if name == "bench" else "") / name, copy)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/count-arm", description=__doc__)
    parser.add_argument("scenes", nargs="*", metavar="SCENE", help=f"{', '.join(BENCH_SCENES)} or a level's number")
    parser.add_argument("--top", type=int, default=20, help="the length of each list; 0 for the totals alone")
    parser.add_argument("--frames", type=int, help=f"by default {BENCH_FRAMES} of a scene, and all of a level")
    parser.add_argument("--target", choices=TRIPLES, default="pi-zero", help="the build to count")
    parser.add_argument("--no-build", action="store_true", help="count the programs that were built last")
    options = parser.parse_args()
    scenes = options.scenes or ["busy", "actors", "chasers", "1", "2", "3", "4", "5"]
    if wrong := [scene for scene in scenes if scene not in BENCH_SCENES and not scene.isdigit()]:
        parser.error(f"there is no scene {wrong[0]}")

    names = {scene: "undertow" if scene.isdigit() else "bench" for scene in scenes}
    programs = {}
    for name in sorted(set(names.values())):
        path = TARGET / "count-arm" / options.target / name
        if not options.no_build:
            build(name, options.target, path)
        elif not path.exists():
            parser.error(f"{path} has not been built")
        programs[name] = Program(path)

    for scene in scenes:
        program = programs[names[scene]]
        if scene.isdigit():
            title, arguments, frames = f"level {scene}", ["--level", scene, "--attract"], options.frames or 100_000
        else:
            title, arguments, frames = scene, ["--scene", scene], options.frames or BENCH_FRAMES
            if scene in CROWDS:
                title, arguments = f"{scene} at {CROWD_SIZE}", [*arguments, "--count", str(CROWD_SIZE)]
        run = play(program, [*arguments, "--benchmark", str(frames)])
        report(f"{title}, instructions a frame", program, run.frames[WARM_UP_FRAMES:], 1, options.top)
        if scene.isdigit() and (buffers := run.buffers[WARM_UP_FRAMES:]):
            report(f"{title}, sound, instructions in 1/60 s", program, buffers, BUFFER_LENGTH, options.top // 2)


if __name__ == "__main__":
    main()
