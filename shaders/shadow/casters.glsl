// The hair that casts shadows, at bindings 0 and 3.
#include "frame/points.glsl"

layout(push_constant) uniform Push {
    uint cluster_count;
};
layout(binding = 0) readonly buffer Points {
    uvec4 points[];
};
layout(binding = 3) readonly buffer Clusters {
    uint clusters[];
};
