#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/detail/tape.hpp"

namespace yamlx::json_schema {

/// The first event of a node, kept with its text.
class Clue {
 public:
  Clue() = default;
  explicit Clue(const Event& head) : head_(head), text_(head.text) {}

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const Position& position() const { return head_.position; }
  [[nodiscard]] bool is_name() const { return head_.type == ScalarType::String && !text_.empty(); }

  [[nodiscard]] Event head() const {
    Event head = head_;
    head.text = text_;
    return head;
  }

 private:
  Event head_;
  std::string text_;
};

/// What a node has shown so far of where it belongs: itself, and the values of the keys that name a schema.
struct Clues {
  enum class Progress : std::uint8_t {
    Early,
    Late,      ///< so much is held that it should go on, if any schema can be told
    Complete,  ///< no more clues can come
  };

  Clue root{};
  std::optional<Clue> api_version{};
  std::optional<Clue> kind{};
  std::optional<Clue> dialect{};
  std::optional<Clue> schema{};
  Progress progress = Progress::Early;

  [[nodiscard]] bool names_kind() const {
    return api_version && api_version->is_name() && kind && kind->is_name();
  }
};

class Chooser : Pinned {
 public:
  virtual ~Chooser() = default;

  /// Where the node goes, or null to see more of it. If the clues are complete, it is then dropped.
  virtual EventSink* choose(const Clues& clues) = 0;

  /// Another clue has come after the choice.
  virtual void reconsider(const Clues& /*clues*/) {}
};

/// Holds each of a series of nodes, within the memory budget, until it is known where that goes.
class NodeRouter {
 public:
  NodeRouter(Chooser& chooser, MemoryBudget& budget) : chooser_(chooser), held_(budget) {}

  /// Takes some resolved events, at most up to the end of the current node. Returns how many.
  std::size_t take(std::span<const Event> events);

  [[nodiscard]] bool is_between_nodes() const { return depth_ == 0; }

 private:
  /// Returns whether the event is a clue.
  bool observe(const Event& event);
  void release();

  Chooser& chooser_;
  Tape held_;
  EventSink* route_ = nullptr;
  Clues clues_;
  std::size_t depth_ = 0;
  bool is_dropping_ = false;
  bool is_mapping_ = false;
  bool is_at_key_ = true;
  std::optional<Clue>* awaited_ = nullptr;  ///< what the next value is
};

}  // namespace yamlx::json_schema
