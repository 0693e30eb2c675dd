// Making characters.
#include <algorithm>
#include <numeric>

#include "base/integers.h"
#include "gpu/resources.h"
#include "renderer/renderer_state.h"

namespace keratin {
namespace {

/// It has as many slots as the device can bind at once, and as one dispatch can serve.
std::shared_ptr<Pool> make_pool(const detail::AssetState& asset, Solver solver) {
    const bool moves = asset.model && (asset.model->posable.moves() || asset.cloth);
    const VkDeviceSize vertices = moves ? asset.model->vertices.size() : 0;
    std::vector<VkDeviceSize> slot_bytes{round_up<VkDeviceSize>(vertices, std::lcm(buffer_alignment, sizeof(Vertex)))};
    VkDeviceSize largest = 1;
    for (const GroomRig& groom : asset.rig->grooms) {
        const auto parts = MovingStrands::slot_bytes(groom, solver);
        slot_bytes.insert(slot_bytes.end(), parts.begin(), parts.end());
        largest = std::max(largest, MovingStrands::most_bytes(groom));
    }
    const VkPhysicalDeviceLimits& limits = asset.context->limits;
    const VkDeviceSize fitting = limits.maxStorageBufferRange / std::max(largest, std::ranges::max(slot_bytes));
    return std::make_shared<Pool>(slot_bytes, std::min<VkDeviceSize>(fitting, limits.maxComputeWorkGroupCount[1]));
}

Result<std::unique_ptr<Pool::Lease>> lease_slot(Context& context, const detail::AssetState& asset, Solver solver) {
    std::vector<std::weak_ptr<Pool>>& pools = asset.shared->pools[solver == Solver::cpu];
    std::erase_if(pools, [](const auto& pool) { return pool.expired(); });
    const auto roomy = std::ranges::find_if(pools, [](const auto& pool) { return !pool.lock()->is_full(); });
    const std::shared_ptr<Pool> pool = roomy != pools.end() ? roomy->lock() : make_pool(asset, solver);
    if (roomy == pools.end()) pools.push_back(pool);
    return Pool::lease(pool, context);
}

}  // namespace

Result<Character> Renderer::create_character(const CharacterAsset& asset, Solver solver) {
    Context& context = state_->context;
    auto character = std::make_shared<detail::CharacterState>();
    character->asset = Access::state(asset);
    if (!character->asset) return fail("the asset was never created");
    const detail::AssetState& source = *character->asset;
    if (source.context != Access::state(context)) return fail("the asset belongs to another context");
    if (solver == Solver::cpu) {
        character->simulation.emplace(source.rig, source.context->host.parallel_for);
    } else {
        character->stepper.emplace(source.rig);
        KERATIN_TRY(assign(character->started, context.create_buffer(sizeof(std::uint32_t))));
    }
    if (source.cloth && solver == Solver::gpu) {
        KERATIN_TRY(assign(character->cloth, MovingCloth::create(context, source.rig->cloth)));
    }
    KERATIN_TRY(assign(character->lease, lease_slot(context, source, solver)));
    if (source.model && source.model->refinement.is_adaptive)
        KERATIN_TRY(assign(character->chosen_indices, context.create_buffer(source.model->indices.size())));
    if (source.model && source.model->openness.changes)
        KERATIN_TRY(assign(character->open_sky, context.create_buffer(source.model->open_sky.size())));
    for (const GroomAsset& rest : source.grooms) {
        GroomInstance& groom = character->grooms.emplace_back();
        if (rest.pelt) KERATIN_TRY(assign(groom.pelt, PosedPelt::create(context, *rest.pelt)));
    }
    return Access::wrap<Character>(std::move(character));
}

}  // namespace keratin
