#pragma once

#include "validators/adl/model/model.hpp"
#include "yamlx/stream/event.hpp"

namespace yamlx::adl {

/// A stream of one document; docs/adl.md gives its shape. Throws `InputError` at a limit.
void write_events(const Model& model, const Object& aspect, const Limits& limits, EventSink& sink);

}  // namespace yamlx::adl
