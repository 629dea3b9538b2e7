#pragma once

#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "validators/json_schema/check/expectation.hpp"

namespace yamlx::json_schema {

/// Turns noted faults into findings.
class Reporter {
 public:
  Reporter(Compiler& compiler, FaultLog& log) : compiler_(compiler), log_(log) {}

  void send_to(DiagnosticSink& findings) {
    findings_ = &findings;
    said_.clear();
  }

  [[nodiscard]] DiagnosticSink& findings() const { return *findings_; }

  /// `path` is that of the value that the list is about.
  void report(FaultLog::List list, const std::string& path);

 private:
  using Rule = std::tuple<const Subschema*, Keyword, const Subschema::RequiredKey*>;

  /// The faults that an item comes down to: the first of its closest branch, and those at the same place in
  /// branches that are as close.
  [[nodiscard]] std::vector<FaultLog::Item> causes_of(const FaultLog::Item& item) const;
  [[nodiscard]] Expectation expectation_of(const std::vector<FaultLog::Item>& causes) const;
  std::string message_of(const std::vector<FaultLog::Item>& causes);
  void report_item(const FaultLog::Item& item);
  void explain_union(const FaultLog::Item& item, bool has_one_cause, std::vector<Note>& notes);

  Compiler& compiler_;
  FaultLog& log_;
  DiagnosticSink* findings_ = nullptr;
  std::map<std::vector<Rule>, std::string> expected_;  ///< the words for what would satisfy any of these

  // Several subschemas often ask the same of one value.
  Position last_position_;
  std::string last_path_;
  std::set<std::string> said_;
};

}  // namespace yamlx::json_schema
