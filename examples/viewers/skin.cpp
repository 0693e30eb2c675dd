// Skin and eyes: the portrait's face, close up, with light from the side.
#include <keratin/app.h>

int main(int argc, char** argv) {
    keratin::Result<keratin::Scene> scene = keratin::load_sample("portrait.json");
    if (scene) {
        scene->camera = {.position = {-0.1f, 0.5f, 0.8f}, .target = {0.0f, 0.475f, 0.06f}, .fov_y = 0.28f};
        scene->lights[0].direction = {-0.75f, -0.35f, -0.55f};
        scene->characters[0].clip = -1;
        scene->characters[0].model->materials[0].skin.scatter = 1.5f;
    }
    return keratin::run_app(argc, argv, std::move(scene));
}
