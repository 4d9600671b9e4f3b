/* raylib, with everything from one texture so that it is all one batch. */
#include <raylib.h>
#include <rlgl.h>

#include "scene.h"

static Texture2D atlas;

static inline void quad(Part part, int x, int y, bool is_mirrored, Tint tint) {
    Rectangle source = {part.x, part.y, is_mirrored ? -part.w : part.w, part.h};
    DrawTextureRec(atlas, source, (Vector2){x, y}, (Color){tint.r, tint.g, tint.b, tint.a});
}

static inline void turned_quad(Part part, int x, int y, float radians) {
    Rectangle source = {part.x, part.y, part.w, part.h}, place = {x, y, part.w, part.h};
    DrawTexturePro(atlas, source, place, (Vector2){part.w / 2, part.h / 2}, radians * RAD2DEG, WHITE);
}

int main(int count, char **arguments) {
    SetTraceLogLevel(LOG_ERROR);
    InitWindow(SCREEN_WIDTH, SCREEN_HEIGHT, "raylib");
    atlas = LoadTextureFromImage((Image){start_scene(arguments), ATLAS_WIDTH, ATLAS_HEIGHT, 1, PIXELFORMAT_UNCOMPRESSED_R8G8B8A8});
    RenderTexture2D canvas = LoadRenderTexture(WIDTH, HEIGHT);

    for (int left = atoi(arguments[3]); left > 0; left--) {
        BeginTextureMode(canvas);
        ClearBackground(BLACK);
        play_frame();
        EndTextureMode();
        BeginDrawing();
        ClearBackground(BLACK);
        Rectangle upside_down = {0, 0, WIDTH, -HEIGHT}, enlarged = {LEFT, TOP, WIDTH * SCALE, HEIGHT * SCALE};
        DrawTexturePro(canvas.texture, upside_down, enlarged, (Vector2){0, 0}, 0, WHITE);
        if (left == 1 && count > 5) {
            rlDrawRenderBatchActive();
            save_shot(arguments[5], LoadImageFromScreen().data);
        }
        EndDrawing();
    }
    return 0;
}
