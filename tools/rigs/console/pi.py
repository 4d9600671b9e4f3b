"""An emulated ARM machine on which Debian's kernel finds a Pi's display, and what that would show."""

import os
import struct
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import NamedTuple

from machine import Failure, Machine, Model, Options
from picture import Picture, Size

MODULES = {
    "first": ["virtio_mmio", "virtio_console", "virtio_input", "9pnet_virtio", "9p", "evdev", "snd-aloop"],
    "display": ["display-connector", "simple-bridge", "vc4"],
}
PI = Model("pi", "qemu-system-aarch64", "pi-guest", MODULES)
SOURCES = Path(__file__).with_name("pi-hardware")
ZIG = Path(os.environ.get("XDG_DATA_HOME", Path.home() / ".local/share")) / "mode13/cross/bin/python"
# Addresses, as in pi-hardware.
HVS, NOTES = 0xBFF00000, 0xBFF30000
ACTIVE_LIST, LISTS = 0x30, 0x2000
RGB565 = 4
TILE_BYTES = 64 * 64 * 4


class Rectangles(NamedTuple):
    source: Size
    place: Size
    size: Size


class Plane(NamedTuple):
    """The first entry of the display list, which is the lowest plane."""

    rectangles: Rectangles
    format: int
    is_tiled: bool
    address: int
    pitch: int


class Pi(Machine):
    def memory(self, address: int, size: int) -> bytes:
        self.ask("pmemsave", {"val": address, "size": size, "filename": str(self.folder / "memory")})
        return (self.folder / "memory").read_bytes()

    @contextmanager
    def paused(self) -> Iterator[None]:
        self.ask("stop")
        try:
            yield
        finally:
            self.ask("cont")

    def tile_mb(self) -> float:
        return round(int.from_bytes(self.memory(NOTES, 4), "little") * TILE_BYTES / 1e6, 2)

    def is_nearest(self) -> bool:
        return any(self.memory(NOTES + 4, 4))

    def plane(self) -> Plane:
        def pair(word: int, shift: int) -> Size:
            return word & 0xFFF, word >> shift & 0xFFF

        registers = self.memory(HVS, 0x6000)
        (start,) = struct.unpack_from("<I", registers, ACTIVE_LIST)
        control, place, *rest = struct.unpack_from("<8I", registers, LISTS + 4 * start)
        # An entry has a size of its own only if it is scaled.
        is_unscaled = control >> 4 & 1
        source, _, address, _, pitch = rest[:5] if is_unscaled else rest[1:]
        rectangles = Rectangles(pair(source, 16), pair(place, 12), pair(rest[0], 16))
        return Plane(rectangles, control & 15, control >> 20 & 3 != 0, address, pitch & 0xFFFF)

    def screen(self) -> Picture:
        """The pixels that the display reads, before it enlarges them."""
        with self.paused():
            plane = self.plane()
            width, height = plane.rectangles.source
            # The GPU's own buffers are tiled, and nothing is ever drawn in them here.
            if plane.is_tiled or not width:
                return Picture((1, 1), bytes(3))
            buffer = self.memory(plane.address, plane.pitch * height)
        depth = 2 if plane.format == RGB565 else 4
        pixels = b"".join(buffer[row * plane.pitch :][: width * depth] for row in range(height))
        rgb = bytearray(3 * width * height)
        if depth == 4:
            rgb[0::3], rgb[1::3], rgb[2::3] = pixels[2::4], pixels[1::4], pixels[0::4]
        else:
            # Green's lower bits are left out, which is enough to read text by.
            rgb[0::3] = pixels[1::2].translate(bytes(byte & 0xF8 for byte in range(256)))
            rgb[1::3] = pixels[1::2].translate(bytes(byte << 5 & 0xFF for byte in range(256)))
            rgb[2::3] = pixels[0::2].translate(bytes(byte << 3 & 0xFF for byte in range(256)))
        return Picture((width, height), bytes(rgb))


def run(*words: str | Path, given: bytes = b"") -> bytes:
    done = subprocess.run(words, input=given, env=PI.environment, capture_output=True)
    if done.returncode != 0:
        raise Failure(f"{words[0]}: {done.stderr.decode()}")
    return done.stdout


def build_hardware(folder: Path) -> dict[str, Path]:
    compiler = (ZIG, "-m", "ziglang", "cc", "-target", "aarch64-linux-gnu.2.36", "-O2", "-Wall", "-Werror")
    run(*compiler, SOURCES / "hardware.c", "-o", folder / "hardware")
    run(*compiler, "-shared", "-D__user=", SOURCES / "shim.c", "-o", folder / "shim.so")
    return {f"games/{name}": folder / name for name in ("hardware", "shim.so")}


def boot(mode: str, cores: int, files: Mapping[str, Path], folder: Path) -> AbstractContextManager[Pi]:
    """`mode` is the screen's, as it is written after the kernel's `video=`."""
    programs, tree = PI.unpacked / "usr/bin", folder / "devices.dtb"
    board: Options = [("-cpu", "cortex-a53"), ("-m", "2048"), ("-smp", str(cores))]
    words = [word for option in board for word in option]
    run(programs / PI.emulator, *words, "-M", f"virt,dumpdtb={tree}", "-nic", "none", "-display", "none")
    devices = run(programs / "dtc", "-q", "-I", "dtb", "-O", "dts", tree) + (SOURCES / "devices.dtsi").read_bytes()
    run(programs / "dtc", "-q", "-O", "dtb", "-o", tree, given=devices)
    libraries = run(Path(__file__).parents[1] / "pi/sysroot", "arm64").decode().strip()
    kernel = "console=ttyAMA0 quiet panic=-1 vt.global_cursor_default=0 mem=2040M iomem=relaxed cma=128M"
    options: Options = [
        *board,
        ("-M", "virt"),
        ("-dtb", tree),
        # Its clock counts a nanosecond for each instruction, so a busy host cannot make a frame late.
        ("-icount", "shift=0"),
        # The keyboard has no legacy form.
        ("-global", "virtio-mmio.force-legacy=false"),
        ("-fsdev", f"local,id=usr,path={libraries}/usr,security_model=none,readonly=on"),
        ("-device", "virtio-9p-device,fsdev=usr,mount_tag=usr"),
        ("-device", "virtio-keyboard-device"),
        ("-device", "virtio-serial-device"),
        ("-device", "virtconsole,chardev=control"),
        ("-append", f"{kernel} video=VGA-1:{mode}"),
    ]
    return PI.boot(Pi, options, files, folder / "kernel.log")
