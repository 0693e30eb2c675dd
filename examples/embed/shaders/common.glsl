layout(binding = 0) uniform Uniforms {
    mat4 clip_from_world;
    mat4 last_clip_from_world;
    mat4 shadow_from_world;
    mat4 head_bone;
    vec4 to_sun;
    vec4 sun;
    vec4 sky;
    vec2 jitter;
    uint frame;
    uint vertex_count;
};
