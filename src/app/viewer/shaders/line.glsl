// What the vertex shaders of the viewer's lines share. LineConstants in markers.cpp has the same layout.

layout(push_constant) uniform Constants {
    mat4 clip_from_points;
    vec4 color;
};

layout(location = 0) flat out vec4 line_color;

void emit(vec3 point) {
    gl_Position = clip_from_points * vec4(point, 1.0);
    line_color = color;
}
