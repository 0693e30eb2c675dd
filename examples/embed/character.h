// All that the engine knows of Keratin. Each function that fails prints why, and returns false.
#pragma once

#include <memory>

#include "world.h"

namespace engine {

class Character {
public:
    Character();
    ~Character();

    bool load(World& world, const Figure& figure);
    /// After World::draw_depth(): simulates, and fills the shadow mask.
    bool update(World& world, VkCommandBuffer commands);
    /// After World::draw_lit().
    bool draw(World& world, VkCommandBuffer commands);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace engine
