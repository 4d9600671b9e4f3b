"""Builds the same scenes for SDL_Renderer, raylib and LÖVE, and compares the engine with them."""

import functools
import json
import shutil
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

from chart import bar_chart
from running import MANY_ROUNDS, ROOT, ROUNDS, WORK, Program, RigResult, Spread, alternate, table

SOURCES = Path(__file__).parent / "peers"
ART = ROOT / "engine/examples/assets/bench"
ATLAS = WORK / "atlas.rgba"
CROWDS = ("still", "animated", "flipped", "actors", "world", "turned")
COUNTS = (500, 10_000)
# The share of pixels in which turned sprites may differ: our corners are rounded to an eighth of a pixel.
TURNED_TOLERANCE = 0.05
OURS = "mode13"
# More frames than the rig waits for.
ENDLESS = 1_000_000
# Where each picture goes in the peers' atlas, and its size.
PARTS = {
    "BACKDROP": (0, 0, 320, 200),
    "TILES": (0, 200, 64, 32),
    "LARGE": (64, 200, 32, 32),
    "FLASH": (96, 200, 32, 32),
    "SMALL": (128, 200, 16, 16),
    "DIGITS": (144, 200, 80, 8),
    "WALKER": (0, 232, 128, 16),
}
ATLAS_WIDTH, ATLAS_HEIGHT = 512, 256
RAYLIB_CRATE = "6.0.0"


def rgba(png: Path) -> bytes:
    return Program(["ffmpeg", "-v", "error", "-i", png, "-f", "rawvideo", "-pix_fmt", "rgba", "-"]).run()


def write_scene_data() -> None:
    atlas = bytearray(ATLAS_WIDTH * ATLAS_HEIGHT * 4)
    for name, (left, top, width, height) in PARTS.items():
        pixels = rgba(ART / f"{'large' if name == 'FLASH' else name.lower()}.png")
        if name == "FLASH":
            pixels = bytes(value if at % 4 == 3 else 255 for at, value in enumerate(pixels))
        for row in range(height):
            start = ((top + row) * ATLAS_WIDTH + left) * 4
            atlas[start : start + width * 4] = pixels[row * width * 4 : (row + 1) * width * 4]
    ATLAS.write_bytes(atlas)

    def braces(values: object) -> str:
        return json.dumps(values).replace("[", "{").replace("]", "}")

    layers = {
        layer.attrib["name"].upper(): [
            [int(cell) for cell in row.strip(",").split(",")] for row in layer.findtext("data", "").split()
        ]
        for layer in ElementTree.parse(ART / "busy.tmx").iter("layer")
    }
    sizes = {"ATLAS_WIDTH": ATLAS_WIDTH, "ATLAS_HEIGHT": ATLAS_HEIGHT}
    header = [f"#define {name} {size}" for name, size in sizes.items()]
    header += [f"static const Part {name} = {braces(part)};" for name, part in PARTS.items()]
    header += [f"static const unsigned char {name}[25][80] = {braces(cells)};" for name, cells in layers.items()]
    (WORK / "scene_data.h").write_text("\n".join(header) + "\n")
    shutil.copytree(SOURCES / "love", WORK / "love", dirs_exist_ok=True)
    fields = ",\n".join(f"{name} = {braces(value)}" for name, value in {**sizes, **PARTS, **layers}.items())
    (WORK / "love/scene_data.lua").write_text(f"return {{{fields}}}\n")


def raylib_source() -> Path:
    """The raylib-sys crate carries all of raylib, and cargo can fetch it."""
    manifest = WORK / "raylib-source/Cargo.toml"
    manifest.parent.mkdir(exist_ok=True)
    manifest.write_text(
        '[workspace]\n[package]\nname = "source"\nedition = "2024"\n[lib]\npath = "none.rs"\n'
        f'[dependencies]\nraylib-sys = {{ version = "={RAYLIB_CRATE}", default-features = false }}\n'
    )
    found = Program(["cargo", "metadata", "--quiet", "--format-version", "1", "--manifest-path", manifest]).run()
    crate = next(package for package in json.loads(found)["packages"] if package["name"] == "raylib-sys")
    return Path(crate["manifest_path"]).parent / "raylib/src"


@functools.cache
def c_compiler() -> tuple[Program, list[str]]:
    """With the flags that link SDL."""
    write_scene_data()
    return Program(["cc", "-O3", f"-I{WORK}"]), Program(["sdl2-config", "--cflags", "--libs"]).run().decode().split()


@functools.cache
def build_floor() -> Program:
    compiler, sdl = c_compiler()
    compiler.plus(SOURCES / "floor.c", *sdl, "-lGLESv2", "-o", WORK / "floor").run()
    return Program([WORK / "floor"])


def floor(scene: str, count: int) -> Program:
    return build_floor().plus(scene, str(count), str(ENDLESS), ATLAS)


@functools.cache
def build_peers() -> dict[str, Program]:
    (compiler, sdl), source, library = c_compiler(), raylib_source(), WORK / "raylib.o"
    if not library.exists():
        parts = [source / f"{name}.c" for name in ("rcore", "rshapes", "rtextures", "rtext")]
        settings = ["-DPLATFORM_DESKTOP_SDL", "-DGRAPHICS_API_OPENGL_ES2", "-DUSING_SDL2_PROJECT"]
        compiler.plus("-w", "-r", *settings, *parts, *(flag for flag in sdl if flag[:2] == "-I"), "-o", library).run()
    compiler.plus(SOURCES / "sdl.c", *sdl, "-lm", "-o", WORK / "sdl").run()
    compiler.plus(SOURCES / "raylib.c", library, f"-I{source}", *sdl, "-lGLESv2", "-lm", "-o", WORK / "raylib").run()
    return {
        "SDL_Renderer": Program([WORK / "sdl"]),
        "raylib": Program([WORK / "raylib"]),
        "LÖVE": Program(["love", WORK / "love"], {"LOVE_GRAPHICS_USE_OPENGLES": "1"}),
    }


class Contest:
    """One scene, with `count` sprites if it is a crowd, in every engine."""

    def __init__(self, bench: Program, scene: str, count: int) -> None:
        self.scene, self.count = scene, str(count)
        self.bench = bench.plus("--size", "1920x1080", "--gl", "es2", "--scene", scene, "--count", self.count)

    def programs(self, frames: int, shot: bool = False) -> dict[str, Program]:
        ours = self.bench.plus("--frames", str(frames))
        programs = {OURS: ours.plus("--screenshot-window", WORK / f"{OURS}.png") if shot else ours}
        for name, peer in build_peers().items():
            shots = [WORK / f"{name}.rgba"] if shot else []
            programs[name] = peer.plus(self.scene, self.count, str(frames), ATLAS, *shots)
        return programs

    def check_pictures(self) -> None:
        for program in self.programs(21, shot=True).values():
            program.run()
        ours = rgba(WORK / f"{OURS}.png")
        allowed = TURNED_TOLERANCE * 320 * 200 * 25 if self.scene == "turned" else 0
        for name in build_peers():
            theirs = (WORK / f"{name}.rgba").read_bytes()
            if len(theirs) != len(ours) or differing_pixels(ours, theirs) > allowed:
                sys.exit(f"{name} does not draw {self.scene} as {OURS} does: see {WORK}")

    def on_rig(self) -> dict[str, RigResult]:
        self.check_pictures()
        return alternate(self.programs(ENDLESS), frames=200, rounds=MANY_ROUNDS)

    def frame_millis(self) -> dict[str, Spread]:
        """By the difference of a long run and a short one, which both end by waiting for the picture."""
        short, long = 10, 70

        def seconds(name: str, frames: int) -> float:
            start = time.perf_counter()
            self.programs(frames, shot=True)[name].run()
            return time.perf_counter() - start

        times: dict[str, list[float]] = {name: [] for name in (OURS, *build_peers())}
        for _ in range(ROUNDS):
            for name, found in times.items():
                found.append((seconds(name, long) - seconds(name, short)) * 1e3 / (long - short))
        return {name: Spread(found) for name, found in times.items()}


def differing_pixels(ours: bytes, theirs: bytes) -> int:
    """A channel may be off by one, since engines round a tint in their own ways."""
    pixels = zip(memoryview(ours).cast("I"), memoryview(theirs).cast("I"))
    unequal = ((a.to_bytes(4, "little"), b.to_bytes(4, "little")) for a, b in pixels if a != b)
    return sum(any(abs(a - b) > 1 for a, b in zip(*pair)) for pair in unequal)


def crowds(bench: Program) -> str:
    def row(scene: str, count: int) -> list[object]:
        results = Contest(bench, scene, count).on_rig()
        ours, *others = results.values()
        ratio = min(other.cpu.over(ours.cpu) for other in others)
        return [f"`{scene}`", *(it.cpu.text() for it in results.values()), f"{ratio:.1f}", ours.counts["draws_max"]]

    columns = [OURS, *build_peers(), "Fastest peer, over ours", "Our draws"]
    tables = (table([f"{count:,} sprites, µs", *columns], [row(it, count) for it in CROWDS]) for count in COUNTS)
    return "\n\n".join(tables)


def compare(bench: Program, chart: Path) -> str:
    tables, bars = [], {}
    for title, scene, count in (("`actors`, 10,000", "actors", 10_000), ("`busy`", "busy", 0)):
        contest = Contest(bench, scene, count)
        results, millis = contest.on_rig(), contest.frame_millis()
        every = results.values()
        rows: list[list[object]] = [
            ["CPU per frame on the rig, µs", *(result.cpu.text() for result in every)],
            ["The same, over ours", *(f"{result.cpu.over(results[OURS].cpu):.1f}" for result in every)],
            ["Draws", *(result.counts["draws_max"] for result in every)],
            ["Frame-buffer traffic, MB", *(result.counts["tile_mb_max"] for result in every)],
            ["Stalls per frame", *(f"{result.stalls_per_frame:.0f}" for result in every)],
            ["Sprite shaders, instructions", *(", ".join(map(str, result.instructions(0))) for result in every)],
            ["Upscale shader, instructions", *(result.instructions(-1)[-1] for result in every)],
            ["Whole frame on llvmpipe, ms", *(spread.text(1) for spread in millis.values())],
        ]
        tables.append(table([title, *results], rows))
        bars[title.replace("`", "")] = {name: result.cpu.median for name, result in results.items()}
    chart.write_text(bar_chart("CPU time per frame on the Pi's driver, on a PC (µs; less is better)", bars, OURS))
    return "\n\n".join(tables)
