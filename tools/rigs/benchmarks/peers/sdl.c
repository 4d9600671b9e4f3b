/* SDL_Renderer at its fastest: the whole small picture in one SDL_RenderGeometry, which beats a
 * batch of SDL_RenderCopy. */
#include <SDL.h>
#include <math.h>

#include "scene.h"

static SDL_Vertex vertices[4 * SPRITES];
static int indices[6 * SPRITES], quads;

static inline SDL_FPoint texel(Part part, int right, int down) {
    return (SDL_FPoint){(part.x + right) * (1.0f / ATLAS_WIDTH), (part.y + down) * (1.0f / ATLAS_HEIGHT)};
}

static inline void quad(Part part, int x, int y, bool is_mirrored, Tint tint) {
    SDL_Vertex *corners = &vertices[4 * quads++];
    for (int i = 0; i < 4; i++) {
        int right = i % 2 * part.w, down = i / 2 * part.h;
        SDL_FPoint uv = texel(part, (i % 2 ^ is_mirrored) * part.w, down);
        corners[i] = (SDL_Vertex){{x + right, y + down}, {tint.r, tint.g, tint.b, tint.a}, uv};
    }
}

static inline void turned_quad(Part part, int x, int y, float radians) {
    SDL_Vertex *corners = &vertices[4 * quads++];
    float c = cosf(radians), s = sinf(radians);
    for (int i = 0; i < 4; i++) {
        int right = i % 2 * part.w, down = i / 2 * part.h;
        float dx = right - part.w / 2, dy = down - part.h / 2;
        corners[i] = (SDL_Vertex){{x + c * dx - s * dy, y + s * dx + c * dy}, {255, 255, 255, 255}, texel(part, right, down)};
    }
}

int main(int count, char **arguments) {
    SDL_SetHint(SDL_HINT_RENDER_DRIVER, "opengles2");
    SDL_SetHint(SDL_HINT_RENDER_BATCHING, "1");
    SDL_Init(SDL_INIT_VIDEO);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_ES);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 2);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    SDL_Window *window = SDL_CreateWindow("SDL", 0, 0, SCREEN_WIDTH, SCREEN_HEIGHT, SDL_WINDOW_OPENGL);
    SDL_Renderer *renderer = SDL_CreateRenderer(window, -1, SDL_RENDERER_ACCELERATED);
    if (!renderer) return fprintf(stderr, "%s\n", SDL_GetError()), 1;
    Uint32 format = SDL_PIXELFORMAT_RGBA32;
    SDL_Texture *atlas = SDL_CreateTexture(renderer, format, SDL_TEXTUREACCESS_STATIC, ATLAS_WIDTH, ATLAS_HEIGHT);
    SDL_Texture *canvas = SDL_CreateTexture(renderer, format, SDL_TEXTUREACCESS_TARGET, WIDTH, HEIGHT);
    SDL_UpdateTexture(atlas, NULL, start_scene(arguments), ATLAS_WIDTH * 4);
    SDL_SetTextureBlendMode(atlas, SDL_BLENDMODE_BLEND);
    SDL_SetRenderDrawColor(renderer, 0, 0, 0, 255);
    for (int i = 0; i < 6 * SPRITES; i++) indices[i] = i / 6 * 4 + (int[]){0, 1, 2, 2, 1, 3}[i % 6];

    for (int left = atoi(arguments[3]); left > 0; left--) {
        for (SDL_Event event; SDL_PollEvent(&event);) {}
        quads = 0;
        play_frame();
        SDL_SetRenderTarget(renderer, canvas);
        SDL_RenderClear(renderer);
        SDL_RenderGeometry(renderer, atlas, vertices, 4 * quads, indices, 6 * quads);
        SDL_SetRenderTarget(renderer, NULL);
        SDL_RenderClear(renderer);
        SDL_RenderCopy(renderer, canvas, NULL, &(SDL_Rect){LEFT, TOP, WIDTH * SCALE, HEIGHT * SCALE});
        if (left == 1 && count > 5) {
            static Uint32 pixels[SCREEN_WIDTH * SCREEN_HEIGHT];
            SDL_RenderReadPixels(renderer, NULL, format, pixels, SCREEN_WIDTH * 4);
            save_shot(arguments[5], pixels);
        }
        SDL_RenderPresent(renderer);
    }
    return 0;
}
