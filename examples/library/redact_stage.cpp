// Adds a stage that hides each scalar with the tag !secret, and expands standard input with it.

#include <iostream>

#include "yamlx/pipeline.hpp"
#include "yamlx/stream/batch.hpp"

namespace {

class Redact final : public yamlx::EventSink {
 public:
  explicit Redact(yamlx::EventSink& next) : out_(next) {}

  void write(std::span<const yamlx::Event> events) override {
    for (yamlx::Event event : events) {
      if (event.kind == yamlx::EventKind::Tag) is_secret_ = event.text == "!secret";
      if (is_secret_ && event.kind == yamlx::EventKind::Spelling) continue;  // the scalar as it was written
      if (is_secret_ && event.kind == yamlx::EventKind::Scalar) event.text = "hidden";
      if (yamlx::is_content(event.kind)) is_secret_ = false;
      out_.add(event);
    }
    out_.deliver();
  }

  void flush() override { out_.flush(); }

 private:
  yamlx::Batch<yamlx::Event> out_;
  bool is_secret_ = false;
};

}  // namespace

int main() try {
  const auto make_stage = [](yamlx::EventSink& next) { return std::make_unique<Redact>(next); };
  yamlx::convert(*yamlx::open_input("-"), *yamlx::open_output("-"), yamlx::Format::Yaml,
                 {.stages = {make_stage}});
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 1;
}
