"""What `tools/console-check --pi` checks, in order. It stops at the first failure, and ends in JSON."""

import json
from statistics import mean

from console import CANVAS, HD_1080, TARGET, Console, dumps_folder, expect, probe, run_checks, wait_for
from machine import Failure
from pi import Pi, Rectangles, boot, build_hardware
from picture import Picture, Size

# With no GPU to run its jobs, the Pi's driver draws nothing. Mesa's software does.
SOFTWARE, NEAREST = "MESA_LOADER_DRIVER_OVERRIDE=kms_swrast", "MOCK_NEAREST=1"
WHOLE = Rectangles(HD_1080, (0, 0), HD_1080)
FIVE_TIMES = Rectangles(CANVAS, (160, 40), (1600, 1000))
SOUND = "/proc/asound/card0/pcm0p/sub0/hw_params"
PRESSES = 40

figures: dict[str, float] = {}


def pi(console: Console) -> Pi:
    assert isinstance(console.machine, Pi)
    return console.machine


def shows(console: Console, wanted: Rectangles, is_nearest: bool = False) -> None:
    def seen() -> tuple[Rectangles, bool]:
        return pi(console).plane().rectangles, pi(console).is_nearest()

    try:
        wait_for(str(wanted), lambda: seen() == (wanted, is_nearest))
    except Failure as failure:
        raise Failure(f"{failure}, nearest {is_nearest}. The display list has {seen()}") from None


def at_most(name: str, value: float, limit: float) -> None:
    figures[name] = value
    if not 0 < value <= limit:
        raise Failure(f"{name} is {value}, and should be at most {limit}")


def start_probe(console: Console, command: str) -> None:
    """Returns once the GPU's own buffers are on the screen."""
    console.start(command)
    wait_for("the game", lambda: pi(console).plane().is_tiled)


def end_probe(console: Console, name: str) -> str:
    """Also forgets the settings that it saved."""
    console.machine.press("q")
    printed = console.ends(name, 0)
    console.machine.run("rm -rf /home/.local")
    return printed


def traffic(console: Console) -> None:
    console.see("login", console.is_text)
    for name, mock, flags, limit, way in (
        ("gl", "", "", 8.7, "in GL; the kernel has no nearest filter"),
        ("display", NEAREST, "--enlarge display", 0.66, "from 320x200, nearest; the kernel has the nearest filter"),
        ("display_without_nearest", "", "--enlarge display", 5.3, "from 960x600, smoothed; the kernel has no"),
    ):
        console.start(f"{mock} bench --scene busy --benchmark 20 {flags}")
        expect(console.ends(f"report-{name}", 0), "VC4", way, "display: 1920x1080 at 60 Hz", "buffer of 1024 frames")
        at_most(f"tile_mb_{name}", pi(console).tile_mb(), limit)


def rectangles_at_each_scale(console: Console) -> None:
    fit, four_three = Rectangles((960, 600), (96, 0), (1728, 1080)), Rectangles((960, 600), (240, 0), (1440, 1080))
    wide = Rectangles((384, 200), (0, 40), (1920, 1000))
    for mock, whole_scales in (
        (NEAREST, [FIVE_TIMES, wide]),
        ("", [FIVE_TIMES._replace(source=(960, 600)), wide._replace(source=(768, 400))]),
    ):
        start_probe(console, f"{mock} console_probe --enlarge display")
        for wanted in (whole_scales[0], fit, four_three, whole_scales[1]):
            shows(console, wanted, bool(mock) and wanted in whole_scales)
            console.machine.press("u")
        end_probe(console, "after-scales")


def modes_terminals_and_the_pointer(console: Console) -> None:
    machine = console.machine
    start_probe(console, f"{NEAREST} console_probe --enlarge display")
    shows(console, FIVE_TIMES, True)
    machine.press("m")
    wait_for("the pointer", console.has_pointer)
    # The first change is to the mode that it has, so only the lost crop tells the game of it.
    for wanted in (FIVE_TIMES, Rectangles(CANVAS, (160, 60), (960, 600)), FIVE_TIMES):
        machine.press("i")
        machine.run("sleep 1")
        shows(console, wanted, True)
    machine.run("chvt 2; sleep 1; chvt 1; sleep 1")
    shows(console, FIVE_TIMES, True)
    before = pi(console).plane().address
    wait_for("another frame", lambda: pi(console).plane().address != before)
    if "enlarging in GL" in (printed := end_probe(console, "after-modes")):
        raise Failure(printed)


def pixels(console: Console) -> None:
    machine = console.machine
    console.start(f"{SOFTWARE} {NEAREST} console_probe --enlarge display")
    console.see("corner", probe(0, CANVAS))
    machine.press("d")
    console.see("corner-after-key", probe(1, CANVAS))
    machine.press("f")
    console.see("corner-faded", Picture(CANVAS, bytes([0, 255, 0]) * CANVAS[0] * CANVAS[1]))
    machine.press("f", "i", "i")
    shows(console, Rectangles(CANVAS, (160, 60), (960, 600)), True)
    console.see("corner-at-720p", probe(1, CANVAS))
    end_probe(console, "after-corner")

    console.start(f"{SOFTWARE} console_probe --enlarge display")
    console.see("three-times", probe(0, (960, 600)))
    end_probe(console, "after-three-times")

    console.start(f"{SOFTWARE} {NEAREST} console_probe --enlarge display --test-card")
    console.see("test-card", lambda picture: picture.size == CANVAS and picture.rgb[:3] == b"\xff" * 3)
    machine.press("esc")
    console.ends("after-test-card", 0)


def screenshots(console: Console) -> None:
    for way in ("gl", "display"):
        files = f"--screenshot /tmp/{way}.png --screenshot-window /tmp/{way}-window.png"
        flags = f"--scene busy --frames 2 --display-mode 720p --enlarge {way} {files}"
        console.start(f"{SOFTWARE} {NEAREST} bench {flags}")
        console.ends(f"after-screenshots-{way}", 0)
    console.machine.run("cd /tmp; cmp gl.png display.png && cmp gl-window.png display-window.png")


def keep_this(console: Console) -> None:
    machine = console.machine
    start_probe(console, f"{NEAREST} console_probe")
    # The row is the third from the end, and its last choice is the display.
    machine.press("o", "up", "up", "up", "right", "right")
    shows(console, FIVE_TIMES, True)
    shows(console, WHOLE)
    machine.press("right")
    shows(console, FIVE_TIMES, True)
    machine.press("down", "ret", "esc")
    machine.press("q")
    console.ends("after-keeping", 0)
    start_probe(console, f"{NEAREST} console_probe")
    shows(console, FIVE_TIMES, True)
    end_probe(console, "after-kept")


def each_exit(console: Console) -> None:
    for ending, status in (("ctrl-c", 0), ("p", 101), ("INT", 0), ("TERM", 0), ("HUP", 0), ("ABRT", 134)):
        # A program that aborts cannot put the filter back, which does no harm to a picture that is not scaled.
        mock = "" if ending == "ABRT" else NEAREST
        start_probe(console, f"{mock} console_probe --enlarge display")
        wait_for("the crop", lambda: pi(console).plane().rectangles != WHOLE)
        if ending.isupper():
            console.machine.run(f"kill -{ending} $(pidof console_probe)")
        else:
            console.machine.press(ending)
        console.ends(f"after-{ending}", status)
        shows(console, WHOLE)


def lag(console: Console) -> None:
    for name, flags, limit in (("lag_flips_early", "--pace early", 3.0), ("lag_flips", "", 1.4)):
        start_probe(console, f"console_probe {flags}")
        flips = [int(line) for line in console.machine.run(f"sleep 6; /games/hardware lag {PRESSES}").split()]
        at_most(name, round(mean(flips), 2), limit)
        end_probe(console, f"after-{name}")


def sound_after_an_underrun(console: Console) -> None:
    # Under `time`, the login shell does not see the game stop.
    start_probe(console, "time console_probe")
    expect(console.machine.run(f"sleep 6; cat {SOUND}"), "period_size: 1024")
    console.machine.run("game=$(pidof console_probe); kill -STOP $game; sleep 0.1; kill -CONT $game")
    wait_for("a larger buffer", lambda: "period_size: 2048" in console.machine.run(f"cat {SOUND}"))
    expect(end_probe(console, "after-underrun"), "its buffer is now 2048 frames")


def kill_9(console: Console) -> None:
    """It comes last, since it leaves the terminal's keyboard muted."""
    start_probe(console, "console_probe --enlarge display")
    wait_for("the crop", lambda: pi(console).plane().rectangles != WHOLE)
    console.machine.run("kill -KILL $(pidof console_probe)")
    shows(console, WHOLE)
    console.see("after-kill", console.is_text)


def square_is_at(console: Console, name: str, place: Size, size: Size) -> None:
    """The probe's white square, in a picture that GL has enlarged."""

    def is_there(picture: Picture) -> bool:
        white = [start // 3 for start in range(0, len(picture.rgb), 3) if picture.rgb[start] > 143]
        columns, rows = {pixel % picture.size[0] for pixel in white}, {pixel // picture.size[0] for pixel in white}
        return bool(white) and ((min(columns), min(rows)), (len(columns), len(rows))) == (place, size)

    console.start(f"{SOFTWARE} console_probe")
    console.see(name, is_there)


def a_television(console: Console) -> None:
    square_is_at(console, "720x240", (45, 40), (45, 20))
    expect(console.machine.run(f"cat {SOUND}"), "period_size: 512")


def a_panel_on_its_side(console: Console) -> None:
    square_is_at(console, "turned", (360, 120), (40, 40))


def a_panel_upside_down(console: Console) -> None:
    """The console has had the display turn it, so the game must not."""
    console.start("console_probe --benchmark 1")
    console.read("status 0")
    expect(console.machine.run("cat /sys/kernel/debug/dri/0/state"), "rotation=4")
    if "turned by" in console.text():
        raise Failure("the picture is turned twice")


CHECKS = [
    traffic,
    rectangles_at_each_scale,
    modes_terminals_and_the_pointer,
    pixels,
    screenshots,
    keep_this,
    each_exit,
    lag,
    sound_after_an_underrun,
    kill_9,
]
# Each has the screen's mode and size, and the number of cores. The first is at 50 Hz, for games to leave.
BOOTS = [
    ("1920x1080@50e", HD_1080, 1, CHECKS),
    ("720x240M@60e", (720, 240), 2, [a_television]),
    ("480x800@60e,panel_orientation=right_side_up", (800, 480), 1, [a_panel_on_its_side]),
    ("800x480@60e,panel_orientation=upside_down", (800, 480), 1, [a_panel_upside_down]),
]


def main() -> None:
    examples = TARGET / "aarch64-unknown-linux-gnu/release/examples"
    with dumps_folder("console-check-pi") as folder:
        files = build_hardware(folder) | {f"games/{name}": examples / name for name in ("bench", "console_probe")}
        for mode, size, cores, checks in BOOTS:
            with boot(mode, cores, files, folder) as machine:
                run_checks(Console(machine, size, folder), checks)
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
