"""An emulated machine with a screen, a keyboard, and a serial port that runs commands."""

import json
import os
import re
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from picture import Picture

UNPACKED = Path(os.environ.get("MODE13_CONSOLE_HOME", Path.home() / ".cache/mode13-console"))
# Seconds. It is only there to end a check that has failed.
PATIENCE = 180
KEY_NAMES = {" ": "spc", "\n": "ret", ".": "dot", "/": "slash", "-": "minus"}


M = TypeVar("M", bound="Machine")
Options = list[tuple[str, str | Path]]


class Failure(Exception):
    pass


class Machine:
    def __init__(self, folder: Path, monitor: socket.socket, serial: socket.socket) -> None:
        self.folder = folder
        self.monitor = monitor.makefile("rw")
        self.serial = serial.makefile("rw", errors="replace")
        self.ask("qmp_capabilities")
        self.await_control()

    def ask(self, command: str, arguments: Mapping[str, object] | None = None) -> None:
        print(json.dumps({"execute": command, "arguments": arguments or {}}), file=self.monitor, flush=True)
        for answer in map(json.loads, self.monitor):
            if "error" in answer:
                raise Failure(f"{command}: {answer['error']}")
            if "return" in answer:
                return
        raise Failure("the emulator has stopped")

    def await_control(self) -> tuple[int, str]:
        output = ""
        for line in self.serial:
            output += line
            if end := re.search(r"@@ (\d+)\n\Z", output):
                return int(end[1]), output[: end.start()]
        raise Failure("the emulator has stopped")

    def attempt(self, command: str) -> tuple[int, str]:
        """Runs one line of shell as root. Gives its status and all its output."""
        print(command, file=self.serial, flush=True)
        return self.await_control()

    def run(self, command: str) -> str:
        status, output = self.attempt(command)
        if status != 0:
            raise Failure(f"`{command}` ended with status {status}: {output}")
        return output

    def press(self, *keys: str) -> None:
        """Each is a key's name, or several joined by a dash."""
        for key in keys:
            self.ask("human-monitor-command", {"command-line": f"sendkey {key} 20"})
            time.sleep(0.06)

    def type(self, text: str) -> None:
        self.press(*(KEY_NAMES.get(letter, letter) for letter in text))

    def screen(self) -> Picture:
        """It never shows the pointer, which is on a plane of its own."""
        self.ask("screendump", {"filename": str(self.folder / "dump.ppm")})
        return Picture.from_ppm(self.folder / "dump.ppm")


@dataclass(frozen=True)
class Model:
    """A kind of machine."""

    name: str
    emulator: str
    # The folder of its first program. It is laid over the PC's.
    guest: str
    # The kernel modules that each script in /modules loads.
    modules: Mapping[str, list[str]]

    @property
    def unpacked(self) -> Path:
        return UNPACKED / self.name

    @property
    def environment(self) -> dict[str, str]:
        """For running what was unpacked."""
        libraries = self.unpacked / "usr/lib/x86_64-linux-gnu"
        return {**os.environ, "LD_LIBRARY_PATH": str(libraries), "QEMU_MODULE_DIR": str(libraries / "qemu")}

    def with_dependencies(self, names: list[str]) -> list[Path]:
        """Kernel modules, in the order to load them in."""
        paths: list[Path] = []
        for name in names:
            path = next((self.unpacked / "lib/modules").rglob(re.sub("[-_]", "[-_]", name) + ".ko"))
            needs = re.findall(rb"\0depends=([^\0]*)", path.read_bytes())[0].decode()
            paths += [*self.with_dependencies(needs.split(",") if needs else []), path]
        return list(dict.fromkeys(paths))

    def make_initramfs(self, folder: Path, files: Mapping[str, Path]) -> Path:
        """`files` go into the machine, each under its key."""
        root = folder / "root"
        for guest in ("guest", self.guest):
            shutil.copytree(Path(__file__).with_name(guest), root, dirs_exist_ok=True)
        for name, source in {**files, "busybox/busybox": self.unpacked / "bin/busybox"}.items():
            (root / name).parent.mkdir(exist_ok=True)
            shutil.copy(source, root / name)
        (root / "busybox/sh").symlink_to("busybox")
        (root / "modules").mkdir()
        loaded: list[Path] = []
        for stage, names in self.modules.items():
            modules = [path for path in self.with_dependencies(names) if path not in loaded]
            loaded += modules
            (root / "modules" / stage).write_text("".join(f"insmod /modules/{path.name}\n" for path in modules))
        for path in loaded:
            shutil.copy(path, root / "modules")
        listing = "".join(f"{path.relative_to(root)}\n" for path in sorted(root.rglob("*")))
        pack = [str(self.unpacked / "bin/cpio"), "-o", "-H", "newc", "-R", "0:0", "-F", str(folder / "initramfs")]
        subprocess.run(pack, input=listing, text=True, cwd=root, check=True, capture_output=True)
        return folder / "initramfs"

    @contextmanager
    def boot(self, kind: type[M], own_options: Options, files: Mapping[str, Path], log: Path) -> Iterator[M]:
        """`own_options` must connect the character device `control` to the guest's /control."""
        (monitor, monitor_end), (serial, serial_end) = socket.socketpair(), socket.socketpair()
        monitor.settimeout(PATIENCE)
        serial.settimeout(PATIENCE)
        with TemporaryDirectory() as folder:
            options: Options = [
                ("-L", self.unpacked / "usr/share/qemu"),
                ("-nic", "none"),
                ("-vga", "none"),
                ("-display", "none"),
                ("-chardev", f"socket,id=monitor,fd={monitor_end.fileno()}"),
                ("-chardev", f"socket,id=control,fd={serial_end.fileno()}"),
                ("-mon", "monitor,mode=control"),
                ("-serial", f"file:{log}"),
                ("-kernel", next((self.unpacked / "boot").glob("vmlinuz-*"))),
                ("-initrd", self.make_initramfs(Path(folder), files)),
                ("-action", "reboot=shutdown"),
                *own_options,
            ]
            words = [self.unpacked / "usr/bin" / self.emulator, *(word for option in options for word in option)]
            ends = [monitor_end.fileno(), serial_end.fileno()]
            emulator = subprocess.Popen(words, env=self.environment, pass_fds=ends)
            monitor_end.close()
            serial_end.close()
            try:
                yield kind(Path(folder), monitor, serial)
            finally:
                emulator.kill()
                emulator.wait()
