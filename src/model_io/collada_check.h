#pragma once

#include <keratin/base.h>

#include <span>

namespace keratin {

/// Checks the counts, indices and references of a Collada file. Assimp 5.2 trusts them, and hangs or aborts where they
/// are wrong. The error names the element and its line.
Result<> check_collada(std::span<const std::byte> bytes);

}  // namespace keratin
