#pragma once

#include <span>

#include "validators/shex/shex.hpp"
#include "validators/shex/syntax/schema.hpp"

namespace yamlx::shex {

/// Hands semantic actions to their extensions.
class Actions {
 public:
  explicit Actions(const ValidatorOptions& options) : options_(options) {}

  [[nodiscard]] bool succeeds(const SemAct& action, ActionCall call) const;
  [[nodiscard]] bool succeed(std::span<const SemAct> actions, const ActionCall& call) const;

  void set_replay(bool is_replay) { is_replay_ = is_replay; }

 private:
  const ValidatorOptions& options_;
  bool is_replay_ = false;
};

}  // namespace yamlx::shex
