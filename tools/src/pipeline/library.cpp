#include "yamlx/pipeline.hpp"

#include "pipeline/checks.hpp"
#include "pipeline/conversion.hpp"
#include "validators/report/report.hpp"
#include "yamlx/stream/source_lines.hpp"

namespace yamlx {
namespace {

/// Hands diagnostics to the caller as findings.
class Findings final : public DiagnosticSink {
 public:
  Findings(const Origins& origins, const TakeFinding& take)
      : origins_(origins),
        take_(take),
        lines_(origins),
        report_(make_text_report(origins, output_, Colour::Off)) {}

  void report(const Diagnostic& diagnostic) override {
    has_errors_ |= diagnostic.severity == Severity::Error;
    if (take_) take_(finding_of(diagnostic));
  }

  [[nodiscard]] bool has_errors() const { return has_errors_; }

  /// Turns the `Error` of the work into a `Failure`.
  void guard(FunctionRef<void()> work) {
    try {
      work();
    } catch (const Error& error) {
      throw Failure(finding_of(error.diagnostic()), dynamic_cast<const InputError*>(&error) != nullptr);
    }
  }

 private:
  [[nodiscard]] Remark remark_of(const Position& position, const std::string& message) const {
    return {origins_.file(position.origin).name, position.line, position.column, message};
  }

  Finding finding_of(const Diagnostic& diagnostic) {
    Finding finding{remark_of(diagnostic.position, diagnostic.message), diagnostic.severity,
                    std::string(diagnostic.code.name), diagnostic.path};
    for (const Note& note : origins_.notes_for(diagnostic))
      finding.notes.push_back(remark_of(note.position, note.message));
    report_->report(diagnostic);
    output_.flush();
    finding.text = text_.take();
    const Position end = lines_.end_of_token(diagnostic.position);
    finding.end_line = end.line;
    finding.end_column = end.column;
    finding.sort_key = origins_.sort_key(diagnostic.position);
    return finding;
  }

  const Origins& origins_;
  const TakeFinding& take_;
  SourceLines lines_;
  TextSink text_;
  Output output_{text_};
  std::unique_ptr<Report> report_;
  bool has_errors_ = false;
};

}  // namespace

void convert(ByteSource& source, ByteSink& sink, Format format, const Options& options,
             const TakeFinding& take_warning) {
  tools::RunOptions run_options(options);
  run_options.files = {source.name()};
  run_options.prepare_for(format);
  Context context(options.limits);
  Findings warnings(context.origins(), take_warning);
  warnings.guard([&] {
    tools::check_reshaping(run_options, format);
    const tools::Schemas schemas(context, run_options, tools::Schemas::Purpose::Conversion, warnings);
    tools::Run run(context, run_options);
    tools::convert_all(run, schemas, format, sink, warnings,
                       [&source](const std::string&) -> ByteSource& { return source; });
  });
}

struct Validator::State {
  /// The schemas may name files beside `inputs` too.
  State(const Options& given, std::vector<std::string> inputs, const TakeFinding& take_problem)
      : options(given), context(given.limits) {
    options.languages.serves_many_runs = inputs.empty();
    options.files = std::move(inputs);
    options.prepare_for_checks();
    Findings problems(context.origins(), take_problem);
    problems.guard([&] { schemas.emplace(context, options, tools::Schemas::Purpose::Checks, problems); });
  }

  bool validate(ByteSource& source, const TakeFinding& take_finding) const;

  tools::RunOptions options;
  Context context;
  const Origins& origins = context.origins();
  std::optional<tools::Schemas> schemas;
};

bool Validator::State::validate(ByteSource& source, const TakeFinding& take_finding) const {
  tools::RunOptions run_options = options;
  run_options.files = {source.name()};
  Context run_context(options.limits, origins);
  Findings findings(run_context.origins(), take_finding);
  findings.guard([&] {
    tools::prepare_context(run_context, run_options);
    tools::Run run(run_context, run_options);
    tools::Checks checks(run, *schemas, {findings, findings});
    try {
      checks.check(source.name(), source);
      checks.finish();
      if (!findings.has_errors()) checks.require_something_checked();
    } catch (const InputError& error) {
      findings.report(error.diagnostic());
    }
  });
  return !findings.has_errors();
}

Validator::Validator(const Options& options, const TakeFinding& take_problem)
    : state_(std::make_shared<State>(options, std::vector<std::string>(), take_problem)) {}

bool Validator::validate(ByteSource& source, const TakeFinding& take_finding) const {
  return state_->validate(source, take_finding);
}

bool validate(ByteSource& source, const Options& options, const TakeFinding& take_finding) {
  return Validator::State(options, {source.name()}, take_finding).validate(source, take_finding);
}

}  // namespace yamlx
