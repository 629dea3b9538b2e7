// SARIF 2.1.0. The results come before the tool's description, so that this can list the rules that they
// name.

#include <fmt/core.h>

#include <set>

#include "validators/report/report.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

/// Braces would be placeholders (3.11.5), and "[...](...)" a link (3.11.6).
std::string message_of(std::string_view text) {
  std::string plain = replaced(text, {{'{', "{{"}, {'}', "}}"}});
  for (std::size_t at = plain.find("]("); at != std::string::npos; at = plain.find("](", at + 2))
    plain.insert(at, "\\");
  return fmt::format(R"("message":{{"text":{}}})", double_quoted(plain));
}

constexpr std::string_view code_tables =
#include "code_tables.inc"
    ;

/// The last cell of the code's row in the manual. A program may have added codes of its own.
std::string cause_of(std::string_view code) {
  const std::size_t start = code_tables.find(fmt::format("\n| `{}` |", code));
  if (start == std::string_view::npos) return std::string(code);
  const std::string_view row = code_tables.substr(start, code_tables.find(" |\n", start) - start);
  return replaced(row.substr(row.rfind("| ") + 2), {{'`', "\""}});
}

/// GitHub's code scanning requires all three texts.
std::string rule_of(std::string_view code) {
  const std::string cause = cause_of(code);
  const auto text = [](const std::string& plain) {
    return double_quoted(replaced(plain, {{'{', "{{"}, {'}', "}}"}}));
  };
  return fmt::format(
      R"({{"id":"{}","shortDescription":{{"text":{}}},"fullDescription":{{"text":{}}},"help":{{"text":{}}}}})",
      code, text(cause.substr(0, cause.find(". ")) + "."), text(cause + "."),
      text(fmt::format(
          R"({}. Each result's message has the details. The manual of yamlx lists "{}" in diagnostics.md.)",
          cause, code)));
}

class SarifReport final : public Report {
 public:
  SarifReport(const Origins& origins, Output& output, std::string version)
      : Report(origins, output), version_(std::move(version)) {}

  void report(const Diagnostic& diagnostic) override {
    out().put(rules_.empty() ? opening : ",");
    rules_.insert(diagnostic.code.name);
    out().put(fmt::format("\n{{\"ruleId\":\"{}\",{}", diagnostic.code.name, members_for(diagnostic)));
    std::size_t count = 0;
    for (const Note& note : origins().notes_for(diagnostic)) {
      out().put(count == 0 ? R"(,"relatedLocations":[)" : ",");
      out().put(fmt::format(R"({{"id":{},{}{}}})", count++, message_of(displayable(note.message)),
                            note.position.line == 0 ? "" : "," + location_of(note.position)));
    }
    out().put(count == 0 ? "}" : "]}");
  }

  void finish(const Totals& totals) override {
    if (rules_.empty()) out().put(opening);
    std::string rules;
    for (const std::string_view rule : rules_) rules += (rules.empty() ? "" : ",") + rule_of(rule);
    out().put(fmt::format(R"(
],"tool":{{"driver":{{"name":"yamlx","version":"{}","rules":[{}]}}}},"invocations":[{{"executionSuccessful":{},"toolExecutionNotifications":[{}]}}]}}]}}
)",
                          version_, rules, !totals.obstacle, notifications_for(totals)));
  }

 private:
  static constexpr std::string_view opening =
      R"({"$schema":"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",)"
      R"("version":"2.1.0","runs":[{"columnKind":"unicodeCodePoints","results":[)";

  /// The JSON members that a result and a notification both have.
  [[nodiscard]] std::string members_for(const Diagnostic& diagnostic) const {
    const Position& position = diagnostic.position;
    return fmt::format(
        R"("level":"{}",{}{})", name_of(diagnostic.severity), message_of(message_with_path(diagnostic)),
        position.line == 0 ? "" : fmt::format(R"(,"locations":[{{{}}}])", location_of(position)));
  }

  [[nodiscard]] std::string notifications_for(const Totals& totals) const {
    std::string list;
    if (totals.obstacle)
      list = fmt::format(R"({{"descriptor":{{"id":"{}"}},{}}})", totals.obstacle->code.name,
                         members_for(*totals.obstacle));
    if (totals.has_omissions())
      list +=
          fmt::format(R"({}{{"level":"note",{}}})", list.empty() ? "" : ",", message_of(totals.summary()));
    return list;
  }

  [[nodiscard]] std::string location_of(const Position& position) const {
    return fmt::format(
        R"("physicalLocation":{{"artifactLocation":{{"uri":"{}"}},"region":{{"startLine":{},"startColumn":{}}}}})",
        reference_to_source(file_of(position)), position.line, position.column);
  }

  std::string version_;
  std::set<std::string_view> rules_;
};

}  // namespace

std::unique_ptr<Report> make_sarif_report(const Origins& origins, Output& output, std::string version) {
  return std::make_unique<SarifReport>(origins, output, std::move(version));
}

}  // namespace yamlx
