#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/pattern.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::yammm {

class Datatype;
struct Record;
struct Value;

struct Nil {};

/// Stands for what has been reported as wrong. An invariant that reads it is not judged.
struct Invalid {};

struct Array {
  const Value* first = nullptr;
  std::size_t size = 0;

  [[nodiscard]] std::span<const Value> items() const;
};

struct Object {
  const Record* record = nullptr;
  const Value* fields = nullptr;
};

/// The alternatives are in the order in which values compare. They point into an `Arena` or the model.
struct Value : std::variant<Nil, bool, std::int64_t, double, std::string_view, Array, Object, const Pattern*,
                            const Datatype*, Invalid> {
  using variant::variant;

  template <typename Alternative>
  [[nodiscard]] const Alternative* as() const {
    return std::get_if<Alternative>(static_cast<const variant*>(this));
  }

  template <typename Alternative>
  [[nodiscard]] bool is() const {
    return as<Alternative>() != nullptr;
  }

  [[nodiscard]] bool is_number() const { return is<std::int64_t>() || is<double>(); }
  [[nodiscard]] double as_double() const {
    return is<double>() ? *as<double>() : static_cast<double>(*as<std::int64_t>());
  }
};

inline std::span<const Value> Array::items() const {
  return {first, size};
}

/// As the language writes it, cut short if it is long.
std::string describe(const Value& value);

/// Memory for the values of the open instances, which is given back in the reverse order.
class Arena {
 public:
  struct Mark {
    std::size_t block = 0;
    std::size_t used = 0;
  };

  explicit Arena(const Limits& limits) : limit_(limits.max_schema_size()) {}

  // These throw `InputError` when it is full.
  std::span<Value> make(std::size_t count, const Position& position);
  std::string_view keep(std::string_view text, const Position& position);

  /// For memory that is held elsewhere for a while.
  void check_room(std::size_t bytes, const Position& position) const;

  [[nodiscard]] Mark mark() const { return top_; }
  void rewind(Mark mark);

 private:
  Value* take(std::size_t count, const Position& position);

  std::uint64_t limit_;
  std::uint64_t size_ = 0;
  std::vector<std::vector<Value>> blocks_{1};
  Mark top_;
};

}  // namespace yamlx::yammm
