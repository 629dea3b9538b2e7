#include "chain/chain.hpp"

#include "chain/tee.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/line_marks.hpp"

#ifdef YAMLX_HAS_LIBYAML
#include "yamlx/stream/libyaml.hpp"
#endif

namespace yamlx::tools {
namespace {

class AsWarnings final : public DiagnosticSink {
 public:
  explicit AsWarnings(DiagnosticSink& next) : next_(next) {}

  void report(const Diagnostic& diagnostic) override {
    Diagnostic warning = diagnostic;
    warning.severity = Severity::Warning;
    next_.report(warning);
  }

 private:
  DiagnosticSink& next_;
};

void allow_links(Context& context, const ChainOptions& options) {
  for (const std::string& folder : options.include_dirs) context.allowed_folders().add(folder);
  for (const auto* const files : {&options.files, &options.dialects, &options.schemas}) {
    for (const std::string& file : *files) context.allowed_folders().add_folder_of(file);
  }
  for (const auto& [prefix, folder] : options.mapped_urls) context.links().map_url(prefix, folder);
  context.links().allow_net(options.fetch);
}

InputFormat format_by_extension(std::string_view file) {
  const std::string extension = extension_of(file);
  if (extension == ".json" || extension == ".jsonl" || extension == ".ndjson") return InputFormat::Json;
  if (extension == ".adl") return InputFormat::Adl;
  if (extension == ".ttl") return InputFormat::Turtle;
  return extension == ".nt" ? InputFormat::NTriples : InputFormat::Yaml;
}

}  // namespace

Chain::Chain(Context& context, const ChainOptions& options, DiagnosticSink& warnings)
    : context_(context),
      options_(options),
      threads_(options.jobs - 1),
      externals_(context, options),
      dialects_(context, constraints_, warnings),
      adl_files_(std::ranges::count_if(
          options.files, [this](const std::string& file) { return format_of(file) == InputFormat::Adl; })) {
  allow_links(context, options);
  for (const std::string& name : options.dialects) {
    const DocumentAddress address = address_of_schema(name);
    dialects_.load(address, *context.links().open(address, {}));
  }
  if (!options.vocab.empty()) vocab_terms_.add_prefix("", options.vocab);
}

void Chain::run(const std::string& file, ByteSource& source, const Target& target,
                DiagnosticSink& diagnostics) {
  const InputFormat format = format_of(file);
  require(format != InputFormat::Turtle && format != InputFormat::NTriples,
          "RDF is read only to be checked against ShEx, by validate --schema FILE");
  if (!options_.reads_files) context_.allowed_folders().forbid_all();
  if (format != InputFormat::Adl)
    return run(Text{&source, format == InputFormat::Json}, file, target, diagnostics);
  if (std::exchange(is_model_broken_, true)) return;  // this file would lack what it builds on
  if (!model_) model_.emplace(context_);
  model_->read(source);
  is_model_broken_ = false;
  if (++read_adl_files_ < adl_files_) return;
  model_->check_values(diagnostics);
  run(&*model_, file, target, diagnostics);
}

void Chain::run(const Input& input, const std::string& file, const Target& target,
                DiagnosticSink& diagnostics) {
  const Effort effort = std::visit([](const auto& any) { return any.effort; }, target);
  const bool is_worth_a_thread = !options_.raw || effort != Effort::None;
  parses_apart_ = is_worth_a_thread && (options_.jobs > 2 || effort != Effort::Heavy);
  if (const auto* const graph = std::get_if<GraphTarget>(&target)) {
    return run_to_graph(input, base_of(file), *graph, diagnostics);
  }
  if (const auto* const data = std::get_if<DataTarget>(&target)) {
    return run_before<Event>(
        *data->sink, effort, diagnostics,
        [&](EventSink& sink, DiagnosticSink& findings) { run_to_data(input, sink, findings); });
  }
  EventSink& writer = *std::get<YamlTarget>(target).sink;
  if (options_.raw) return parse(input, writer);
  run_before<Event>(writer, effort, diagnostics, [&](EventSink& sink, DiagnosticSink& findings) {
    if (!options_.writes_line_marks) return run_to_yaml(input, sink, findings);
    run_to_yaml(input, *make_line_mark_writer(context_, sink), findings);
  });
}

/// Runs the stages, and their target on another thread if that is worth it and one is free.
template <typename Item>
void Chain::run_before(Sink<Item>& target, Effort effort, DiagnosticSink& diagnostics,
                       FunctionRef<void(Sink<Item>&, DiagnosticSink&)> stages) {
  if (effort == Effort::None) return stages(target, diagnostics);
  // The parser gets a thread first, unless its input is a small template.
  Handoff<Item> handoff(threads_, context_.budget(), target,
                        (parses_apart_ ? 3 : 1) * Handoff<Item>::warm_up_items);
  DiagnosticsBefore<Item> in_order(handoff, diagnostics);
  handoff.run([&] { stages(handoff, in_order); });
}

void Chain::check_schema(const std::string& file, DiagnosticSink& findings) {
  const DocumentAddress address = address_of_schema(file);
  aml::Dialects(context_, constraints_, findings)
      .check(address, *context_.links().open(address, {}), findings);
}

DocumentAddress Chain::address_of_schema(const std::string& name) {
  if (!has_scheme(name) || name.find("://") == std::string::npos) return DocumentAddress::of_file(name);
  return with_run_errors([&] { return context_.links().find(name, "", {}); });
}

void Chain::run_to_graph(const Input& input, const std::string& base, const GraphTarget& target,
                         DiagnosticSink& diagnostics) {
  std::uint64_t& earlier_documents = documents_by_base_[base];
  std::uint64_t documents = 0;
  const auto stages = [&](TripleSink& triples, DiagnosticSink& findings) {
    const aml::MapperOptions mapping{
        base, earlier_documents, target.needs_iris, options_.all_types,
        [&](ByteSource& linked, EventSink& sink) { read_linked(linked, sink, findings); }};
    const auto mapper = options_.vocab.empty()
                            ? aml::make_mapper(dialects_, mapping, triples, findings)
                            : aml::make_vocab_mapper(options_.vocab, context_.limits(), mapping, triples);
    Tee<Event> both;
    both.sinks = {mapper.get()};
    if (target.data != nullptr) both.sinks.push_back(target.data);
    run_to_data(input, both, findings);
    documents = mapper->documents();
  };
  // The findings of two targets stay in order only on one thread.
  run_before<Triple>(*target.sink, target.data == nullptr ? target.effort : Effort::None, diagnostics,
                     stages);
  earlier_documents += documents;
  mapped_documents_ += documents;
}

// A remote document is not expanded: its annotations could read local files and values, and send them in a
// link.
void Chain::read_linked(ByteSource& source, EventSink& sink, DiagnosticSink& diagnostics) {
  const Text text{&source, format_by_extension(source.name()) == InputFormat::Json};
  if (source.is_rereadable()) return run_to_data(text, sink, diagnostics);
  parse(text, *make_resolver(context_, options_.resolve, sink, diagnostics));
}

void Chain::run_to_data(const Input& input, EventSink& sink, DiagnosticSink& diagnostics) {
  ResolveOptions resolving = options_.resolve;
  // To YAML 1.1, the number 1e3 is a string.
  if (const Text* const text = std::get_if<Text>(&input); text != nullptr && text->is_json)
    resolving.version = YamlVersion::V1_2;
  expand(input, *make_resolver(context_, resolving, sink, diagnostics), diagnostics);
}

void Chain::run_to_yaml(const Input& input, EventSink& sink, DiagnosticSink& diagnostics) {
  if (options_.resolve.allow_duplicate_keys) return expand(input, sink, diagnostics);
  AsWarnings warnings(diagnostics);
  DiagnosticSink& repeated_keys = options_.warns_of_repeated_keys ? warnings : diagnostics;
  expand(input, *make_repeated_key_check(context_, sink, repeated_keys, options_.resolve.version),
         repeated_keys);
}

void Chain::expand(const Input& input, EventSink& sink, DiagnosticSink& repeated_keys) {
  std::vector<std::unique_ptr<EventSink>> stages;
  for (std::size_t left = options_.stages.size(); left > 0; --left)
    stages.push_back(options_.stages[left - 1](stages.empty() ? sink : *stages.back()));
  ProcessorOptions processing{options_.parsing, options_.resolve.version,
                              options_.resolve.allow_duplicate_keys ? nullptr : &repeated_keys};
  processing.parsing.keep_line_marks = false;
  const auto processor =
      make_annotation_processor(context_, stages.empty() ? sink : *stages.back(), processing);
  for (const annotations::Annotation& annotation : options_.annotations) processor->add(annotation);
  externals_.define_in(*processor);
  parse(input, *processor);
}

void Chain::parse(const Input& input, EventSink& sink) {
  if (const auto* const model = std::get_if<const adl::Schema*>(&input))
    return (*model)->write(options_.aspect, sink);
  ByteSource& source = *std::get<Text>(input).source;
  ParserOptions parsing = options_.parsing;
  parsing.json_lines |= std::get<Text>(input).is_json;
  if (!parsing.keep_line_marks) return parse_apart(source, sink, parsing);
  parse_apart(source, *make_line_mark_reader(context_, sink), parsing);
}

void Chain::parse_apart(ByteSource& source, EventSink& sink, const ParserOptions& parsing) {
  if (!parses_apart_) return parse_here(source, sink, parsing);
  Handoff<Event> handoff(threads_, context_.budget(), sink);
  handoff.run([&] { parse_here(source, handoff, parsing); });
}

void Chain::parse_here(ByteSource& source, EventSink& sink, const ParserOptions& parsing) {
  if (options_.parser == Parser::Native) return parse_yaml(context_, source, sink, parsing);
#ifdef YAMLX_HAS_LIBYAML
  parse_with_libyaml(context_, source, sink, parsing);
#else
  throw RunError(codes::usage, {}, "--parser libyaml needs a build with libyaml");
#endif
}

InputFormat Chain::format_of(std::string_view file) const {
  return options_.from ? *options_.from : format_by_extension(file);
}

std::string Chain::base_of(const std::string& file) const {
  return options_.base.empty() ? file_iri(file == "-" ? "stdin" : file) : options_.base;
}

std::string Chain::key_of(std::uint32_t source, std::string_view predicate) const {
  if (options_.vocab.empty()) return dialects_.property_mapping(source).name;
  return percent_decoded(predicate.substr(options_.vocab.size()));
}

}  // namespace yamlx::tools
