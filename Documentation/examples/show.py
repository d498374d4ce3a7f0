# SPDX-License-Identifier: GPL-2.0-only
"""usage: show.py RGB_LED DISPLAY, each a folder in /sys/class/leds"""
import os
import select
import sys
from pathlib import Path


def set_colour(led: Path, red: int, green: int, blue: int) -> None:
    (led / "multi_intensity").write_text(f"{red} {green} {blue}")
    (led / "brightness").write_text("255")


def fade_in_diagonal(display: Path) -> None:
    columns, rows = map(int, (display / "geometry").read_text().split())
    frame = bytes(7 * (x == y) for y in range(rows) for x in range(columns))
    (display / "frames").write_bytes(frame)
    (display / "device/fade_in_ms").write_text("1024")
    (display / "fade").write_text("1")
    (display / "brightness").write_text("63")

    # Read first: poll() reports the changes since the last read.
    with open(display / "busy", "rb") as busy:
        changes = select.poll()
        changes.register(busy, select.POLLPRI)
        while os.pread(busy.fileno(), 1, 0) == b"1":
            changes.poll()


set_colour(Path(sys.argv[1]), 255, 128, 0)
fade_in_diagonal(Path(sys.argv[2]))
