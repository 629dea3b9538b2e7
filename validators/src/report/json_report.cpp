#include <fmt/core.h>

#include "yamlx/stream/text.hpp"
#include "yamlx/validators/report.hpp"

namespace yamlx {
namespace {

class JsonReport final : public DiagnosticSink {
 public:
  JsonReport(const Origins& origins, Output& output) : origins_(origins), output_(output) {}

  void report(const Diagnostic& diagnostic) override {
    start_object(diagnostic.position);
    put_member("severity", diagnostic.severity == Severity::Error ? "error" : "warning");
    put_member("code", diagnostic.code.name);
    put_member("path", diagnostic.path);
    put_member("message", diagnostic.message);
    output_.put(R"(,"notes":[)");
    std::string_view separator;
    for (const Note& note : origins_.notes_for(diagnostic)) {
      output_.put(std::exchange(separator, ","));
      start_object(note.position);
      put_member("message", note.message);
      output_.put('}');
    }
    output_.put("]}\n");
  }

  void flush() override { output_.flush(); }

 private:
  void start_object(const Position& position) {
    output_.put(R"({"file":)");
    put_quoted(output_, to_valid_utf8(origins_.file(position.origin).name));
    output_.put(fmt::format(R"(,"line":{},"column":{})", position.line, position.column));
  }

  void put_member(std::string_view name, std::string_view value) {
    output_.put(fmt::format(R"(,"{}":)", name));
    put_quoted(output_, to_valid_utf8(std::string(value)));
  }

  const Origins& origins_;
  Output& output_;
};

}  // namespace

std::unique_ptr<DiagnosticSink> make_json_report(const Origins& origins, Output& output) {
  return std::make_unique<JsonReport>(origins, output);
}

}  // namespace yamlx
