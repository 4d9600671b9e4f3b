#version 150
#define varying in
#define texture2D texture
out vec4 FRAG_COLOR;
