#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "instance/held_node.hpp"
#include "instance/tree_root.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/key_store.hpp"

namespace yamlx::aml {

class MappingChoice;

/// A node, and where it stands.
struct Question {
  const HeldNode& node;
  const PropertyMapping& property;  ///< whose value it is
  const Event* entry_key;           ///< its key under `mapKey`, or null
  const DocumentIri& document;
};

struct Verdict {
  std::uint64_t violations = 0;  ///< other than unknown keys
  std::uint64_t unknown_keys = 0;
};

/// Tells whether a node satisfies a mapping, by reading it into a validator of its own.
///
/// The nodes in it may need trials too, and would be tried again for each trial around them. So their
/// verdicts are remembered.
class Trials : Pinned {
 public:
  enum class Detail : std::uint8_t { Counts, FirstViolation };

  Trials(Dialects& dialects, MappingChoice& choice);
  ~Trials();

  /// The node must be complete.
  Verdict run(const NodeMapping& mapping, const Question& question, Detail detail);

  /// The first violation in the last trial with `Detail::FirstViolation`. Its path starts at the node.
  [[nodiscard]] const std::optional<Diagnostic>& first_violation() const { return first_violation_; }

  /// Whether messages are worth making, which they are not in a trial that only counts.
  [[nodiscard]] bool wants_messages() const { return detail_ == Detail::FirstViolation; }

  void forget() { verdicts_.clear(); }

 private:
  struct Bench;

  Dialects& dialects_;
  MappingChoice& choice_;
  std::vector<std::unique_ptr<Bench>> benches_;  ///< by depth
  std::size_t depth_ = 0;
  Detail detail_ = Detail::FirstViolation;  ///< of the innermost trial
  KeyStore<Verdict> verdicts_;
  std::optional<Diagnostic> first_violation_;
};

}  // namespace yamlx::aml
