#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "expression/arena.hpp"
#include "expression/datum.hpp"
#include "yamlx/annotations/annotation.hpp"

namespace yamlx::annotations::expression {

/// Where an expression makes its values and reads those of the template, within the run's limits.
class Workspace : Pinned {
 public:
  /// Each returns whether the walk is to go on.
  using Visit = FunctionRef<bool(const Datum&)>;
  using VisitEntry = FunctionRef<bool(const Datum& key, const Datum& value)>;

  /// One evaluation. What is made during it is gone when it ends.
  class Session : Pinned {
   public:
    Session(Workspace& work, const Position& position)
        : work_(work), mark_(work.arena_.mark()), outer_(work.position_) {
      work.position_ = position;
    }
    ~Session() {
      work_.arena_.rewind(mark_);
      work_.position_ = outer_;
    }

   private:
    Workspace& work_;
    Arena::Mark mark_;
    Position outer_;
  };

  explicit Workspace(Expander& expander);

  [[nodiscard]] Expander& expander() const { return expander_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const Position& position() const { return position_; }

  /// For work whose values are not needed afterwards, so that a walk over a large collection takes no room.
  template <typename Work>
  auto forgetting(const Work& work) {
    const Session session(*this, position_);
    return work();
  }

  // Errors. They are at the part of the expression that was last pointed at.

  [[nodiscard]] std::size_t offset() const { return offset_; }
  void point_at(std::size_t offset) { offset_ = offset; }
  [[noreturn]] void refuse(std::string message) const { throw Mistake(offset_, std::move(message)); }
  [[noreturn]] void refuse_type(std::string_view expected, const Datum& found);
  void require_defined(const Datum& datum) {
    if (datum.is<Undefined>()) refuse_undefined(*datum.get<Undefined>().absence);
  }
  void check_depth(std::size_t depth) const {
    limits_.check_recursion(depth, position_, "the values of an expression");
  }

  /// Counts a step that reads or writes so many bytes, against `Limits::max_expansion`.
  void count(std::size_t bytes = 0);
  void require_room(std::uint64_t bytes) const;

  // Making values.

  Datum text(std::string_view text, std::string_view more = {});
  std::span<char> room_for_text(std::size_t size);
  Datum list(std::span<const Datum> items);
  Datum list(std::initializer_list<Datum> items) { return list(std::span(items)); }
  /// The keys must differ.
  Datum dict(std::span<const Datum> keys_and_values);
  Datum undefined(Absence::Kind kind, const Datum& key, const Datum& owner = {});

  // Reading them.

  Datum read(const Value& value);
  [[nodiscard]] Value value_at(Value::Handle handle) const;

  /// Of a text in characters, or of a collection.
  std::uint64_t size_of(const Datum& iterable);
  bool is_truthy(const Datum& datum);

  /// For where it matters that `no` is a string. Warns if its author may have meant a boolean.
  void note_taken_as_string(const Datum& datum);

  /// Warns if the number was written with a last zero that its text lacks, as a version 3.10 is.
  void note_as_text(double number);

  /// The characters of a text, the items of a list, or the keys of a mapping. Both return false if they were
  /// stopped.
  bool for_each(const Datum& iterable, Visit visit) { return walk(iterable, Keeping::All, visit); }
  bool for_each_entry(const Datum& dict, VisitEntry visit) { return walk_entries(dict, Keeping::All, visit); }

  // The same for a visitor that keeps nothing of what it is given or makes.
  bool scan(const Datum& iterable, Visit visit) { return walk(iterable, Keeping::Nothing, visit); }
  bool scan_entries(const Datum& dict, VisitEntry visit) {
    return walk_entries(dict, Keeping::Nothing, visit);
  }

  std::span<const Datum> items_of(const Datum& iterable);

  /// `owner[key]`, which may be undefined.
  Datum child(const Datum& owner, const Datum& key);
  /// The same as it is written, if it is.
  std::optional<Value> written_child(const Datum& owner, const Datum& key);

 private:
  enum class Keeping : std::uint8_t { All, Nothing };

  [[noreturn]] void refuse_undefined(const Absence& absence);
  Datum read_scalar(const Value& scalar);
  void* take(std::size_t size);
  bool walk(const Datum& iterable, Keeping keeping, Visit visit);
  bool walk_entries(const Datum& dict, Keeping keeping, VisitEntry visit);
  bool step(Keeping keeping, FunctionRef<bool()> visit);
  static Datum item_at(const Datum& list_or_text, std::int64_t index);

  Expander& expander_;
  const Limits& limits_;
  Arena arena_;
  Position position_;
  std::size_t offset_ = 0;
  std::optional<std::pair<double, Position>> padded_float_;  ///< the last that has been read
};

/// Gathers the items of a list.
class ListDraft {
 public:
  explicit ListDraft(Workspace& work) : work_(work) {}

  bool add(const Datum& item) {
    work_.count();
    if (items_.size() == items_.capacity()) work_.require_room(3 * items_.size() * sizeof(Datum));
    items_.push_back(item);
    return true;
  }

  void add_all(const Datum& iterable) {
    work_.for_each(iterable, [this](const Datum& item) { return add(item); });
  }

  [[nodiscard]] std::vector<Datum>& items() { return items_; }
  Datum finish() { return work_.list(items_); }

 private:
  Workspace& work_;
  std::vector<Datum> items_;
};

/// Gathers a text, up to the size that a scalar may have.
class TextDraft {
 public:
  explicit TextDraft(Workspace& work) : work_(work) {}

  TextDraft& operator+=(std::string_view part) {
    make_room(part.size());
    text_ += part;
    return *this;
  }

  void repeat(std::string_view part, std::uint64_t times) {
    if (part.empty()) return;
    make_room(std::min<std::uint64_t>(times, UINT32_MAX) * part.size());
    for (; times > 0; --times) text_ += part;
  }

  [[nodiscard]] std::string_view view() const { return text_; }
  Datum finish() { return work_.text(text_); }

 private:
  void make_room(std::uint64_t size) const {
    if (text_.size() + size > work_.limits().max_scalar_size())
      work_.limits().refuse_scalar_size(work_.position());
  }

  Workspace& work_;
  std::string text_;
};

}  // namespace yamlx::annotations::expression
