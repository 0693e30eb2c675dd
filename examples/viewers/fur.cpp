// Fur: the pet is shorn, and grows a new coat in one call.
#include <keratin/app.h>

int main(int argc, char** argv) {
    keratin::Result<keratin::Scene> scene = keratin::load_sample("pet.json");
    if (scene) {
        keratin::SceneCharacter& pet = scene->characters[0];
        pet = {.model = pet.model, .clip = pet.clip, .gaze = pet.gaze};
        if (const keratin::Result<> grown = keratin::add_fur(pet); !grown) scene = grown.error();
    }
    return keratin::run_app(argc, argv, std::move(scene));
}
