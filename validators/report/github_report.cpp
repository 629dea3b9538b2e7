// The workflow commands of GitHub Actions, which show a finding at its line.

#include <fmt/core.h>

#include "validators/report/report.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

class GithubReport final : public Report {
 public:
  using Report::Report;

  void report(const Diagnostic& diagnostic) override {
    const Position& position = diagnostic.position;
    out().put(fmt::format("::{} ", name_of(diagnostic.severity)));
    if (position.line != 0) {
      const std::string file =
          replaced(displayable(file_of(position)), {{'%', "%25"}, {':', "%3A"}, {',', "%2C"}});
      out().put(fmt::format("file={},line={},col={},", file, position.line, position.column));
    }
    out().put(fmt::format("title={}::{}\n", diagnostic.code.name,
                          replaced(message_with_notes(diagnostic), {{'%', "%25"}, {'\n', "%0A"}})));
  }

  void finish(const Totals& totals) override {
    if (totals.obstacle) report(*totals.obstacle);
    if (const std::string summary = totals.summary(); !summary.empty()) out().put(summary + "\n");
  }
};

}  // namespace

std::unique_ptr<Report> make_github_report(const Origins& origins, Output& output) {
  return std::make_unique<GithubReport>(origins, output);
}

}  // namespace yamlx
