/* The benchmark's scenes for the programs in C, move for move as engine/examples/bench has them.
 * The including file defines how a quad is drawn.
 * Arguments: SCENE COUNT FRAMES ATLAS.rgba [SHOT.rgba] */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int x, y, w, h; } Part;
typedef struct { unsigned char r, g, b, a; } Tint;
#include "scene_data.h"

#ifndef SPRITES
#define SPRITES 10000
#endif

enum { WIDTH = 320, HEIGHT = 200, SCREEN_WIDTH = 1920, SCREEN_HEIGHT = 1080, SCALE = 5 };
enum { LEFT = (SCREEN_WIDTH - WIDTH * SCALE) / 2, TOP = (SCREEN_HEIGHT - HEIGHT * SCALE) / 2 };

static inline void quad(Part part, int x, int y, bool is_mirrored, Tint tint);
/* Turned clockwise about its middle, which is at x and y. */
static inline void turned_quad(Part part, int x, int y, float radians);

typedef enum { BUSY, STILL, ANIMATED, FLIPPED, ACTORS, WORLD, TURNED, SCENES } Scene;
static const char *const SCENE_NAMES[] = {"busy", "still", "animated", "flipped", "actors", "world", "turned"};

typedef struct { int count; float limit[2], places[2 * SPRITES], speeds[2 * SPRITES]; } Crowd;

static const Tint UNTINTED = {255, 255, 255, 255}, HURT = {255, 128, 128, 255};
static Crowd actors, particles;
static Tint colors[500];
static Scene scene;
static unsigned tick;

static float fraction(int number, int prime) {
    return (number % 1021 * prime + number / 1021 * 389) % 1021 / 1024.0f;
}

static void gather(Crowd *crowd, int count, int size) {
    crowd->count = count;
    crowd->limit[0] = WIDTH - size;
    crowd->limit[1] = HEIGHT - size;
    for (int i = 0; i < count; i++) {
        crowd->places[2 * i] = fraction(i, 631) * crowd->limit[0];
        crowd->places[2 * i + 1] = fraction(i + i / 1021, 277) * crowd->limit[1];
        crowd->speeds[2 * i] = fraction(i, 157) * 3 - 1.5f;
        crowd->speeds[2 * i + 1] = fraction(i + i / 1021, 839) * 3 - 1.5f;
    }
}

static void bounce(Crowd *crowd) {
    for (int i = 0; i < crowd->count; i++)
        for (int axis = 0; axis < 2; axis++) {
            float place = crowd->places[2 * i + axis] += crowd->speeds[2 * i + axis];
            float speed = crowd->speeds[2 * i + axis];
            crowd->speeds[2 * i + axis] = (place < 0) | (place > crowd->limit[axis]) ? -speed : speed;
        }
}

/* The offset makes a cast round down for the slightly negative too. */
static inline int pixel(float place) { return (int)(place + 16.5f) - 16; }

static inline void member(const Crowd *crowd, int i, Part part, Tint tint) {
    quad(part, pixel(crowd->places[2 * i]), pixel(crowd->places[2 * i + 1]), false, tint);
}

/* A counting sort, which keeps equals in their order. */
static const int *order_by_y(void) {
    enum { ABOVE = 8, ROWS = 256 };
    static int order[SPRITES];
    int starts[ROWS + 1] = {0};
    for (int i = 0; i < actors.count; i++) starts[pixel(actors.places[2 * i + 1]) + ABOVE + 1]++;
    for (int row = 1; row <= ROWS; row++) starts[row] += starts[row - 1];
    for (int i = 0; i < actors.count; i++) order[starts[pixel(actors.places[2 * i + 1]) + ABOVE]++] = i;
    return order;
}

static inline __attribute__((always_inline)) void draw_crowd(Scene kind) {
    const int *order = kind == ACTORS || kind == WORLD ? order_by_y() : NULL;
    for (int turn = 0; turn < actors.count; turn++) {
        unsigned i = order ? order[turn] : turn;
        int x = pixel(actors.places[2 * i]), y = pixel(actors.places[2 * i + 1]);
        Part step = {WALKER.x + (tick + i) / 6 % 8 * 16, WALKER.y, 16, 16};
        if (kind == STILL) quad(SMALL, x, y, false, UNTINTED);
        else if (kind == TURNED) turned_quad(SMALL, x, y, i + actors.places[2 * i] * 0.1f);
        else quad(step, x, y, kind != ANIMATED && actors.speeds[2 * i] < 0, kind == ACTORS && i % 10 == 0 ? HURT : UNTINTED);
    }
}

static void layer(const unsigned char cells[25][80], int scroll) {
    for (int row = 0; row < 25; row++)
        for (int column = scroll / 8; column * 8 < scroll + WIDTH; column++) {
            int tile = cells[row][column] - 1;
            if (tile < 0) continue;
            quad((Part){TILES.x + tile % 8 * 8, TILES.y + tile / 8 * 8, 8, 8}, column * 8 - scroll, row * 8, false, UNTINTED);
        }
}

/* Returns the atlas's pixels. */
static void *start_scene(char **arguments) {
    while (strcmp(arguments[1], SCENE_NAMES[scene]))
        if (++scene == SCENES) exit(2);
    int is_busy = scene == BUSY, count = atoi(arguments[2]);
    if (count > SPRITES) exit(2);
    gather(&actors, is_busy ? 20 : count, is_busy ? 32 : 16);
    gather(&particles, is_busy ? 500 : 0, 1);
    for (int i = 0; i < 500; i++) colors[i] = (Tint){255, i * 37, i * 101, 255};
    static unsigned char pixels[ATLAS_WIDTH * ATLAS_HEIGHT * 4];
    FILE *file = fopen(arguments[4], "rb");
    if (!file || !fread(pixels, sizeof pixels, 1, file)) exit(1);
    return pixels;
}

static void play_frame(void) {
    tick++;
    bounce(&actors);
    bounce(&particles);
    /* Each call is compiled for its own scene, as a game's loop would be. */
    switch (scene) {
    case STILL: return draw_crowd(STILL);
    case ANIMATED: return draw_crowd(ANIMATED);
    case FLIPPED: return draw_crowd(FLIPPED);
    case ACTORS: return draw_crowd(ACTORS);
    case WORLD: return draw_crowd(WORLD);
    case TURNED: return draw_crowd(TURNED);
    default: break;
    }
    quad(BACKDROP, 0, 0, false, UNTINTED);
    layer(BACK, tick % 320);
    /* A white copy in the atlas is how to flash without a shader, and without ending the batch. */
    for (int i = 0; i < actors.count; i++) member(&actors, i, i % 10 == 5 ? FLASH : LARGE, UNTINTED);
    layer(FRONT, tick % 320);
    for (int i = 0; i < particles.count; i++) member(&particles, i, (Part){FLASH.x + 16, FLASH.y + 16, 1, 1}, colors[i]);
    for (int i = 0; i < 60; i++) {
        int digit = i < 30 ? i % 10 : 9 - i % 10;
        quad((Part){DIGITS.x + digit * 8, DIGITS.y, 8, 8}, tick % 80 + i % 30 * 8, i / 30 * 8, false, (Tint){255, 224, 96, 255});
    }
}

static void save_shot(const char *path, const void *pixels) {
    FILE *file = fopen(path, "wb");
    if (!file || !fwrite(pixels, SCREEN_WIDTH * SCREEN_HEIGHT * 4, 1, file) || fclose(file)) exit(1);
}
