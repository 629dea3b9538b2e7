
#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx {
namespace {

class JsonNumberSpeller final : public EventSink {
 public:
  explicit JsonNumberSpeller(EventSink& next) : out_(next) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (const Event& event : events) out_.add_copy(neutral_.respell(event));
    });
  }

  void flush() override { out_.flush(); }

 private:
  Batch<Event> out_;
  VersionNeutral neutral_{YamlVersion::V1_2};
};

}  // namespace

std::unique_ptr<EventSink> make_json_number_speller(EventSink& next) {
  return std::make_unique<JsonNumberSpeller>(next);
}

}  // namespace yamlx
