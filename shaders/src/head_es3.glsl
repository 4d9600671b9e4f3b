#version 300 es
precision highp float;
precision highp sampler2D;
#define varying in
#define texture2D texture
out vec4 FRAG_COLOR;
