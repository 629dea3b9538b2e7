#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "yamlx/stream/detail/spill_buffer.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx {

/// A triple without its subject.
struct Statement {
  struct Head {
    TripleKind kind = TripleKind::Literal;
    Multiplicity multiplicity = Multiplicity::Single;
    Term predicate{};
    Term object{};
    /// If not 0, this stands for so many links: to `text` followed by `number`, by `number` + 1, and so on.
    std::uint32_t run_length = 0;
    std::uint64_t number = 0;  ///< for a `Forward`: how many came before it
  };

  Head head;
  std::string_view text{};
  std::string_view unlisted_predicate{};
};

/// Statements that wait for their subject. Those on top, where nearly all the work is, lie in a fixed buffer.
class StatementStack {
 public:
  explicit StatementStack(MemoryBudget& budget) : bottom_(budget), top_(top_capacity) {}

  [[nodiscard]] std::uint64_t size() const { return bottom_.size() + top_size_; }

  [[gnu::always_inline]] void push(const Statement& statement) {
    const Record record{statement.head, static_cast<std::uint32_t>(statement.text.size()),
                        static_cast<std::uint32_t>(statement.unlisted_predicate.size())};
    if (record.size() > top_capacity - top_size_) return push_to_bottom(record, statement);
    char* const room = top_.data() + top_size_;
    top_size_ += record.size();
    std::memcpy(room, &record, sizeof record);
    char* const after_text = copy_text(statement.text, room + sizeof record);
    if (record.predicate_size != 0) copy_text(statement.unlisted_predicate, after_text);
  }

  /// Reads the statement at `offset`, and moves that past it. The texts are valid until the next call.
  [[gnu::always_inline]] Statement read(std::uint64_t& offset) {
    if (offset < bottom_.size()) return read_from_bottom(offset);
    const char* const at = top_.data() + (offset - bottom_.size());
    const auto record = value_of<Record>({at, sizeof(Record)});
    offset += record.size();
    return record.statement(at + sizeof record);
  }

  void replace_head(std::uint64_t offset, const Statement::Head& head);
  void truncate(std::uint64_t size);

 private:
  static constexpr std::size_t top_capacity = std::size_t{32} * 1024;

  struct Record {
    Statement::Head head;
    std::uint32_t text_size = 0;
    std::uint32_t predicate_size = 0;

    [[nodiscard]] std::size_t size() const { return sizeof(Record) + text_size + predicate_size; }
    [[nodiscard]] Statement statement(const char* texts) const {
      return {head, {texts, text_size}, {texts + text_size, predicate_size}};
    }
  };

  void push_to_bottom(const Record& record, const Statement& statement);
  Statement read_from_bottom(std::uint64_t& offset);

  SpillBuffer bottom_;
  std::vector<char> top_;
  std::size_t top_size_ = 0;
  std::string scratch_;
};

}  // namespace yamlx
