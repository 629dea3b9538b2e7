#pragma once

#include <optional>
#include <vector>

#include "yaml/parse/flow_parser.hpp"
#include "yaml/parse/line_reader.hpp"
#include "yaml/parse/plain_scalar.hpp"
#include "yaml/parse/prefix_parser.hpp"
#include "yaml/scan/scanner.hpp"

namespace yamlx::yaml {

/// Block collections (YAML 1.2.2, section 8.2), and so the root node of a document.
class BlockParser {
 public:
  BlockParser(Scanner& scanner, LineReader& lines, PrefixParser& prefixes)
      : scanner_(scanner),
        lines_(lines),
        prefixes_(prefixes),
        json_(scanner),
        flow_(scanner, prefixes, json_) {}

  // Both return the line that ends the document.
  Line parse_root_after_marker();
  Line parse_root(const Line& first);

 private:
  enum class Kind : std::uint8_t { Root, Sequence, Mapping };

  /// Whether a block collection can start at the cursor, and if not, why.
  enum class Opening : std::uint8_t { Allowed, AfterKey, AfterMarker, AfterTab };

  struct Frame {
    Kind kind;
    Indent indent;
    bool has_explicit_key = false;  ///< whose value is still to come
  };

  /// The part of a node that lies on the current line.
  struct Inline {
    bool has_content = false;
    bool has_annotation = false;
    bool is_alias = false;
    Properties first{};  ///< those before any annotation
    Properties last{};   ///< those after every annotation
  };

  Line parse_lines();
  void parse_line(const Line& line);
  [[nodiscard]] bool is_nested(const Line& line) const;
  [[nodiscard]] bool is_next_json_line() const {
    return scanner_.options().json_lines && frames_.size() == 1 && !awaits_node_;
  }
  void close_to(const Line& line);
  Opening begin_sequence_entry();
  Opening begin_mapping_entry();
  [[gnu::noinline]] Opening parse_key();
  Opening take_indicator();
  void parse_node_after_comments(Opening opening);
  [[gnu::always_inline]] inline void parse_rest_of_line(Opening opening);
  void open_mapping_with_plain_key(const char* colon, Opening opening);
  Opening open_with_indicator(Opening opening);
  [[gnu::noinline]] bool parse_node_or_first_key(Opening opening);
  [[nodiscard]] Lines lines_of_a_scalar() const {
    return scanner_.options().json_lines ? Lines::One : Lines::Many;
  }
  void finish_node(const Inline& node, const Position& start);
  [[gnu::always_inline]] inline Inline parse_inline(const PossibleKey& start, Lines lines);
  void parse_content(const PossibleKey& start, const Properties& properties, Lines lines);
  void push(Kind kind, const PossibleKey& first, Opening opening);
  void pop();
  void await_node();
  void end_awaited_node();
  [[noreturn]] void refuse_missing_colon(const Position& key, const char* text);
  [[noreturn]] void refuse_indentation(const Line& line);
  [[noreturn]] void refuse_opening(Kind kind, const Position& start, Opening opening);

  Scanner& scanner_;
  LineReader& lines_;
  PrefixParser& prefixes_;
  JsonRules json_;
  FlowParser flow_;
  std::vector<Frame> frames_{{Kind::Root, -1}};
  bool awaits_node_ = false;  ///< the last line ended where a node is due
  Position awaited_at_;
  Properties awaited_properties_;
  /// Where the comments above the awaited node start, until that is known to be a collection.
  std::optional<EventQueue::Mark> comments_above_;
};

}  // namespace yamlx::yaml
