#version 460
// One triangle that covers the target, with UVs from its top left.

layout(location = 0) out vec2 out_uv;

void main() {
    out_uv = vec2(gl_VertexIndex == 1 ? 2.0 : 0.0, gl_VertexIndex == 2 ? 2.0 : 0.0);
    gl_Position = vec4(2.0 * out_uv - 1.0, 0.0, 1.0);
}
