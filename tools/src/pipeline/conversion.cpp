#include "pipeline/conversion.hpp"

#include "pipeline/inputs.hpp"
#include "yamlx/stream/graph_writers.hpp"

namespace yamlx::tools {
namespace {

template <typename Item>
class NoWriter final : public Writer<Item> {
 public:
  using Writer<Item>::Writer;
  void write(std::span<const Item> /*items*/) override {}
};

class Conversion {
 public:
  Conversion(Run& run, const Schemas& schemas, ByteSink& sink, DiagnosticSink& warnings,
             FunctionRef<ByteSource&(const std::string&)> open)
      : run_(run),
        schemas_(schemas),
        inputs_(run),
        errors_(warnings),
        outlets_{errors_, warnings},
        output_(sink),
        open_(open) {
    require_use_of_options(run.options.languages, inputs_.model_languages(), OptionScope::Reading);
  }

  void write_as(Format format) {
    MemoryBudget& budget = run_.context.budget();
    switch (format) {
      case Format::Yaml: return write_events(*make_yaml_writer(output_), Target::Form::Yaml);
      case Format::Events: return write_events(*make_event_writer(output_), Target::Form::Yaml);
      case Format::Json: return write_events(*make_json_writer(output_), Target::Form::Data);
      case Format::NTriples: return write_graph(*make_ntriples_writer(output_, mapping().terms(), budget));
      case Format::Turtle: return write_graph(*make_turtle_writer(output_, mapping().terms(), budget));
      case Format::JsonLd: return write_graph(*make_jsonld_writer(output_, mapping().terms(), budget));
      case Format::None: break;
    }
    if (run_.options.raw || (schemas_.named_languages().empty() && run_.options.languages.vocab.empty()))
      return write_events(*std::make_unique<NoWriter<Event>>(output_), Target::Form::Yaml,
                          Target::Effort::None);
    write_graph(*std::make_unique<NoWriter<Triple>>(output_), Target::Effort::None);
  }

 private:
  /// It comes with a check, which a conversion never sends anything.
  validators::GraphMapping& mapping() {
    if (!check_) check_ = schemas_.all().front().schema->begin_run(run_.context, outlets_);
    return *check_->mapping();
  }

  void write_events(Writer<Event>& writer, Target::Form form, Target::Effort effort = Target::Effort::Light) {
    write(writer,
          {.form = form, .effort = effort, .events = &writer, .warnings = ResolveOptions::Warnings::AndTags});
  }

  void write_graph(Writer<Triple>& writer, Target::Effort effort = Target::Effort::Heavy) {
    using Warnings = ResolveOptions::Warnings;
    Target target{Target::Form::Graph, effort, nullptr, &writer, &mapping()};
    if (effort != Target::Effort::None)
      target.warnings =
          run_.options.languages.vocab.empty() ? Warnings::AndTagsButIncludes : Warnings::AndTags;
    write(writer, target);
  }

  template <typename Item>
  void write(Writer<Item>& writer, const Target& target) {
    try {
      for (const std::string& file : run_.options.files) inputs_.send(file, open_(file), target, errors_);
    } catch (const std::exception&) {
      writer.abandon();
      output_.flush();
      throw;
    }
    writer.finish();
    output_.flush();
  }

  Run& run_;
  const Schemas& schemas_;
  Inputs inputs_;
  StopAtError errors_;
  validators::Outlets outlets_;
  std::unique_ptr<validators::Check> check_;
  Output output_;
  FunctionRef<ByteSource&(const std::string&)> open_;
};

}  // namespace

void convert_all(Run& run, const Schemas& schemas, Format format, ByteSink& sink, DiagnosticSink& warnings,
                 FunctionRef<ByteSource&(const std::string& file)> open) {
  Conversion(run, schemas, sink, warnings, open).write_as(format);
  sink.commit();
}

}  // namespace yamlx::tools
