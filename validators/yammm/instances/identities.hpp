#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>

#include "validators/yammm/invariants/evaluator.hpp"
#include "validators/yammm/model/compiled.hpp"
#include "yamlx/stream/function_ref.hpp"
#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/records.hpp"

namespace yamlx::yammm {

/// The primary keys and ids of all instances, and the references that have not found theirs yet.
class Identities {
 public:
  /// Gives the place in the document, which is seldom needed.
  using Path = FunctionRef<std::string()>;

  Identities(const CompiledModel& model, MemoryBudget& budget, DiagnosticSink& findings)
      : model_(model),
        budget_(budget),
        findings_(findings),
        entries_(budget),
        waiting_(budget),
        reads_targets_(std::ranges::any_of(model.invariants, &Invariant::reads_targets)) {}

  // For both, the keys or else the id must have valid values.
  void add_instance(const Object& instance, ValueStore::Row shared, const Position& position, Path path);
  /// Whether its target has come. If no invariant reads targets, false may also mean that nobody has looked.
  bool add_reference(const Object& where, const Position& position, Path path);

  /// Nothing if it has not come. One that is named by a derived id comes with `finish`.
  std::optional<Target> find_target(const Object& where);

  /// The UUID that follows from the primary keys of an instance.
  std::string derived_id(const Object& instance);

  void finish();

 private:
  enum class Form : char { PrimaryKeys = 'k', Id = 'i', LocalId = 'l' };

  struct Entry {
    Position position{};
    static constexpr unsigned type_bits = 20;
    std::uint64_t type : type_bits = 0;         ///< of the instance
    std::uint64_t shared : 64 - type_bits = 0;  ///< the row of its shared values
  };

  struct Waiting {
    Position position;
    Records::Text key;
    Records::Text other_key;
    Records::Text path;
  };

  std::string_view key_of(const Record& scope, const Object& object, std::span<const std::size_t> slots);
  std::string_view key_of(const Record& scope, Form form, std::string_view text);
  /// The key that a reference is looked up by, which is valid until the next call of `key_of`.
  struct Wanted {
    std::string_view key;
    std::string other_key;  ///< a resolved local id has two
    bool is_standard_id = false;
  };

  Wanted wanted_by(const Object& where);
  bool enter(std::string_view key, const Scope& scope, const Entry& entry, Path path);
  void enter_derived_ids();
  void for_each_waiting(FunctionRef<void(const Waiting&)> visit) const;
  void settle(const Waiting& reference);
  [[nodiscard]] std::string describe_key(std::string_view key) const;

  const CompiledModel& model_;
  MemoryBudget& budget_;
  DiagnosticSink& findings_;
  KeyStore<Entry> entries_;
  Records waiting_;
  bool reads_targets_;
  bool waits_for_id_ = false;
  bool has_finished_ = false;
  std::string key_;
};

}  // namespace yamlx::yammm
