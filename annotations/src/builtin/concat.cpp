// @@concat: joins a sequence of scalars into one scalar, or a sequence of sequences into one sequence.

#include "builtin/builtin.hpp"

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

}  // namespace

void apply_concat(Call& call) {
  Concatenation result(call);
  if (call.for_each_item(call.operand(), "a sequence", [&result](const Value& item) { result.add(item); })) {
    result.finish();
  }
}

}  // namespace yamlx::annotations
