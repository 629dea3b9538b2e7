#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "yaml/parse/json_rules.hpp"
#include "yaml/parse/prefix_parser.hpp"
#include "yaml/scan/scanner.hpp"

namespace yamlx::yaml {

/// The start of a node that is an implicit key if a ":" follows it soon enough.
struct PossibleKey {
  EventQueue::Mark mark{};
  Position start;

  static PossibleKey at_cursor(Scanner& scanner) { return {scanner.events().mark(), scanner.position()}; }

  [[nodiscard]] bool is_open(Scanner& scanner) const {
    return scanner.line() == start.line && scanner.column() - start.column <= max_implicit_key_size;
  }

  /// Fails unless the node can be a key. The cursor is at the ":".
  void confirm(Scanner& scanner) const {
    if (!is_open(scanner)) refuse(scanner);
  }
  [[noreturn]] void refuse(Scanner& scanner) const;
};

/// Flow collections (YAML 1.2.2, section 7.4) and annotations' parameters, which are written like them.
class FlowParser {
 public:
  FlowParser(Scanner& scanner, PrefixParser& prefixes, JsonRules& json)
      : scanner_(scanner), prefixes_(prefixes), json_(json) {}

  /// From "[", "{" or "(" to after its partner. `node` is where the node that it is part of started.
  void parse(const PossibleKey& node, std::size_t block_depth);

 private:
  enum class Kind : std::uint8_t { Sequence, Mapping, Pair, Parameters };

  /// What is to be read next.
  enum class State : std::uint8_t { Entry, Node, AfterNode, AfterJsonLikeNode, Done };

  struct Frame {
    Kind kind = Kind::Sequence;
    Surround surround = Surround::Flow;
    char closer = ']';
    bool is_at_value = false;
    Position opened_at;
    PossibleKey node;  ///< the start of the node that this collection is, or is a part of
  };

  State open();
  void open_pair(bool is_at_value);
  State close();
  State parse_entry();
  State parse_node();
  State parse_after_node(bool is_json_like);
  void emit_empty();
  void skip_separation();
  void skip_lines();
  [[noreturn]] void refuse_unclosed();
  [[noreturn]] void refuse_missing_comma();

  Scanner& scanner_;
  PrefixParser& prefixes_;
  JsonRules& json_;
  std::optional<Position> comma_;  ///< in JSON, the one that has just been read
  std::vector<Frame> frames_;
  std::size_t block_depth_ = 0;
  PossibleKey node_;  ///< the node that is being read, or has just been
};

}  // namespace yamlx::yaml
