#include "resolve/open_collections.hpp"
#include "yamlx/stream/resolve.hpp"

namespace yamlx {
namespace {

/// Compares scalar keys as they are written, for the outputs that resolve nothing.
class RepeatedKeyCheck final : public EventSink {
 public:
  RepeatedKeyCheck(Context& context, EventSink& next, DiagnosticSink& diagnostics)
      : next_(next), diagnostics_(diagnostics), open_(context.budget()) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::Scalar || event.kind == EventKind::Alias) {
        if (event.kind == EventKind::Scalar && open_.is_at_key()) {
          if (const Position* const first = open_.add_key(event.text, event.position)) report(event, *first);
        }
        open_.end_node();
      } else if (starts_collection(event.kind)) {
        open_.start(event.kind);
      } else if (ends_collection(event.kind)) {
        open_.end();
      }
    }
    next_.write(events);
  }

  void flush() override { next_.flush(); }

 private:
  [[gnu::noinline]] void report(const Event& key, const Position& first) {
    diagnostics_.report(open_.repeated_key(key.text, key.position, first));
  }

  EventSink& next_;
  DiagnosticSink& diagnostics_;
  OpenCollections open_;
};

}  // namespace

std::unique_ptr<EventSink> make_repeated_key_check(Context& context, EventSink& next,
                                                   DiagnosticSink& diagnostics) {
  return std::make_unique<RepeatedKeyCheck>(context, next, diagnostics);
}

}  // namespace yamlx
