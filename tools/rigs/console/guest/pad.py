"""Plugs an Xbox 360 pad into the kernel, and taps right on its cross for each line of a pipe."""

import fcntl
import os
import struct
import sys
import time

# From linux/uinput.h and linux/input-event-codes.h.
DEV_CREATE, SET_EVBIT, SET_KEYBIT, SET_ABSBIT = 0x5501, 0x40045564, 0x40045565, 0x40045567
EV_SYN, EV_KEY, EV_ABS = 0, 1, 3
BUTTONS = [0x130, 0x131, 0x133, 0x134, 0x136, 0x137, 0x13A, 0x13B, 0x13C, 0x13D, 0x13E]
HAT_X, HAT_Y = 0x10, 0x11
LIMITS = {0: 32767, 1: 32767, 2: 255, 3: 32767, 4: 32767, 5: 255, HAT_X: 1, HAT_Y: 1}
AXES = 64
USB, MICROSOFT, XBOX_360, VERSION = 3, 0x045E, 0x028E, 0x0114

pad = os.open("/dev/uinput", os.O_WRONLY)
for request, codes in ((SET_EVBIT, [EV_KEY, EV_ABS]), (SET_KEYBIT, BUTTONS), (SET_ABSBIT, list(LIMITS))):
    for code in codes:
        fcntl.ioctl(pad, request, code)
highest = [LIMITS.get(axis, 0) for axis in range(AXES)]
identity = struct.pack("80s4HI", b"Emulated pad", USB, MICROSOFT, XBOX_360, VERSION, 0)
os.write(pad, identity + struct.pack(f"{4 * AXES}i", *highest, *(-limit for limit in highest), *[0] * 2 * AXES))
fcntl.ioctl(pad, DEV_CREATE)

with open(sys.argv[1], "rb+", buffering=0) as taps:
    for _ in taps:
        for value in (1, 0):
            os.write(pad, struct.pack("llHHi", 0, 0, EV_ABS, HAT_X, value) + struct.pack("llHHi", 0, 0, EV_SYN, 0, 0))
            time.sleep(0.1)
