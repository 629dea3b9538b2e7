#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "console.hpp"
#include "data_checks.hpp"
#include "prechecks.hpp"

namespace yamlx::tools {
namespace {

constexpr Code nothing_to_check{"nothing-to-check"};

/// Unwinds the chain for --fail-fast.
class FirstError : public std::exception {};

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// Counts findings, and passes on those that are to be shown.
class Tally final : public DiagnosticSink {
 public:
  Tally(const ValidateOptions& options, DiagnosticSink& report) : options_(options), report_(report) {}

  void report(const Diagnostic& diagnostic) override {
    const bool is_error = diagnostic.severity == Severity::Error;
    // Warnings are counted apart, so that they cannot crowd out the errors.
    const std::uint64_t count = ++(is_error ? errors_ : warnings_);
    if (options_.quiet || (options_.max_errors != 0 && count > options_.max_errors)) {
      ++hidden_;
    } else {
      report_.report(diagnostic);
    }
    if (is_error && options_.fail_fast) throw FirstError();
  }

  void flush() override { report_.flush(); }

  [[nodiscard]] bool has_errors() const { return errors_ > 0; }

  /// Empty if nothing was found.
  [[nodiscard]] std::string summary() const {
    if (errors_ + warnings_ == 0) return "";
    return counted(errors_, "error") + (warnings_ > 0 ? " and " + counted(warnings_, "warning") : "") +
           " found" +
           (hidden_ > 0 ? fmt::format("; {} not shown (--max-errors 0 shows all)\n", hidden_) : "\n");
  }

 private:
  const ValidateOptions& options_;
  DiagnosticSink& report_;
  std::uint64_t errors_ = 0;
  std::uint64_t warnings_ = 0;
  std::uint64_t hidden_ = 0;
};

class Validation {
 public:
  Validation(Context& context, const ValidateOptions& options, DiagnosticSink& console)
      : context_(context),
        options_(options),
        console_(console),
        chain_(context, options.chain, console),
        sink_(open_output("-")),
        output_(*sink_),
        report_(make_report()),
        tally_(options, report_ ? *report_ : console),
        schema_checks_(context, chain_, options, tally_) {}

  ExitCode run() {
    if (options_.export_format) {
      with_run_errors([this] { export_schema(context_, chain_, options_, output_, console_); });
      output_.flush();
      return ExitCode::Done;
    }
    if (!options_.check_schema)
      checks_.emplace(context_, chain_, options_, Outlets{console_, tally_, output_, *standard_error_});
    try {
      check_files();
      checks_ ? checks_->finish() : schema_checks_.finish();
    } catch (const FirstError&) {
      // It has been reported.
    }
    if (checks_) checks_->end_results();
    if (options_.report == ReportFormat::Text && !options_.quiet) output_.put(tally_.summary());
    output_.flush();
    if (could_not_check_) return ExitCode::CannotRun;
    if (tally_.has_errors()) return ExitCode::BadInput;
    if (!checks_ || checks_->checked() > 0 || has_skipped_) return ExitCode::Done;
    const std::string_view reason = checks_->reason_for_nothing();
    if (options_.allow_empty) return ExitCode::Done;
    throw InputError(nothing_to_check, {}, fmt::format("{}; --allow-empty accepts that", reason));
  }

 private:
  /// Null if standard output is taken.
  std::unique_ptr<DiagnosticSink> make_report() {
    if (options_.report == ReportFormat::ShapeMap) return nullptr;
    if (options_.report == ReportFormat::Json) return make_json_report(context_.origins(), output_);
    return make_text_report(context_.origins(), output_, colour_for(STDOUT_FILENO));
  }

  void check_files() {
    std::optional<Prechecks> prechecks;
    if (checks_ && checks_->are_files_independent()) prechecks.emplace(chain_, context_.budget(), options_);
    for (std::size_t index = 0; index < options_.chain.files.size(); ++index) {
      const bool has_passed = prechecks && prechecks->has_passed(index);
      has_skipped_ |= has_passed;
      if (!has_passed) check(options_.chain.files[index]);
    }
  }

  /// Whatever stops the check of one file, the others are still checked.
  void check(const std::string& file) {
    try {
      checks_ ? checks_->check(file) : schema_checks_.check(file);
    } catch (const InputError& error) {
      tally_.report(error.diagnostic());
    } catch (const RunError& error) {
      output_.flush();
      if (error.diagnostic().code == codes::usage) throw;
      console_.report(error.diagnostic());
      could_not_check_ = true;
    }
    output_.flush();
  }

  Context& context_;
  const ValidateOptions& options_;
  DiagnosticSink& console_;
  Chain chain_;
  std::unique_ptr<ByteSink> sink_;
  Output output_;
  std::unique_ptr<ByteSink> standard_error_ = open_standard_error();
  std::unique_ptr<DiagnosticSink> report_;
  Tally tally_;
  SchemaChecks schema_checks_;
  std::optional<DataChecks> checks_;
  bool could_not_check_ = false;
  bool has_skipped_ = false;
};

ExitCode run(const ValidateOptions& options) {
  Context context(options.chain.limits);
  Console console("validate", context.origins());
  return console.guard([&] { return Validation(context, options, console).run(); });
}

}  // namespace
}  // namespace yamlx::tools

int main(int argc, char** argv) {
  using namespace yamlx::tools;
  return run_main("validate", [&] {
    const std::optional<ValidateOptions> options = parse_validate_options(argc, argv);
    return options ? run(*options) : ExitCode::Done;
  });
}
