#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "validators/yammm/invariants/value.hpp"
#include "validators/yammm/model/compiled.hpp"
#include "yamlx/stream/records.hpp"

namespace yamlx::yammm {

/// Keeps values of the data after their instances have ended, within the memory budget.
class ValueStore {
 public:
  /// Where some values lie side by side. Each can be loaded alone.
  enum class Row : std::uint64_t {};

  ValueStore(Context& context, const CompiledModel& model, Arena& arena)
      : limits_(context.limits()), model_(model), arena_(arena), records_(context.budget()) {}

  // `position` is the place to report if a limit is met.

  Row store(std::span<const Value> values, const Position& position) { return store(values, position, 0); }

  /// The result is in the arena.
  Value load(Row row, std::size_t index, const Position& position);
  std::span<Value> load_all(Row row, std::size_t size, const Position& position);

  /// How many bytes have been loaded so far.
  [[nodiscard]] std::uint64_t loaded() const { return loaded_; }

 private:
  struct Stored {
    enum class Kind : std::uint32_t { Nil, Invalid, Boolean, Integer, Float, String, Array, Object };
    Kind kind = Kind::Nil;
    std::uint32_t size = 0;  ///< of a string or an array; of an object, its record's number
    std::uint64_t bits = 0;  ///< the value itself, or the offset of its content
  };

  Row store(std::span<const Value> values, const Position& position, std::size_t depth);
  Stored stored_form(const Value& value, const Position& position, std::size_t depth);

  const Limits& limits_;
  const CompiledModel& model_;
  Arena& arena_;
  Records records_;
  std::uint64_t loaded_ = 0;
  std::string scratch_;
};

}  // namespace yamlx::yammm
