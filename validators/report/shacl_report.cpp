// A SHACL validation report in Turtle. SHACL's own findings bring their statements.

#include <fmt/core.h>

#include <array>

#include "validators/report/report.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

std::string component_of(Code code) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 10> standard{{
      {"pattern", "Pattern"},
      {"minimum", "MinInclusive"},
      {"maximum", "MaxInclusive"},
      {"enum", "In"},
      {"missing-key", "MinCount"},
      {"min-items", "MinCount"},
      {"unknown-key", "Closed"},
      {"closed-shape", "Closed"},
      {"no-member", "Or"},
      {"several-members", "Xone"},
  }};
  for (const auto& [name, component] : standard) {
    if (name == code.name) return fmt::format("sh:{}ConstraintComponent", component);
  }
  return fmt::format("yamlx:{}", code.name);
}

class ShaclReport final : public Report {
 public:
  using Report::Report;

  void report(const Diagnostic& diagnostic) override {
    begin();
    const Position& position = diagnostic.position;
    out().put(fmt::format(
        R"(  sh:result [
    a sh:ValidationResult ;
{}    yamlx:code "{}" ; yamlx:line {} ; yamlx:column {}{}
  ] ;
)",
        diagnostic.shacl_result.empty() ? statements_of(diagnostic) : diagnostic.shacl_result,
        diagnostic.code.name, position.line, position.column,
        diagnostic.shacl_result.empty() ? ""
                                        : " ; yamlx:file " + double_quoted(displayable(file_of(position)))));
  }

  // In SHACL, data with a warning does not conform either.
  void finish(const Totals& totals) override {
    begin();
    out().put(fmt::format("  sh:conforms {} .\n", totals.errors + totals.warnings == 0 && !totals.obstacle));
  }

  [[nodiscard]] bool has_summary() const override { return false; }

 private:
  // Another language's finding may come before its node has an ID, so the focus node is its place in the
  // document.
  [[nodiscard]] std::string statements_of(const Diagnostic& diagnostic) const {
    std::string focus = document_iri(base_, reference_to_source(file_of(diagnostic.position))) + "#";
    append_iri_text(focus,
                    replaced(diagnostic.path, {{'%', "%25"}, {'#', "%23"}, {'[', "%5B"}, {']', "%5D"}}));
    return fmt::format(R"(    sh:focusNode <{}> ;
    sh:resultSeverity sh:{} ;
    sh:sourceConstraintComponent {} ;
    sh:resultMessage {} ;
)",
                       focus, diagnostic.severity == Severity::Error ? "Violation" : "Warning",
                       component_of(diagnostic.code), double_quoted(message_with_notes(diagnostic)));
  }

  void begin() {
    if (std::exchange(has_begun_, true)) return;
    out().put(
        "@prefix sh: <http://www.w3.org/ns/shacl#> .\n@prefix yamlx: <urn:yamlx:> .\n\n[] a "
        "sh:ValidationReport ;\n");
  }

  std::string base_ = file_iri("stdin");
  bool has_begun_ = false;
};

}  // namespace

std::unique_ptr<Report> make_shacl_report(const Origins& origins, Output& output) {
  return std::make_unique<ShaclReport>(origins, output);
}

}  // namespace yamlx
