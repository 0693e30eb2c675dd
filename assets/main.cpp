// Writes the files that the sample scenes refer to. The build runs it.
#include <keratin/io.h>

#include <iostream>

#include "base/errors.h"
#include "beast/beast.h"
#include "crowd/crowd.h"
#include "meadow/meadow.h"
#include "mermaid/mermaid.h"
#include "pet/pet.h"
#include "portrait/portrait.h"
#include "props/props.h"
#include "studio/head.h"
#include "studio/puppet.h"

namespace keratin::samples {
namespace {

Result<> write_portrait(const std::filesystem::path& folder) {
    const Surface bust = make_bust();
    KERATIN_TRY(save_glb(folder / "mannequin.glb", make_mannequin(bust)));
    KERATIN_TRY(save_glb(folder / "blink.glb", make_mannequin(with_closed_eyes(bust))));
    KERATIN_TRY(save_png(folder / "complexion.png", paint_complexion(bust)));
    KERATIN_TRY(save_groom(folder / "portrait.hair", make_portrait_hair()));
    return save_groom(folder / "brows.hair", make_brows_and_lashes());
}

// Her scene takes the portrait's brows.
Result<> write_mermaid(const std::filesystem::path& folder) {
    KERATIN_TRY(save_glb(folder / "mermaid.glb", make_mermaid()));
    KERATIN_TRY(save_groom(folder / "mermaid.hair", make_mermaid_guides()));
    KERATIN_TRY(save_png(folder / "scale_colors.png", paint_scale_colors()));
    KERATIN_TRY(save_png(folder / "scale_normals.png", paint_scale_normals()));
    KERATIN_TRY(save_png(folder / "fin_colors.png", paint_fin_colors()));
    return save_png(folder / "fin_pins.png", paint_fin_pins());
}

Result<> write_meadow(const std::filesystem::path& folder) {
    KERATIN_TRY(save_glb(folder / "meadow.glb", make_meadow()));
    KERATIN_TRY(save_groom(folder / "turf.hair", make_turf()));
    KERATIN_TRY(save_groom(folder / "tussocks.hair", make_tussocks()));
    return save_groom(folder / "straw.hair", make_straw());
}

/// Fur holds to triangles by their numbers, so it is grown on the model as its file gives it.
Result<> write_fur(const std::filesystem::path& file, const std::filesystem::path& model_file,
                   Result<Groom> (*grow)(const Model&)) {
    const Result<Model> model = load_model(model_file);
    KERATIN_TRY(model);
    const Result<Groom> fur = grow(*model);
    KERATIN_TRY(fur);
    return save_groom(file, *fur);
}

Result<> write_pet(const std::filesystem::path& folder) {
    KERATIN_TRY(save_glb(folder / "pet.glb", make_pet()));
    KERATIN_TRY(save_glb(folder / "pet_dais.glb", make_dais(21)));
    KERATIN_TRY(write_fur(folder / "pet_undercoat.groom", folder / "pet.glb", grow_pet_undercoat));
    return write_fur(folder / "pet_ribbons.groom", folder / "pet.glb", grow_pet_ribbons);
}

Result<> write_beast(const std::filesystem::path& folder) {
    KERATIN_TRY(save_glb(folder / "beast.glb", make_beast()));
    KERATIN_TRY(save_glb(folder / "beast_dais.glb", make_dais(105)));
    KERATIN_TRY(save_png(folder / "beast_horn.png", paint_beast_horn()));
    return write_fur(folder / "beast.groom", folder / "beast.glb", grow_beast_fur);
}

Result<> write_crowd(const std::filesystem::path& folder) {
    KERATIN_TRY(save_glb(folder / "doll.glb", make_doll()));
    KERATIN_TRY(save_glb(folder / "dance_floor.glb", make_dais(1000)));
    return save_groom(folder / "doll.hair", make_doll_guides());
}

Result<> write_props(const std::filesystem::path& folder) {
    KERATIN_TRY(save_glb(folder / "spectacles.glb", make_spectacles()));
    KERATIN_TRY(save_png(folder / "pores.png", paint_pores()));
    return save_png(folder / "ict_complexion.png", paint_ict_complexion());
}

Result<> generate(std::string_view sample, const std::filesystem::path& folder) {
    if (sample == "portrait") return write_portrait(folder);
    if (sample == "mermaid") return write_mermaid(folder);
    if (sample == "grass") return write_meadow(folder);
    if (sample == "pet") return write_pet(folder);
    if (sample == "beast") return write_beast(folder);
    if (sample == "crowd") return write_crowd(folder);
    if (sample == "props") return write_props(folder);
    return fail("there is no sample called '", sample, "'");
}

}  // namespace
}  // namespace keratin::samples

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: keratin_sculptor portrait|mermaid|grass|pet|beast|crowd|props FOLDER\n";
        return 2;
    }
    const keratin::Result<> generated = keratin::samples::generate(argv[1], argv[2]);
    if (!generated) std::cerr << generated.error().message << '\n';
    return generated ? 0 : 1;
}
