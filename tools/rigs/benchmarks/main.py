"""Measures the engine, and prints the tables of docs/performance.md."""

import argparse
import functools
import re
from collections.abc import Callable

import ideas
import peers
from running import ROOT, WORK, Program, build

import game

PAGE = ROOT / "docs/performance.md"
BENCH = ("examples/bench", "--package", "mode13-examples", "--example", "bench")


@functools.cache
def bench() -> Program:
    return build(*BENCH)


@functools.cache
def switchable() -> Program:
    return build(*BENCH, keep_as="switchable", MODE13_ABLATION="1")


def in_browser() -> str:
    Program(["tools/setup", "check-web"]).run()
    Program(["cargo", "build", "--locked", "--quiet", "--workspace", "--bin", "mode13"]).run()
    return Program(["node", "tools/rigs/web/bench.mjs"]).run().decode().strip()


def main() -> None:
    sections: dict[str, Callable[[], str]] = {
        "crowds": lambda: peers.crowds(bench()),
        "peers": lambda: peers.compare(bench(), chart),
        "web": in_browser,
        "scale": lambda: ideas.scale(bench()),
        "game": lambda: game.whole_game(build("undertow", "--package", "undertow")),
        "ideas": lambda: ideas.switched_off(switchable()),
        "streaming": lambda: ideas.streaming(switchable()),
    }
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("--only", action="append", choices=sections, help="one part; may be repeated")
    parser.add_argument("--write", action="store_true", help="also put the tables and the chart in the page")
    arguments = parser.parse_args()
    chart = (ROOT / "docs/pictures" if arguments.write else WORK) / "performance.svg"
    for name in arguments.only or sections:
        tables = sections[name]()
        print(f"{tables}\n", flush=True)
        if name == "peers":
            print(f"Chart: {chart}\n")
        if arguments.write:
            before, _, after = re.split(f"<!-- /?{name} -->", PAGE.read_text())
            PAGE.write_text(f"{before}<!-- {name} -->\n{tables}\n<!-- /{name} -->{after}")


if __name__ == "__main__":
    main()
