// Stretches any image over the target. It needs `fetch(uv, averages)`.
layout(push_constant) uniform Push {
    float gain;
    uint is_depth;
};
layout(location = 0) in vec2 in_uv;
layout(location = 0) out vec4 out_value;

void main() {
    // The mean of depths lies on no surface.
    const vec4 value = fetch(in_uv, is_depth == 0u);
    out_value = vec4(gain * (is_depth != 0u ? value.rrr : value.rgb), value.a);
}
