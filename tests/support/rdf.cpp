#include "support/rdf.hpp"

#include <fmt/core.h>

#include "support/pipeline.hpp"
#include "yamlx/pipeline.hpp"

namespace yamlx::test {
namespace {

class StatementLines final : public RdfSink {
 public:
  void add_prefix(std::string_view /*name*/, std::string_view /*iri*/) override {}
  void add(const RdfStatement& statement) override {
    const auto& [subject, predicate, object, subject_position, position] = statement;
    text += fmt::format("{}:{} {} {} {}|{}|{}\n", position.line, position.column, subject.text,
                        predicate.substr(predicate.find('#') + 1), object.text,
                        object.datatype.substr(object.datatype.find('#') + 1), object.language);
  }

  std::string text;
};

}  // namespace

std::string statements(std::string_view text, RdfReading reading, const Limits& limits) {
  Context context(limits);
  reading.base = "http://t/dir/doc";
  return outcome(context, [&] {
    TextSource source(text, "data");
    StatementLines lines;
    read_rdf(context, source, reading, lines);
    return lines.text;
  });
}

std::string converted_rdf(std::string_view text, InputFormat from, Format to) {
  TextSource source(text, "data");
  TextSink sink;
  try {
    convert(source, sink, to, {.base = "http://t/dir/doc", .from = from});
  } catch (const Failure&) {
    return "";
  }
  return sink.text();
}

}  // namespace yamlx::test
