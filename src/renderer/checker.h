// Names a host's likely mistakes, if Host::check_usage asks for that. None of them is an error.
#pragma once

#include <keratin/renderer.h>

#include <bitset>

#include "frame/frame_data.h"
#include "frame/variants.h"

namespace keratin {

class Checker {
public:
    Checker();

    /// For a frame that has passed check_frame().
    void check_frame(const Context& context, const Frame& frame);
    /// It hears the GPU's answer once the frame has finished.
    Result<> check_view(Context& context, Graph& graph, const ViewHandles& view);

private:
    enum Mistake : std::uint8_t { milliseconds, centimetres, no_new_frame, depth, mistake_count };
    void report(const Context& context, Mistake mistake, std::string_view message);

    std::bitset<mistake_count> reported_;
    std::uint64_t frame_ = 0;
    std::uint32_t updates_in_frame_ = 0;
    std::array<ComputeVariants, 2> probe_;  ///< For one sample and for four.
    Buffer near_count_;
    std::optional<std::uint64_t> probed_in_;
};

}  // namespace keratin
