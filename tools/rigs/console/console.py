"""An emulated machine, as someone who sits at it uses it."""

import os
import re
import shlex
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from machine import PATIENCE, Failure, Machine
from picture import Picture, Size

ROOT = Path(__file__).resolve().parents[3]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
HD_1080, HD_720, CANVAS = (1920, 1080), (1280, 720), (320, 200)


def probe(steps: int, screen: Size) -> Picture:
    """What tests/examples/console_probe.rs shows after `steps` to the right."""
    blue, white = bytes([0x20, 0x40, 0x80]), bytes([255] * 3)
    row = blue * 20 * (1 + steps) + white * 20 + blue * 20 * (14 - steps)
    return Picture(CANVAS, blue * 320 * 20 + row * 20 + blue * 320 * 160).enlarged(screen)


def expect(text: str, *parts: str) -> None:
    for part in parts:
        if part not in text:
            raise Failure(f"expected {part!r} in:\n{text}")


def wait_for(what: str, is_so: Callable[[], bool]) -> None:
    end = time.monotonic() + PATIENCE
    while not is_so():
        if time.monotonic() > end:
            raise Failure(f"gave up waiting for {what}")
        time.sleep(0.5)


class Console:
    def __init__(self, machine: Machine, size: Size, folder: Path) -> None:
        self.machine = machine
        self.size = size
        self.folder = folder
        self.terminal = 1

    def is_text(self, picture: Picture) -> bool:
        """Grey on black. The second grey is what is read of a buffer of 16 bits."""
        return picture.size == self.size and set(picture.rgb) in ({0, 170}, {0, 160, 168})

    def text(self) -> str:
        lines = self.machine.run(f"fold -w {self.size[0] // 8} /dev/vcs{self.terminal}").splitlines()
        return "\n".join(line.rstrip() for line in lines).strip()

    def read(self, part: str) -> None:
        wait_for(f"{part!r} on the console", lambda: part in self.text())

    def see(self, name: str, wanted: Picture | Callable[[Picture], bool]) -> Picture:
        seen = self.machine.screen()

        def is_there() -> bool:
            nonlocal seen
            seen = self.machine.screen()
            return seen == wanted if isinstance(wanted, Picture) else wanted(seen)

        wait_for(f"the picture {name!r}", is_there)
        seen.save(self.folder / f"{len(list(self.folder.glob('*.png'))) + 1:02}-{name}.png")
        return seen

    def start(self, command: str, terminal: int = 1) -> None:
        """From the login shell of a terminal, on the only OpenGL that a Pi 3 has."""
        self.terminal = terminal
        script = shlex.quote(f'clear; MESA_GLES_VERSION_OVERRIDE=2.0 {command} --gl es2; echo "status $?."')
        self.machine.run(f"chvt {terminal}; echo {script} >/tmp/go; printf '\\033[H\\033[J' >/dev/tty{terminal}")
        self.machine.type(". /tmp/go\n")

    def ends(self, name: str, status: int) -> str:
        """Gives what the game printed, once the console shows it and takes typing again."""
        self.read("status ")
        printed = self.text()
        expect(printed, f"status {status}.")
        before = self.see(name, self.is_text)
        # Any key of the game's that had reached the shell would spoil this command.
        self.machine.type("expr 9000 - 679\n")
        self.read("\n8321\n")
        self.see(f"{name}-typed", lambda picture: self.is_text(picture) and picture != before)
        return printed

    def has_pointer(self) -> bool:
        """The last plane is the pointer's."""
        buffers = re.findall(r"^\tfb=(\d+)", self.machine.run("cat /sys/kernel/debug/dri/0/state"), re.M)
        if len(buffers) < 2:
            raise Failure(f"expected two planes at least, and found {len(buffers)}")
        return buffers[-1] != "0"

    def refuses(self, *parts: str) -> None:
        """Starts a game from the serial port."""
        status, message = self.machine.attempt("console_probe")
        expect(f"{message}status {status}.", "status 1.", *parts)
        print(message)


def run_checks(console: Console, checks: Sequence[Callable[[Console], None]]) -> None:
    for check in checks:
        print(f"== {check.__name__.replace('_', ' ')}", flush=True)
        try:
            check(console)
        except Failure:
            print(f"The console reads:\n{console.text()}")
            console.machine.screen().save(console.folder / "failure.png")
            raise


@contextmanager
def dumps_folder(name: str) -> Iterator[Path]:
    """Empties a folder for the screen dumps, and points to it if a check fails."""
    folder = TARGET / name
    folder.mkdir(parents=True, exist_ok=True)
    for old in folder.glob("*.png"):
        old.unlink()
    try:
        yield folder
    except (Failure, OSError) as failure:
        sys.exit(f"console-check failed: {failure}\nThe screen dumps and the kernel's log are in {folder}")
    print(f"All checks passed. The screen dumps are in {folder}")
