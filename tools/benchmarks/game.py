"""The demo: each level's recorded run, its sound, its start, its memory and its size."""

import os
import re
import time
from pathlib import Path

from running import ROOT, ROUNDS, WORK, Program, Spread, table

# More than any run has: the rig stops when the game does.
ALL_FRAMES = 1_000_000
LISTENING_SECONDS = 10


def levels(game: Program) -> str:
    rows = []
    for number in range(1, len(list((ROOT / "assets/data/runs").glob("level*.replay"))) + 1):
        run = game.plus("--headless", "--size", "1920x1080", "--level", str(number), "--attract")
        results = [run.on_rig(ALL_FRAMES) for _ in range(3)]
        # A frame that is slow in every run is the game's fault; one that is slow once, the machine's.
        times = [f"{min(result[f'cpu_us_{which}'] for result in results):,.0f}" for which in ("median", "p99", "max")]
        counts = ("jobs_max", "draws_max", "tile_mb_max", "stalls", "shaders_compiled")
        rows.append([number, f"{results[0]['frames']:,}", *times, *(results[0][name] for name in counts)])
    header = ["Level", "Frames", "CPU, µs: median", "99th percentile", "worst"]
    return table([*header, "Passes", "Draws", "Traffic, MB", "Stalls", "Shaders compiled"], rows)


def listen(game: Program) -> tuple[float, float]:
    """Plays a level in real time. Gives the audio thread's share of a core, and the heap's peak in MB."""
    process = game.plus("--size", "320x200", "--level", "1", "--attract").start()
    time.sleep(LISTENING_SECONDS)
    proc = Path(f"/proc/{process.pid}")
    audio = [task for task in (proc / "task").iterdir() if (task / "comm").read_text().startswith("SDLAudio")]
    seconds = sum(int((task / "schedstat").read_text().split()[0]) for task in audio) / 1e9
    kilobytes = int(re.findall(r"RssAnon:\s+(\d+)", (proc / "status").read_text())[0])
    process.terminate()
    process.communicate()
    return seconds / LISTENING_SECONDS, kilobytes / 1e3


def start_millis(game: Program) -> Spread:
    def once() -> float:
        start = time.perf_counter()
        game.plus("--size", "1920x1080", "--frames", "1").run()
        return (time.perf_counter() - start) * 1e3

    return Spread([once() for _ in range(ROUNDS)])


def whole_game(game: Program) -> str:
    stripped = WORK / "stripped"
    Program(["strip", "-o", stripped, *game.words]).run()
    share, megabytes = listen(game)
    rows = [
        ["The audio thread, with music and effects", f"{share:.2%} of a core"],
        ["From starting the process to its exit after one frame, on llvmpipe", f"{start_millis(game).text()} ms"],
        ["Anonymous memory in play, with all of llvmpipe's and SDL's", f"{megabytes:.0f} MB"],
        ["The program, stripped, with its assets", f"{os.path.getsize(stripped) / 1e6:.2f} MB"],
    ]
    return "\n\n".join([levels(game), table(["Undertow", ""], rows)])
