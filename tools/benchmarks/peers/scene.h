/* The benchmark's scenes for the two peers in C, move for move as engine/examples/bench has them.
 * The including file defines how a quad is drawn.
 * Arguments: busy|sprites FRAMES ATLAS.rgba [SHOT.rgba] */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int x, y, w, h; } Part;
typedef struct { unsigned char r, g, b, a; } Tint;
#include "scene_data.h"

enum { WIDTH = 320, HEIGHT = 200, SCREEN_WIDTH = 1920, SCREEN_HEIGHT = 1080, SCALE = 5, SPRITES = 10000 };
enum { LEFT = (SCREEN_WIDTH - WIDTH * SCALE) / 2, TOP = (SCREEN_HEIGHT - HEIGHT * SCALE) / 2 };

static inline void quad(Part part, int x, int y, Tint tint);

typedef struct { int count; float limit[2], places[2 * SPRITES], speeds[2 * SPRITES]; } Crowd;

static const Tint UNTINTED = {255, 255, 255, 255};
static Crowd actors, particles;
static Tint colors[500];
static int is_busy, tick;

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

static inline void member(const Crowd *crowd, int i, Part part, Tint tint) {
    /* The offset makes a cast round down for the slightly negative too. */
    quad(part, (int)(crowd->places[2 * i] + 16.5f) - 16, (int)(crowd->places[2 * i + 1] + 16.5f) - 16, tint);
}

static void layer(const unsigned char cells[25][80], int scroll) {
    for (int row = 0; row < 25; row++)
        for (int column = scroll / 8; column * 8 < scroll + WIDTH; column++) {
            int tile = cells[row][column] - 1;
            if (tile < 0) continue;
            quad((Part){TILES.x + tile % 8 * 8, TILES.y + tile / 8 * 8, 8, 8}, column * 8 - scroll, row * 8, UNTINTED);
        }
}

/* Returns the atlas's pixels. */
static void *start_scene(char **arguments) {
    is_busy = !strcmp(arguments[1], "busy");
    gather(&actors, is_busy ? 20 : SPRITES, is_busy ? 32 : 16);
    gather(&particles, is_busy ? 500 : 0, 1);
    for (int i = 0; i < 500; i++) colors[i] = (Tint){255, i * 37, i * 101, 255};
    static unsigned char pixels[ATLAS_WIDTH * ATLAS_HEIGHT * 4];
    FILE *file = fopen(arguments[3], "rb");
    if (!file || !fread(pixels, sizeof pixels, 1, file)) exit(1);
    return pixels;
}

static void play_frame(void) {
    tick++;
    bounce(&actors);
    bounce(&particles);
    if (!is_busy) {
        for (int i = 0; i < actors.count; i++) member(&actors, i, SMALL, UNTINTED);
        return;
    }
    quad(BACKDROP, 0, 0, UNTINTED);
    layer(BACK, tick % 320);
    /* A white copy in the atlas is how to flash without a shader, and without ending the batch. */
    for (int i = 0; i < actors.count; i++) member(&actors, i, i % 10 == 5 ? FLASH : LARGE, UNTINTED);
    layer(FRONT, tick % 320);
    for (int i = 0; i < particles.count; i++) member(&particles, i, (Part){FLASH.x + 16, FLASH.y + 16, 1, 1}, colors[i]);
    for (int i = 0; i < 60; i++) {
        int digit = i < 30 ? i % 10 : 9 - i % 10;
        quad((Part){DIGITS.x + digit * 8, DIGITS.y, 8, 8}, tick % 80 + i % 30 * 8, i / 30 * 8, (Tint){255, 224, 96, 255});
    }
}

static void save_shot(const char *path, const void *pixels) {
    FILE *file = fopen(path, "wb");
    if (!file || !fwrite(pixels, SCREEN_WIDTH * SCREEN_HEIGHT * 4, 1, file) || fclose(file)) exit(1);
}
