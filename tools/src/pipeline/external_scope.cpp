#include "pipeline/external_scope.hpp"

#include <unistd.h>

#include "pipeline/input_formats.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::tools {
namespace {

class TapeSink final : public EventSink {
 public:
  explicit TapeSink(Tape& tape) : tape_(tape) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) tape_.append(event);
  }
  void flush() override {}

 private:
  Tape& tape_;
};

}  // namespace

ExternalScope::ExternalScope(Context& context, const RunOptions& options)
    : context_(context), options_(options), events_(context.budget()) {
  with_run_errors([&] {
    for (const External& external : options.externals) read(external, options.parsing);
  });
}

void ExternalScope::read(const External& external, const ParserOptions& parsing) {
  switch (external.kind) {
    case External::Kind::Yaml: {
      TextSource text(external.text, "<--set " + external.name + ">");
      return add_parsed(external.name, text, {.keep_presentation = parsing.keep_presentation});
    }
    case External::Kind::String:
      return add_string(external.name, external.text, "<--set-string " + external.name + ">");
    case External::Kind::File: {
      ParserOptions of_file = parsing;
      of_file.expects_json = input_syntax_of(external.text).format == InputFormat::Json;
      of_file.warnings = &warnings_;
      return add_parsed(std::nullopt, *open_input(external.text), of_file);
    }
    case External::Kind::Environment: break;
  }
  // A variable that no alias could name, or whose value is no text, is not the user's mistake.
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string variable = *entry;
    const std::string name = variable.substr(0, variable.find('='));
    if (name.size() < variable.size() && is_anchor_name(name) && to_valid_utf8(variable) == variable) {
      add_string(name, std::string_view(variable).substr(name.size() + 1), "<--env " + name + ">");
    }
  }
}

void ExternalScope::add_parsed(std::optional<std::string> name, ByteSource& source,
                               const ParserOptions& parsing) {
  const Tape::Offset begin = events_.end();
  TapeSink sink(events_);
  parse_yaml(context_, source, sink, parsing);
  definitions_.push_back({std::move(name), begin, events_.end()});
}

void ExternalScope::add_string(const std::string& name, std::string_view text, const std::string& source) {
  const Position position{1, 1, context_.origins().add_file({.name = source})};
  check_utf8(text, position);
  const Tape::Offset begin = events_.end();
  events_.append({text, position, EventKind::Scalar, Style::DoubleQuoted});
  definitions_.push_back({name, begin, events_.end()});
}

const AnnotationProcessor* ExternalScope::evaluated(const ProcessorOptions& processing) {
  if (processor_ || definitions_.empty()) return processor_.get();
  for (const Diagnostic& held : std::exchange(warnings_.held, {})) processing.warnings->report(held);
  auto processor = make_annotation_processor(context_, no_output_, processing);
  for (const annotations::Annotation& annotation : options_.annotations) processor->add(annotation);
  define_in(*processor);
  events_.clear();
  processor_ = std::move(processor);
  return processor_.get();
}

void ExternalScope::define_in(AnnotationProcessor& processor) const {
  for (const Definition& definition : definitions_) {
    const auto replay = [&](EventSink& sink) {
      for (TapeReader reader(events_, definition.begin); reader.offset() != definition.end;) {
        const Event event = reader.next();
        sink.write({&event, 1});
      }
    };
    with_run_errors(
        [&] { definition.name ? processor.define(*definition.name, replay) : processor.define_all(replay); });
  }
}

}  // namespace yamlx::tools
