#include <charconv>
#include <map>

#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/line_marks.hpp"

namespace yamlx {
namespace {

// Past these, nodes keep their own positions.
constexpr std::size_t max_files = 1000;
constexpr std::size_t max_name_size = 1024;

/// Reads "line:column". Line 0 if the word is anything else.
Position position_in(std::string_view word) {
  Position position;
  const char* const colon = std::from_chars(word.begin(), word.end(), position.line).ptr;
  const bool is_whole = colon != word.end() && *colon == ':' &&
                        std::from_chars(colon + 1, word.end(), position.column).ptr == word.end();
  return is_whole && position.column > 0 ? position : Position{};
}

class MarkReader final : public EventSink {
 public:
  MarkReader(Context& context, EventSink& next) : context_(context), out_(next) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (; !events.empty() && state_ != State::Unmarked; events = events.subspan(1)) take(events.front());
      out_.forward(events);
    });
  }

  void flush() override { out_.flush(); }

 private:
  enum class State : std::uint8_t { Unknown, Marked, Unmarked };

  void take(const Event& event) {
    if (event.kind == EventKind::Comment && event.text.starts_with(line_mark_start)) {
      state_ = State::Marked;
      mark_ = event.text;
      rest_ = std::string_view(mark_).substr(line_mark_start.size());
      return;
    }
    if (event.kind == EventKind::DocumentStart && state_ == State::Unknown) state_ = State::Unmarked;
    const Position position = is_marked(event.kind) ? next_position(event.position) : event.position;
    out_.add(event).position = position;
  }

  Position next_position(const Position& own) {
    std::string_view word = next_word();
    if (word.size() >= 2 && word.starts_with('"') && word.ends_with('"')) {
      file_ = origin_of(percent_decoded(word.substr(1, word.size() - 2)), own);
      word = next_word();
    }
    const Position position = position_in(word);
    return file_ && position.line != 0 ? Position{position.line, position.column, *file_} : own;
  }

  std::string_view next_word() {
    const std::string_view word = rest_.substr(0, rest_.find(' '));
    rest_.remove_prefix(std::min(word.size() + 1, rest_.size()));
    return word;
  }

  std::optional<Origin> origin_of(const std::string& name, const Position& site) {
    if (const auto known = files_.find(name); known != files_.end()) return known->second;
    if (files_.size() == max_files || name.size() > max_name_size) return std::nullopt;
    Origins& origins = context_.origins();
    return files_[name] = origins.line_mark(site, origins.add_file({name, may_quote(name)}));
  }

  /// A mark is input, so it can have a line shown only from a file that an input may read.
  bool may_quote(const std::string& name) {
    try {
      return name != "-" && !context_.allowed_folders().find(name, {}, {}).path.empty();
    } catch (const InputError&) {
      return false;
    }
  }

  Context& context_;
  Batch<Event> out_;
  State state_ = State::Unknown;
  std::string mark_;
  std::string_view rest_;
  std::optional<Origin> file_;
  std::map<std::string, Origin> files_;
};

}  // namespace

std::unique_ptr<EventSink> make_line_mark_reader(Context& context, EventSink& next) {
  return std::make_unique<MarkReader>(context, next);
}

}  // namespace yamlx
