#pragma once

// The interface that filters of expressions are written against.

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace yamlx::annotations {

/// A value as a filter gets and gives it: null, a boolean, a number, a string, a sequence or a mapping.
struct Data {
  using Sequence = std::vector<Data>;
  using Mapping = std::vector<std::pair<std::string, Data>>;  ///< in order, with each key as its text

  std::variant<std::monostate, bool, std::int64_t, double, std::string, Sequence, Mapping> value{};
};

/// One use of a filter, as in `input | name(arguments, keyword=value)`.
struct FilterCall {
  Data input{};
  std::vector<Data> arguments{};
  std::map<std::string, Data, std::less<>> keywords{};
};

struct Filter {
  std::string name;
  /// Its strings must be UTF-8. If it throws `std::invalid_argument`, that is an error in the expression,
  /// with this message. So is `std::bad_variant_access`, which `std::get` throws for a value of another type.
  std::function<Data(const FilterCall&)> apply;
};

}  // namespace yamlx::annotations
