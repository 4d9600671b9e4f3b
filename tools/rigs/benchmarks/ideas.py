"""What each of the engine's ideas is worth, and how its costs grow."""

import functools
import json
import re
from collections.abc import Callable

from peers import floor
from running import MANY_ROUNDS, ROUNDS, WORK, Program, Spread, alternate, table


def costs(heading: str, programs: dict[str, Program]) -> str:
    def row(name: str) -> list[object]:
        result = results[name]
        calls = json.loads(programs[name].plus("--frames", "60", "--stats").run())["gl_calls_max"]
        shaders = ", ".join(map(str, result.instructions(0)))
        counts = result.counts
        stalls = f"{result.stalls_per_frame:.0f}"
        return [name, result.cpu.text(), counts["draws_max"], calls, counts["tile_mb_max"], stalls, shaders]

    results = alternate(programs, frames=400)
    header = [heading, "CPU, µs", "Draws", "GL calls", "Traffic, MB", "Stalls per frame", "Sprite shaders"]
    return table(header, [row(name) for name in programs])


def switched_off(switchable: Program) -> str:
    bench = switchable.plus("--size", "1920x1080", "--gl", "es2")
    video, capture = bench.plus("--scene", "video"), bench.plus("--capture", WORK / "capture.y4m")
    busy = {
        "Nothing": bench,
        "The atlas: a texture for each of the 20 sprites": bench.plus("--naive"),
        "The small target: drawn at 1600x1000": bench.plus("--hi-res"),
        "The simple shader": bench.plus(MODE13_WITHOUT="simple-shader"),
        "The static index buffer": bench.plus(MODE13_WITHOUT="static-indices"),
        "Culling of tiles, in a map of two screens": bench.plus(MODE13_WITHOUT="culling"),
        "The state cache": bench.plus(MODE13_WITHOUT="state-cache"),
        "Orphaning: one vertex buffer, overwritten": bench.plus(MODE13_WITHOUT="orphaning"),
    }
    transfers = {
        "`water`": bench.plus("--scene", "water"),
        "Video as three planes, in textures that rotate": video,
        "Video in one set of textures": video.plus(MODE13_WITHOUT="texture-rotation"),
        "Video converted on the CPU": video.plus("--naive"),
        "`busy`, captured two frames late": capture,
        "`busy`, captured a frame late": capture.plus(MODE13_WITHOUT="late-readback"),
    }
    return "\n\n".join([costs("`busy`, without", busy), costs("Scene", transfers)])


def streaming(switchable: Program) -> str:
    """On the Pi 4's driver and on llvmpipe, since the older boards have only the first way."""

    def ways(bench: Program) -> dict[str, Program]:
        named = {f"`{way}`": bench.plus("--stream", way) for way in ("orphan", "mapped", "persistent", "instanced")}
        return {**named, "One buffer, overwritten": bench.plus("--stream", "orphan", MODE13_WITHOUT="orphaning")}

    def on_v3d(scene: Program) -> list[str]:
        results = alternate(ways(scene.plus("--size", "1920x1080")), frames=400, driver="v3d").values()
        return [it.cpu.text() + (", and a stall" if it.stalls_per_frame >= 0.5 else "") for it in results]

    def on_llvmpipe(scene: Program) -> list[str]:
        programs = ways(scene.plus("--headless", "--size", "320x200", "--benchmark", "60")).values()
        rounds = [[re.findall(r"median ([\d.]+)", it.run().decode())[0] for it in programs] for _ in range(ROUNDS)]
        return [Spread(list(map(float, times))).text(1) for times in zip(*rounds)]

    bench = switchable.plus("--gl", "es3", "--scene")
    busy, still, actors = bench.plus("busy"), bench.plus("still"), bench.plus("actors")
    columns = {
        "`busy` on v3d, µs": on_v3d(busy),
        "`still` on v3d, µs": on_v3d(still),
        "`actors` on v3d, µs": on_v3d(actors),
        "`busy` on llvmpipe, ms": on_llvmpipe(busy),
        "`actors` on llvmpipe, ms": on_llvmpipe(actors),
    }
    return table(["`--stream`", *columns], list(zip(ways(bench), *columns.values())))


def scale(bench: Program) -> str:
    bench = bench.plus("--size", "1920x1080", "--gl", "es2")

    def run(program: Callable[[int], Program], counts: tuple[int, ...]) -> dict[int, Spread]:
        results = alternate({str(count): program(count) for count in counts}, frames=100, rounds=MANY_ROUNDS)
        return {int(count): result.cpu for count, result in results.items()}

    def ours(scene: str) -> Callable[[int], Program]:
        return lambda count: bench.plus("--scene", scene, "--count", str(count))

    def items(name: str, program: Callable[[int], Program], counts: tuple[int, ...]) -> list[list[str]]:
        def nanos_each(count: int) -> Spread:
            return Spread([(full - empty) * 1e3 / count for full, empty in zip(times[count].values, times[0].values)])

        times = run(program, (0, *counts))
        return [[f"{count:,} {name}", times[count].text(), nanos_each(count).text(1)] for count in counts]

    crowds = (1_000, 10_000, 100_000)
    rows = items("sprites", ours("still"), crowds)
    rows += items("sprites: the floor", functools.partial(floor, "still"), crowds[1:])
    rows += items("actors", ours("actors"), crowds)
    rows += items("actors: the floor", functools.partial(floor, "actors"), crowds[1:])
    rows += items("bodies", ours("bodies"), (100, 1_000, 10_000))
    maps = run(ours("map"), (100, 1_000, 4_000))
    rows += [[f"A map of {side:,}x{side:,} tiles", cpu.text(), ""] for side, cpu in maps.items()]
    return table(["Scene", "CPU per frame on the rig, µs", "Each, ns"], rows)
