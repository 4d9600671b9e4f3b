"""Runs a game under qemu-arm with count.c, one update a frame, with its sound in step.

SDL writes the sound into a small pipe, and a sixtieth of a second is taken out for each frame. So the
mixer has the same effects to play as in real time, however slow the emulation is.
"""

import array
import fcntl
import os
import re
import select
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from program import Program

HERE = Path(__file__).parent
SOUND_BYTES_PER_FRAME = 44_100 * 4 // 60
# Seconds. With no frame for this long the game is loading or closing, and may be waiting for its sound.
PATIENCE = 1.0

# Four numbers for each block that ran: see `struct count`.
Record = array.array


@dataclass
class Run:
    frames: list[Record] = field(default_factory=list)
    buffers: list[Record] = field(default_factory=list)


def build_plugin(folder: Path) -> Path:
    major = int(re.findall(r"version (\d+)", subprocess.check_output(["qemu-arm", "--version"], text=True))[0])
    plugin = folder / "count.so"
    version = f"-DPLUGIN_VERSION={1 if major < 9 else 2}"
    subprocess.run(["cc", "-O2", "-shared", "-fPIC", version, HERE / "count.c", "-o", plugin], check=True)
    return plugin


def take(pipe: int, size: int, patience: float | None = None) -> bytes:
    """Fewer than `size` bytes only if the pipe closes, or `patience` runs out."""
    data = b""
    while len(data) < size and select.select([pipe], [], [], patience)[0]:
        if not (more := os.read(pipe, size - len(data))):
            break
        data += more
    return data


def follow(records: int, pace: int, sound: int) -> Run:
    run = Run()
    while True:
        if not select.select([records], [], [], PATIENCE)[0]:
            take(sound, 1 << 16, 0.01)
            continue
        if not (header := take(records, 8)):
            return run
        marker, blocks = array.array("I", header)
        record = array.array("I", take(records, 16 * blocks))
        if marker == 0:
            run.frames.append(record)
            take(sound, SOUND_BYTES_PER_FRAME, PATIENCE)
            os.write(pace, b".")
        else:
            run.buffers.append(record)


def play(program: Program, arguments: list[str]) -> Run:
    sysroot = subprocess.check_output([HERE / "sysroot", "armhf"], text=True).strip()
    (records, records_end), (pace_end, pace), (sound, sound_end) = os.pipe(), os.pipe(), os.pipe()
    fcntl.fcntl(sound, fcntl.F_SETPIPE_SZ, 4096)
    # The mixer must never have to wait to write a record while its sound is waited for.
    fcntl.fcntl(records, fcntl.F_SETPIPE_SZ, 1 << 20)
    with tempfile.TemporaryDirectory() as folder:
        frame, buffer = program.offset_of("SDL_GL_SwapWindow"), program.offset_of("audio_callback_marshall")
        plugin = f"{build_plugin(Path(folder))},records={records_end},pace={pace_end},frame={frame},sound={buffer}"
        settings = {
            "SDL_VIDEODRIVER": "offscreen",
            "SDL_AUDIODRIVER": "disk",
            "SDL_DISKAUDIOFILE": f"/dev/fd/{sound_end}",
            "SDL_DISKAUDIODELAY": "0",
            # Mesa takes the calls and draws nothing.
            "GALLIUM_NOOP": "1",
            "MESA_GLES_VERSION_OVERRIDE": "2.0",
            "MODE13_SAVE_DIR": folder,
        }
        command = ["qemu-arm", "-L", sysroot, "-plugin", plugin, str(program.path), "--size", "1920x1080", *arguments]
        ends = (records_end, pace_end, sound_end)
        with tempfile.TemporaryFile("w+") as log:
            game = subprocess.Popen(command, env=os.environ | settings, pass_fds=ends, stdout=log, stderr=log)
            for end in ends:
                os.close(end)
            run = follow(records, pace, sound)
            if game.wait() != 0:
                log.seek(0)
                raise SystemExit(f"{' '.join(command)} failed:\n{log.read()}")
    for pipe in (records, pace, sound):
        os.close(pipe)
    return run
