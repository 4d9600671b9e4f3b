"""An emulated PC with a screen, a keyboard, and a serial port that runs commands."""

import json
import os
import re
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from picture import Picture, Size

UNPACKED = Path(os.environ.get("MODE13_CONSOLE_HOME", Path.home() / ".cache/mode13-console"))
BUSYBOX = UNPACKED / "bin/busybox"
# Seconds. It is only there to end a check that has failed.
PATIENCE = 180
# The display's driver is loaded later, so that the machine can first be seen without it.
MODULES = {"first": ["virtio_pci", "9pnet_virtio", "9p", "evdev", "uinput"], "display": ["virtio-gpu"]}
KEY_NAMES = {" ": "spc", "\n": "ret", ".": "dot", "/": "slash", "-": "minus"}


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


def with_dependencies(names: list[str]) -> list[Path]:
    """Kernel modules, in the order to load them in."""
    paths: list[Path] = []
    for name in names:
        path = next((UNPACKED / "lib/modules").rglob(re.sub("[-_]", "[-_]", name) + ".ko"))
        needs = re.findall(rb"\0depends=([^\0]*)", path.read_bytes())[0].decode()
        paths += [*with_dependencies(needs.split(",") if needs else []), path]
    return list(dict.fromkeys(paths))


def make_initramfs(folder: Path, files: Mapping[str, Path]) -> Path:
    root = shutil.copytree(Path(__file__).with_name("guest"), folder / "root")
    for name, source in {**files, "busybox/busybox": BUSYBOX}.items():
        (root / name).parent.mkdir(exist_ok=True)
        shutil.copy(source, root / name)
    for program in set(subprocess.check_output([BUSYBOX, "--list"], text=True).split()) - {"busybox"}:
        (root / "busybox" / program).symlink_to("busybox")
    (root / "modules").mkdir()
    loaded: list[Path] = []
    for stage, names in MODULES.items():
        modules = [path for path in with_dependencies(names) if path not in loaded]
        loaded += modules
        (root / "modules" / stage).write_text("".join(f"insmod /modules/{path.name}\n" for path in modules))
    for path in loaded:
        shutil.copy(path, root / "modules")
    listing = "".join(f"{path.relative_to(root)}\n" for path in sorted(root.rglob("*")))
    pack: list[str | Path] = [BUSYBOX, "cpio", "-o", "-H", "newc", "-R", "0:0", "-F", folder / "initramfs"]
    subprocess.run(pack, input=listing, text=True, cwd=root, check=True, capture_output=True)
    return folder / "initramfs"


@contextmanager
def boot(screen: Size, files: Mapping[str, Path], log: Path) -> Iterator[Machine]:
    """`files` go into the machine, each under its key."""
    (monitor, monitor_end), (serial, serial_end) = socket.socketpair(), socket.socketpair()
    monitor.settimeout(PATIENCE)
    serial.settimeout(PATIENCE)
    libraries = UNPACKED / "usr/lib/x86_64-linux-gnu"
    environment = {**os.environ, "LD_LIBRARY_PATH": str(libraries), "QEMU_MODULE_DIR": str(libraries / "qemu")}
    with TemporaryDirectory() as folder:
        options: list[tuple[str, str | Path]] = [
            ("-L", UNPACKED / "usr/share/qemu"),
            ("-L", UNPACKED / "usr/share/seabios"),
            ("-m", "1024"),
            ("-nic", "none"),
            ("-vga", "none"),
            ("-display", "none"),
            # With no EDID, the display offers the usual modes at 60 Hz beside its own.
            ("-device", f"virtio-gpu-pci,edid=off,xres={screen[0]},yres={screen[1]}"),
            ("-virtfs", "local,path=/usr,mount_tag=usr,security_model=none,readonly=on,multidevs=remap"),
            ("-virtfs", f"local,path={UNPACKED},mount_tag=unpacked,security_model=none,readonly=on"),
            ("-chardev", f"socket,id=monitor,fd={monitor_end.fileno()}"),
            ("-chardev", f"socket,id=control,fd={serial_end.fileno()}"),
            ("-mon", "monitor,mode=control"),
            ("-serial", f"file:{log}"),
            ("-serial", "chardev:control"),
            ("-kernel", next((UNPACKED / "boot").glob("vmlinuz-*"))),
            ("-initrd", make_initramfs(Path(folder), files)),
            ("-append", "console=ttyS0 quiet panic=-1 vt.global_cursor_default=0"),
            ("-action", "reboot=shutdown"),
        ]
        words = [UNPACKED / "usr/bin/qemu-system-x86_64", *(word for option in options for word in option)]
        emulator = subprocess.Popen(words, env=environment, pass_fds=[monitor_end.fileno(), serial_end.fileno()])
        monitor_end.close()
        serial_end.close()
        try:
            yield Machine(Path(folder), monitor, serial)
        finally:
            emulator.kill()
            emulator.wait()
