// Hair: the portrait, dyed blond, in a breeze.
#include <keratin/app.h>

int main(int argc, char** argv) {
    keratin::Result<keratin::Scene> scene = keratin::load_sample("portrait.json");
    if (scene) {
        scene->characters[0].hair_materials[0] = keratin::hair_preset(keratin::HairPreset::blond);
        scene->forces.wind = {.velocity = {1.5f, 0.0f, -1.0f}, .gusts = 0.6f, .turbulence = 0.5f};
    }
    return keratin::run_app(argc, argv, std::move(scene));
}
