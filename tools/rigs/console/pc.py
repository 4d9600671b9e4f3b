"""An emulated PC, whose display is virtio's."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from pathlib import Path

from machine import Machine, Model, Options
from picture import Size

# The display's driver is loaded later, so that the machine can first be seen without it.
MODULES = {"first": ["virtio_pci", "9pnet_virtio", "9p", "evdev", "uinput"], "display": ["virtio-gpu"]}
PC = Model("pc", "qemu-system-x86_64", "guest", MODULES)


def boot(screen: Size, files: Mapping[str, Path], log: Path) -> AbstractContextManager[Machine]:
    options: Options = [
        ("-L", PC.unpacked / "usr/share/seabios"),
        ("-m", "1024"),
        # With no EDID, the display offers the usual modes at 60 Hz beside its own.
        ("-device", f"virtio-gpu-pci,edid=off,xres={screen[0]},yres={screen[1]}"),
        ("-virtfs", "local,path=/usr,mount_tag=usr,security_model=none,readonly=on,multidevs=remap"),
        ("-virtfs", f"local,path={PC.unpacked},mount_tag=unpacked,security_model=none,readonly=on"),
        ("-serial", "chardev:control"),
        ("-append", "console=ttyS0 quiet panic=-1 vt.global_cursor_default=0"),
    ]
    return PC.boot(Machine, options, files, log)
