// How loading grows with the strands, and how much faster a pack loads than its scene.
#pragma once

#include <filesystem>

#include "harness.h"

namespace keratin::bench {

class LoadingBenchmarks {
public:
    /// `sintel` is reference/bench-sintel.json.
    LoadingBenchmarks(Harness& harness, const std::filesystem::path& sintel);
    LoadingBenchmarks(const LoadingBenchmarks&) = delete;
    LoadingBenchmarks& operator=(const LoadingBenchmarks&) = delete;
    ~LoadingBenchmarks();

    void print(const Harness& harness) const;

private:
    std::filesystem::path folder_;
    std::vector<std::string> scenes_;
    std::map<std::string, std::size_t> bytes_;  ///< Of the heap, while each groom is held.
};

}  // namespace keratin::bench
