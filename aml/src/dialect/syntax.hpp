#pragma once

#include "dialect/problems.hpp"
#include "yamlx/aml/dialects.hpp"
#include "yamlx/stream/tree_checks.hpp"

namespace yamlx::aml {

/// Reads the tree of a dialect or a vocabulary. Whatever is not as expected makes that unusable.
class Syntax : public TreeChecks {
 public:
  explicit Syntax(Problems& problems)
      : TreeChecks({codes::wrong_type, codes::unknown_key, codes::missing_key, "key"}, &problems),
        problems_(problems) {}

  [[nodiscard]] Problems& problems() const { return problems_; }

 private:
  Problems& problems_;
};

}  // namespace yamlx::aml
