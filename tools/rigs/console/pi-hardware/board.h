// The memory that stands for the Pi's registers, and the notes that are kept after them.

#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

// pi.py reads these too, in this order.
struct notes {
  // The tiles stored and loaded in the running game's heaviest frame, once it has warmed up.
  uint32_t tiles;
  // The value of the mocked SCALING_FILTER.
  uint32_t filter;
  // The clear colour of the canvas in the frame that was last queued, and in the one on the screen.
  uint32_t queued_color, shown_color;
  uint32_t vblanks;
};

static volatile void *map_physical(off_t address, size_t size) {
  void *memory = mmap(0, size, PROT_READ | PROT_WRITE, MAP_SHARED, open("/dev/mem", O_RDWR | O_SYNC), address);
  if (memory == MAP_FAILED) {
    perror("/dev/mem");
    exit(1);
  }
  return memory;
}

static volatile struct notes *map_notes(void) { return map_physical(0xbff30000, sizeof(struct notes)); }
