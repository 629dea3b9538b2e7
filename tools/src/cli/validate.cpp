#include <unistd.h>

#include "cli/invocation.hpp"
#include "cli/result_map.hpp"
#include "cli/tally.hpp"
#include "pipeline/prechecks.hpp"
#include "pipeline/schema_review.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::tools {
namespace {

/// Null if standard output is taken, or is to stay empty.
std::unique_ptr<Report> make_report(const ValidateOptions& options, Context& context, Output& output) {
  if (options.quiet) return nullptr;
  const Origins& origins = context.origins();
  switch (options.report) {
    case ReportFormat::Text: return make_text_report(origins, output, colour_for(STDOUT_FILENO));
    case ReportFormat::Json: return make_json_report(origins, output);
    case ReportFormat::Sarif: return make_sarif_report(origins, output, YAMLX_VERSION);
    case ReportFormat::Github: return make_github_report(origins, output);
    case ReportFormat::Junit: return make_junit_report(origins, output, context.budget());
    case ReportFormat::Shacl: return make_shacl_report(origins, output);
    case ReportFormat::ShapeMap: break;
  }
  return nullptr;
}

class Validation {
 public:
  Validation(Invocation& invocation, const ValidateOptions& options, Output& output)
      : options_(options),
        context_(invocation.context()),
        console_(invocation.console()),
        progress_(invocation.progress()),
        output_(output),
        printed_(progress_.open_standard_error()),
        report_(make_report(options, context_, output)),
        tally_(options, report_ ? *report_ : static_cast<DiagnosticSink&>(console_)) {}

  ExitCode run() {
    const Totals& totals = tally_.totals();
    try {
      options_.check_schema ? check_schemas() : check_data();
    } catch (const FirstError&) {
      // It has been reported.
    } catch (const Error& error) {
      tally_.note_obstacle(error.diagnostic());
      end_report();
      throw;
    }
    if (tally_.is_clean()) report_passes();
    end_report();
    if (totals.obstacle) return ExitCode::CannotRun;
    return totals.errors > 0 ? ExitCode::BadInput : ExitCode::Done;
  }

 private:
  void check_schemas() {
    SchemaReview review(context_, options_.run, tally_);
    for (const std::string& file : options_.run.files) {
      const bool is_schema = std::ranges::count(options_.named_as_schemas, file) > 0;
      try_file(file, [&] {
        review.check({context_, file}, is_schema ? validators::NamedAs::Schema : validators::NamedAs::File);
      });
      progress_.count_file(file);
      if (review.are_files_independent()) report_passes();
    }
    review.finish();
  }

  void check_data() {
    const Schemas schemas(context_, options_.run, Schemas::Purpose::Checks, console_);
    Run run(context_, options_.run);
    validators::Outlets outlets{tally_, console_};
    if (options_.run.languages.wants_node_results)
      outlets.take_result = std::bind_front(&ResultMap::add, &results_);
    outlets.print = [this](std::string_view line) { printed_->write(printable(line) + '\n'); };
    Checks checks(run, schemas, outlets);
    std::optional<Prechecks> prechecks;
    if (checks.are_files_independent()) prechecks.emplace(run, schemas);
    bool has_prechecked = false;
    for (std::size_t index = 0; index < options_.run.files.size(); ++index) {
      const std::string& file = options_.run.files[index];
      const bool is_prechecked = prechecks && prechecks->has_passed(index);
      has_prechecked |= is_prechecked;
      try_file(file, [&] {
        is_prechecked ? progress_.count_file(file) : checks.check(file, *progress_.open_input(file));
      });
      tally_.note_skipped(checks.skipped());
      if (checks.are_files_independent()) report_passes();
    }
    checks.finish();
    if (tally_.is_clean() && !has_prechecked) checks.require_something_checked();
    checks.warn_of_empty_files();
    prechecks.reset();
    if (!has_abandoned_file_) run.externals.warn_of_unread(console_);
  }

  /// Whatever stops the check of one file, the others are still checked.
  void try_file(const std::string& file, FunctionRef<void()> check) {
    const std::uint64_t earlier_errors = tally_.totals().errors;
    try {
      check();
      if (tally_.totals().errors == earlier_errors) passed_.push_back(&file);
    } catch (const InputError& error) {
      has_abandoned_file_ = true;
      tally_.report(error.diagnostic());
    } catch (const RunError& error) {
      has_abandoned_file_ = true;
      output_.flush();
      if (error.diagnostic().code == codes::usage) throw;
      console_.report(error.diagnostic());
      tally_.note_obstacle(error.diagnostic());
    }
    output_.flush();
  }

  void report_passes() {
    for (const std::string* const file : std::exchange(passed_, {})) {
      if (report_) report_->pass(*file == "-" ? "<stdin>" : *file);
    }
    output_.flush();
  }

  void end_report() {
    const Totals& totals = tally_.totals();
    results_.finish();
    if (report_) report_->finish(totals);
    output_.flush();
    if (totals.has_omissions() && !options_.quiet && !(report_ && report_->has_summary()))
      console_.say(totals.summary());
  }

  const ValidateOptions& options_;
  Context& context_;
  Console& console_;
  Progress& progress_;
  Output& output_;
  std::unique_ptr<ByteSink> printed_;
  std::unique_ptr<Report> report_;
  Tally tally_;
  ResultMap results_{output_};
  /// Files without an error so far. Where files depend on each other, one may still be found.
  std::vector<const std::string*> passed_;
  bool has_abandoned_file_ = false;
};

ExitCode run(Invocation& invocation, const ValidateOptions& options) {
  const std::unique_ptr<ByteSink> sink = invocation.progress().open_output("-");
  Output output(*sink);
  if (!options.export_format) return Validation(invocation, options, output).run();
  export_schemas(invocation.context(), options.run, *options.export_format, output, invocation.console());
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
