#pragma once

#include <span>

#include "validators/shex/syntax/schema.hpp"
#include "yamlx/validators/options.hpp"

namespace yamlx::shex {

using Extensions = decltype(ShexOptions::extensions);

inline constexpr std::string_view test_extension_iri = "http://shex.io/extensions/Test/";

/// `print(x)` and `fail(x)`, where x is s, p, o or a string. Without `print`, nothing is shown.
Extension make_test_extension(std::function<void(std::string_view)> print);

/// Hands semantic actions to their extensions. An action whose extension is not there succeeds.
class Actions {
 public:
  explicit Actions(const Extensions& extensions) : extensions_(extensions) {}

  [[nodiscard]] bool succeeds(const SemAct& action, ActionCall call) const;
  [[nodiscard]] bool succeed(std::span<const SemAct> actions, const ActionCall& call) const;

  void set_replay(bool is_replay) { is_replay_ = is_replay; }

 private:
  const Extensions& extensions_;
  bool is_replay_ = false;
};

}  // namespace yamlx::shex
