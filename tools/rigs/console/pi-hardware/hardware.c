// Does what the kernel's vc4 driver waits for a Pi's display to do, and times key presses against it.
//   hardware start      answers the driver from now on, in the background
//   hardware lag N      presses B N times, and prints the vblanks from each press to its picture

#include <linux/input.h>
#include <sched.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "board.h"

// Registers, in words from the start of the first device in devices.dtsi.
enum {
  DISPLIST0 = 0x20 / 4,
  DISPLACT0 = 0x30 / 4,
  DISPSTAT0 = 0x48 / 4,
  PV_INTEN = 0x10024 / 4,
  PV_INTSTAT = 0x10028 / 4,
  DPI_ID = 0x20004 / 4,
  V3D_IDENT0 = 0x28000 / 4,
  V3D_IDENT1 = 0x28004 / 4,
};
enum { FRONT_PORCH = 1 << 7, FIFO_EMPTY = 1 << 28, INTERRUPT = 32 + 201, GIC_SET_PENDING = 0x200 / 4 };
static const long PERIOD = 16666667, SECOND = 1000000000;

static long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * SECOND + time.tv_nsec;
}

// Vblanks fall on whole periods of the clock. This sleeps until `offset` after the next one.
static void await_vblank(long offset) {
  long due = (now() / PERIOD + 1) * PERIOD + offset;
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &(struct timespec){due / SECOND, due % SECOND}, 0);
}

static void start(volatile struct notes *notes) {
  volatile uint32_t *registers = map_physical(0xbff00000, 0x30000), *gic = map_physical(0x08000000, 0x1000);
  registers[V3D_IDENT0] = 0x02443356;
  registers[V3D_IDENT1] = 1;
  registers[DPI_ID] = 0x00647069;
  registers[DISPSTAT0] = FIFO_EMPTY;
  if (fork()) return;
  for (;;) {
    await_vblank(0);
    if (registers[DISPLACT0] != registers[DISPLIST0]) notes->shown_color = notes->queued_color;
    registers[DISPLACT0] = registers[DISPLIST0];
    notes->vblanks++;
    if (registers[PV_INTEN] & FRONT_PORCH) {
      registers[PV_INTSTAT] = FRONT_PORCH;
      gic[GIC_SET_PENDING + INTERRUPT / 32] = 1u << INTERRUPT % 32;
    }
  }
}

static void set_key(int keyboard, int is_down) {
  struct input_event events[] = {{.type = EV_KEY, .code = KEY_B, .value = is_down}, {.type = EV_SYN}};
  if (write(keyboard, events, sizeof events) != sizeof events) exit(1);
}

// The presses are spread evenly over the display's period.
static void lag(volatile struct notes *notes, int presses) {
  int keyboard = open("/dev/input/event0", O_WRONLY);
  for (int press = 0; press < presses; press++) {
    await_vblank(PERIOD * (2 * press + 1) / (2 * presses));
    uint32_t color = notes->shown_color, pressed = notes->vblanks;
    set_key(keyboard, 1);
    while (notes->shown_color == color) await_vblank(PERIOD / 100);
    printf("%u\n", notes->vblanks - pressed);
    set_key(keyboard, 0);
    for (int rest = 0; rest < 4; rest++) await_vblank(0);
  }
}

int main(int count, char **words) {
  int is_start = count == 2 && strcmp(words[1], "start") == 0;
  // Hardware waits for no program.
  sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){is_start ? 99 : 98});
  if (is_start) {
    start(map_notes());
  } else if (count == 3 && strcmp(words[1], "lag") == 0) {
    lag(map_notes(), atoi(words[2]));
  } else {
    return 2;
  }
}
