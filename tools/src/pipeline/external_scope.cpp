#include "pipeline/external_scope.hpp"

#include <unistd.h>

#include "pipeline/input_formats.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/file_text.hpp"
#include "yamlx/stream/wording.hpp"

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
      return add_parsed(external, text, {.keep_presentation = parsing.keep_presentation});
    }
    case External::Kind::String: return add_string(external, "<--set-string " + external.name + ">");
    case External::Kind::File:
    case External::Kind::Overlay: {
      ParserOptions of_file = parsing;
      of_file.expects_json = input_syntax_of(external.text).format == InputFormat::Json;
      of_file.warnings = &warnings_;
      return add_parsed(external, *decompressed(context_, *open_input(external.text)), of_file);
    }
    case External::Kind::FileText: {
      const FileText file = read_file_text(context_, *open_input(external.text));
      return add_scalar(external, {file.text, file.position, EventKind::Scalar, Style::Literal});
    }
    case External::Kind::Environment: return read_environment();
  }
}

// A variable that no alias could name, or whose value is no text, is not the user's mistake.
void ExternalScope::read_environment() {
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string variable = *entry;
    const std::string name = variable.substr(0, variable.find('='));
    if (name.size() < variable.size() && is_anchor_name(name) && to_valid_utf8(variable) == variable)
      add_string({External::Kind::Environment, name, variable.substr(name.size() + 1)},
                 "<--env " + name + ">");
  }
}

void ExternalScope::add_parsed(const External& external, ByteSource& source, const ParserOptions& parsing) {
  const Tape::Offset begin = events_.end();
  TapeSink sink(events_);
  parse_yaml(context_, source, sink, parsing);
  definitions_.push_back({external.kind, external.name, begin, events_.end()});
}

void ExternalScope::add_string(const External& external, const std::string& source) {
  const Position position{1, 1, context_.origins().add_file({.name = source})};
  check_utf8(external.text, position);
  add_scalar(external, {external.text, position, EventKind::Scalar, Style::DoubleQuoted});
}

void ExternalScope::add_scalar(const External& external, const Event& scalar) {
  const Tape::Offset begin = events_.end();
  events_.append(scalar);
  definitions_.push_back({external.kind, external.name, begin, events_.end()});
}

const AnnotationProcessor* ExternalScope::evaluated(const ProcessorOptions& processing) {
  if (processor_ || definitions_.empty()) return processor_.get();
  for (const Diagnostic& held : std::exchange(warnings_.held, {})) processing.warnings->report(held);
  auto processor = make_annotation_processor(context_, no_output_, processing);
  options_.extend(*processor);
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
    with_run_errors([&] {
      switch (definition.kind) {
        case External::Kind::File: return processor.define_all(replay);
        case External::Kind::Overlay: return annotations::ExternalValues(processor).lay_over(replay);
        case External::Kind::Environment: return processor.define(definition.name, replay);
        default: return annotations::ExternalValues(processor).set(definition.name, replay);
      }
    });
  }
}

annotations::ExternalValues::Paths ExternalScope::unread() const {
  annotations::ExternalValues::Paths paths;
  if (processor_)
    std::ranges::set_difference(annotations::ExternalValues(*processor_).unread(), read_elsewhere_,
                                std::inserter(paths, paths.end()));
  return paths;
}

void ExternalScope::share_reading(const annotations::ExternalValues::Paths& unread_there) {
  for (const Definition& definition : definitions_) {
    if (std::string path = annotations::unescaped_path(definition.name); !unread_there.contains(path))
      read_elsewhere_.insert(std::move(path));
  }
}

void ExternalScope::warn_of_unread(DiagnosticSink& warnings) const {
  for (const std::string& path : unread()) {
    warnings.report(warning(codes::unused_value, {},
                            "nothing reads " + in_quotes(path) +
                                ", which the command line sets; check its spelling and its path, and that no "
                                "anchor or @@vars key hides it"));
  }
}

}  // namespace yamlx::tools
