// A plugin for qemu-user that counts how often each block of a program's code runs.
//
// Its arguments are: descriptors to write to and to wait on, then one marker for each thread of
// interest. A marker is an offset in the program's code that the thread passes once a frame, or
// once a buffer of sound. There the thread writes what it has run since the last time. The first
// marker's thread then waits for a byte, which lets the reader set the pace.

#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Debian 12 has no qemu-plugin.h.
struct tb;
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*)(uint64_t, struct tb *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct tb *, void (*)(unsigned, void *), int, void *);
size_t qemu_plugin_tb_n_insns(const struct tb *);
uint64_t qemu_plugin_tb_vaddr(const struct tb *);
uint64_t qemu_plugin_start_code(void);
uint64_t qemu_plugin_end_code(void);
int qemu_plugin_version = PLUGIN_VERSION;

enum { MARKERS = 2, MAX_BLOCKS = 1 << 20 };

// `outside` is the instructions of libraries that ran between this block and the program's next.
struct count {
  uint32_t offset, length, runs, outside;
};

static struct count blocks[MAX_BLOCKS];
static uint32_t block_count, markers[MARKERS];
static FILE *records;
static int pace;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static __thread struct {
  struct count *counts, *last;
  // For each block, 1 more than its place in `counts`, or 0.
  uint32_t *places, *ids, used;
} thread;

static void report(uint32_t marker) {
  uint32_t header[] = {marker, thread.used};
  pthread_mutex_lock(&lock);
  fwrite(header, sizeof header, 1, records);
  fwrite(thread.counts, sizeof *thread.counts, thread.used, records);
  fflush(records);
  pthread_mutex_unlock(&lock);
  while (thread.used) thread.places[thread.ids[--thread.used]] = 0;
  char byte;
  if (marker == 0 && read(pace, &byte, 1) == 0) _exit(1);
}

static void run_inside(unsigned cpu, void *data) {
  uint32_t id = (uintptr_t)data;
  if (!thread.counts) {
    thread.counts = calloc(MAX_BLOCKS, sizeof *thread.counts);
    thread.places = calloc(MAX_BLOCKS, sizeof *thread.places);
    thread.ids = calloc(MAX_BLOCKS, sizeof *thread.ids);
  }
  for (uint32_t marker = 0; marker < MARKERS; marker++)
    if (blocks[id].offset == markers[marker]) report(marker);
  if (!thread.places[id]) {
    thread.counts[thread.used] = blocks[id];
    thread.ids[thread.used] = id;
    thread.places[id] = ++thread.used;
  }
  thread.last = &thread.counts[thread.places[id] - 1];
  thread.last->runs++;
}

static void run_outside(unsigned cpu, void *length) {
  if (thread.last) thread.last->outside += (uintptr_t)length;
}

static void translate(uint64_t plugin, struct tb *tb) {
  uint64_t address = qemu_plugin_tb_vaddr(tb), start = qemu_plugin_start_code();
  uintptr_t length = qemu_plugin_tb_n_insns(tb);
  if (address < start || address >= qemu_plugin_end_code()) {
    qemu_plugin_register_vcpu_tb_exec_cb(tb, run_outside, 0, (void *)length);
    return;
  }
  uintptr_t id = __atomic_fetch_add(&block_count, 1, __ATOMIC_RELAXED);
  if (id >= MAX_BLOCKS) abort();
  blocks[id] = (struct count){.offset = address - start, .length = length};
  qemu_plugin_register_vcpu_tb_exec_cb(tb, run_inside, 0, (void *)id);
}

static uint32_t value(const char *argument) { return strtoul(strchr(argument, '=') + 1, NULL, 10); }

int qemu_plugin_install(uint64_t plugin, const void *info, int count, char **arguments) {
  if (count != 2 + MARKERS) return 1;
  records = fdopen(value(arguments[0]), "w");
  pace = value(arguments[1]);
  for (int marker = 0; marker < MARKERS; marker++) markers[marker] = value(arguments[2 + marker]);
  qemu_plugin_register_vcpu_tb_trans_cb(plugin, translate);
  return !records;
}
