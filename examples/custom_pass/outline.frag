#version 460
// Inks what lies just beside something much nearer. Reversed depth is in proportion to one over the distance.

layout(push_constant) uniform Push {
    vec4 ink;
};
layout(binding = 0) uniform sampler2D depth;
layout(location = 0) out vec4 out_color;

void main() {
    const vec2 pixel = 1.0 / vec2(textureSize(depth, 0));
    const float here = texture(depth, gl_FragCoord.xy * pixel).x;
    float nearer = 0.0;
    for (int i = 0; i < 25; ++i)
        nearer += float(texture(depth, (gl_FragCoord.xy + vec2(i % 5, i / 5) - 2.0) * pixel).x > 1.025 * here);
    out_color = ink * smoothstep(1.0, 7.0, nearer);
}
