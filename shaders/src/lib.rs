//! The GLSL of the mode13 engine.
