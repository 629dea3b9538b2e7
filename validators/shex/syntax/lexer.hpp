#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "validators/shex/syntax/schema.hpp"
#include "validators/text/characters.hpp"
#include "validators/text/cursor.hpp"
#include "yamlx/stream/kept_text.hpp"

namespace yamlx::shex {

/// The terminals of ShExC and of shape maps.
struct Token {
  enum class Kind : std::uint8_t {
    End,
    Iri,
    PrefixedName,  ///< `text` is the prefix, `more` the local name
    BlankNode,
    String,  ///< `more` is its language
    LanguageTag,
    Number,  ///< `more` is its datatype
    Regexp,  ///< `more` is its flags
    Word,
    Mark,  ///< punctuation
  };

  Kind kind = Kind::End;
  std::string text{};  ///< unescaped
  std::string more{};
  std::string_view written{};
  Position position{};
};

/// Scans a token only when it is asked for, so that the parser can ask for code instead. Throws `InputError`.
class Lexer : Pinned, text::Cursor {
 public:
  /// Reads the whole source.
  Lexer(Context& context, ByteSource& source);

  /// Reads the text in parts, as far as it is scanned.
  explicit Lexer(const KeptText& text);

  const Token& peek();
  Token take();

  /// The text of "{ ... %}" if that is next. Only right after `take`.
  std::optional<std::string> take_code();

  /// Whether "{" and a number are next, and not a shape.
  bool is_at_repeat_range();

 private:
  explicit Lexer(text::SchemaText text);

  void read_ahead();
  void scan(Token& token);
  void scan_iri(Token& token);
  void scan_string(Token& token);
  void scan_regexp(Token& token);
  bool scan_number(Token& token);
  bool scan_name(Token& token);
  std::string take_language_tag();
  bool take_numeric_escape(std::string& text);

  std::string text_;
  std::unique_ptr<ByteSource> unread_;  ///< null once `text_` has the end
  std::optional<Token> next_;
};

}  // namespace yamlx::shex
