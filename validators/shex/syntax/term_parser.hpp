#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "validators/shex/syntax/lexer.hpp"

namespace yamlx::shex {

/// The productions that ShExC and shape maps share. A keyword may have any case.
class TermParser : Pinned {
 public:
  TermParser(Context& context, ByteSource& source, std::string base)
      : lexer_(context, source), base_(std::move(base)) {}
  explicit TermParser(const KeptText& text) : lexer_(text) {}

  [[nodiscard]] Lexer& lexer() { return lexer_; }
  [[nodiscard]] Position position() { return lexer_.peek().position; }
  [[nodiscard]] bool is_at(Token::Kind kind) { return lexer_.peek().kind == kind; }

  /// Whether this mark or keyword is next. A keyword is given in capitals.
  bool is_at(std::string_view text);
  bool accept(std::string_view text);
  void expect(std::string_view text);
  [[noreturn]] void refuse(std::string_view expected);

  /// Takes BASE or PREFIX if one is next.
  bool accept_base_or_prefix();
  [[nodiscard]] const std::string& base() const { return base_; }
  void set_base(std::string base) { base_ = std::move(base); }
  [[nodiscard]] const std::vector<Prefix>& prefixes() const { return declared_; }

  /// Gets each label, and how it is written.
  void watch_labels(std::function<void(const std::string&, std::string_view)> watch) {
    watch_labels_ = std::move(watch);
  }

  /// For the names whose prefix the text does not declare.
  void set_other_prefixes(std::function<std::optional<std::string>(const std::string&)> find) {
    find_other_ = std::move(find);
  }

  bool is_at_iri() { return is_at(Token::Kind::Iri) || is_at(Token::Kind::PrefixedName); }
  bool is_at_predicate() { return is_at_iri() || (is_at(Token::Kind::Word) && lexer_.peek().text == "a"); }
  bool is_at_integer() { return is_at(Token::Kind::Number) && lexer_.peek().more == xsd_integer; }
  bool is_at_literal();

  std::string iri(std::string_view expected = "an IRI");
  std::string predicate();
  std::string label();
  Value literal();
  std::uint64_t count();

 private:
  Lexer lexer_;
  std::string base_;
  std::vector<Prefix> declared_;
  std::map<std::string, std::string> prefixes_;
  std::function<std::optional<std::string>(const std::string&)> find_other_;
  std::function<void(const std::string&, std::string_view)> watch_labels_;
};

/// The IRI that a reference means. One with a scheme is taken as it is.
std::string absolute(const std::string& base, const std::string& reference);

}  // namespace yamlx::shex
