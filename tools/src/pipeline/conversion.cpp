#include "pipeline/conversion.hpp"

#include "pipeline/inputs.hpp"
#include "pipeline/split_output.hpp"
#include "yamlx/stream/graph_writers.hpp"

namespace yamlx::tools {
namespace {

template <typename Item>
class NoWriter final : public Writer<Item> {
 public:
  using Writer<Item>::Writer;
  void write(std::span<const Item> /*items*/) override {}
};

class NoStatements final : public RdfSink {
 public:
  void add_prefix(std::string_view /*name*/, std::string_view /*iri*/) override {}
  void add(const RdfStatement& /*statement*/) override {}
};

template <typename Item>
std::unique_ptr<Writer<Item>> make_no_writer(Output& output) {
  return std::make_unique<NoWriter<Item>>(output);
}

void aim(Target& target, EventSink& sink) {
  target.events = &sink;
}

void aim(Target& target, TripleSink& sink) {
  target.triples = &sink;
  if (auto* const writer = dynamic_cast<RdfWriter*>(&sink)) target.statements = writer;
}

class Conversion {
 public:
  Conversion(Run& run, const Schemas& schemas, ByteSink& sink, DiagnosticSink& warnings,
             FunctionRef<ByteSource&(const std::string&)> open, WriteFiles write_files)
      : run_(run),
        schemas_(schemas),
        inputs_(run),
        stop_(warnings),
        errors_(run.reshaping, stop_),
        outlets_{errors_, warnings},
        output_(sink),
        open_(open),
        write_files_(write_files) {
    require_use_of_options(run.options.languages, inputs_.model_languages(), OptionScope::Reading);
  }

  void write_as(Format format) {
    format_ = format;
    switch (format) {
      case Format::Yaml: return write_events(make_yaml_writer, Target::Form::Yaml);
      case Format::Events: return write_events(make_event_writer, Target::Form::Yaml);
      case Format::Json: return write_events(json_writer(), Target::Form::Data);
      case Format::NTriples: return write_graph(graph_writer(make_ntriples_writer));
      case Format::Turtle: return write_graph(graph_writer(make_turtle_writer));
      case Format::JsonLd: return write_graph(graph_writer(make_jsonld_writer));
      case Format::None: break;
    }
    if (run_.options.raw || (schemas_.named_languages().empty() && run_.options.languages.vocab.empty()))
      return write_events(make_no_writer<Event>, Target::Form::Yaml, Target::Effort::None);
    write_graph(make_no_writer<Triple>, Target::Effort::None);
  }

 private:
  /// It comes with a check, which a conversion never sends anything.
  validators::GraphMapping& mapping() {
    if (!check_) check_ = schemas_.all().front().schema->begin_run(run_.context, outlets_);
    return *check_->mapping();
  }

  [[nodiscard]] MakeWriter<Event> json_writer() const {
    const std::uint64_t step = run_.options.reshape.indent;
    return [step](Output& output) {
      return step > 0 ? make_indented_json_writer(output, step) : make_json_writer(output);
    };
  }

  template <typename Make>
  MakeWriter<Triple> graph_writer(Make make) {
    return [this, make](Output& output) { return make(output, mapping().terms(), run_.context.budget()); };
  }

  void write_events(const MakeWriter<Event>& make_writer, Target::Form form,
                    Target::Effort effort = Target::Effort::Light) {
    write(make_writer, {.form = form, .effort = effort, .warnings = ResolveOptions::Warnings::AndTags});
  }

  void write_graph(const MakeWriter<Triple>& make_writer, Target::Effort effort = Target::Effort::Heavy) {
    using Warnings = ResolveOptions::Warnings;
    Target target{Target::Form::Graph, effort, nullptr, nullptr, &mapping()};
    if (effort != Target::Effort::None)
      target.warnings =
          run_.options.languages.vocab.empty() ? Warnings::AndTagsButIncludes : Warnings::AndTags;
    run_.reshaping.keep_paths();
    write(make_writer, target);
  }

  template <typename Item>
  void write(const MakeWriter<Item>& make_writer, Target target) {
    if (run_.reshaping.split_path) return split(make_writer, target);
    const std::unique_ptr<Writer<Item>> writer = make_writer(output_);
    NoStatements no_statements;
    if (format_ == Format::None) target.statements = &no_statements;
    aim(target, *writer);
    try {
      send_all(target);
    } catch (const std::exception&) {
      writer->abandon();
      output_.flush();
      throw;
    }
    writer->finish();
    output_.flush();
  }

  template <typename Item>
  void split(const MakeWriter<Item>& make_writer, Target target) {
    SplitOutput<Item> files(run_, format_, make_writer);
    aim(target, files);
    target.files = &files;
    send_all(target);
    write_files_([&files](FunctionRef<void()> between_files) { files.write_files(between_files); });
  }

  void send_all(const Target& target) {
    for (const std::string& file : run_.options.files) inputs_.send(file, open_(file), target, errors_);
  }

  Run& run_;
  const Schemas& schemas_;
  Inputs inputs_;
  StopAtError stop_;
  WholePaths errors_;
  validators::Outlets outlets_;
  std::unique_ptr<validators::Check> check_;
  Output output_;
  FunctionRef<ByteSource&(const std::string&)> open_;
  WriteFiles write_files_;
  Format format_ = Format::None;
};

}  // namespace

void write_files_plainly(FunctionRef<void(FunctionRef<void()>)> write) {
  write([] {});
}

void convert_all(Run& run, const Schemas& schemas, Format format, ByteSink& sink, DiagnosticSink& warnings,
                 FunctionRef<ByteSource&(const std::string& file)> open, WriteFiles write_files) {
  Conversion(run, schemas, sink, warnings, open, write_files).write_as(format);
  sink.commit();
  run.reshaping.warn_of_misses(warnings);
}

}  // namespace yamlx::tools
