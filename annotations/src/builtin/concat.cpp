// @@concat: joins a sequence of scalars into one scalar, or a sequence of sequences into one sequence.

#include <array>

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {
namespace {

class Concatenation {
 public:
  explicit Concatenation(Call& call) : call_(call), max_size_(call.context().limits().max_scalar_size()) {}

  void add(const Value& item) {
    if (!kind_) start(item);
    if (kind_ == EventKind::SequenceStart) {
      call_.expect(item, EventKind::SequenceStart, "a sequence, like its first item");
      call_.note_taken_apart(item);
      return call_.copy_contents(item);
    }
    call_.expect(item, EventKind::Scalar, "a scalar, like its first item");
    item.is_named() ? call_.note_used_as_text(item)
                    : call_.note_taken_apart(item);  // a "~" written here is meant as text
    std::string scratch;
    text_ += item.text(scratch);
    if (text_.size() > SpillBuffer::page_size) store_text();
  }

  void finish() {
    if (stored_) store_text();
    if (kind_ == EventKind::Scalar)
      return call_.emit(EventKind::Scalar, Style::Plain,
                        stored_ ? stored_->view(0, stored_->size(), text_) : text_);
    if (!kind_) call_.emit(EventKind::SequenceStart, style_);
    call_.emit(EventKind::SequenceEnd, style_);
  }

 private:
  // Concatenations nest, so only the one that ends may have a long text in memory.
  void store_text() {
    if (!stored_) stored_.emplace(call_.context().budget());
    if (!text_.empty()) stored_->append(text_);
    std::string().swap(text_);
    if (stored_->size() > max_size_) call_.context().limits().refuse_scalar_size(call_.position());
  }

  void start(const Value& first) {
    kind_ = first.kind();
    if (kind_ == EventKind::MappingStart) {
      call_.refuse(first, "scalars or sequences to join (@@merge joins mappings)");
    }
    if (kind_ == EventKind::Scalar) return;
    // An empty sequence can only be written in flow style, so its style says nothing.
    style_ = first.first_child() ? first.style() : Style::Block;
    call_.emit(EventKind::SequenceStart, style_);
  }

  Call& call_;
  std::size_t max_size_;
  std::optional<EventKind> kind_;
  Style style_ = Style::Flow;
  std::string text_;
  std::optional<SpillBuffer> stored_;  ///< what has come before `text_`
};

/// A @@concat of written scalars and of aliases.
class Join {
 public:
  struct Piece {
    std::string text;
    bool is_alias = false;
  };

  Join(Call& call, std::vector<Piece> pieces)
      : expander_(call.expander()), position_(call.position()), pieces_(std::move(pieces)) {}

  /// False unless each alias leads to a scalar that needs no warning, and the result is short.
  bool operator()(Layout layout) {
    position_.origin = expander_.origin();
    char* end = joined_.data();
    for (const Piece& piece : pieces_) {
      const std::optional<std::string_view> text =
          piece.is_alias ? expander_.lookup(position_).find_ordinary_text(piece.text, scratch_)
                         : std::string_view(piece.text);
      if (!text || text->size() > static_cast<std::size_t>(joined_.data() + joined_.size() - end))
        return false;
      end = copy_text(*text, end);
    }
    expander_.emitter().emit({{joined_.data(), end}, position_, EventKind::Scalar, Style::Plain, {}, layout});
    return true;
  }

 private:
  Expander& expander_;
  Position position_;
  std::vector<Piece> pieces_;
  std::array<char, 256> joined_{};
  std::string scratch_;
};

}  // namespace

Shortcut compile_concat(Call& call) {
  const TapeNode& parts = call.operand().node();
  if (parts.kind() != EventKind::SequenceStart || parts.has_anchor() || parts.has_tag() ||
      !parts.first_child())
    return {};
  std::vector<Join::Piece> pieces;
  for (std::optional<TapeNode> part = parts.first_child(); part; part = part->next_sibling()) {
    if (part->has_anchor() || part->has_tag() ||
        (part->kind() != EventKind::Scalar && part->kind() != EventKind::Alias))
      return {};
    pieces.push_back({part->text(), part->kind() == EventKind::Alias});
  }
  return {.give = Join(call, std::move(pieces))};
}

void apply_concat(Call& call) {
  Concatenation result(call);
  if (call.for_each_item(call.operand(), "a sequence", [&result](const Value& item) { result.add(item); })) {
    result.finish();
  }
}

}  // namespace yamlx::annotations
