"""What is at each address of an ARM program: its function, and its instruction."""

import bisect
import re
import subprocess
from pathlib import Path

# How lld lays out the jumps to a library's functions.
PLT_HEADER = 32
PLT_ENTRY = 16


def binutil(name: str, *arguments: str | Path) -> str:
    return subprocess.check_output([f"arm-linux-gnueabihf-{name}", *arguments], text=True)


def first_hex(pattern: str, text: str) -> int:
    return int(re.findall(pattern, text)[0], 16)


class Program:
    """Every offset is from the start of the segment of code, as the plugin gives them."""

    def __init__(self, path: Path) -> None:
        self.path = path
        headers = binutil("readelf", "--wide", "--segments", "--sections", "--relocs", path)
        self.start = first_hex(r"LOAD +\S+ (\S+) .* R E ", headers)
        plt = first_hex(r" \.plt +PROGBITS +(\S+)", headers) + PLT_HEADER - self.start
        imported = re.findall(r"R_ARM_JUMP_SLOT +\S+ +(\w+)", headers)
        self.imports: dict[int, str] = {plt + PLT_ENTRY * index: name for index, name in enumerate(imported)}

        self.functions = dict(self.imports)
        for address, name in re.findall(r"^(\w+) [tTwW] (.+)$", binutil("nm", "--demangle", path), re.M):
            self.functions.setdefault(int(address, 16) - self.start, re.sub(r" \(\.llvm\.\d+\)$", "", name))
        self.starts = sorted(self.functions)

        code = binutil("objdump", "--disassemble", "--no-show-raw-insn", path)
        self.instructions: dict[int, str] = {
            int(address, 16) - self.start: text for address, text in re.findall(r"^ *(\w+):\t(.*)$", code, re.M)
        }

    def offset_of(self, part_of_name: str) -> int:
        for offset, name in self.functions.items():
            if part_of_name in name:
                return offset
        raise SystemExit(f"{self.path} has no function {part_of_name}")

    def function_at(self, offset: int) -> str:
        return self.functions[self.starts[bisect.bisect_right(self.starts, offset) - 1]]

    def called_at(self, offset: int) -> str | None:
        """The function that the instruction calls, or jumps to the start of."""
        jump = re.match(r"b\w*\t(\w+) <", self.instructions.get(offset, ""))
        return self.functions.get(int(jump[1], 16) - self.start) if jump else None
