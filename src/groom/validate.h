// The checks of a groom's parts, for whatever makes one.
#pragma once

#include <keratin/groom.h>

namespace keratin {

Result<> validate(const Follicle& follicle);
Result<> validate(const FurVolume& volume);

}  // namespace keratin
