#pragma once

#include <optional>
#include <string>
#include <vector>

#include "validators/shex/codes.hpp"
#include "validators/shex/syntax/schema.hpp"
#include "yamlx/stream/context.hpp"

namespace yamlx::shex {

struct ShapeMapText {
  std::string text;
  std::string name;  ///< for diagnostics
};

/// One entry of a fixed or query shape map.
struct Association {
  enum class Selector : std::uint8_t { Node, Subjects, Objects };

  Selector selector = Selector::Node;
  std::optional<Value> node{};  ///< of a query: the other end of the triple, or none for "_"
  std::string predicate{};
  std::string shape{};  ///< empty for START
  Position position{};
};

/// What the names in a shape map mean.
struct Scope {
  std::string base;
  std::vector<Prefix> prefixes;
};

/// Reads the compact syntax, or JSON. Nodes are in the scope of the data, and shapes in that of the schema;
/// either may use the other's prefixes. Without data, only the syntax is checked. Throws `InputError`.
std::vector<Association> read_shape_map(Context& context, const ShapeMapText& map, const Scope* data,
                                        const Scope& schema);

}  // namespace yamlx::shex
