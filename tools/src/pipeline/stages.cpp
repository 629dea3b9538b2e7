#include "pipeline/stages.hpp"

#include "pipeline/chain.hpp"
#include "pipeline/input_formats.hpp"
#include "pipeline/tee.hpp"
#include "yamlx/annotations/processor.hpp"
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

/// Which of the optional stages an input gets.
struct Plan {
  bool expands = true;
  bool cuts_after_parser = false;
  bool cuts_before_target = false;
  bool reshapes = false;       ///< as the options say, which are not for a linked document
  bool respells_json = false;  ///< for a later reader of YAML 1.1, which will not know that the text was JSON
};

void run_as_planned(Run& run, const Input& input, const Target& target, const Plan& plan,
                    DiagnosticSink& diagnostics);

void read(Run& run, const Input& input, const Target& target, EventSink& sink, DiagnosticSink& warnings) {
  if (const auto* const model = std::get_if<const validators::ModelReader*>(&input.content))
    return (*model)->write(sink);
  const auto& text = std::get<Input::Text>(input.content);
  ParserOptions parsing = run.options.parsing;
  parsing.json_lines |= text.is_json;
  parsing.expects_json = text.is_json;
  parsing.warnings = &warnings;
  parsing.keep_modelines = target.claimant != nullptr;
  if (run.options.parser == Parser::Native) return parse_yaml(run.context, *text.source, sink, parsing);
#ifdef YAMLX_HAS_LIBYAML
  parse_with_libyaml(run.context, *text.source, sink, parsing);
#else
  throw RunError(codes::usage, {}, "--parser libyaml needs a build with libyaml");
#endif
}

ProcessorOptions processing_for(Run& run, DiagnosticSink& repeated_keys, DiagnosticSink& warnings) {
  const RunOptions& options = run.options;
  ProcessorOptions processing{options.parsing, options.resolve.version,
                              options.resolve.allow_duplicate_keys ? nullptr : &repeated_keys, &warnings};
  processing.parsing.keep_line_marks = false;
  processing.externals = run.externals.evaluated(processing);
  return processing;
}

std::unique_ptr<AnnotationProcessor> make_processor(Run& run, EventSink& next,
                                                    const ProcessorOptions& processing) {
  auto processor = make_annotation_processor(run.context, next, processing);
  run.options.extend(*processor);
  return processor;
}

/// The stages of --style, --split-to, --where, --select and --no-aliases, from the last to the first.
EventSink* add_reshaping_stages(Run& run, Chain& chain, const Target& target,
                                const ProcessorOptions& processing, std::optional<YamlVersion> version,
                                EventSink* next) {
  const ReshapeOptions& options = run.options.reshape;
  Reshaping& reshaping = run.reshaping;
  const bool is_yaml = target.form == Target::Form::Yaml;
  const bool inlines = is_yaml && (options.no_aliases || reshaping.selection);
  std::optional<ResolveOptions> resolving;
  if (is_yaml && !inlines) resolving = {version, true, ResolveOptions::Warnings::Values};
  const auto stage_for = [&](const Reshaping::Query::Text& text) {
    auto query = std::make_unique<Reshaping::Query>(run.context, processing, run.options.filters, text);
    return QueryStage{run.context, reshaping, std::move(query), resolving, chain.diagnostics()};
  };
  if (options.block_style)
    next = chain.keep(
        make_block_styler(*next, static_cast<std::int16_t>(options.indent > 0 ? options.indent : 2)));
  if (target.files != nullptr)
    next = chain.keep(make_document_splitter(stage_for(reshaping.split_path.value()), *target.files, *next));
  if (reshaping.condition) next = chain.keep(make_document_filter(stage_for(*reshaping.condition), *next));
  if (reshaping.selection) next = chain.keep(make_selector(run.context, *reshaping.selection, *next));
  if (inlines) next = chain.keep(make_alias_inliner(run.context, version, *next, chain.diagnostics()));
  return next;
}

std::unique_ptr<aml::Mapper> make_mapper(Run& run, const Input& input, const Target& target, const Plan& plan,
                                         TripleSink& next, DiagnosticSink& diagnostics) {
  // A remote document is not expanded: its annotations could read local files and values, and send them in a
  // link.
  const auto read_linked = [&run, &plan, &diagnostics](ByteSource& source, EventSink& sink) {
    const Input::Text text{&source, input_syntax_of(source.name()).format == InputFormat::Json};
    run_as_planned(run, {text}, {.form = Target::Form::Data, .events = &sink},
                   {source.is_rereadable(), plan.cuts_after_parser}, diagnostics);
  };
  return target.mapping->make_mapper({.base = input.base,
                                      .earlier_documents = target.mapping->documents_with(input.base),
                                      .with_iris = target.needs_iris,
                                      .read_linked = read_linked},
                                     next, diagnostics);
}

ResolveOptions resolving_for(const Input& input, const Target& target, const RunOptions& options) {
  ResolveOptions resolving = options.resolve;
  resolving.warnings = target.warnings;
  if (input.is_json()) resolving.version = YamlVersion::V1_2;  // to 1.1, 1e3 is a string
  return resolving;
}

DiagnosticSink& sink_for_repeated_keys(Chain& chain, const Target& target, const RunOptions& options) {
  if (target.form != Target::Form::Yaml || !options.warns_of_repeated_keys) return chain.diagnostics();
  return *chain.keep(std::make_unique<AsWarnings>(chain.diagnostics()));
}

// All the stages that there are. Each needs the one after it, so they are listed from the last to the first.
void run_as_planned(Run& run, const Input& input, const Target& target, const Plan& plan,
                    DiagnosticSink& diagnostics) {
  const RunOptions& options = run.options;
  Context& context = run.context;
  const auto* const text = std::get_if<Input::Text>(&input.content);
  Chain chain(run.threads, context.budget(), diagnostics);
  EventSink* next = target.events;
  TripleSink* triples = target.triples;

  // The parser gets a spare thread first, unless its input is a small template.
  const std::size_t warm_up = (plan.cuts_after_parser ? 3 : 1) * Handoff<Event>::warm_up_items;
  const bool is_graph = target.form == Target::Form::Graph;
  if (plan.cuts_before_target && is_graph) triples = chain.cut_before_target(*triples, warm_up);
  if (plan.cuts_before_target && !is_graph) next = chain.cut_before_target(*next, warm_up);
  DiagnosticSink& findings = chain.diagnostics();
  DiagnosticSink& repeated_keys = sink_for_repeated_keys(chain, target, options);

  aml::Mapper* mapper = nullptr;
  if (is_graph) {
    next = mapper = chain.keep(make_mapper(run, input, target, plan, *triples, findings));
    if (target.events != nullptr)
      next = chain.keep(std::make_unique<Tee<Event>>(std::vector{next, target.events}));
  }
  if (target.claimant != nullptr) next = chain.keep(target.claimant->make_stage(*next, findings));
  const ResolveOptions resolving = resolving_for(input, target, options);
  const ProcessorOptions processing =
      plan.expands ? processing_for(run, repeated_keys, findings) : ProcessorOptions();
  const bool is_yaml = target.form == Target::Form::Yaml;
  if (plan.respells_json) next = chain.keep(make_json_number_speller(*next));
  if (options.writes_line_marks) next = chain.keep(make_line_mark_writer(context, *next));
  if (plan.reshapes) next = add_reshaping_stages(run, chain, target, processing, resolving.version, next);
  if (!is_yaml) next = chain.keep(make_resolver(context, resolving, *next, findings));
  if (is_yaml && plan.expands && !resolving.allow_duplicate_keys)
    next = chain.keep(make_repeated_key_check(context, *next, repeated_keys, resolving.version));
  if (plan.expands) {
    for (std::size_t left = options.stages.size(); left > 0; --left)
      next = chain.keep(options.stages[left - 1](*next));
    next = chain.keep(make_processor(run, *next, processing));
  }
  if (text != nullptr && options.parsing.keep_line_marks)
    next = chain.keep(make_line_mark_reader(context, *next));
  if (text != nullptr && plan.cuts_after_parser) next = chain.cut_after_parser(*next);
  chain.run([&] { read(run, input, target, *next, chain.diagnostics()); });

  if (mapper != nullptr) target.mapping->count_documents(input.base, mapper->documents());
}

}  // namespace

void run_stages(Run& run, const Input& input, const Target& target, DiagnosticSink& diagnostics) {
  const RunOptions& options = run.options;
  const bool is_idle = target.effort == Target::Effort::None;
  // The findings of a graph's checks and of its data's stay in order only on one thread.
  const bool has_two_sinks = target.events != nullptr && target.triples != nullptr;
  const Plan plan{
      .expands = !options.raw,
      .cuts_after_parser =
          !(options.raw && is_idle) && (options.jobs > 2 || target.effort != Target::Effort::Heavy),
      .cuts_before_target = !options.raw && !is_idle && !has_two_sinks && target.files == nullptr,
      .reshapes = !options.raw,
      .respells_json = !options.raw && input.is_json() && target.form == Target::Form::Yaml &&
                       (options.resolve.version == YamlVersion::V1_1 || options.reshape.block_style)};
  run_as_planned(run, input, target, plan, diagnostics);
}

}  // namespace yamlx::tools
