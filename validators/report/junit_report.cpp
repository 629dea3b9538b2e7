// A test case for each finding, and for each file without an error. The suite has no counts, since those
// would have to come first.

#include <fmt/core.h>

#include "validators/report/report.hpp"
#include "yamlx/stream/key_store.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

std::string in_xml(std::string_view text) {
  return replaced(text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}});
}

class JunitReport final : public Report {
 public:
  JunitReport(const Origins& origins, Output& output, MemoryBudget& budget)
      : Report(origins, output), uses_of_names_(budget) {}

  void report(const Diagnostic& diagnostic) override {
    const Position& position = diagnostic.position;
    const std::string name =
        fmt::format("{}:{} {}{}{}", position.line, position.column, diagnostic.code.name,
                    diagnostic.path.empty() ? "" : " ", in_xml(displayable(diagnostic.path)));
    put_case(file_of(position), name,
             diagnostic.severity == Severity::Warning
                 ? fmt::format("<system-out>warning: {}</system-out>", details_of(diagnostic))
                 : element("failure", diagnostic));
  }

  void pass(const std::string& file) override { put_case(file, "valid", ""); }

  void finish(const Totals& totals) override {
    if (totals.has_omissions())
      put_case("validate", totals.hidden > 0 ? "further findings" : "further documents",
               fmt::format(R"(<skipped message="{}"/>)", totals.summary()));
    if (totals.obstacle) put_case("validate", "all is checked", element("error", *totals.obstacle));
    begin();
    out().put("</testsuite>\n</testsuites>\n");
  }

 private:
  [[nodiscard]] std::string details_of(const Diagnostic& diagnostic) const {
    return in_xml(place_of(diagnostic.position) + message_with_notes(diagnostic));
  }

  [[nodiscard]] std::string element(std::string_view name, const Diagnostic& diagnostic) const {
    return fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)", name, diagnostic.code.name,
                       in_xml(message_with_path(diagnostic)), details_of(diagnostic));
  }

  void begin() {
    if (std::exchange(has_begun_, true)) return;
    out().put("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"validate\">\n");
  }

  // GitLab keeps only one test of each class and name, so a name that comes again gets a number.
  void put_case(const std::string& file, const std::string& name, std::string_view content) {
    begin();
    const std::string class_name = in_xml(displayable(file));
    const std::string key = class_name + '\n' + name;
    const std::uint64_t use = uses_of_names_.find(key).value_or(0) + 1;
    uses_of_names_.set(key, use);
    out().put(fmt::format("<testcase classname=\"{0}\" file=\"{0}\" name=\"{1}{2}\">{3}</testcase>\n",
                          class_name, name, use > 1 ? fmt::format(" ({})", use) : "", content));
  }

  KeyStore<std::uint64_t> uses_of_names_;
  bool has_begun_ = false;
};

}  // namespace

std::unique_ptr<Report> make_junit_report(const Origins& origins, Output& output, MemoryBudget& budget) {
  return std::make_unique<JunitReport>(origins, output, budget);
}

}  // namespace yamlx
