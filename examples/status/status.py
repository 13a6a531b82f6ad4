#!/usr/bin/env python3
"""A status screen for a 16x4 display: a big clock, the load and the disk.

    ./status.py | lcd675 show --follow --widgets --port /dev/ttyUSB0

It prints a frame every second: for ever, or as many times as --frames says.
"""

import argparse
import itertools
import os
import shutil
import signal
import time


def gauge(label: str, percent: float) -> str:
    """Return a row with a label, a bar and a number."""
    return f"{label:<5}{{bar {percent:.1f}}}{percent:4.0f}%"


def frame() -> str:
    """Return one screen, with the form feed that ends it."""
    load = os.getloadavg()[0] / (os.cpu_count() or 1)
    disk = shutil.disk_usage("/")
    rows = [
        "{big " + time.strftime("%H:%M") + "}",
        "",  # the lower half of the big digits
        gauge("CPU", 100 * load),
        gauge("Disk", 100 * disk.used / disk.total),
    ]
    return "\n".join(rows) + "\f"


def main() -> None:
    """Print frames until the count is reached, or the reader has gone."""
    parser = argparse.ArgumentParser(description="Print a status screen.")
    parser.add_argument("--frames", type=int, help="stop after this many")
    frames = parser.parse_args().frames
    for number in (signal.SIGINT, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)  # end without a traceback

    for count in itertools.count() if frames is None else range(frames):
        if count > 0:
            time.sleep(1 - time.time() % 1)
        # Without the flush, Python would keep the frames in its buffer.
        print(frame(), end="", flush=True)


if __name__ == "__main__":
    main()
