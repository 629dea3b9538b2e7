#include <unistd.h>

#include "chain/data_checks.hpp"
#include "chain/prechecks.hpp"
#include "cli/invocation.hpp"
#include "cli/tally.hpp"

namespace yamlx::tools {
namespace {

/// Null if standard output is taken, or is to stay empty.
std::unique_ptr<Report> make_report(const ValidateOptions& options, const Origins& origins, Output& output) {
  if (options.quiet) return nullptr;
  switch (options.report) {
    case ReportFormat::Text: return make_text_report(origins, output, colour_for(STDOUT_FILENO));
    case ReportFormat::Json: return make_json_report(origins, output);
    case ReportFormat::Sarif: return make_sarif_report(origins, output, YAMLX_VERSION);
    case ReportFormat::Github: return make_github_report(origins, output);
    case ReportFormat::Junit: return make_junit_report(origins, output);
    case ReportFormat::Shacl: return make_shacl_report(origins, output);
    case ReportFormat::ShapeMap: break;
  }
  return nullptr;
}

class Validation {
 public:
  Validation(Invocation& invocation, const ValidateOptions& options, Chain& chain, Output& output)
      : options_(options),
        console_(invocation.console()),
        progress_(invocation.progress()),
        chain_(chain),
        output_(output),
        printed_(progress_.open_standard_error()),
        report_(make_report(options, chain.context().origins(), output)),
        tally_(options, report_ ? *report_ : static_cast<DiagnosticSink&>(console_)),
        schema_checks_(chain, tally_) {
    if (!options.check_schema) checks_.emplace(chain, Outlets{console_, tally_, output, *printed_});
  }

  ExitCode run() {
    Totals& totals = tally_.totals();
    try {
      check_files();
      checks_ ? checks_->finish() : schema_checks_.finish();
      if (totals.errors == 0 && totals.is_complete && !has_skipped_ && checks_)
        checks_->require_something_checked();
    } catch (const FirstError&) {
      // It has been reported.
    } catch (const Error&) {
      totals.is_complete = false;
      end_report();
      throw;
    }
    end_report();
    if (!totals.is_complete) return ExitCode::CannotRun;
    return totals.errors > 0 ? ExitCode::BadInput : ExitCode::Done;
  }

 private:
  void check_files() {
    std::optional<Prechecks> prechecks;
    if (checks_ && checks_->are_files_independent()) prechecks.emplace(chain_);
    for (std::size_t index = 0; index < options_.chain.files.size(); ++index) {
      const std::string& file = options_.chain.files[index];
      const bool is_skipped = prechecks && prechecks->has_passed(index);
      if (is_skipped) progress_.count_file(file);
      has_skipped_ |= is_skipped;
      if ((is_skipped || passes(file)) && report_) report_->pass(file == "-" ? "<stdin>" : file);
      output_.flush();
    }
  }

  /// Whatever stops the check of one file, the others are still checked.
  bool passes(const std::string& file) {
    const std::uint64_t earlier_errors = tally_.totals().errors;
    try {
      checks_ ? checks_->check(file, *progress_.open_input(file)) : schema_checks_.check(file);
    } catch (const InputError& error) {
      tally_.report(error.diagnostic());
    } catch (const RunError& error) {
      output_.flush();
      if (error.diagnostic().code == codes::usage) throw;
      console_.report(error.diagnostic());
      return tally_.totals().is_complete = false;
    }
    return tally_.totals().errors == earlier_errors;
  }

  void end_report() {
    if (checks_) checks_->end_results();
    if (report_) report_->finish(tally_.totals());
    output_.flush();
  }

  const ValidateOptions& options_;
  Console& console_;
  Progress& progress_;
  Chain& chain_;
  Output& output_;
  std::unique_ptr<ByteSink> printed_;
  std::unique_ptr<Report> report_;
  Tally tally_;
  SchemaChecks schema_checks_;
  std::optional<DataChecks> checks_;
  bool has_skipped_ = false;
};

ExitCode run(Invocation& invocation, const ValidateOptions& options) {
  Chain chain(invocation.context(), options.chain, invocation.console());
  const std::unique_ptr<ByteSink> sink = invocation.progress().open_output("-");
  Output output(*sink);
  if (!options.export_format) return Validation(invocation, options, chain, output).run();
  with_run_errors([&] { export_schema(chain, *options.export_format, output, invocation.console()); });
  output.flush();
  return ExitCode::Done;
}

}  // namespace
}  // namespace yamlx::tools

int main(int argc, char** argv) {
  using namespace yamlx::tools;
  return run_main("validate", [&] {
    const std::optional<ValidateOptions> options = parse_validate_options(argc, argv);
    if (!options) return ExitCode::Done;
    return Invocation("validate", *options, true).run([&](Invocation& invocation) {
      return run(invocation, *options);
    });
  });
}
