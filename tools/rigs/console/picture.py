"""Screen dumps."""

import struct
import zlib
from dataclasses import dataclass, field
from pathlib import Path

Size = tuple[int, int]


@dataclass(frozen=True)
class Picture:
    size: Size
    rgb: bytes = field(repr=False)

    @staticmethod
    def from_ppm(path: Path) -> "Picture":
        _, size, _, rgb = path.read_bytes().split(b"\n", 3)
        width, height = map(int, size.split())
        return Picture((width, height), rgb)

    def rows(self) -> list[bytes]:
        stride = 3 * self.size[0]
        return [self.rgb[start : start + stride] for start in range(0, len(self.rgb), stride)]

    def enlarged(self, screen: Size) -> "Picture":
        """By the largest whole factor, in the middle of a black screen."""
        (width, height), rows = self.size, []
        factor = min(screen[0] // width, screen[1] // height)
        side = bytes(3 * ((screen[0] - factor * width) // 2))
        for row in self.rows():
            rows += [side + b"".join(row[x : x + 3] * factor for x in range(0, len(row), 3)) + side] * factor
        border = bytes(3 * screen[0] * ((screen[1] - factor * height) // 2))
        return Picture(screen, border + b"".join(rows) + border)

    def shrunk(self, canvas: Size) -> "Picture":
        """The reverse of `enlarged`."""
        factor = min(self.size[0] // canvas[0], self.size[1] // canvas[1])
        left, top = ((outer - factor * inner) // 2 for outer, inner in zip(self.size, canvas))
        starts = range(3 * left, 3 * (left + factor * canvas[0]), 3 * factor)
        rows = self.rows()[top : top + factor * canvas[1] : factor]
        return Picture(canvas, b"".join(row[x : x + 3] for row in rows for x in starts))

    def save(self, path: Path) -> None:
        def chunk(body: bytes) -> bytes:
            return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

        header = b"IHDR" + struct.pack(">2I5B", *self.size, 8, 2, 0, 0, 0)
        pixels = b"IDAT" + zlib.compress(b"".join(b"\0" + row for row in self.rows()))
        path.write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, [header, pixels, b"IEND"])))
