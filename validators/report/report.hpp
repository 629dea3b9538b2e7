#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/origins.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx {

struct Totals {
  std::uint64_t errors = 0;
  std::uint64_t warnings = 0;
  std::uint64_t hidden = 0;            ///< errors and warnings that the report was not given
  std::optional<Diagnostic> obstacle;  ///< the first reason why something could not be checked
  std::uint64_t skipped = 0;           ///< documents without a schema

  /// Whether the summary tells something that the findings do not.
  [[nodiscard]] bool has_omissions() const { return hidden + skipped > 0; }

  /// A line such as "2 errors found", which is empty if nothing was found or skipped.
  [[nodiscard]] std::string summary() const;
};

/// Writes each finding as it comes. docs/diagnostics.md describes the formats.
class Report : public DiagnosticSink {
 public:
  Report(const Origins& origins, Output& output) : origins_(origins), output_(output) {}

  /// A file has ended without an error.
  virtual void pass(const std::string& /*file*/) {}

  virtual void finish(const Totals& /*totals*/) {}

  /// Whether `finish` tells how many findings are hidden.
  [[nodiscard]] virtual bool has_summary() const { return true; }

  void flush() override { output_.flush(); }

 protected:
  [[nodiscard]] const Origins& origins() const { return origins_; }
  [[nodiscard]] Output& out() const { return output_; }

  [[nodiscard]] const std::string& file_of(const Position& position) const {
    return origins_.file(position.origin).name;
  }

  // All of these are UTF-8 without control characters, whatever the input has had.
  static std::string displayable(std::string text);
  [[nodiscard]] std::string place_of(const Position& position) const;
  static std::string message_with_path(const Diagnostic& diagnostic);

  /// `message_with_path`, and a line for each note.
  [[nodiscard]] std::string message_with_notes(const Diagnostic& diagnostic) const;

 private:
  const Origins& origins_;
  Output& output_;
};

enum class Colour : std::uint8_t { Off, On };

std::unique_ptr<Report> make_text_report(const Origins& origins, Output& output, Colour colour);
std::unique_ptr<Report> make_json_report(const Origins& origins, Output& output);
std::unique_ptr<Report> make_sarif_report(const Origins& origins, Output& output, std::string version);
std::unique_ptr<Report> make_github_report(const Origins& origins, Output& output);
std::unique_ptr<Report> make_junit_report(const Origins& origins, Output& output, MemoryBudget& budget);
std::unique_ptr<Report> make_shacl_report(const Origins& origins, Output& output);

}  // namespace yamlx
