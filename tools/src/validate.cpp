#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "chain.hpp"
#include "console.hpp"
#include "shex_check.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/tree.hpp"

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

/// Whether a file that is to be checked as a schema is ShEx, and not a dialect or a vocabulary.
bool is_shex(Context& context, const std::string& file) {
  if (!file.ends_with(".json") || is_http_url(file)) return file.ends_with(".shex") || file.ends_with(".ttl");
  const Tree tree = read_tree(context, *open_input(file));
  return tree.root.find("type") != nullptr || tree.root.find("shapes") != nullptr;
}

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
        validator_(chain_.dialects().constraints().make_validator(chain_.dialects(), tally_)) {}

  ExitCode run() {
    if (options_.export_format) return export_as(*options_.export_format);
    if (!options_.chain.schemas.empty()) shex_.emplace(context_, chain_, options_, tally_, output_);
    try {
      for (const std::string& file : options_.chain.files) check(file);
    } catch (const FirstError&) {
      // It has been reported.
    }
    if (shex_) shex_->end_results();
    if (options_.report == ReportFormat::Text && !options_.quiet) output_.put(tally_.summary());
    output_.flush();
    if (could_not_check_) return ExitCode::CannotRun;
    if (tally_.has_errors()) return ExitCode::BadInput;
    if (options_.check_schema || (shex_ ? shex_->checked_nodes() : chain_.mapped_documents()) > 0)
      return ExitCode::Done;
    if (options_.chain.dialects.empty() && !shex_) throw RunError(codes::usage, {}, std::string(no_schema));
    if (options_.allow_empty) return ExitCode::Done;
    throw InputError(nothing_to_check, {}, fmt::format("{}; --allow-empty accepts that", emptiness()));
  }

 private:
  /// Null if standard output is taken.
  std::unique_ptr<DiagnosticSink> make_report() {
    if (options_.report == ReportFormat::ShapeMap) return nullptr;
    if (options_.report == ReportFormat::Json) return make_json_report(context_.origins(), output_);
    return make_text_report(context_.origins(), output_, colour_for(STDOUT_FILENO));
  }

  [[nodiscard]] std::string_view emptiness() const {
    if (options_.shex.shape_map || !options_.shex.shape_map_file.empty())
      return "the shape map selects no node";
    return has_read_rdf_ ? "the graph has no subject that is no object, so it needs a --shape-map"
                         : "the input has no document to check";
  }

  ExitCode export_as(ExportFormat format) {
    if (options_.chain.schemas.empty()) {
      (format == ExportFormat::Shacl ? export_shacl : export_shexc)(chain_.dialects(), output_, console_);
    } else {
      const shex::SchemaFile file = shex_file(chain_, options_.chain.schemas.front(), options_.schema_format);
      with_run_errors([&] {
        (format == ExportFormat::Shexj ? shex::convert_to_shexj : shex::convert_to_shexc)(context_, file,
                                                                                          output_);
      });
    }
    output_.flush();
    return ExitCode::Done;
  }

  /// Whatever stops the check of one file, the others are still checked.
  void check(const std::string& file) {
    try {
      options_.check_schema ? check_schema(file) : check_data(file);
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

  void check_schema(const std::string& file) {
    if (!options_.schema_format && !is_shex(context_, file)) return chain_.check_schema(file, tally_);
    const shex::Schema schema(context_, std::array{shex_file(chain_, file, options_.schema_format)});
  }

  void check_data(const std::string& file) {
    if (!shex_) return chain_.run(file, GraphTarget{validator_.get(), false}, tally_);
    const InputFormat format = chain_.format_of(file);
    if (format == InputFormat::Yaml || format == InputFormat::Json) {
      return shex_->check_instances(file, options_.chain.vocab.empty() ? validator_.get() : nullptr);
    }
    has_read_rdf_ = true;
    shex_->check_rdf(file, format == InputFormat::Turtle ? RdfSyntax::Turtle : RdfSyntax::NTriples);
  }

  Context& context_;
  const ValidateOptions& options_;
  DiagnosticSink& console_;
  Chain chain_;
  std::unique_ptr<ByteSink> sink_;
  Output output_;
  std::unique_ptr<DiagnosticSink> report_;
  Tally tally_;
  std::unique_ptr<TripleSink> validator_;
  std::optional<ShexCheck> shex_;
  bool could_not_check_ = false;
  bool has_read_rdf_ = false;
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
