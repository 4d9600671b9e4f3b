/* The least that a crowd can cost: its sprites move, ready-made vertices of the engine's size are
 * uploaded, and two draws are made. Nothing is animated, culled or sorted, so the picture stands still. */
#include <GLES2/gl2.h>
#include <SDL.h>

#define SPRITES 100000
#include "scene.h"

/* All that 16-bit indices can reach. */
enum { MAX_QUADS = 1 << 14 };

/* A vertex is two words, and two more if any sprite is tinted. */
static Uint32 vertices[4 * 4 * (SPRITES + 1)];
static int words, vertex_words;

static inline void quad(Part part, int x, int y, bool is_mirrored, Tint tint) {
    for (int i = 0; i < 4; i++, words += vertex_words) {
        int right = i % 2 * part.w, down = i / 2 * part.h;
        vertices[words] = (part.x + (i % 2 ^ is_mirrored) * part.w) | (part.y + down) << 16;
        vertices[words + 1] = (Uint16)(x + right) | (Uint32)(y + down) << 16;
        if (vertex_words > 2) memcpy(&vertices[words + 2], &tint, sizeof tint);
    }
}

static inline void turned_quad(Part part, int x, int y, float radians) {
    (void)radians;
    quad(part, x, y, false, UNTINTED);
}

static void use_shaders(void) {
    const char *sources[] = {
        "attribute vec4 both; varying vec2 uv; void main() {"
        "uv = both.xy / 512.0; gl_Position = vec4(both.zw / vec2(160.0, 100.0) - 1.0, 0.0, 1.0); }",
        "precision mediump float; varying vec2 uv; uniform sampler2D atlas; void main() {"
        "gl_FragColor = texture2D(atlas, uv); }"};
    GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glEnableVertexAttribArray(0);
}

static GLuint texture(int width, int height, const void *pixels) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    return name;
}

static void draw(GLuint target, GLuint source, int quads) {
    glBindFramebuffer(GL_FRAMEBUFFER, target);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindTexture(GL_TEXTURE_2D, source);
    for (size_t first = 0, stride = 4 * vertex_words; first < (size_t)quads; first += MAX_QUADS) {
        glVertexAttribPointer(0, 4, GL_SHORT, GL_FALSE, stride, (void *)(first * 4 * stride));
        glDrawElements(GL_TRIANGLES, 6 * SDL_min(quads - first, MAX_QUADS), GL_UNSIGNED_SHORT, NULL);
    }
}

int main(int count, char **arguments) {
    if (count < 5) return 2;
    SDL_Init(SDL_INIT_VIDEO);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_ES);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 2);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    SDL_Window *window = SDL_CreateWindow("Floor", 0, 0, SCREEN_WIDTH, SCREEN_HEIGHT, SDL_WINDOW_OPENGL);
    if (!window || !SDL_GL_CreateContext(window)) return fprintf(stderr, "%s\n", SDL_GetError()), 1;
    use_shaders();
    GLuint atlas = texture(ATLAS_WIDTH, ATLAS_HEIGHT, start_scene(arguments));
    GLuint canvas = texture(WIDTH, HEIGHT, NULL), target, buffers[2];
    glGenFramebuffers(1, &target);
    glBindFramebuffer(GL_FRAMEBUFFER, target);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, canvas, 0);
    static Uint16 indices[6 * MAX_QUADS];
    for (int i = 0; i < 6 * MAX_QUADS; i++) indices[i] = i / 6 * 4 + (int[]){0, 1, 2, 2, 1, 3}[i % 6];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[1]);
    vertex_words = scene == ACTORS ? 4 : 2;
    play_frame();
    /* For enlarging, which needs a quad even when there are no sprites. */
    quad(BACKDROP, 0, 0, false, UNTINTED);

    for (int left = atoi(arguments[3]); left > 0; left--) {
        for (SDL_Event event; SDL_PollEvent(&event);) {}
        bounce(&actors);
        glBufferData(GL_ARRAY_BUFFER, 4 * words, vertices, GL_STREAM_DRAW);
        draw(target, atlas, actors.count);
        draw(0, canvas, 1);
        if (glGetError()) return 1;
        SDL_GL_SwapWindow(window);
    }
    return 0;
}
