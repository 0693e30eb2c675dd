#version 460
// The hair's motion where it hides half of a pixel, or its coverage.

layout(constant_id = 0) const bool is_motion = true;
layout(binding = 2) uniform sampler2D layer_tracks;
layout(location = 0) out vec4 out_value;

void main() {
    const vec3 track = texelFetch(layer_tracks, ivec2(gl_FragCoord.xy), 0).xyz;
    if (is_motion && track.z < 0.5) discard;
    out_value = is_motion ? vec4(track.xy, 0.0, 1.0) : track.zzzz;
}
