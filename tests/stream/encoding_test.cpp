#include <gmock/gmock.h>

#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::StartsWith;

std::string widened(std::u32string_view text, std::size_t width, bool is_big_endian) {
  std::string bytes;
  for (const char32_t character : text) {
    for (std::size_t index = 0; index < width; ++index) {
      bytes += static_cast<char>(character >> (8 * (is_big_endian ? width - 1 - index : index)));
    }
  }
  return bytes;
}

TEST(Encoding, DetectsUtf16AndUtf32WithOrWithoutAMark) {
  for (const std::size_t width : {2U, 4U}) {
    for (const bool is_big_endian : {false, true}) {
      for (const std::u32string_view text : {U"a: é\r\n", U"\uFEFFa: é\n"}) {
        EXPECT_EQ(json(widened(text, width, is_big_endian), {.parser = {.read_size = 3}}), R"({"a":"é"})");
      }
    }
  }
}

TEST(Encoding, SkipsAByteOrderMarkBeforeADocument) {
  EXPECT_EQ(json("\uFEFFa: 1\n...\n\uFEFFb: 2\n"), "{\"a\":1}\n{\"b\":2}");
}

TEST(Encoding, SkipsTheMarksOfJoinedFiles) {
  EXPECT_EQ(json("a: 1\n\uFEFF---\nb: 2\n\uFEFF# next\n---\nc: 3\n"), "{\"a\":1}\n{\"b\":2}\n{\"c\":3}");
}

TEST(Encoding, ReadsEveryKindOfLineEnd) {
  for (std::size_t read_size = 1; read_size < 8; ++read_size) {
    EXPECT_EQ(json("a: |\r\n  x\r\n\r\n  y\rb: 1", {.parser = {.read_size = read_size}}),
              R"({"a":"x\n\ny\n","b":1})");
  }
}

TEST(Encoding, RefusesWhatIsNotUtf8) {
  for (const char* bytes :
       {"\xE9 ", "\x80", "\xC0\xAF", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
    EXPECT_THAT(json(std::string("a: 1\né: ") + bytes), StartsWith("2:4 encoding"));
  }
}

TEST(Encoding, ConvertsANamedEncoding) {
  EXPECT_EQ(json("a: \x80\xE9", {.parser = {.encoding = "cp1252"}}), R"({"a":"€é"})");
  EXPECT_EQ(json("\uFEFFa: é", {.parser = {.encoding = "cp1252"}}), R"({"a":"é"})");
  EXPECT_THAT(json("a: \x81", {.parser = {.encoding = "cp1252"}}), StartsWith("1:4 encoding"));
  EXPECT_THAT(json("a", {.parser = {.encoding = "morse"}}),
              StartsWith("cannot run: 0:0 usage: unknown encoding"));
}

TEST(Encoding, RefusesTruncatedUtf16) {
  EXPECT_THAT(json(widened(U"a: b", 2, false) + "c"), StartsWith("1:5 encoding"));
}

}  // namespace
}  // namespace yamlx::test
