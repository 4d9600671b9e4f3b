#version 100
// Medium precision cannot tell the texels of a 2048 page apart.
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
precision highp int;
precision highp sampler2D;
#else
precision mediump float;
#endif
#define FRAG_COLOR gl_FragColor
