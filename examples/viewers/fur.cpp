// Fur: the pet, a little wet, with its long coat drawn strand by strand.
#include <keratin/app.h>

int main(int argc, char** argv) {
    keratin::Result<keratin::Scene> scene = keratin::load_sample("pet.json");
    if (scene) {
        scene->characters[0].soiling.wet = 0.3f;
        scene->characters[0].hair_materials[1].method = keratin::HairMethod::strands;
    }
    return keratin::run_app(argc, argv, std::move(scene));
}
