#pragma once

// Runs text through the chain, and returns what comes out as text. An error is returned too, as
// "line:column code: message", so that a test states the outcome in one comparison.

#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/context.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx::test {

/// "line:column code path: message", and each note as " (line:column message)".
std::string summarize(const Diagnostic& diagnostic, const Origins& origins);

/// The result of `work`, or the summary of the error that it throws.
std::string outcome(Context& context, const std::function<std::string()>& work);

class Findings final : public DiagnosticSink {
 public:
  explicit Findings(Context& context) : origins_(context.origins()) {}
  void report(const Diagnostic& diagnostic) override {
    Diagnostic shown = diagnostic;
    if (!shows_notes) shown.notes.clear();
    text += summarize(shown, origins_) + "\n";
  }

  std::string text;
  bool shows_notes = true;

 private:
  const Origins& origins_;
};

/// Keeps events with their texts.
class EventLog final : public EventSink {
 public:
  void write(std::span<const Event> batch) override;
  void flush() override {}

  std::vector<Event> events;

 private:
  std::deque<std::string> texts_;
};

struct Settings {
  Limits limits{};
  ParserOptions parser{};
  ResolveOptions resolve{};
  std::vector<std::pair<std::string, std::string>> externals{};
};

using MakeWriter = std::unique_ptr<Writer<Event>> (*)(Output&);

/// What a writer makes of the events that `produce` sends it.
std::string written(MakeWriter make_writer, const std::function<void(EventSink&)>& produce);

void parse(Context& context, std::string_view yaml, EventSink& sink, const ParserOptions& options = {});

/// The parser's events in the test suite's notation, on one line, without those of the stream.
std::string events(std::string_view yaml, const Settings& settings = {});

/// YAML to YAML, without expansion.
std::string rewritten(std::string_view yaml);

/// The findings, and then the expanded YAML.
std::string expanded(std::string_view yaml, const Settings& settings = {});

/// The findings, and then the JSON without its last line feed.
std::string json(std::string_view yaml, const Settings& settings = {});

std::string repeat(std::string_view text, std::size_t count);

}  // namespace yamlx::test
