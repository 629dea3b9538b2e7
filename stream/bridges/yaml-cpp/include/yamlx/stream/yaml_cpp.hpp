#pragma once

#include <yaml-cpp/yaml.h>

#include <functional>
#include <memory>

#include "yamlx/stream/event.hpp"

namespace yamlx {

/// A sink that builds a `YAML::Node` for each document, and hands it to `take`. The events must come from the
/// resolve stage. As after `YAML::Load`, a scalar's tag is "?" if its text decides its type, and else "!".
std::unique_ptr<EventSink> make_yaml_cpp_sink(std::function<void(const YAML::Node&)> take);

/// Writes the events of one node, all at `position`. Throws `InputError` if it is cyclic, or not UTF-8.
void write_yaml_cpp_node(const YAML::Node& node, const Position& position, EventSink& sink);

}  // namespace yamlx
