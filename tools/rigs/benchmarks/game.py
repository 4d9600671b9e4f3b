"""The demo: each level's recorded run, its sound, its start, its memory and its size."""

import json
import os
import re
import time
from pathlib import Path

from running import ROOT, ROUNDS, WORK, Program, Spread, table

# More than any run has: the rig stops when the game does.
ALL_FRAMES = 1_000_000
LISTENING_SECONDS = 10


def runs(game: Program) -> list[Program]:
    count = len(list((ROOT / "assets/data/runs").glob("level*.replay")))
    headless = game.plus("--headless", "--size", "1920x1080", "--attract")
    return [headless.plus("--level", str(number)) for number in range(1, count + 1)]


def levels(game: Program) -> str:
    rows = []
    for number, run in enumerate(runs(game), 1):
        results = [run.on_rig(ALL_FRAMES) for _ in range(3)]
        # A frame that is slow in every run is the game's fault; one that is slow once, the machine's.
        times = [f"{min(result[f'cpu_us_{which}'] for result in results):,.0f}" for which in ("median", "p99", "max")]
        counts = ("jobs_max", "draws_max", "tile_mb_max", "stalls", "shaders_compiled")
        rows.append([number, f"{results[0]['frames']:,}", *times, *(results[0][name] for name in counts)])
    header = ["Level", "Frames", "CPU, µs: median", "99th percentile", "worst"]
    return table([*header, "Passes", "Draws", "Traffic, MB", "Stalls", "Shaders compiled"], rows)


def audio_share(game: Program) -> float:
    """Plays a level in real time, and gives the audio thread's share of a core."""
    process = game.plus("--size", "320x200", "--level", "1", "--attract").start()
    time.sleep(LISTENING_SECONDS)
    tasks = Path(f"/proc/{process.pid}/task").iterdir()
    audio = [task for task in tasks if (task / "comm").read_text().startswith("SDLAudio")]
    seconds = sum(int((task / "schedstat").read_text().split()[0]) for task in audio) / 1e9
    process.terminate()
    process.communicate()
    return seconds / LISTENING_SECONDS


def peak_heap_megabytes(game: Program) -> float:
    """By glibc's libmemusage, which sees every allocation, and reports on standard error at the exit."""
    report = WORK / "memory.txt"
    script = 'report=$1; shift; LD_PRELOAD=$LD_PRELOAD:libmemusage.so exec "$@" 2>"$report"'

    def peak(run: Program) -> int:
        Program(["sh", "-c", script, "sh", report, *run.words]).on_rig(ALL_FRAMES)
        return int(re.findall(r"heap peak: ([0-9]+)", report.read_text())[0])

    return max(map(peak, runs(game))) / 1e6


def start_rows(game: Program) -> list[list[str]]:
    # The rig wants frames after its warm-up, and keeps standard output for itself.
    short, stats = game.plus("--size", "1920x1080", "--frames", "40", "--stats"), WORK / "start.json"

    def on_rig() -> dict:
        Program(["sh", "-c", 'out=$1; shift; exec "$@" >"$out"', "sh", stats, *short.words]).on_rig(ALL_FRAMES)
        return json.loads(stats.read_text())

    rows = []
    for where, measure in (("the rig", on_rig), ("llvmpipe", lambda: json.loads(short.run()))):
        results = [measure() for _ in range(ROUNDS)]
        for field, since in (("gl_to_first_frame_ms", "the GL context"), ("start_to_first_frame_ms", "`main`")):
            spread = Spread([result[field] for result in results])
            rows.append([f"From {since} to the first frame, on {where}", f"{spread.text()} ms"])
    return rows


def whole_game(game: Program) -> str:
    stripped = WORK / "stripped"
    Program(["strip", "-o", stripped, *game.words]).run()
    rows = [
        ["The audio thread, with music and effects", f"{audio_share(game):.2%} of a core"],
        *start_rows(game),
        ["Peak heap in any level, with SDL's and the driver's", f"{peak_heap_megabytes(game):.1f} MB"],
        ["The program, stripped, with its assets", f"{os.path.getsize(stripped) / 1e6:.2f} MB"],
    ]
    return "\n\n".join([levels(game), table(["Undertow", ""], rows)])
