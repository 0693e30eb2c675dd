// Turns a hair material into what shaders/fibre reads, for strands and for surfaces alike.
#pragma once

#include "frame/frame_data.h"
#include "shaders/fibre/fibre.h"

namespace keratin {

/// The share of the light that meets one fibre which goes on within a few tens of degrees.
glm::vec3 forward_scattering(const HairMaterial& material);

/// What lies around a fibre.
struct Habitat {
    glm::vec3 body_albedo{0.0f};  ///< Of what it grows on.
    float disorder = 0.1f;        ///< As in groom/disorder.h. This is loosely combed.
};

struct Fibre {
    glsl::HairLook look{};
    ImageHandle table;
    // What shaders are specialised by.
    std::uint32_t model = 0;
    bool has_glints = false;
};

/// One that has a buffer to itself.
struct FibreHandles : Fibre {
    Command bind_to(Command command) const {
        return command.read(glsl::look_binding, uploaded).sample(glsl::table_binding, table);
    }

    BufferHandle uploaded;
};

inline FibreHandles upload_fibre(Graph& graph, const Fibre& fibre) {
    return {fibre, upload_value(graph, "hair look", fibre.look)};
}

/// Keeps a table for each index of refraction and azimuthal roughness in use. Colour needs none.
class FibreTables {
public:
    static Result<FibreTables> create(Context& context);

    /// Tables that this frame does not ask for may be written over, so a material that animates allocates nothing.
    void begin_frame();
    Result<Fibre> describe(Context& context, Graph& graph, const HairMaterial& material, const Habitat& habitat);

private:
    struct Table {
        Image image;
        glm::vec2 made_for{0.0f};
        std::uint64_t last_frame = 0;
        ImageHandle filled_in;
    };

    Result<ImageHandle> import_table(Context& context, Graph& graph, const glsl::TableConstants& constants);

    ComputePipeline fill_;
    std::vector<Table> tables_;
    std::uint64_t frame_ = 0;
};

}  // namespace keratin
