#pragma once

#include <keratin/io.h>

namespace keratin {

/// If the roots of a valid groom, read with these options, plainly miss the model: by how much, and which options
/// would fit.
std::optional<std::string> describe_misfit(const Groom& groom, const Model& model, const ImportOptions& options);

}  // namespace keratin
