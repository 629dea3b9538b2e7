#include <string>
#include <vector>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/wording.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx {
namespace {

/// Compact output is the common kind, and pays nothing for the other.
template <bool is_indented>
class JsonWriter final : public Writer<Event> {
 public:
  JsonWriter(Output& output, std::size_t step) : Writer(output), step_(step) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      switch (event.kind) {
        case EventKind::Scalar: write_scalar(event); break;
        case EventKind::MappingStart: start(event, '{', Slot::FirstKey); break;
        case EventKind::SequenceStart: start(event, '[', Slot::FirstItem); break;
        case EventKind::MappingEnd: end('}'); break;
        case EventKind::SequenceEnd: end(']'); break;
        case EventKind::DocumentEnd: out().put('\n'); break;
        default: break;
      }
    }
  }

 private:
  /// What the next node is to its parent.
  enum class Slot : std::uint8_t { Root, FirstItem, Item, FirstKey, Key, Value };

  [[nodiscard]] bool is_at_key() const { return slot_ == Slot::FirstKey || slot_ == Slot::Key; }

  void break_line([[maybe_unused]] std::size_t depth) {
    if constexpr (is_indented) {
      out().put('\n');
      out().put_spaces(depth * step_);
    }
  }

  void take_slot() {
    if (slot_ == Slot::Item || slot_ == Slot::Key) out().put(',');
    if (slot_ == Slot::Value) {
      out().put(':');
      if constexpr (is_indented) out().put(' ');
      slot_ = Slot::Key;
    } else if (slot_ != Slot::Root) {
      break_line(outer_slots_.size());
      slot_ = is_at_key() ? Slot::Value : Slot::Item;
    }
  }

  void write_scalar(const Event& scalar) {
    if (scalar.type != ScalarType::String) return write_typed(scalar);
    take_slot();
    put_quoted(out(), scalar.text);
  }

  void write_typed(const Event& scalar) {
    const std::string_view text = canonical_text(scalar, buffer_);
    const bool is_quoted = is_at_key();
    if (!is_quoted && scalar.type == ScalarType::Float && !is_digit(text.back())) {
      throw InputError(codes::not_json, scalar.position, "JSON cannot hold " + describe(scalar));
    }
    take_slot();
    if (is_quoted) return put_quoted(out(), text);
    out().put(text);
  }

  void start(const Event& event, char bracket, Slot first) {
    if (is_at_key()) {
      throw InputError(codes::not_json, event.position, "JSON cannot hold " + describe(event) + " as a key");
    }
    take_slot();
    out().put(bracket);
    outer_slots_.push_back(std::exchange(slot_, first));
  }

  void end(char bracket) {
    if (slot_ != Slot::FirstItem && slot_ != Slot::FirstKey) break_line(outer_slots_.size() - 1);
    out().put(bracket);
    slot_ = outer_slots_.back();
    outer_slots_.pop_back();
  }

  std::size_t step_;
  Slot slot_ = Slot::Root;
  std::vector<Slot> outer_slots_;
  std::string buffer_;
};

}  // namespace

std::unique_ptr<Writer<Event>> make_json_writer(Output& output) {
  return std::make_unique<JsonWriter<false>>(output, 0);
}

std::unique_ptr<Writer<Event>> make_indented_json_writer(Output& output, std::size_t step) {
  return std::make_unique<JsonWriter<true>>(output, step);
}

}  // namespace yamlx
