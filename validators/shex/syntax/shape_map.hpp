#pragma once

#include <optional>
#include <string>
#include <vector>

#include "validators/graph/term_writer.hpp"
#include "validators/shex/codes.hpp"
#include "validators/shex/syntax/schema.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/kept_text.hpp"

namespace yamlx::shex {

using graph::Scope;

/// One entry of a fixed or query shape map.
struct Association {
  enum class Selector : std::uint8_t { Node, Subjects, Objects };

  Selector selector = Selector::Node;
  std::optional<Value> node{};  ///< of a query: the other end of the triple, or none for "_"
  std::string predicate{};
  std::string shape{};  ///< empty for START
  Position position{};
  bool must_conform = true;  ///< else it must not
};

/// Reads the compact syntax, or JSON. Nodes are in the scope of the data, and shapes in that of the schema;
/// either may use the other's prefixes. Without data, only the syntax is checked. Throws `InputError`.
void read_shape_map(Context& context, const KeptText& map, const Scope* data, const Scope& schema,
                    FunctionRef<void(const Association&)> take);

}  // namespace yamlx::shex
