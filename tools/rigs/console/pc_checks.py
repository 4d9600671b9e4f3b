"""What `tools/console-check` checks, in order, on one boot. It stops at the first failure."""

import os
import re
import shlex
import sys
import time
from collections.abc import Callable
from pathlib import Path

from machine import PATIENCE, Failure, Machine, boot
from picture import Picture, Size

ROOT = Path(__file__).resolve().parents[3]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
DUMPS = TARGET / "console-check"
# The display's own mode is neither of those that a game can ask for.
OWN, HD_1080, HD_720, CANVAS = (2048, 1152), (1920, 1080), (1280, 720), (320, 200)
# The terminals of the users in guest/init.
PLAYER, STRANGER, VIEWER = 1, 2, 3
BLACK, GREY = 0, 170


def probe(steps: int, screen: Size = OWN) -> Picture:
    """What tests/examples/console_probe.rs shows after `steps` to the right."""
    blue, white = bytes([0x20, 0x40, 0x80]), bytes([255] * 3)
    row = blue * 20 * (1 + steps) + white * 20 + blue * 20 * (14 - steps)
    return Picture(CANVAS, blue * 320 * 20 + row * 20 + blue * 320 * 160).enlarged(screen)


def is_text(picture: Picture) -> bool:
    return picture.size == OWN and set(picture.rgb) == {BLACK, GREY}


def is_undertow(picture: Picture) -> bool:
    """Its title moves, so this asks only for a detailed canvas, faded in, at a whole scale."""
    canvas = picture.shrunk(CANVAS) if picture.size == OWN else picture
    return picture.size == OWN and len(set(canvas.rgb)) > 30 and 255 in canvas.rgb and canvas.enlarged(OWN) == picture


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
    """The machine, as someone who sits at it uses it."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.terminal = PLAYER
        self.dumps = 0

    def text(self) -> str:
        lines = self.machine.run(f"fold -w {OWN[0] // 8} /dev/vcs{self.terminal}").splitlines()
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
        self.dumps += 1
        seen.save(DUMPS / f"{self.dumps:02}-{name}.png")
        return seen

    def start(self, command: str, terminal: int = PLAYER) -> None:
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
        before = self.see(name, is_text)
        # Any key of the game's that had reached the shell would spoil this command.
        self.machine.type("expr 9000 - 679\n")
        self.read("\n8321\n")
        self.see(f"{name}-typed", lambda picture: is_text(picture) and picture != before)
        return printed

    def has_pointer(self) -> bool:
        """The display has two planes, and the second is the pointer's."""
        buffers = re.findall(r"^\tfb=(\d+)", self.machine.run("cat /sys/kernel/debug/dri/0/state"), re.M)
        if len(buffers) != 2:
            raise Failure(f"expected two planes, and found {len(buffers)}")
        return buffers[1] != "0"

    def refuses(self, *parts: str) -> None:
        """Starts a game from the serial port."""
        status, message = self.machine.attempt("console_probe")
        expect(f"{message}status {status}.", "status 1.", *parts)
        print(message)


def no_display_device(console: Console) -> None:
    console.refuses("no display device", "vc4-kms-v3d")
    console.machine.run("sh /modules/display")
    console.see("login", is_text)


def no_screen(console: Console) -> None:
    socket = "/sys/class/drm/card0-Virtual-1/status"
    console.machine.run(f"echo off >{socket}")
    console.refuses("no screen is connected")
    console.machine.run(f"echo detect >{socket}")


def missing_rights(console: Console) -> None:
    for terminal, name, cause in (
        (STRANGER, "no-video-group", "may not use /dev/dri/card0"),
        (VIEWER, "no-input-group", "cannot read the keyboard"),
    ):
        console.start("console_probe", terminal)
        expect(console.ends(name, 1), cause, "sudo usermod -aG video,render,input")


def picture_keys_pad_pointer_and_exit(console: Console) -> None:
    machine = console.machine
    console.start("console_probe")
    console.see("own-mode", probe(0))
    machine.press("d")
    console.see("after-key", probe(1))

    machine.run("mkfifo /tmp/pad; /usr/bin/python3 /pad.py /tmp/pad >/tmp/pad.log 2>&1 &")
    console.read("gamepad: ")
    machine.run("echo >/tmp/pad")
    console.see("after-pad", probe(2))

    if console.has_pointer():
        raise Failure("the pointer shows")
    machine.press("m")
    wait_for("the pointer that the game asked for", console.has_pointer)

    console.refuses("another program holds /dev/dri/card0: console_probe (process ")
    machine.press("a")
    console.see("after-second-copy", probe(1))
    machine.press("q")
    printed = console.ends("after-exit", 0)
    expect(printed, "warning: drawing in software, with llvmpipe", "Install the GPU's driver")
    if console.has_pointer() or "also reach" in printed:
        raise Failure(f"the pointer was left behind, or a warning is untrue:\n{printed}")


def signals_at_720p(console: Console) -> None:
    for signal, status in (("INT", 0), ("TERM", 0), ("HUP", 0), ("QUIT", 131), ("ABRT", 134)):
        console.start("console_probe --display-mode 720p")
        console.see("720p", probe(0, HD_720))
        console.machine.run(f"kill -{signal} $(pidof console_probe)")
        console.ends(f"after-{signal}", status)


def panic_at_1080p(console: Console) -> None:
    console.start("console_probe --display-mode 1080p")
    console.see("1080p", probe(0, HD_1080))
    console.machine.press("p")
    expect(console.ends("after-panic", 101), "the probe was told to panic")


def mode_chosen_in_the_options(console: Console) -> None:
    def choose(*keys: str) -> None:
        for key in keys:
            before = console.machine.screen()
            console.machine.press(key)
            wait_for(f"an answer to {key}", lambda: console.machine.screen() != before)

    to_the_row = ["o", "down", "down", "down", "down"]
    console.start("console_probe")
    console.see("flags-are-not-saved", probe(0))
    choose(*to_the_row, "right")
    console.see("options-720p", lambda picture: picture.size == HD_720 and any(picture.rgb))
    choose("esc")
    console.machine.press("ctrl-c")
    console.ends("after-ctrl-c", 0)

    console.start("console_probe")
    console.see("saved-720p", probe(0, HD_720))
    choose(*to_the_row, "right")
    console.see("options-1080p", lambda picture: picture.size == HD_1080 and any(picture.rgb))
    choose("right", "esc")
    console.see("own-mode-again", probe(0))
    console.machine.press("alt-f4")
    console.ends("after-alt-f4", 0)


def started_from_elsewhere(console: Console) -> None:
    console.machine.run("console_probe --display-mode 720p >/tmp/elsewhere 2>&1 &")
    console.see("from-elsewhere", probe(0, HD_720))
    console.machine.run("kill $(pidof console_probe)")
    console.see("after-elsewhere", is_text)
    expect(console.machine.run("cat /tmp/elsewhere"), "keys pressed in the game also reach the login")


def report(console: Console) -> None:
    console.start("undertow --level 4 --attract --benchmark 10 --display-mode 720p")
    printed = console.ends("report", 0)
    expect(printed, "over 10 frames", "board: Standard PC", "system: Debian", "video KMSDRM, audio dummy")
    expect(printed, "OpenGL ES 2.0", "display: 1280x720 at 60 Hz")
    print(printed)


def the_manuals_service(console: Console) -> None:
    """systemd takes over as the first process, and starts what a boot would."""
    machine, units = console.machine, "/etc/systemd/system"
    machine.run(f"sed s/^User=.*/User=player/ /given/undertow.service >{units}/undertow.service")
    machine.run(f"cp /control.service {units}; /bin/systemctl enable undertow control getty@tty1 getty@tty2")
    machine.run("/bin/systemd-machine-id-setup; (sleep 2; kill -QUIT 1) &")
    machine.await_control()
    console.see("undertow-at-boot", is_undertow)
    if complaints := machine.run("/bin/systemd-analyze verify --man=no undertow.service"):
        raise Failure(complaints)
    journal = machine.run("/bin/journalctl --no-pager -u undertow")
    expect(journal, "drawing in software")
    if "also reach" in journal or "XDG_RUNTIME_DIR" in journal:
        raise Failure(f"the service does not own its terminal, or looked for Wayland:\n{journal}")
    machine.press("alt-f4")
    wait_for("the service to end", lambda: machine.attempt("/bin/systemctl is-active undertow")[1] == "inactive\n")
    machine.press("alt-f2")
    console.terminal = 2
    console.read("login:")
    machine.type("somebody")
    console.read("login: somebody")
    console.see("login-after-service", is_text)


def the_manuals_cure_for_kill_9(console: Console) -> None:
    machine = console.machine
    machine.run("/bin/setsid --ctty console_probe --display-mode 720p </dev/tty2 >/dev/null 2>&1 &")
    console.see("before-kill", probe(0, HD_720))
    machine.run("kill -KILL $(pidof console_probe); /bin/systemctl restart getty@tty2")
    wait_for("a new login", lambda: console.text().endswith("login:"))
    machine.type("again")
    console.read("login: again")
    console.see("login-after-kill", is_text)


CHECKS = [
    no_display_device,
    no_screen,
    missing_rights,
    picture_keys_pad_pointer_and_exit,
    signals_at_720p,
    panic_at_1080p,
    mode_chosen_in_the_options,
    started_from_elsewhere,
    report,
    the_manuals_service,
    the_manuals_cure_for_kill_9,
]


def main() -> None:
    DUMPS.mkdir(parents=True, exist_ok=True)
    for old in DUMPS.glob("*.png"):
        old.unlink()
    unit = DUMPS / "undertow.service"
    unit.write_text(re.findall(r"```ini\n(\[Unit\].*?)```", (ROOT / "docs/raspberry-pi.md").read_text(), re.S)[0])
    files = {
        "games/undertow": TARGET / "debug/undertow",
        "games/console_probe": TARGET / "debug/examples/console_probe",
        "given/undertow.service": unit,
    }
    try:
        with boot(OWN, files, DUMPS / "kernel.log") as machine:
            console = Console(machine)
            for check in CHECKS:
                print(f"== {check.__name__.replace('_', ' ')}", flush=True)
                try:
                    check(console)
                except Failure:
                    machine.screen().save(DUMPS / "failure.png")
                    print(f"The console reads:\n{console.text()}")
                    raise
    except (Failure, OSError) as failure:
        sys.exit(f"console-check failed: {failure}\nThe screen dumps and the kernel's log are in {DUMPS}")
    print(f"All {len(CHECKS)} checks passed. The screen dumps are in {DUMPS}")


if __name__ == "__main__":
    main()
