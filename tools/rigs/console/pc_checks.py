"""What `tools/console-check` checks, in order, on one boot. It stops at the first failure."""

import re

from console import CANVAS, HD_720, HD_1080, ROOT, TARGET, Console, dumps_folder, expect, probe, run_checks, wait_for
from machine import Failure
from pc import boot
from picture import Picture

# The display's own mode is neither of those that a game can ask for.
OWN = (2048, 1152)
# The terminals of the users in guest/init who lack rights.
STRANGER, VIEWER = 2, 3


def is_undertow(picture: Picture) -> bool:
    """Its title moves, so this asks only for a detailed canvas, faded in, at a whole scale."""
    canvas = picture.shrunk(CANVAS) if picture.size == OWN else picture
    return picture.size == OWN and len(set(canvas.rgb)) > 30 and 255 in canvas.rgb and canvas.enlarged(OWN) == picture


def no_display_device(console: Console) -> None:
    console.refuses("no display device", "vc4-kms-v3d")
    console.machine.run("sh /modules/display")
    console.see("login", console.is_text)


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
    console.see("own-mode", probe(0, OWN))
    machine.press("d")
    console.see("after-key", probe(1, OWN))

    machine.run("mkfifo /tmp/pad; /usr/bin/python3 /pad.py /tmp/pad >/tmp/pad.log 2>&1 &")
    console.read("gamepad: ")
    machine.run("echo >/tmp/pad")
    console.see("after-pad", probe(2, OWN))

    if console.has_pointer():
        raise Failure("the pointer shows")
    machine.press("m")
    wait_for("the pointer that the game asked for", console.has_pointer)

    console.refuses("another program holds /dev/dri/card0: console_probe (process ")
    machine.press("a")
    console.see("after-second-copy", probe(1, OWN))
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
    console.see("flags-are-not-saved", probe(0, OWN))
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
    console.see("own-mode-again", probe(0, OWN))
    console.machine.press("alt-f4")
    console.ends("after-alt-f4", 0)


def a_display_that_cannot_enlarge(console: Console) -> None:
    console.start("console_probe --enlarge display")
    console.see("refused", probe(0, OWN))
    console.machine.press("i")
    console.see("refused-at-1080p", probe(0, HD_1080))
    console.machine.press("i", "i", "q")
    printed = console.ends("after-refusal", 0)
    if printed.count("enlarging in GL: the kernel refused") != 1:
        raise Failure(f"expected one line about the refusal in:\n{printed}")


def started_from_elsewhere(console: Console) -> None:
    console.machine.run("console_probe --display-mode 720p >/tmp/elsewhere 2>&1 &")
    console.see("from-elsewhere", probe(0, HD_720))
    console.machine.run("kill $(pidof console_probe)")
    console.see("after-elsewhere", console.is_text)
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
    console.see("login-after-service", console.is_text)


def the_manuals_cure_for_kill_9(console: Console) -> None:
    machine = console.machine
    machine.run("/bin/setsid --ctty console_probe --display-mode 720p </dev/tty2 >/dev/null 2>&1 &")
    console.see("before-kill", probe(0, HD_720))
    machine.run("kill -KILL $(pidof console_probe); /bin/systemctl restart getty@tty2")
    wait_for("a new login", lambda: console.text().endswith("login:"))
    machine.type("again")
    console.read("login: again")
    console.see("login-after-kill", console.is_text)


CHECKS = [
    no_display_device,
    no_screen,
    missing_rights,
    picture_keys_pad_pointer_and_exit,
    signals_at_720p,
    panic_at_1080p,
    mode_chosen_in_the_options,
    a_display_that_cannot_enlarge,
    started_from_elsewhere,
    report,
    the_manuals_service,
    the_manuals_cure_for_kill_9,
]


def main() -> None:
    with dumps_folder("console-check") as folder:
        unit, manual = folder / "undertow.service", (ROOT / "docs/raspberry-pi.md").read_text()
        unit.write_text(re.findall(r"```ini\n(\[Unit\].*?)```", manual, re.S)[0])
        files = {
            "games/undertow": TARGET / "debug/undertow",
            "games/console_probe": TARGET / "debug/examples/console_probe",
            "given/undertow.service": unit,
        }
        with boot(OWN, files, folder / "kernel.log") as machine:
            run_checks(Console(machine, OWN, folder), CHECKS)


if __name__ == "__main__":
    main()
