#include "rdf/read/term_reader.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cstring>

#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/rdf_terminals.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/terms.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::rdf {
namespace {

/// The first byte that `needs_escape_in_iri`, which ">" and the window's last byte do.
const char* find_end_of_plain_iri(const char* from) {
  using Bytes [[gnu::vector_size(16)]] = unsigned char;
  static_assert(std::endian::native == std::endian::little);
  for (;; from += sizeof(Bytes)) {
    Bytes bytes;
    std::memcpy(&bytes, from, sizeof bytes);
    // Setting a bit makes "<" into ">", and "\" into "^".
    const Bytes paired = bytes | 2;
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(
        (bytes <= ' ') | (bytes == '"') | (paired == '>') | (paired == '^') | (bytes == '`') |
        (bytes - '{' <= '}' - '{'));
    if (halves[0] != 0) return from + std::countr_zero(halves[0]) / 8;
    if (halves[1] != 0) return from + sizeof halves[0] + std::countr_zero(halves[1]) / 8;
  }
}

}  // namespace

TermReader::TermReader(Cursor& cursor, const Limits& limits, const RdfReading& reading)
    : in_(cursor),
      limits_(limits),
      is_terse_(reading.syntax == RdfSyntax::Turtle || reading.syntax == RdfSyntax::TriG),
      file_number_(reading.file_number) {
  set_base(reading.base);
}

bool TermReader::try_resource(RdfNode& node) {
  if (in_.peek() == '_' && in_.peek(1) == ':') {
    node = {NodeKind::Blank, label()};
    return true;
  }
  node = {};
  return try_iri(node.text);
}

bool TermReader::try_iri(std::string_view& iri) {
  if (in_.peek() == '<') {
    iri = bracketed_iri();
    return true;
  }
  const std::size_t size = terminals::size_of_prefix(in_.rest());
  if (!is_terse_ || in_.peek(size) != ':') return false;
  const auto prefix = prefixes_.find(in_.rest().substr(0, size));
  if (prefix == prefixes_.end()) refuse_prefix(in_.rest().substr(0, size));
  in_.advance(size + 1);
  in_.advance(terminals::append_local_name(in_.rest(), name_ = prefix->second));
  iri = name_;
  return true;
}

void TermReader::refuse_prefix(std::string_view name) {
  SpellingGuess guess(name);
  for (const auto& known : prefixes_) guess.consider(known.first);
  in_.refuse(fmt::format("the prefix {} is not declared{}", in_quotes(name), guess.hint()));
}

std::string_view TermReader::bracketed_iri() {
  const char* const start = in_.here();
  const char* const end = find_end_of_plain_iri(start + 1);
  std::string_view iri(start + 1, end);
  if (*end == '>') {
    in_.advance(iri.size() + 2);
  } else {
    iri = escaped_iri();
  }
  if (iri.starts_with("http:") || iri.starts_with("https:") || has_scheme(iri)) return iri;
  if (is_terse_) return absolute(iri);
  in_.go_back_to(start);
  in_.refuse_expecting("an IRI with a scheme", "; only Turtle and TriG have relative ones");
}

std::string_view TermReader::escaped_iri() {
  if (in_.peek(1) == '<') in_.refuse_rdf_1_2(R"(a triple in "<<" and ">>")");
  unescaped_iri_.clear();
  for (in_.advance(); !in_.accept('>');) {
    if (!terminals::needs_escape_in_iri(in_.peek())) {
      unescaped_iri_ += in_.advance();
      continue;
    }
    if (in_.peek() == ' ') in_.refuse(R"(expected ">" to end the IRI; a space in it is written "%20")");
    if (in_.peek() != '\\' || lower_case(in_.peek(1)) != 'u') in_.refuse_expecting(R"(">" to end the IRI)");
    const std::optional<Character> character = numeric_escape(in_.rest());
    if (!character) in_.refuse(terminals::complaint_about_escape(in_.rest()));
    const std::string bytes = utf8_of(character->code_point);
    if (terminals::needs_escape_in_iri(bytes[0]))
      in_.refuse("no IRI can have the character " + in_quotes(bytes));
    unescaped_iri_ += bytes;
    in_.advance(character->size);
  }
  return unescaped_iri_;
}

std::string_view TermReader::absolute(std::string_view reference) {
  if (reference.empty() || reference[0] == '#') return name_.assign(base_).append(reference);
  const bool leads_downwards = reference[0] != '/' && reference[0] != '?' && reference[0] != '.' &&
                               reference.find("/.") == std::string_view::npos;
  return leads_downwards ? name_.assign(folder_).append(reference)
                         : name_ = resolve_as_written(base_, reference);
}

void TermReader::set_base(std::string base) {
  limits_.check_name_size(base.size(), in_.position());
  base_ = std::move(base);
  base_.resize(std::min(base_.find('#'), base_.size()));
  folder_ = resolve_as_written(base_, "x");
  folder_.pop_back();
}

void TermReader::set_prefix(const std::string& name, std::string_view iri) {
  const auto [entry, is_new] = prefixes_.try_emplace(name);
  prefixes_size_ += (is_new ? sizeof *entry + name.size() : 0) + iri.size() - entry->second.size();
  if (prefixes_size_ > 4 * mebibyte)
    throw InputError(codes::limit, in_.position(), "the prefixes take more than 4 MiB");
  entry->second = std::string(iri);
}

std::string_view TermReader::label() {
  in_.advance(2);
  const std::string_view written = in_.advance(terminals::size_of_label(in_.rest()));
  if (written.empty()) in_.refuse_expecting("the label of a blank node");
  if (file_number_ == 0) return written;
  return name_ = fmt::format("file{}-{}", file_number_, written);
}

std::string TermReader::new_label() {
  ++unlabelled_nodes_;
  return file_number_ == 0 ? '-' + std::to_string(unlabelled_nodes_)
                           : fmt::format("-{}-{}", file_number_, unlabelled_nodes_);
}

std::string_view TermReader::peek_word() const {
  const std::size_t size = terminals::size_of_prefix(in_.rest());
  return in_.rest().substr(0, in_.peek(size) == ':' ? 0 : size);
}

bool TermReader::try_literal(RdfNode& literal, const Position& start) {
  if (in_.peek() == '"' || (in_.peek() == '\'' && is_terse_)) {
    literal = {NodeKind::Literal, string(start)};
    take_suffix(literal);
    return true;
  }
  if (!is_terse_) return false;
  terminals::Numeral bare = terminals::numeral(in_.rest());
  if (in_.peek() == 't' || in_.peek() == 'f') {
    if (const std::string_view word = peek_word(); word == "true" || word == "false")
      bare = {word.size(), xsd_boolean};
  }
  literal = {NodeKind::Literal, in_.advance(bare.size), bare.datatype};
  return bare.size > 0;
}

std::string_view TermReader::string(const Position& start) {
  const char* const opening = in_.here();
  in_.advance();
  in_.go_to_quote();
  const std::string_view text(opening + 1, in_.here());
  const bool is_plain = in_.peek() == *opening && (!text.empty() || in_.peek(1) != *opening) &&
                        (in_.has_passed_only_ascii() || text.find('\r') == std::string_view::npos);
  if (is_plain && in_.accept(*opening)) return text;
  in_.go_back_to(opening);
  return complex_string(start);
}

std::string_view TermReader::complex_string(const Position& start) {
  const char quote = in_.peek();
  const bool is_long = is_terse_ && in_.peek(1) == quote && in_.peek(2) == quote;
  const std::string_view quotes = in_.advance(is_long ? 3 : 1);
  text_.clear();
  while (in_.peek() != quote || !in_.rest().starts_with(quotes)) {
    const char byte = in_.peek();
    const bool ends_line = byte == '\n' || byte == '\r';
    if (in_.is_at_end() && in_.extend(start)) continue;
    if (in_.is_at_end() || (ends_line && !is_long))
      throw InputError(codes::syntax, start,
                       is_long ? "this string has no end" : "this string has no end on its line");
    if (byte != '\\') {
      text_ += byte;
      ends_line ? in_.pass_line_end() : static_cast<void>(in_.advance());
      continue;
    }
    const std::optional<Character> character = terminals::string_escape(in_.rest());
    if (!character) in_.refuse(terminals::complaint_about_escape(in_.rest()));
    text_ += utf8_of(character->code_point);
    in_.advance(character->size);
  }
  in_.advance(quotes.size());
  return text_;
}

void TermReader::take_suffix(RdfNode& literal) {
  skip_gap_after(literal);
  if (in_.accept('@')) {
    literal.language = in_.advance(terminals::size_of_language_tag(in_.rest()));
    if (literal.language.empty()) in_.refuse_expecting(R"(a language such as "en")");
    if (in_.rest().starts_with("--ltr") || in_.rest().starts_with("--rtl"))
      in_.refuse_rdf_1_2("a string's direction");
  } else if (in_.peek() == '^' && in_.peek(1) == '^') {
    in_.advance(2);
    skip_gap_after(literal);
    if (!try_iri(literal.datatype)) in_.refuse_expecting("the IRI of a datatype");
    if (literal.datatype == xsd_string) literal.datatype = {};
  }
}

// A long gap may move the input, of which the text may be a view.
void TermReader::skip_gap_after(RdfNode& literal) {
  in_.skip_visible_blanks();
  if (!in_.is_at_gap()) return;
  if (literal.text.data() != text_.data()) literal.text = text_ = literal.text;
  in_.skip_gap(is_terse_ ? Cursor::Lines::Any : Cursor::Lines::One);
}

}  // namespace yamlx::rdf
