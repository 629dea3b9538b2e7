#include "instance/dialect_finder.hpp"

#include <algorithm>

namespace yamlx::aml {

void DialectFinder::write(std::span<const Event> events) {
  while (!events.empty()) {
    if (state_ == State::Passing || choice_.has_header()) {
      events = events.subspan(pass(events));
      continue;
    }
    const Event& event = events.front();
    if (state_ == State::Holding) {
      hold(event);
    } else if (event.kind == EventKind::MappingStart) {
      state_ = State::Holding;
      tape_.append(event);
    } else {
      if (is_content(event.kind)) state_ = State::Passing;
      out_.forward(events.first(1));
    }
    events = events.subspan(1);
  }
}

std::size_t DialectFinder::pass(std::span<const Event> events) {
  if (!choice_.has_header()) {
    const auto end = std::ranges::find(events, EventKind::DocumentEnd, &Event::kind);
    if (end != events.end()) {
      state_ = State::BeforeRoot;
      events = {events.begin(), end + 1};
    }
  }
  out_.forward(events);
  return events.size();
}

void DialectFinder::hold(const Event& event) {
  tape_.append(event);
  if (child_.depth() == 0 && event.kind != EventKind::Tag) {
    if (event.kind == EventKind::MappingEnd) return release();
    if (naming_key_) {
      choice_.take_entry(*naming_key_, event);
      return release();
    }
    if (is_at_key_ && choice_.may_name_dialect(event.text)) naming_key_ = event.text;
  }
  if (!naming_key_ && !is_worth_waiting()) return release();
  if (child_.is_last(event.kind)) is_at_key_ = !is_at_key_;
}

// With a default, a late key can only tell a library or a fragment from a root. Those are small, and mostly
// there are none.
bool DialectFinder::is_worth_waiting() const {
  constexpr Tape::Offset patience{std::uint64_t{256} * 1024};
  const Dialect* const dialect = choice_.only_dialect();
  if (dialect == nullptr || reach_ == Reach::AllKeys) return true;
  return (dialect->library || !dialect->fragments.empty()) && tape_.end() < patience;
}

void DialectFinder::release() {
  for (TapeReader reader(tape_); reader.offset() != tape_.end();) out_.add_copy(reader.next());
  out_.deliver();
  tape_.clear();
  state_ = State::Passing;
  child_ = {};
  is_at_key_ = true;
  naming_key_.reset();
}

}  // namespace yamlx::aml
