// Loaded into a game by LD_PRELOAD, this plugs in one of SDL's virtual joysticks and plays it.
//
// PAD_PRESSES has a word for each press: the numbers of buttons joined by `+`, or `.` for none. A
// word lasts for four frames, and its buttons are down for the first two. SDL knows the joystick as
// a gamepad, with its own numbers for the buttons, unless PAD_IS_UNKNOWN is set.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

enum { GAMEPAD = 1, ARCADE_STICK = 3, AXES = 6, BUTTONS = 15, FRAMES = 4 };

#define SDL(result, name) ((result(*)())dlsym(RTLD_NEXT, "SDL_" #name))

static void play_frame(void) {
  static void *joystick;
  static char *rest;
  static int frame;
  if (!joystick) {
    int kind = getenv("PAD_IS_UNKNOWN") ? ARCADE_STICK : GAMEPAD;
    joystick = SDL(void *, JoystickOpen)(SDL(int, JoystickAttachVirtual)(kind, AXES, BUTTONS, 0));
    rest = strdup(getenv("PAD_PRESSES"));
    if (!joystick) abort();
  }
  frame++;
  if (frame % FRAMES == 0 && rest) {
    char *word = strsep(&rest, " ");
    while (word && *word != '.') SDL(int, JoystickSetVirtualButton)(joystick, atoi(strsep(&word, "+")), 1);
  }
  for (int button = 0; frame % FRAMES == FRAMES / 2 && button < BUTTONS; button++) {
    SDL(int, JoystickSetVirtualButton)(joystick, button, 0);
  }
}

// A game asks once a frame until there is no event left.
int SDL_PollEvent(void *event) {
  int is_event = SDL(int, PollEvent)(event);
  if (!is_event) play_frame();
  return is_event;
}
