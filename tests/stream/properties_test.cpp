#include <fmt/core.h>
#include <gtest/gtest.h>
#include <rapidcheck/Assertions.h>

#include <algorithm>

#include "core/byte_tests.hpp"
#include "support/random_yaml.hpp"
#include "yaml/characters.hpp"
#include "yaml/scan/classify.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::test {
namespace {

std::size_t count_comments(const EventLog& log) {
  return static_cast<std::size_t>(std::ranges::count(log.events, EventKind::Comment, &Event::kind));
}

/// The meaning and the number of comments, or the error.
std::string read_back(const std::string& yaml) {
  Context context;
  return outcome(context, [&] {
    EventLog log;
    parse(context, yaml, log, {.keep_presentation = true});
    return meaning_of(log.events) + std::to_string(count_comments(log));
  });
}

/// Everything that the parser says, the events before an error included.
std::string transcript(const std::string& yaml, const ParserOptions& options) {
  Context context;
  EventLog log;
  std::string text = outcome(context, [&] {
    parse(context, yaml, log, options);
    return "";
  });
  for (const Event& event : log.events) {
    text += fmt::format("\n{}:{} {} {} {} {} {} {}", event.position.line, event.position.column,
                        static_cast<int>(event.kind), static_cast<int>(event.style),
                        static_cast<int>(event.layout.placement), event.layout.offset,
                        event.layout.after_indicator, event.text);
  }
  return text;
}

TEST(Property, WritingAndParsingGivesTheSameEvents) {
  check_property([] {
    EventLog log;
    write_random_events(log);
    const std::string yaml = written(make_yaml_writer, [&](EventSink& sink) { sink.write(log.events); });
    if (read_back(yaml) != meaning_of(log.events) + std::to_string(count_comments(log))) {
      RC_FAIL(yaml + first_difference(meaning_of(log.events), read_back(yaml)));
    }
  });
}

TEST(Property, RewritingKeepsTheMeaningAndASecondTimeChangesNothing) {
  check_property([] {
    const std::string yaml = damaged_yaml();
    RC_PRE(events(yaml).starts_with("+DOC"));
    const std::string once = rewritten(yaml);
    if (read_back(once) != read_back(yaml) || rewritten(once) != once) {
      RC_FAIL(yaml + first_difference(read_back(yaml), read_back(once)) +
              first_difference(once, rewritten(once)));
    }
  });
}

TEST(Property, AnySplitOfTheInputGivesTheSameResult) {
  check_property([] {
    const std::string yaml = damaged_yaml();
    const ParserOptions whole{.keep_presentation = pick(2) == 0, .strict = pick(2) == 0};
    ParserOptions split = whole;
    split.read_size = 1 + pick(40);
    if (transcript(yaml, whole) != transcript(yaml, split)) {
      RC_FAIL(yaml + first_difference(transcript(yaml, whole), transcript(yaml, split)));
    }
  });
}

TEST(WordCharacters, AreToldFromOthersAtEveryPlace) {
  for (std::size_t size = 1; size < 40; ++size) {
    for (std::size_t place = 0; place < size; ++place) {
      for (int code = 0; code < 256; ++code) {
        std::string text(size, 'a');
        const char byte = text[place] = static_cast<char>(code);
        const bool is_word = is_letter(byte) || is_digit(byte) || yaml::CharacterSet(" -./_")(byte);
        ASSERT_EQ(has_only_word_characters(text), is_word) << size << " " << place << " " << code;
        ASSERT_EQ(has_only_quotable_ascii(text), code >= ' ' && code <= '~' && code != '"' && code != '\\')
            << size << " " << place << " " << code;
      }
    }
  }
}

TEST(Property, VectorAndScalarScanningAgree) {
  const std::vector<yaml::Classifier> classifiers = yaml::available_classifiers();
  check_property([&] {
    std::string text(2 * yaml::block_size, '\0');
    for (char& byte : text) byte = static_cast<char>(pick(256));
    std::vector<yaml::BlockMasks> expected(2);
    classifiers.front().classify(text.data(), 2, expected.data());
    for (const yaml::Classifier classifier : classifiers) {
      std::vector<yaml::BlockMasks> masks(2);
      classifier.classify(text.data(), 2, masks.data());
      if (masks != expected) RC_FAIL("the masks differ");
    }
  });
}

/// The size of the character at the start of `text`, or 0 if the scalar code has something to say of it.
std::size_t ordinary_size(const char* text) {
  if (static_cast<unsigned char>(*text) < 0x80)
    return (*text >= ' ' && *text != '\x7F') || *text == '\n' || *text == '\t' ? 1 : 0;
  const std::size_t size = multibyte_size(text);
  if (size == 0) return 0;
  const char32_t code = first_character({text, size}).code_point;
  return code < 0xA0 || code == 0xFEFF || code == 0xFFFE || code == 0xFFFF || yaml::is_unusual_space(code)
             ? 0
             : size;
}

TEST(Property, VectorsSkipOnlyOrdinaryText) {
  const std::string_view edges =
      "a\x7F\x80\x81\x8B\x8F\x90\x9F\xA0\xAF\xBB\xBE\xBF\xC0\xC1\xC2\xDF\xE0\xE2\xE3\xED\xEF\xF0\xF4\xF5\x01";
  const std::string tail = repeat("é", 40) + std::string(yaml::block_size + 1, '\0');
  const std::vector<yaml::Classifier> classifiers = yaml::available_classifiers();
  std::size_t furthest = 0;
  // Each four of those bytes, at varying places around the end of a vector.
  for (std::size_t number = 0; number < edges.size() * edges.size() * edges.size() * edges.size(); ++number) {
    std::string text = "   жж日本語😀жж日本" + std::string(number % 7, ' ');
    for (std::size_t rest = number, left = 4; left > 0; --left, rest /= edges.size())
      text += edges[rest % edges.size()];
    text += tail;
    for (const yaml::Classifier classifier : classifiers) {
      const char* const end = classifier.skip_ordinary(&text[3]);
      const char* next = &text[3];
      while (next < end && ordinary_size(next) > 0) next += ordinary_size(next);
      ASSERT_EQ(next, end) << number;
      furthest = std::max(furthest, static_cast<std::size_t>(end - text.data()));
    }
  }
  EXPECT_TRUE(classifiers.size() == 1 || furthest > yaml::block_size);
}

}  // namespace
}  // namespace yamlx::test
