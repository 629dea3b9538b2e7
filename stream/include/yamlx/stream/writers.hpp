#pragma once

#include <memory>
#include <string_view>

#include "yamlx/stream/event.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx {

/// What ends an output that is not complete. "@" starts nothing in YAML, JSON or RDF, and ": " is refused
/// where it continues a plain scalar.
inline constexpr std::string_view failure_line = "\n@ yamlx failed: this output is incomplete\n";

/// The last sink of a chain.
template <typename Item>
class Writer : public Sink<Item> {
 public:
  explicit Writer(Output& output) : output_(output) {}

  void flush() override { output_.flush(); }

  /// Ends the output after the last input.
  virtual void finish() {}

  /// Ends the output, if it has begun, with text that no reader of the format accepts. So a program
  /// further down a pipe cannot succeed on half a document.
  virtual void abandon() {
    if (output_.has_begun()) output_.put(failure_line);
  }

 protected:
  [[nodiscard]] Output& out() const { return output_; }

 private:
  Output& output_;
};

/// Writes YAML, keeping the comments, layout and spellings that the events have.
std::unique_ptr<Writer<Event>> make_yaml_writer(Output& output);

/// Writes one line of JSON for each document. The events must come from the resolve stage.
std::unique_ptr<Writer<Event>> make_json_writer(Output& output);

/// The same, with a line for each item and entry, and `step` more spaces for each level.
std::unique_ptr<Writer<Event>> make_indented_json_writer(Output& output, std::size_t step);

/// Writes the notation of the YAML test suite, with `+ANN` and `-ANN` around an annotation's parameters.
std::unique_ptr<Writer<Event>> make_event_writer(Output& output);

}  // namespace yamlx
