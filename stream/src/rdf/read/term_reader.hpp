#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/read/cursor.hpp"

namespace yamlx::rdf {

/// Reads IRIs, labels and literals at the cursor. A result is a view of the input if it can be, and is valid
/// until the next one, or until the cursor skips a gap.
class TermReader : Pinned {
 public:
  TermReader(Cursor& cursor, const Limits& limits, const RdfReading& reading);

  /// An IRI or a labelled blank node, if one is next.
  bool try_resource(RdfNode& node);

  /// In angle brackets, or as a prefixed name.
  bool try_iri(std::string_view& iri);

  /// The cursor must be at "<".
  std::string_view bracketed_iri();

  /// `start` is where the cursor is.
  bool try_literal(RdfNode& literal, const Position& start);

  /// The keyword or other bare word that is next, without taking it. Empty for a prefixed name.
  [[nodiscard]] std::string_view peek_word() const;

  /// The label for a blank node that has none.
  std::string new_label();

  void set_base(std::string base);
  void set_prefix(const std::string& name, std::string_view iri);

 private:
  std::string_view escaped_iri();
  std::string_view absolute(std::string_view reference);
  [[noreturn]] void refuse_prefix(std::string_view name);
  std::string_view label();
  std::string_view string(const Position& start);
  std::string_view complex_string(const Position& start);
  void take_suffix(RdfNode& literal);
  void skip_gap_after(RdfNode& literal);

  Cursor& in_;
  const Limits& limits_;
  bool is_terse_;  ///< the syntax has prefixes, relative IRIs and short forms of literals
  std::uint64_t file_number_;
  std::uint64_t unlabelled_nodes_ = 0;
  std::string base_;    ///< without a fragment
  std::string folder_;  ///< what precedes a relative IRI that is just a path downwards
  std::map<std::string, std::string, std::less<>> prefixes_;
  std::size_t prefixes_size_ = 0;
  std::string unescaped_iri_;
  std::string name_;
  std::string text_;
};

}  // namespace yamlx::rdf
