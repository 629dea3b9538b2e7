#include <fmt/core.h>

#include "validators/report/report.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

class JsonReport final : public Report {
 public:
  using Report::Report;

  void report(const Diagnostic& diagnostic) override {
    start_object(diagnostic.position);
    put_member("severity", name_of(diagnostic.severity));
    put_member("code", diagnostic.code.name);
    put_member("path", diagnostic.path);
    put_member("message", diagnostic.message);
    out().put(R"(,"notes":[)");
    std::string_view separator;
    for (const Note& note : origins().notes_for(diagnostic)) {
      out().put(std::exchange(separator, ","));
      start_object(note.position);
      put_member("message", note.message);
      out().put('}');
    }
    out().put("]}\n");
  }

  [[nodiscard]] bool has_summary() const override { return false; }

 private:
  void start_object(const Position& position) {
    out().put(R"({"file":)");
    put_quoted(out(), to_valid_utf8(file_of(position)));
    out().put(fmt::format(R"(,"line":{},"column":{})", position.line, position.column));
  }

  void put_member(std::string_view name, std::string_view value) {
    out().put(fmt::format(R"(,"{}":)", name));
    put_quoted(out(), to_valid_utf8(std::string(value)));
  }
};

}  // namespace

std::unique_ptr<Report> make_json_report(const Origins& origins, Output& output) {
  return std::make_unique<JsonReport>(origins, output);
}

}  // namespace yamlx
