#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "validators/json_schema/check/fault_log.hpp"
#include "validators/json_schema/schema/compiler.hpp"

namespace yamlx::json_schema {

Code code_of(const Fault& fault);

/// The words after "found".
std::string found_by(const FaultLog::Item& item);

/// What would have been right at one place, by any of the faults that several branches have found there.
class Expectation {
 public:
  explicit Expectation(Compiler& compiler) : compiler_(compiler) {}

  void add(const Fault& fault);

  /// The words after "expected".
  [[nodiscard]] std::string text() const;

  /// Such as `; did you mean "port"?`, or nothing.
  [[nodiscard]] std::string hint_for(const FaultLog::Item& item) const;

 private:
  void add_keys(const Subschema& schema, Keyword keyword);
  void add_phrase(std::string phrase);

  Compiler& compiler_;
  std::vector<std::string> phrases_;
  std::vector<const TreeNode*> values_;
  std::vector<std::string_view> keys_;
  bool refuses_key_ = false;
  EnumSet<JsonType> types_;
};

}  // namespace yamlx::json_schema
