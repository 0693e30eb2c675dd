#include "fur/depth_queue.h"

#include "shaders/fur/fur.h"

namespace keratin {

DepthQueue::DepthQueue(Graph& graph, std::uint32_t capacity, std::uint32_t vertices_per_item)
    : draw_(graph.create_buffer("queue draw", sizeof(VkDrawIndirectCommand))),
      items_(graph.create_buffer("queue", sizeof(glm::uvec2) * capacity)),
      capacity_(capacity),
      vertices_per_item_(vertices_per_item) {
    graph.add_fill("fur sort", draw_, 0);
}

void DepthQueue::add_sort(Graph& graph, const ComputePipeline& sort) {
    BufferHandle other = graph.create_buffer("queue", graph.size_of(items_));
    for (std::uint32_t run = 1; run < capacity_; run *= glsl::merged_runs) {
        graph.add_compute("fur sort", sort)
            .read(0, draw_)
            .read(1, items_)
            .write(2, other)
            .push(glsl::SortConstants{run, vertices_per_item_})
            .dispatch(capacity_);
        std::swap(items_, other);
    }
}

}  // namespace keratin
