#include "yamlx/pipeline.hpp"

#include "chain/conversion.hpp"
#include "chain/data_checks.hpp"
#include "validators/report/report.hpp"

namespace yamlx {
namespace {

class Discard final : public ByteSink {
 public:
  void write(std::string_view /*bytes*/) override {}
};

/// Hands diagnostics to the caller as findings.
class Findings final : public DiagnosticSink {
 public:
  Findings(const Origins& origins, const TakeFinding& take)
      : origins_(origins), take_(take), report_(make_text_report(origins, output_, Colour::Off)) {}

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
    return finding;
  }

  const Origins& origins_;
  const TakeFinding& take_;
  TextSink text_;
  Output output_{text_};
  std::unique_ptr<Report> report_;
  bool has_errors_ = false;
};

tools::ChainOptions options_for(const ByteSource& source, const Options& options) {
  tools::ChainOptions result{options, {source.name()}};
  result.jobs = std::max<std::uint64_t>(result.jobs, 1);
  return result;
}

}  // namespace

void convert(ByteSource& source, ByteSink& sink, Format format, const Options& options,
             const TakeFinding& take_warning) {
  tools::ChainOptions chain_options = options_for(source, options);
  chain_options.prepare_for(format);
  Context context(options.limits);
  Findings warnings(context.origins(), take_warning);
  warnings.guard([&] {
    tools::Chain chain(context, chain_options, warnings);
    tools::convert_all(chain, format, sink, warnings,
                       [&source](const std::string&) -> ByteSource& { return source; });
  });
}

bool validate(ByteSource& source, const Options& options, const TakeFinding& take_finding) {
  tools::ChainOptions chain_options = options_for(source, options);
  chain_options.prepare_for_checks();
  Context context(options.limits);
  Findings findings(context.origins(), take_finding);
  findings.guard([&] {
    Discard discard;
    Output results(discard);
    tools::Chain chain(context, chain_options, findings);
    tools::DataChecks checks(chain, {findings, findings, results, discard});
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

}  // namespace yamlx
