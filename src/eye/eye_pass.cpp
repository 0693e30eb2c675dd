#include "eye/eye_pass.h"

#include "spirv/eye/aim.comp.h"

namespace keratin {
namespace {

BufferHandle upload_optic_material(Graph& graph, const SurfaceMaterial& material) {
    const LensMaterial& lens = material.lens;
    const EyeMaterial& eye = material.eye;
    if (material.shading == SurfaceShading::lens)
        return upload_value(graph, "lens", glsl::LensData{lens.power, lens.thickness, lens.ior, lens.reflection});
    return upload_value(graph, "eye",
                        glsl::EyeData{eye.iris_color, eye.iris_size, eye.inner_color, eye.pupil, eye.limbus, eye.ior,
                                      eye.wrap, eye.veins, eye.highlight_size, eye.map_iris, eye.map_pupil});
}

}  // namespace

EyePass::EyePass() : aim_(spirv::eye_aim_comp) {}

Result<OpticHandles> EyePass::add(Context& context, Graph& graph, const Buffer& rest, const PosedMesh& mesh,
                                  const SurfaceMaterial& material, const Aim& aim) {
    const Result<ComputePipeline> pipeline = aim_.get(context, {});
    KERATIN_TRY(pipeline);
    const auto count = static_cast<std::uint32_t>(rest.size() / sizeof(glsl::RestOptic));
    const bool is_eye = material.shading == SurfaceShading::eye;
    const OpticHandles handles{graph.create_buffer("optics", count * sizeof(glsl::Optic)),
                               upload_optic_material(graph, material)};
    graph.add_compute("eye aim", *pipeline)
        .read(0, mesh.vertices)
        .read(1, graph.import_buffer("rest optics", rest))
        .write(2, handles.optics)
        .push(glsl::AimConstants{mesh.scene_from_character, is_eye ? material.eye.forward : glm::vec3(0, 0, 1), count,
                                 aim.target, is_eye ? aim.limit : 0.0f})
        .dispatch(count);
    return handles;
}

}  // namespace keratin
