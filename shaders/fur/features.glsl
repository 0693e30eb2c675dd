// What the draws of fur are specialised by.
#ifndef KERATIN_FUR_FEATURES_GLSL
#define KERATIN_FUR_FEATURES_GLSL
#include "shaders/fur/fur.h"

layout(constant_id = 0) const uint light_use = lit_directly;
layout(constant_id = 1) const bool is_soiled = true;
layout(constant_id = 2) const bool has_color_map = true;
layout(constant_id = 3) const bool is_shell = true;

#endif
