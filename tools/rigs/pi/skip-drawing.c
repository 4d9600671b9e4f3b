// Loaded into a game by LD_PRELOAD, this keeps its draws from the GL driver until the frame that
// FIRST_DRAWN_FRAME gives. Under qemu, Mesa takes about a second to draw one.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static int frames_to_skip;
static void (*draw)(unsigned, int, unsigned, const void *), (*clear)(unsigned), (*swap)(void *);

static void draw_later(unsigned mode, int count, unsigned type, const void *indices) {
  if (frames_to_skip <= 0) draw(mode, count, type, indices);
}

static void clear_later(unsigned mask) {
  if (frames_to_skip <= 0) clear(mask);
}

void SDL_GL_SwapWindow(void *window) {
  if (frames_to_skip-- <= 0) swap(window);
}

void *SDL_GL_GetProcAddress(const char *name) {
  void *(*find)(const char *) = dlsym(RTLD_NEXT, "SDL_GL_GetProcAddress");
  if (strcmp(name, "glDrawElements") == 0) {
    frames_to_skip = atoi(getenv("FIRST_DRAWN_FRAME"));
    swap = dlsym(RTLD_NEXT, "SDL_GL_SwapWindow");
    draw = find(name);
    return draw_later;
  }
  if (strcmp(name, "glClear") == 0) {
    clear = find(name);
    return clear_later;
  }
  return find(name);
}
