#include "support/random_yaml.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>

#include "yamlx/stream/quoting.hpp"

namespace yamlx::test {
namespace {

template <typename Choice>
Choice one_of(std::initializer_list<Choice> choices) {
  return std::data(choices)[pick(choices.size())];
}

std::string_view random_piece() {
  return one_of<std::string_view>({"a",  "word", "1",  "é", "日本", " ", " ", "\n", "\n  ", "\t",  ":",  ": ",
                                   "-",  "- ",   "? ", "#", " #",   ",", "[", "]",  "{",    "}",   "'",  "\"",
                                   "\\", "|",    ">",  "&", "*",    "!", "%", "@",  ")",    "---", "..."});
}

class RandomEvents {
 public:
  explicit RandomEvents(EventSink& sink) : sink_(sink) {}

  void write_stream() {
    put(EventKind::StreamStart);
    for (std::size_t documents = 1 + pick(2); documents > 0; --documents) {
      write_comments();
      put(EventKind::DocumentStart, "", one_of({Style::Plain, Style::Marked}));
      write_node(3);
      write_comments();
      put(EventKind::DocumentEnd, "", one_of({Style::Plain, Style::Plain, Style::Marked}));
    }
    put(EventKind::StreamEnd);
  }

 private:
  void write_node(std::size_t depth) {
    write_comments();
    if (pick(12) == 0) return put(EventKind::Alias, "anchor");
    if (pick(6) == 0) put(EventKind::Anchor, "anchor");
    if (pick(8) == 0) put(EventKind::Tag, one_of({"!", "!local", "tag:yaml.org,2002:str", "x:y,z"}));
    write_comments();
    if (depth == 0 || pick(5) < 2) return write_scalar();
    const bool is_mapping = pick(2) == 0;
    const Style style =
        one_of({Style::Block, Style::Block, Style::Flow, is_mapping ? Style::FlowPair : Style::Flow});
    put(is_mapping ? EventKind::MappingStart : EventKind::SequenceStart, "", style);
    for (std::size_t entries = pick(4); entries > 0; --entries) {
      if (is_mapping) write_node(pick(4) == 0 ? depth - 1 : 0);
      write_node(depth - 1);
    }
    write_comments();
    put(is_mapping ? EventKind::MappingEnd : EventKind::SequenceEnd, "", style);
  }

  void write_scalar() {
    std::string text = pick(2) == 0 ? "text" : "";
    for (std::size_t pieces = pick(4); pieces > 0; --pieces) text += random_piece();
    if (pick(40) == 0) text += one_of<std::string>({"\x01", "\u0085", "\u2028", "\r", repeat("long", 300)});
    put(EventKind::Scalar, text,
        one_of({Style::Plain, Style::Plain, Style::SingleQuoted, Style::DoubleQuoted, Style::Literal,
                Style::Folded}));
  }

  void write_comments() {
    while (pick(10) == 0) pick(3) == 0 ? put(EventKind::BlankLine) : put(EventKind::Comment, "# note: [");
  }

  void put(EventKind kind, std::string_view text = "", Style style = Style::Plain) {
    Event event{.text = text, .kind = kind, .style = style};
    if (pick(3) == 0) {
      event.layout = {static_cast<std::int16_t>(static_cast<int>(pick(7)) - 2),
                      one_of({Placement::SameLine, Placement::NewLine}), pick(3) == 0};
    }
    sink_.write({&event, 1});
  }

  EventSink& sink_;
};

}  // namespace

void check_property(const std::function<void()>& property) {
  EXPECT_TRUE(rc::check(property));
}

std::size_t pick(std::size_t count) {
  // Counted from the top, so that shrinking leads away from the rare choices, which are tested with "== 0".
  return count - 1 - *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, count));
}

void write_random_events(EventSink& sink) {
  RandomEvents(sink).write_stream();
}

std::string random_yaml() {
  return written(make_yaml_writer, write_random_events);
}

std::string damaged_yaml() {
  std::string yaml = random_yaml();
  for (std::size_t edits = pick(3); edits > 0; --edits) {
    yaml.replace(pick(yaml.size() + 1), pick(3), pick(3) == 0 ? "" : random_piece());
    if (pick(20) == 0) yaml.insert(pick(yaml.size() + 1), one_of({"\x7F", "\n\uFEFF", "\r", "\r\n"}));
  }
  return yaml;
}

std::string first_difference(std::string_view expected, std::string_view found) {
  if (expected == found) return "";
  const auto common = static_cast<std::size_t>(std::ranges::mismatch(expected, found).in1 - expected.begin());
  const std::size_t start = common - std::min<std::size_t>(common, 40);
  return "\nexpected " + printable(expected.substr(start, 120)) + "\nfound    " +
         printable(found.substr(start, 120));
}

std::string meaning_of(const std::vector<Event>& events) {
  std::string meaning;
  std::string anchor;
  std::string tag;
  for (const Event& event : events) {
    if (is_property(event.kind)) (event.kind == EventKind::Tag ? tag : anchor) = event.text;
    if (!is_content(event.kind) && !ends_collection(event.kind) && event.kind != EventKind::DocumentEnd) {
      continue;
    }
    std::string text = printable(event.text);
    if (event.kind == EventKind::Scalar && event.style == Style::Plain) {
      const ScalarType type = plain_type(event.text, YamlVersion::V1_2);
      if (type != ScalarType::String) text = "plain " + (type == ScalarType::Null ? "null" : text);
    }
    meaning.append(std::to_string(static_cast<int>(event.kind)))
        .append(" &")
        .append(std::exchange(anchor, {}));
    meaning.append(" !").append(std::exchange(tag, {})).append(" ").append(text).append("\n");
  }
  return meaning;
}

}  // namespace yamlx::test
