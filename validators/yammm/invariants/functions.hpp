#pragma once

#include <optional>
#include <string_view>

#include "validators/yammm/invariants/expression.hpp"

namespace yamlx::yammm {

class Evaluator;

struct Function {
  std::string_view name;
  Value (*call)(Evaluator& evaluator, const Expression& call, const Value& receiver);
  std::optional<std::size_t> parameters{};  ///< of its block, if it has one
  std::size_t least_arguments = 0;
  std::size_t most_arguments = 0;
};

/// Case and underscores do not matter. Throws `InputError` if there is none.
const Function& function_named(const Name& name);

}  // namespace yamlx::yammm
