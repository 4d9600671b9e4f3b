"""Builds and runs programs, on the rig and on llvmpipe."""

import json
import os
import shutil
import statistics
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
WORK = TARGET / "benchmark"
ROUNDS = 5
# For the figures that are divided by each other.
MANY_ROUNDS = 15
OFFSCREEN = {"SDL_VIDEODRIVER": "offscreen", "SDL_AUDIODRIVER": "dummy", "MODE13_SAVE_DIR": str(WORK / "saves")}

Words = Sequence[str | Path]


@dataclass(frozen=True)
class Program:
    words: Words
    environment: Mapping[str, str] = field(default_factory=dict)

    def plus(self, *words: str | Path, **environment: str) -> "Program":
        return Program([*self.words, *words], {**self.environment, **environment})

    def start(self) -> "subprocess.Popen[bytes]":
        environment = {**os.environ, **OFFSCREEN, **self.environment}
        return subprocess.Popen(self.words, env=environment, cwd=ROOT, stdout=subprocess.PIPE)

    def run(self) -> bytes:
        process = self.start()
        output = process.communicate()[0]
        if process.returncode != 0:
            sys.exit(f"{' '.join(map(str, self.words))} ended with status {process.returncode}")
        return output

    def on_rig(self, frames: int, driver: str = "vc4") -> dict:
        measure = [ROOT / "tools/rigs/vc4/measure", "--json", "--driver", driver, "--frames", str(frames), "--"]
        return json.loads(Program([*map(str, measure), *self.words], self.environment).run())


@dataclass(frozen=True)
class Spread:
    values: list[float]

    @property
    def median(self) -> float:
        return statistics.median(self.values)

    def over(self, other: "Spread") -> float:
        """The median of each round's ratio. A shared machine has fast and slow spells, which both then share."""
        return statistics.median(mine / theirs for mine, theirs in zip(self.values, other.values))

    def text(self, digits: int = 0) -> str:
        return f"{self.median:,.{digits}f} ({min(self.values):,.{digits}f}–{max(self.values):,.{digits}f})"


@dataclass(frozen=True)
class RigResult:
    cpu: Spread
    counts: dict

    def instructions(self, which_pass: int) -> list[int]:
        return sorted({draw["fragment_instructions"] for draw in self.counts["heaviest_frame"][which_pass]["draws"]})

    @property
    def stalls_per_frame(self) -> float:
        return self.counts["stalls"] / self.counts["frames"]


def alternate(
    programs: Mapping[str, Program], frames: int = 1000, driver: str = "vc4", rounds: int = ROUNDS
) -> dict[str, RigResult]:
    """Each round runs them all in turn, so that a noisy moment costs each the same."""
    found = [{name: program.on_rig(frames, driver) for name, program in programs.items()} for _ in range(rounds)]
    return {
        name: RigResult(Spread([results[name]["cpu_us_median"] for results in found]), found[0][name])
        for name in programs
    }


def build(path: str, *words: str, keep_as: str = "", **environment: str) -> Program:
    """A release build of the program at `path` in the target folder, copied out of the next build's way."""
    Program(["cargo", "build", "--release", "--locked", "--quiet", *words], environment).run()
    WORK.mkdir(parents=True, exist_ok=True)
    return Program([shutil.copy(TARGET / "release" / path, WORK / (keep_as or Path(path).name))])


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
